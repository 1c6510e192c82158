#![no_main]

use honkc::syntax::mir;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &mir::SYNTAX, &mir::RULES));
