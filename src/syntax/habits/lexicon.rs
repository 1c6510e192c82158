//! What patterns need to know of a program: where its tokens start, and which words are its own and so no habit.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Syntax};

/// A program's text, with the words that it and its language define.
pub struct Lexicon<'t> {
    pub syntax: &'t Syntax,
    pub text: &'t str,
    declared: FxHashSet<&'t str>,
    /// The offset of each token.
    starts: Vec<u32>,
}

impl<'t> Lexicon<'t> {
    /// The program may not parse, so its declarations are told by the tokens around each name.
    pub fn new(syntax: &'t Syntax, text: &'t str, lexemes: &[Lexeme]) -> Self {
        let mut declared = FxHashSet::default();
        let mut is_declaring = false;
        for window in lexemes.windows(3) {
            let [before, kind, after] = [0, 1, 2].map(|index| window[index].kind);
            // Before a `(`, a type is a cast.
            let announces = (before.is_type() && kind != LeftParen) || matches!(before, Var | Function | Void);
            is_declaring = announces || (is_declaring && !matches!(before, Semicolon | LeftBrace | Assign));
            let is_listed = announces || (is_declaring && matches!(before, Comma | Colon | LeftParen));
            if kind == Name && is_listed && !matches!(after, Name | Colon) {
                declared.insert(&text[window[1].span.range()]);
            }
        }
        Self { syntax, text, declared, starts: lexemes.iter().map(|lexeme| lexeme.span.start).collect() }
    }

    /// The offsets in a range at which a token starts.
    pub(super) fn starts_within(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let first = self.starts.partition_point(|&start| (start as usize) < range.start);
        self.starts[first..].iter().map(|&start| start as usize).take_while(move |&start| start < range.end)
    }

    pub fn is_declared(&self, word: &str) -> bool {
        self.declared.contains(word)
    }

    /// A reserved word in the wrong case is a slip of the fingers, not a habit.
    pub(super) fn is_reserved(&self, word: &str) -> bool {
        self.syntax.vocabulary.iter().any(|(spelling, _)| spelling.eq_ignore_ascii_case(word))
    }
}
