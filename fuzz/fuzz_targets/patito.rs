#![no_main]

use honkc::syntax::patito;

honkc_fuzz::front_end!(patito::SYNTAX, patito::RULES);
