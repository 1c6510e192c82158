//! Tokens as text, one on a line.

use std::fmt::Write;

use honk_runtime::text::visible;

use super::Lexeme;
use crate::source::Source;

pub fn listing(lexemes: &[Lexeme], source: &Source) -> String {
    let mut text = String::new();
    let mut cursor = source.cursor();
    for Lexeme { kind, span } in lexemes {
        let spelling = visible(&source.text[span.range()]);
        _ = writeln!(text, "{:<8} {kind:<15} {spelling}", cursor.advance_to(span.start));
    }
    text
}
