//! The place where the grammar stops at an error, and the questions that can be asked about the tokens around it.

use std::ops::Range;

use super::expected::Expected;
use super::habits;
use super::repair::Repair;
use super::trial::{Outcome, Parser};
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::{Lexeme, Syntax};

/// How many tokens past an error a repair is followed.
const LOOK_AHEAD: usize = 64;

pub struct Stop<'s> {
    parser: &'s Parser<'s>,
    pub syntax: &'s Syntax,
    pub siblings: &'s [&'s Syntax],
    pub text: &'s str,
    pub lexemes: &'s [Lexeme],
    /// The first token that may be edited.
    pub floor: usize,
    /// The token that was refused, or the number of tokens if the text ended early.
    pub at: usize,
    /// The first token of its statement, declaration or heading.
    pub start: usize,
    pub expected: Expected,
}

impl<'s> Stop<'s> {
    pub fn new(parser: &'s Parser<'s>, siblings: &'s [&'s Syntax], lexemes: &'s [Lexeme], at: usize) -> Self {
        let &Parser { syntax, text, floor, .. } = parser;
        let expected = Expected::after(parser, &lexemes[floor..at]);
        let start = statement_start(lexemes, floor, at);
        Self { parser, syntax, siblings, text, lexemes, floor, at, start, expected }
    }

    /// The index of the next token that the grammar refuses after a repair, or `usize::MAX` if none is near.
    pub fn reach(&self, repair: &Repair) -> usize {
        let end = (repair.range.end.max(self.at) + LOOK_AHEAD).min(self.lexemes.len());
        match self.parser.attempt(repair.preview(self.lexemes, self.floor..end)) {
            Some(Outcome::Refused(index)) if index < repair.range.end.max(self.at + LOOK_AHEAD / 2) + 4 => index,
            Some(Outcome::Unfinished) if end == self.lexemes.len() => end,
            Some(_) => usize::MAX,
            None => 0,
        }
    }

    pub fn kind(&self, index: usize) -> Option<Token> {
        self.lexemes.get(index).map(|lexeme| lexeme.kind)
    }

    pub fn found(&self) -> Option<Token> {
        self.kind(self.at)
    }

    pub fn before(&self, index: usize) -> Option<Token> {
        self.kind(index.checked_sub(1)?)
    }

    /// The empty span just after the token before `index`.
    pub fn gap(&self, index: usize) -> Span {
        let offset = index.checked_sub(1).map_or(0, |before| self.lexemes[before].span.end);
        Span { start: offset, end: offset }
    }

    /// The span of a token, or the end of the last.
    pub fn span(&self, index: usize) -> Span {
        self.lexemes.get(index).map_or_else(|| self.gap(self.lexemes.len()), |lexeme| lexeme.span)
    }

    pub fn span_of(&self, tokens: &Range<usize>) -> Span {
        if tokens.is_empty() { self.gap(tokens.start) } else { self.span(tokens.start).to(self.span(tokens.end - 1)) }
    }

    pub fn spelt(&self, tokens: Range<usize>) -> &'s str {
        self.text.get(self.span_of(&tokens).range()).unwrap_or_default()
    }

    pub fn word(&self, index: usize) -> &'s str {
        &self.text[self.span(index).range()]
    }

    /// The white space and comments before a token.
    pub fn space_before(&self, index: usize) -> &'s str {
        self.text.get(self.gap(index).start as usize..self.span(index).start as usize).unwrap_or("")
    }

    /// The end of the text counts as the start of a line.
    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || index >= self.lexemes.len() || self.space_before(index).contains('\n')
    }

    /// The first token from `index` on that is of one of these kinds, or the number of tokens.
    pub fn next_of(&self, index: usize, kinds: &[Token]) -> usize {
        index + self.lexemes[index..].iter().take_while(|lexeme| !kinds.contains(&lexeme.kind)).count()
    }

    /// The tokens before the error, from the nearest back to the last brace.
    pub fn since_brace(&self) -> impl Iterator<Item = usize> {
        (self.floor..self.at).rev().take_while(|&index| !matches!(self.kind(index), Some(LeftBrace | RightBrace)))
    }

    /// Whether a parse that gets to `reach` has finished the statement or heading that holds `index`.
    pub fn finishes_statement(&self, index: usize, reach: usize) -> bool {
        reach > self.next_of(index, &[Semicolon, LeftBrace, RightBrace])
    }

    /// The syntax's tip about the word that starts the statement, if that word is from another language.
    pub fn lacking_statement(&self) -> Option<&'static str> {
        let is_keyword = self.kind(self.start) == Some(Name) && self.kind(self.start + 1) != Some(Assign);
        let word = self.word(self.start);
        // Printing has the same form everywhere, so its word is simply replaced.
        let prints = habits::foreign_meanings(word, self).any(|meaning| meaning == [Print]);
        self.syntax.tip(word).filter(|_| is_keyword && !prints)
    }

    /// A string or comment that seems to lack its end and to have swallowed later lines, so that what follows it
    /// cannot be trusted.
    pub fn runaway(&self) -> Option<Lexeme> {
        let near = self.start.max(self.at.saturating_sub(3))..self.lexemes.len().min(self.at + 1);
        let is_runaway = |&index: &usize| match self.lexemes[index].kind {
            UnclosedComment => true,
            UnclosedText => self.word(index).trim_end().contains('\n'),
            Text => self.word(index).contains('\n') && !matches!(self.kind(index + 1), Some(Comma | RightParen)),
            _ => false,
        };
        near.into_iter().find(is_runaway).map(|index| self.lexemes[index])
    }
}

/// The first token of the statement, declaration or heading that holds `index`, but not one before `floor`.
pub fn statement_start(lexemes: &[Lexeme], floor: usize, index: usize) -> usize {
    let is_start = |&index: &usize| matches!(lexemes[index - 1].kind, Semicolon | LeftBrace | RightBrace | Else);
    (floor + 1..=index).rev().find(is_start).unwrap_or(floor)
}
