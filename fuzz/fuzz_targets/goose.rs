#![no_main]

use honkc::syntax::{goose, honk};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &goose::SYNTAX, &honk::RULES));
