//! What an editor asks about a source: its errors, what a name means, what could come next.
//!
//! A [`Document`] is one version of a text, analysed once. Each file here adds one kind of question to it. Places are
//! byte offsets and spans, and [`Lines`] turns them into an editor's lines and columns. Every question has an answer at
//! every place of any text, however broken, and nothing here knows a protocol.

mod completion;
mod describe;
mod fix;
mod goose;
mod highlight;
mod hover;
mod names;
mod outline;
mod position;
mod rename;
mod signature;
mod unfinished;

pub use completion::{Completion, CompletionKind};
pub use fix::Fix;
pub use highlight::{Class, Highlight, vocabulary};
pub use hover::Hover;
pub use outline::Symbol;
pub use position::{Encoding, Lines, Position, offset_in};
pub use signature::{Call, Signature};

use std::cell::OnceCell;

use crate::diagnostic::Diagnostic;
use crate::languages::{self, Analysis, Language};
use crate::limits;
use crate::source::{Source, Span};
use crate::syntax::{Lexeme, ast, refusal};
use names::Meanings;

pub struct Document {
    source: Source,
    asked: Option<&'static Language>,
    /// As `--check` sees the text.
    checked: Analysis,
    // Most versions of a text are asked only for their diagnostics, which need none of these.
    finished: OnceCell<Analysis>,
    lexemes: OnceCell<Vec<Lexeme>>,
    meanings: OnceCell<Meanings>,
}

impl Document {
    /// `text` is as an editor holds it, with any line ends. The language is chosen as on the command line.
    pub fn new(name: &str, text: &str, asked: Option<&'static Language>) -> Self {
        if let Some(error) = refusal::of(text) {
            return Self::refused(name, error);
        }
        let source = Source::new(name, position::normalise(text));
        let checked = languages::analyse(&source, asked);
        let (finished, lexemes, meanings) = Default::default();
        Self { source, asked, checked, finished, lexemes, meanings }
    }

    /// Stands for a text that cannot be a source at all. It is empty, and has only this error.
    fn refused(name: &str, error: Diagnostic) -> Self {
        let mut document = Self::new(name, "", None);
        document.checked.program = Err(vec![error]);
        document
    }

    /// The text that all offsets are in.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What `--check` makes of the text.
    pub fn analysis(&self) -> &Analysis {
        &self.checked
    }

    pub fn language(&self) -> &'static Language {
        self.checked.language
    }

    /// What `--check` shows: the errors, or the warnings of a program that has none.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        let all = self.checked.program.as_ref().err().unwrap_or(&self.checked.warnings);
        &all[..all.len().min(limits::ERRORS)]
    }

    /// The text in the standard layout, unless it has a syntax error.
    pub fn formatted(&self) -> Option<String> {
        self.checked.formatted(&self.source)
    }

    fn text(&self, span: Span) -> &str {
        &self.source.text[span.range()]
    }

    /// The tokens as they are written, without comments, and not as recovery mended them.
    fn lexemes(&self) -> &[Lexeme] {
        self.lexemes.get_or_init(|| self.language().syntax.tokens(&self.source.text))
    }

    /// How many tokens start before an offset.
    fn count_before(&self, offset: u32) -> usize {
        self.lexemes().partition_point(|lexeme| lexeme.span.start < offset)
    }

    /// The position among the tokens of the one that covers the character at an offset.
    fn lexeme_at(&self, offset: u32) -> Option<usize> {
        self.count_before(offset + 1).checked_sub(1).filter(|&at| offset < self.lexemes()[at].span.end)
    }

    fn functions(&self) -> &[ast::Function] {
        self.reading().tree.as_ref().map_or(&[], |tree| &tree.functions)
    }
}
