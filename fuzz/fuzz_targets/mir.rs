#![no_main]

use honkc::syntax::mir;

honkc_fuzz::front_end!(mir::SYNTAX, mir::RULES);
