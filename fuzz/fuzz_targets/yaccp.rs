#![no_main]

use honkc::syntax::yaccp;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| honkc_fuzz::compile(bytes, &yaccp::SYNTAX, &yaccp::RULES));
