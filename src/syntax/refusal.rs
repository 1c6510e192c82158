//! Refuses a text that cannot be a source in any language.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// Why a text that an editor holds cannot be a source.
pub fn of(text: &str) -> Option<Diagnostic> {
    if text.len() > limits::SOURCE_BYTES { Some(too_large()) } else { is_binary(text).then(binary) }
}

/// Control characters that text has no use for make up a tenth of random bytes, and more of most formats.
/// A few in a program are left to the lexer, which can point at them.
pub fn is_binary(text: &str) -> bool {
    let strange = text.bytes().filter(|byte| matches!(byte, 0..=6 | 14..=26 | 28..=31 | 127)).count();
    strange > 3 && strange > text.len() / 64
}

pub fn too_large() -> Diagnostic {
    let title = format!("the source file is too large: the limit is {} MiB", limits::SOURCE_BYTES >> 20);
    Diagnostic::new(title, Span::default())
}

pub fn binary() -> Diagnostic {
    Diagnostic::new("this is a binary file, not source text", Span::default())
        .help("save the program as plain text in UTF-8, or in UTF-16 with a byte-order mark")
}
