#![no_main]

use honkc::syntax::yaccp;

honkc_fuzz::front_end!(yaccp::SYNTAX, yaccp::RULES);
