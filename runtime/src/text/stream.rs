//! The one decoder of sources, data files and standard input. The text may arrive in pieces.

use super::LineEnds;

/// What the bytes 0x80 to 0x9F mean in Windows-1252. All others mean the code point of their own value.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Tables are mostly ASCII, so UTF-16 is narrowed this many units at a time where it can be.
const BLOCK: usize = 64;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8, but a byte that is no part of a valid sequence is Windows-1252.
    Bytes,
    Utf16Little,
    Utf16Big,
}

/// A byte-order mark stays in the text, where it counts as a blank.
#[derive(Default)]
pub struct Decoder {
    encoding: Option<Encoding>,
    /// The first bytes of a character whose others have not come yet.
    unfinished: Vec<u8>,
    line_ends: LineEnds,
}

impl Decoder {
    /// How many bytes of text one byte of input can become.
    pub const GROWTH: usize = 3;

    pub fn push(&mut self, piece: &[u8], text: &mut String) {
        let joined;
        let bytes = if self.unfinished.is_empty() {
            piece
        } else {
            joined = [&self.unfinished, piece].concat();
            &joined
        };
        self.encoding = self.encoding.or(match bytes {
            [] | [0xff] | [0xfe] => None,
            [0xff, 0xfe, ..] => Some(Encoding::Utf16Little),
            [0xfe, 0xff, ..] => Some(Encoding::Utf16Big),
            _ => Some(Encoding::Bytes),
        });
        let unfinished = match self.encoding {
            None => bytes,
            Some(Encoding::Bytes) => self.push_bytes(bytes, text),
            Some(Encoding::Utf16Little) => self.push_utf16(bytes, u16::from_le_bytes, text),
            Some(Encoding::Utf16Big) => self.push_utf16(bytes, u16::from_be_bytes, text),
        };
        self.unfinished = unfinished.to_vec();
    }

    /// Ends the input.
    pub fn finish(&mut self, text: &mut String) {
        let unfinished = std::mem::take(&mut self.unfinished);
        match self.encoding {
            Some(Encoding::Utf16Little | Encoding::Utf16Big) => {
                text.extend(unfinished.first().map(|_| char::REPLACEMENT_CHARACTER))
            }
            _ => text.extend(unfinished.into_iter().map(windows_1252)),
        }
    }

    fn push_bytes<'a>(&mut self, mut bytes: &'a [u8], text: &mut String) -> &'a [u8] {
        loop {
            let error = match str::from_utf8(bytes) {
                Ok(valid) => {
                    self.line_ends.push(valid, text);
                    return &[];
                }
                Err(error) => error,
            };
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            self.line_ends.push(str::from_utf8(valid).unwrap_or_default(), text);
            if error.error_len().is_none() {
                return rest;
            }
            self.line_ends.push_char(windows_1252(rest[0]), text);
            bytes = &rest[1..];
        }
    }

    fn push_utf16<'a>(&mut self, bytes: &'a [u8], unit: impl Fn([u8; 2]) -> u16, text: &mut String) -> &'a [u8] {
        let mut pairs = bytes.as_chunks().0;
        if let [whole @ .., last] = pairs
            && (0xd800..0xdc00).contains(&unit(*last))
        {
            // A leading surrogate waits for its partner.
            pairs = whole;
        }
        let mut rest = pairs;
        while !rest.is_empty() {
            let taken = match rest.first_chunk().and_then(|block| ascii(block.map(&unit))) {
                Some(block) => {
                    self.line_ends.push(str::from_utf8(&block).unwrap_or_default(), text);
                    BLOCK
                }
                None => self.push_characters(rest.iter().copied().map(&unit), text),
            };
            rest = &rest[taken..];
        }
        &bytes[2 * pairs.len()..]
    }

    /// Decodes up to a block of characters, and gives the number of units that they took.
    fn push_characters(&mut self, units: impl Iterator<Item = u16>, text: &mut String) -> usize {
        let mut taken = 0;
        for character in char::decode_utf16(units).take(BLOCK) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.line_ends.push_char(character, text);
            taken += character.len_utf16();
        }
        taken
    }
}

/// The units as bytes, if all of them are ASCII.
fn ascii(units: [u16; BLOCK]) -> Option<[u8; BLOCK]> {
    let all_bits = units.iter().fold(0, |bits, unit| bits | unit);
    (all_bits < 0x80).then(|| units.map(|unit| unit as u8))
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..0xa0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or_default(),
        _ => byte.into(),
    }
}
