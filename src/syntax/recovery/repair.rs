//! An edit to the tokens that gets the grammar past an error.

use std::iter;
use std::ops::Range;

use crate::source::Span;
use crate::syntax::{Lexeme, Token};

pub struct Repair {
    pub cause: Cause,
    /// The tokens that give way to `with`.
    pub range: Range<usize>,
    pub with: Vec<Lexeme>,
    /// A closing bracket to insert further on, before the token with this index.
    pub closer: Option<(usize, Token)>,
}

/// What a repair takes the mistake to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Missing,
    Surplus,
    /// A word that is close to a reserved one.
    Misspelt,
    /// A word or symbol as another language has it.
    Foreign,
    UnclosedBrace,
    /// The text is skipped.
    Unknown,
}

impl Repair {
    /// The first new token covers `span`, and the others are empty and lie at its end.
    pub fn new(cause: Cause, range: Range<usize>, kinds: &[Token], span: Span) -> Self {
        let empty = Span { start: span.end, ..span };
        let mut with: Vec<_> = kinds.iter().map(|&kind| Lexeme { kind, span: empty }).collect();
        if let Some(first) = with.first_mut() {
            first.span = span;
        }
        Self { cause, range, with, closer: None }
    }

    /// The first new token.
    pub fn first(&self) -> Option<Token> {
        self.with.first().map(|lexeme| lexeme.kind)
    }

    pub fn kinds(&self) -> Vec<Token> {
        self.with.iter().map(|lexeme| lexeme.kind).collect()
    }

    /// The tokens of `window` as the repair would leave them, each with its present index. New ones have none: 0.
    pub fn preview(&self, lexemes: &[Lexeme], window: Range<usize>) -> impl Iterator<Item = (usize, Lexeme)> {
        let kept = |range: Range<usize>| range.map(|index| (index, lexemes[index]));
        let split = self.closer.map_or(window.end, |(index, _)| index.min(window.end));
        let closer = self.closer.filter(|&(index, _)| index <= window.end);
        kept(window.start..self.range.start)
            .chain(iter::repeat(0).zip(self.with.iter().copied()))
            .chain(kept(self.range.end..split))
            .chain(closer.map(|(_, kind)| (0, Lexeme { kind, span: Span::default() })))
            .chain(kept(split..window.end))
    }

    pub fn apply(self, lexemes: &mut Vec<Lexeme>) {
        if let Some((index, kind)) = self.closer {
            let end = lexemes[index - 1].span.end;
            lexemes.insert(index, Lexeme { kind, span: Span { start: end, end } });
        }
        lexemes.splice(self.range, self.with);
    }
}
