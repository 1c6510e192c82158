//! What patterns need to know of a program: where its tokens start, and which words are its own and so no habit.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Syntax};

/// A program's text, with the words that it and its language define.
pub struct Lexicon<'t> {
    pub syntax: &'t Syntax,
    pub text: &'t str,
    /// With whether each is an array.
    declared: FxHashMap<&'t str, bool>,
    /// The offset of each token.
    starts: Vec<u32>,
}

impl<'t> Lexicon<'t> {
    /// The program may not parse, so its declarations are told by the tokens around each name.
    pub fn new(syntax: &'t Syntax, text: &'t str, lexemes: &[Lexeme]) -> Self {
        let mut declared = FxHashMap::default();
        let mut is_declaring = false;
        for window in lexemes.windows(3) {
            let [before, kind, after] = [0, 1, 2].map(|index| window[index].kind);
            // Before a `(`, a type is a cast.
            let announces = (before.is_type() && kind != LeftParen) || matches!(before, Var | Function | Void);
            is_declaring = announces || (is_declaring && !matches!(before, Semicolon | LeftBrace | Assign));
            let is_listed = announces || (is_declaring && matches!(before, Comma | Colon | LeftParen));
            if kind == Name && is_listed && !matches!(after, Name | Colon) {
                *declared.entry(&text[window[1].span.range()]).or_default() |= after == LeftBracket;
            }
        }
        Self { syntax, text, declared, starts: lexemes.iter().map(|lexeme| lexeme.span.start).collect() }
    }

    /// Where the last `count` tokens before `offset` start.
    pub(super) fn starts_before(&self, offset: usize, count: usize) -> impl Iterator<Item = usize> + Clone {
        let end = self.starts.partition_point(|&start| (start as usize) < offset);
        self.starts[end.saturating_sub(count)..end].iter().map(|&start| start as usize)
    }

    /// The offsets in a range at which a token starts.
    pub(super) fn starts_within(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let first = self.starts.partition_point(|&start| (start as usize) < range.start);
        self.starts[first..].iter().map(|&start| start as usize).take_while(move |&start| start < range.end)
    }

    pub fn is_declared(&self, word: &str) -> bool {
        self.declared.contains_key(word)
    }

    pub(super) fn is_array(&self, word: &str) -> bool {
        self.declared.get(word) == Some(&true)
    }

    /// A reserved word in the wrong case is a slip of the fingers, not a habit.
    pub(super) fn is_reserved(&self, word: &str) -> bool {
        self.syntax.vocabulary.iter().any(|(spelling, _)| spelling.eq_ignore_ascii_case(word))
    }
}
