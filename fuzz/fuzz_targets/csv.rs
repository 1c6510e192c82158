//! Loads any bytes as a dataframe, and asks it all that a program can.

#![no_main]

use honk_runtime::frame::Frame;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let warnings = &mut Vec::new();
    let Ok(frame) = Frame::parse(bytes.to_vec(), "the file", warnings) else { return };
    for (_, cells) in frame.numeric_columns(warnings).unwrap_or_default() {
        assert_eq!(cells.len(), frame.rows());
    }
    for header in ["a", "price", ""] {
        assert!(frame.cells(header, warnings).ok().is_none_or(|cells| cells.len() == frame.rows()));
        assert!(frame.printed_cell(header, frame.rows() as i64, warnings).is_err());
        _ = frame.printed_cell(header, frame.rows() as i64 - 1, warnings);
    }
});
