//! Loads any bytes as a dataframe, and asks it all that a program can.

#![no_main]

use honk_runtime::frame::Frame;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(frame) = Frame::parse(bytes.to_vec(), "the file") else { return };
    for (_, cells) in frame.numeric_columns() {
        assert_eq!(cells.len(), frame.rows());
    }
    assert_eq!(frame.require_numbers().is_ok(), frame.numeric_columns().next().is_some());
    for header in ["a", "price", ""] {
        assert!(frame.cells(header).ok().is_none_or(|cells| cells.len() == frame.rows()));
    }
});
