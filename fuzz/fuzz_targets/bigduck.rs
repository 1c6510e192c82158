#![no_main]

use honkc::syntax::bigduck;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &bigduck::SYNTAX, &bigduck::RULES));
