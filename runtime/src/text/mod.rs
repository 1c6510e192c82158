//! Text as editors and spreadsheets save it, turned into UTF-8 with LF line ends, and as messages show it.

mod file;
pub(crate) mod number;
mod show;
mod stream;

pub use file::{decode, try_decode};
pub(crate) use show::excerpt;
pub(crate) use show::with_codes;
pub use show::{is_invisible, visible, visible_line};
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

    fn push_char(&mut self, character: char, text: &mut String) {
        match character {
            '\n' if self.after_return => {}
            '\r' => text.push('\n'),
            _ => text.push(character),
        }
        self.after_return = character == '\r';
    }
}

/// White space of any script, or a byte-order mark, which joined files have in their middle.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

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
        assert_decodes(b"\x81 \x8a \x93 \x9f \xa0 \xff", "\u{81} Š “ Ÿ \u{a0} ÿ");
    }

    #[test]
    fn a_stray_byte_leaves_the_utf8_around_it_alone() {
        assert_decodes(b"a\xc3\xb1o caf\xe9\xe2\x82\xac \xe2\x82", "año café€ â‚");
        assert_decodes(b"\xef\xbb\xbf\xff\xfe\xc3\xb1", "ÿþñ");
        let long = "€".repeat(100_000);
        assert_eq!(decode([b"\xe9", long.as_bytes()].concat()), format!("é{long}"));
    }

    #[test]
    fn valid_utf8_is_not_copied() {
        for text in ["año\n", "\u{feff}año\n"] {
            let bytes = text.as_bytes().to_vec();
            let place = bytes.as_ptr();
            let decoded = decode(bytes);
            assert_eq!(decoded.as_ptr(), place);
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_file_and_a_stream_decode_alike(
            bytes in prop::collection::vec(prop::sample::select(&b"a\r\n\0\x80\xbb\xbf\xc3\xd8\xdc\xef\xf0\xfe\xff"[..]), 0..12),
            mark in prop::sample::select(vec![&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"]),
            size in 1..6usize,
        ) {
            let bytes = [mark, &bytes].concat();
            let streamed = decode_in_pieces(&bytes, size);
            prop_assert_eq!(decode(bytes), streamed.strip_prefix('\u{feff}').unwrap_or(&streamed));
        }
    }

    #[test]
    fn long_utf16_is_right_wherever_its_ascii_ends() {
        for length in 55..135 {
            let text = format!("{0}\r\n🦆{0}ł{0}", "a".repeat(length));
            let bytes = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
            assert_eq!(decode(bytes), text.replace('\r', ""));
        }
    }

    #[test]
    fn broken_utf16_is_marked() {
        assert_decodes(b"\xff\xfea\0\x00\xd8b\0c", "a\u{fffd}b\u{fffd}");
    }
}
