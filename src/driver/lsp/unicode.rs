//! Makes valid Unicode of a message that is not.
//!
//! An editor's text may hold half of a surrogate pair, or bytes that are no UTF-8, and a JSON parser refuses both. To
//! drop the message would leave the server with another text than the editor's. So each becomes U+FFFD, which has as
//! many columns as half a pair in every encoding.

use std::ops::Range;

const HIGH_HALVES: Range<u16> = 0xD800..0xDC00;
const LOW_HALVES: Range<u16> = 0xDC00..0xE000;

/// That of `\uD800`.
const ESCAPE_LENGTH: usize = 6;

pub fn mended(body: &[u8]) -> String {
    let mut json = String::from_utf8_lossy(body).into_owned();
    let mut at = 0;
    while let Some(distance) = json.bytes().skip(at).position(|byte| byte == b'\\') {
        at += distance;
        let is_among = |halves: Range<u16>, at: usize| escaped_unit(&json, at).is_some_and(|it| halves.contains(&it));
        if is_among(HIGH_HALVES, at) && is_among(LOW_HALVES, at + ESCAPE_LENGTH) {
            at += ESCAPE_LENGTH;
        } else if is_among(HIGH_HALVES, at) || is_among(LOW_HALVES, at) {
            json.replace_range(at..at + ESCAPE_LENGTH, "\\uFFFD");
        }
        // The character after the backslash may be another, which starts no escape.
        at += 2;
    }
    json
}

fn escaped_unit(json: &str, at: usize) -> Option<u16> {
    let digits = json.get(at..at + ESCAPE_LENGTH)?.strip_prefix("\\u")?;
    u16::from_str_radix(digits, 16).ok()
}
