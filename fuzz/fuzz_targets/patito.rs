#![no_main]

use honkc::syntax::patito;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &patito::SYNTAX, &patito::RULES));
