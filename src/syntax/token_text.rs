//! Tokens as text, one on a line.

use std::fmt::Write;

use honk_runtime::text::visible;

use super::Lexeme;
use crate::source::Source;

pub fn listing(lexemes: &[Lexeme], source: &Source) -> String {
    let mut text = String::new();
    let (mut line, mut column, mut counted) = (1, 1, 0);
    for Lexeme { kind, span } in lexemes {
        // Counting on from the last token keeps a very long line from taking quadratic time.
        for character in source.text[counted..span.start as usize].chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        counted = span.start as usize;
        let spelling = visible(&source.text[span.range()]);
        _ = writeln!(text, "{:<8} {kind:<15} {spelling}", format!("{line}:{column}"));
    }
    text
}
