//! What patterns need to know of a program: where its tokens start, and which words are its own and so no habit.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hole;
use crate::syntax::Token::{self, *};
use crate::syntax::{Lexeme, Syntax};

/// A program's text, with the words that it and its language define.
pub struct Lexicon<'t> {
    pub syntax: &'t Syntax,
    pub text: &'t str,
    /// With whether each is an array.
    declared: FxHashMap<&'t str, bool>,
    /// The names in each declaration or heading that has the type of floats.
    near_floats: FxHashSet<&'t str>,
    lexemes: Vec<Lexeme>,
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
        let statements = lexemes.split(|lexeme| matches!(lexeme.kind, Semicolon | LeftBrace | RightBrace));
        let with_floats = statements.filter(|tokens| tokens.iter().any(|lexeme| lexeme.kind == FloatType));
        let names = with_floats.flatten().filter(|lexeme| lexeme.kind == Name);
        let near_floats = names.map(|name| &text[name.span.range()]).collect();
        Self { syntax, text, declared, near_floats, lexemes: lexemes.to_vec() }
    }

    /// Where the last `count` tokens before `offset` start.
    pub(super) fn starts_before(&self, offset: usize, count: usize) -> impl Iterator<Item = usize> + Clone {
        let end = self.count_before(offset);
        self.lexemes[end.saturating_sub(count)..end].iter().map(|lexeme| lexeme.span.start as usize)
    }

    /// The offsets in a range at which a token starts.
    pub(super) fn starts_within(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let starts = self.lexemes[self.count_before(range.start)..].iter().map(|lexeme| lexeme.span.start as usize);
        starts.take_while(move |&start| start < range.end)
    }

    /// The last token that starts before `offset`.
    pub fn kind_before(&self, offset: usize) -> Option<Token> {
        self.lexemes[..self.count_before(offset)].last().map(|lexeme| lexeme.kind)
    }

    /// The first token that starts at `offset` or later.
    pub(super) fn lexeme_from(&self, offset: usize) -> Option<Lexeme> {
        self.lexemes.get(self.count_before(offset)).copied()
    }

    fn count_before(&self, offset: usize) -> usize {
        self.lexemes.partition_point(|lexeme| (lexeme.span.start as usize) < offset)
    }

    pub fn is_declared(&self, word: &str) -> bool {
        self.declared.contains_key(word)
    }

    pub(super) fn is_array(&self, word: &str) -> bool {
        self.declared.get(word) == Some(&true)
    }

    /// Whether an expression holds a float, a variable that may be one, or a call.
    pub(super) fn may_be_float(&self, code: &str) -> bool {
        let is_float = |it: &Lexeme| it.kind == Float || self.near_floats.contains(&code[it.span.range()]);
        hole::has_call(code) || self.syntax.tokens(code).iter().any(is_float)
    }

    /// A reserved word in the wrong case is a slip of the fingers, not a habit.
    pub(super) fn is_reserved(&self, word: &str) -> bool {
        self.syntax.vocabulary.iter().any(|(spelling, _)| spelling.eq_ignore_ascii_case(word))
    }
}
