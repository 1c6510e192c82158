#![no_main]

use honkc::syntax::{goose, honk};

honkc_fuzz::front_end!(goose::SYNTAX, honk::RULES);
