//! Text as a message shows it.

/// The text with each character that cannot be seen as its code, such as `<U+200B>`. Nothing in the result can steer
/// a terminal either. Whatever draws a message calls this, so whatever words one need not.
pub fn visible(text: &str) -> String {
    with_codes(text, is_invisible)
}

/// The text with the code of each character that is `chosen`.
pub(crate) fn with_codes(text: &str, chosen: fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if chosen(character) {
            shown += &format!("<U+{:04X}>", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A piece of a source line, where a tab is only layout.
pub fn visible_line(text: &str) -> String {
    visible(&text.replace('\t', "    "))
}

/// Unicode's controls, format characters, separators but the plain space, and default-ignorable code points. Also
/// the blank of Braille, and the two non-characters that a wrong byte order makes.
pub fn is_invisible(character: char) -> bool {
    #[rustfmt::skip]
    const RANGES: [(u32, u32); 31] = [
        (0x0000, 0x001f), (0x007f, 0x00a0), (0x00ad, 0x00ad), (0x034f, 0x034f), (0x0600, 0x0605), (0x061c, 0x061c),
        (0x06dd, 0x06dd), (0x070f, 0x070f), (0x0890, 0x0891), (0x08e2, 0x08e2), (0x115f, 0x1160), (0x1680, 0x1680),
        (0x17b4, 0x17b5), (0x180b, 0x180f), (0x2000, 0x200f), (0x2028, 0x202f), (0x205f, 0x206f), (0x2800, 0x2800),
        (0x3000, 0x3000), (0x3164, 0x3164), (0xfe00, 0xfe0f), (0xfeff, 0xfeff), (0xffa0, 0xffa0), (0xfff0, 0xfffb),
        (0xfffe, 0xffff), (0x110bd, 0x110bd), (0x110cd, 0x110cd), (0x13430, 0x1343f), (0x1bca0, 0x1bca3),
        (0x1d173, 0x1d17a), (0xe0000, 0xe0fff),
    ];
    let code = u32::from(character);
    RANGES.iter().find(|&&(_, last)| code <= last).is_some_and(|&(first, _)| first <= code)
}

/// The start of a piece of input, short enough to quote.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_seen_is_shown_by_its_code() {
        assert_eq!(visible("x\u{200b} \u{ad}\u{feff}\u{202e}\u{e0041}"), "x<U+200B> <U+00AD><U+FEFF><U+202E><U+E0041>");
        assert_eq!(visible_line("\ta\x1b"), "    a<U+001B>");
        for character in ('\0'..=char::MAX).filter(|&it| it != ' ' && (it.is_control() || it.is_whitespace())) {
            assert!(is_invisible(character), "{character:?}");
        }
    }

    #[test]
    fn what_can_be_seen_stays() {
        let text = "año e\u{301} ¡¬® € “漢” 🦆 \u{fffd} ~";
        assert_eq!(visible(text), text);
    }

    #[test]
    fn an_excerpt_is_short() {
        assert_eq!(excerpt(&"é".repeat(60)), "é".repeat(60));
        assert_eq!(excerpt(&"é".repeat(61)), "é".repeat(60) + "...");
    }
}
