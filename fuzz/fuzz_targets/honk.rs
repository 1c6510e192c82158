#![no_main]

use honkc::syntax::honk;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &honk::SYNTAX, &honk::RULES));
