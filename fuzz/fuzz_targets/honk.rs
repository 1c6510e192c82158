#![no_main]

use honkc::syntax::honk;

honkc_fuzz::front_end!(honk::SYNTAX, honk::RULES);
