#![no_main]

use honkc::syntax::bigduck;

honkc_fuzz::front_end!(bigduck::SYNTAX, bigduck::RULES);
