//! Text as editors and spreadsheets save it, turned into UTF-8 with LF line ends.

#[cfg(feature = "full")]
mod file;
mod stream;

#[cfg(feature = "full")]
pub use file::{decode, try_decode};
pub(crate) use stream::Decoder;

/// Turns CRLF and CR into LF, also where the two halves of a CRLF arrive apart.
#[derive(Default)]
struct LineEnds {
    after_return: bool,
}

impl LineEnds {
    fn push(&mut self, piece: &str, text: &mut String) {
        if piece.is_empty() {
            return;
        }
        let mut start = usize::from(self.after_return && piece.starts_with('\n'));
        for position in memchr::memchr_iter(b'\r', piece.as_bytes()) {
            text.push_str(&piece[start..position]);
            text.push('\n');
            start = position + 1 + usize::from(piece[position + 1..].starts_with('\n'));
        }
        text.push_str(&piece[start..]);
        self.after_return = piece.ends_with('\r');
    }
}

/// White space of any script, or a byte-order mark, which joined files have in their middle.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// The start of a piece of input, made safe to show in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == LONGEST => return shown + "...",
            // The last two are not characters, and an SVG file must not hold them.
            '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

#[cfg(all(test, feature = "full"))]
mod tests {
    use super::*;

    fn decode_in_pieces(bytes: &[u8], size: usize) -> String {
        let (mut decoder, mut text) = (Decoder::default(), String::new());
        for piece in bytes.chunks(size) {
            decoder.push(piece, &mut text);
        }
        decoder.finish(&mut text);
        text
    }

    fn assert_decodes(bytes: &[u8], expected: &str) {
        assert_eq!(decode(bytes.to_vec()), expected);
        for size in 1..=bytes.len() {
            assert_eq!(decode_in_pieces(bytes, size).trim_start_matches('\u{feff}'), expected, "pieces of {size}");
        }
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let clean = "año\n\n€ 🦆\n";
        for line_end in ["\n", "\r\n", "\r"] {
            let saved = clean.replace('\n', line_end);
            let marked = format!("\u{feff}{saved}");
            assert_decodes(saved.as_bytes(), clean);
            assert_decodes(marked.as_bytes(), clean);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_decodes(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>(), clean);
            }
        }
    }

    #[test]
    fn bytes_that_are_not_utf8_are_windows_1252() {
        assert_decodes(b"a\xf1o \x80\r\n\xe9", "año €\né");
        for byte in 0x80..=0xfd {
            assert_eq!(decode_in_pieces(&[byte], 1), decode(vec![byte]));
        }
    }

    #[test]
    fn broken_utf16_is_marked() {
        assert_decodes(b"\xff\xfea\0\x00\xd8b\0c", "a\u{fffd}b\u{fffd}");
    }

    #[test]
    fn an_excerpt_is_short_and_has_no_control_characters() {
        assert_eq!(excerpt("a\x1b\n"), r"a\u{1b}\n");
        assert_eq!(excerpt(&"é".repeat(100)), "é".repeat(60) + "...");
    }
}
