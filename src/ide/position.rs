//! Lines and columns as editors count them.

use crate::source::Source;

/// What a column counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    fn units(self, character: char) -> usize {
        match self {
            Encoding::Utf8 => character.len_utf8(),
            Encoding::Utf16 => character.len_utf16(),
            Encoding::Utf32 => 1,
        }
    }
}

/// Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The text that the compiler would read from a file, with every character still at its [`Position`].
pub(super) fn normalise(text: &str) -> String {
    let mut text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() };
    if text.starts_with('\u{feff}') {
        // This space is as long as the byte-order mark in every encoding.
        text.replace_range(..'\u{feff}'.len_utf8(), "\u{2002}");
    }
    text
}

/// The byte offset of a position in a text with any line ends. Past the end of its line or of the text it is that end,
/// and inside a character it is the character's start.
pub fn offset_in(text: &str, position: Position, encoding: Encoding) -> usize {
    let bytes = text.as_bytes();
    let mut start = 0;
    for _ in 0..position.line {
        let Some(length) = bytes[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r')) else {
            return text.len();
        };
        start += length + if bytes[start + length..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    let mut column = 0;
    for (offset, character) in text[start..].char_indices() {
        column += encoding.units(character);
        if column > position.column as usize || matches!(character, '\n' | '\r') {
            return start + offset;
        }
    }
    text.len()
}

/// Finds the positions of many offsets, in logarithmic time each, however long their lines are.
pub struct Lines<'s> {
    source: &'s Source,
    /// The end of each character that has more bytes than units, and how many more all the text up to there has.
    surpluses: Vec<(usize, usize)>,
}

impl<'s> Lines<'s> {
    pub fn new(source: &'s Source, encoding: Encoding) -> Self {
        let mut surpluses = Vec::new();
        if !source.text.is_ascii() {
            let mut surplus = 0;
            for (offset, character) in source.text.char_indices().filter(|(_, character)| !character.is_ascii()) {
                surplus += character.len_utf8() - encoding.units(character);
                surpluses.push((offset + character.len_utf8(), surplus));
            }
        }
        Self { source, surpluses }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.source.line(offset);
        let column = self.units_before(offset as usize) - self.units_before(self.source.line_start(line));
        Position { line: line as u32 - 1, column: column as u32 }
    }

    /// How long the text before an offset is.
    pub fn units_before(&self, offset: usize) -> usize {
        let earlier = &self.surpluses[..self.surpluses.partition_point(|&(end, _)| end <= offset)];
        offset - earlier.last().map_or(0, |&(_, surplus)| surplus)
    }
}
