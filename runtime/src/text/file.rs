//! Decodes a whole file.

use std::alloc::{Layout, handle_alloc_error};

use super::{Decoder, LineEnds};
use crate::fault::{Fault, Result};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Decodes a file just as standard input is decoded. The result has LF line ends and no byte-order mark.
pub fn decode(bytes: Vec<u8>) -> String {
    let size = Layout::for_value(bytes.as_slice());
    try_decode(bytes).unwrap_or_else(|_| handle_alloc_error(size))
}

/// [`decode`] for a file that may be too large for memory.
pub fn try_decode(bytes: Vec<u8>) -> Result<String> {
    let mut text = match String::from_utf8(bytes) {
        // The usual file is already what the decoder would make of it, and stays where it is.
        Ok(text) if memchr::memchr(b'\r', text.as_bytes()).is_none() => text,
        Ok(text) => with_line_feeds(&text)?,
        Err(error) => transcode(error.as_bytes())?,
    };
    if text.starts_with(BYTE_ORDER_MARK) {
        text.remove(0);
    }
    Ok(text)
}

fn with_line_feeds(text: &str) -> Result<String> {
    let mut unified = String::new();
    make_room(&mut unified, text.len())?;
    LineEnds::default().push(text, &mut unified);
    Ok(unified)
}

/// Works piece by piece, since room for the worst case would be three times the file.
fn transcode(bytes: &[u8]) -> Result<String> {
    const PIECE: usize = 64 * 1024;
    /// A piece may finish a character that the one before it began.
    const ROOM: usize = Decoder::GROWTH * (PIECE + char::MAX_LEN_UTF8);
    let (mut decoder, mut text) = (Decoder::default(), String::new());
    make_room(&mut text, bytes.len() + ROOM)?;
    for piece in bytes.chunks(PIECE) {
        make_room(&mut text, ROOM)?;
        decoder.push(piece, &mut text);
    }
    decoder.finish(&mut text);
    Ok(text)
}

fn make_room(text: &mut String, bytes: usize) -> Result<()> {
    text.try_reserve(bytes).map_err(|_| Fault::out_of_memory(text.len() + bytes))
}
