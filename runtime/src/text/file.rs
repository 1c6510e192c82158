//! Decodes a whole file.

use std::alloc::{Layout, handle_alloc_error};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::LineEnds;
use crate::fault::{Fault, Result};

/// Decodes UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
///
/// The result has LF line ends and no byte-order mark.
pub fn decode(bytes: Vec<u8>) -> String {
    let size = Layout::for_value(bytes.as_slice());
    try_decode(bytes).unwrap_or_else(|_| handle_alloc_error(size))
}

/// [`decode`] for a file that may be too large for memory.
pub fn try_decode(mut bytes: Vec<u8>) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
    bytes.drain(..mark);
    let text = if encoding == UTF_8 {
        String::from_utf8(bytes).or_else(|error| transcode(WINDOWS_1252, error.into_bytes()))?
    } else {
        transcode(encoding, bytes)?
    };
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return Ok(text);
    }
    let mut unified = with_room(text.len())?;
    LineEnds::default().push(&text, &mut unified);
    Ok(unified)
}

fn transcode(encoding: &'static Encoding, bytes: Vec<u8>) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = with_room(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(usize::MAX))?;
    // With room for the worst case, one call decodes everything.
    _ = decoder.decode_to_string(&bytes, &mut text, true);
    Ok(text)
}

fn with_room(bytes: usize) -> Result<String> {
    let mut text = String::new();
    text.try_reserve_exact(bytes).map_err(|_| Fault::out_of_memory(bytes))?;
    Ok(text)
}
