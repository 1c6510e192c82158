//! The place where the grammar stops at an error, and the questions that can be asked about the tokens around it.

use std::ops::Range;

use super::braces;
use super::expected::Expected;
use super::repair::Repair;
use super::trial::{Outcome, Parser};
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::builder::for_grammar;
use crate::syntax::habits::{self, Found, Lexicon, Part};
use crate::syntax::{Lexeme, Syntax};

/// How many tokens past an error a repair is followed.
const LOOK_AHEAD: usize = 64;

pub struct Stop<'s> {
    parser: &'s Parser<'s>,
    pub syntax: &'s Syntax,
    pub siblings: &'s [&'s Syntax],
    pub lexicon: &'s Lexicon<'s>,
    pub text: &'s str,
    pub lexemes: &'s [Lexeme],
    /// The first token that may be edited.
    pub floor: usize,
    /// The token that was refused, or the number of tokens if the text ended early.
    pub at: usize,
    /// The first token of its statement, declaration or heading.
    pub start: usize,
    pub expected: Expected,
    /// The habit from another language that explains the error.
    pub habit: Option<Found<'s>>,
}

impl<'s> Stop<'s> {
    pub fn new(
        parser: &'s Parser<'s>,
        siblings: &'s [&'s Syntax],
        lexicon: &'s Lexicon,
        lexemes: &'s [Lexeme],
        at: usize,
    ) -> Self {
        let &Parser { syntax, text, floor, .. } = parser;
        let expected = Expected::after(parser, &lexemes[floor..at]);
        let start = statement_start(lexemes, floor, at);
        let stop = Self { parser, syntax, siblings, lexicon, text, lexemes, floor, at, start, expected, habit: None };
        Self { habit: stop.find_habit(), ..stop }
    }

    fn find_habit(&self) -> Option<Found<'s>> {
        let at = |offset: u32| habits::at_error(self.lexicon, self.span(self.start).start as usize, offset as usize);
        let (gap, refused) = (self.gap(self.at).start, self.span(self.at).start);
        if self.start < self.at && self.starts_line(self.at) {
            // The line before may end in what only looks like a comment, or simply lack its `;`.
            let earlier = at(gap).filter(|habit| habit.span().end > gap);
            let lacks_semicolon = |habit: &Found| self.expected.has(Semicolon) && habit.span().start >= refused;
            return earlier.or_else(|| at(refused).filter(|habit| !lacks_semicolon(habit)));
        }
        // An `end` that closes a `{` is only a wrong word.
        at(refused).filter(|habit| !(habits::is_closing_line(habit.text()) && braces::balance(self).is_gt()))
    }

    /// Whether the grammar takes `code` in the place of `span`, and the next token on that line too.
    pub fn accepts(&self, span: Span, code: &str) -> bool {
        let first = self.index_at(span.start);
        let rest = &self.text[span.end as usize..];
        let line =
            format!("{code} {}", &rest[..rest.floor_char_boundary(LOOK_AHEAD)].lines().next().unwrap_or_default());
        let mut tokens = self.syntax.tokens(&line);
        tokens.retain(|lexeme| lexeme.kind != ForeignComment);
        tokens.truncate(self.syntax.tokens(code).len() + usize::from(!code.ends_with('{')));
        // The new tokens have no place in the program's text.
        let placeless = |Lexeme { kind, span }| Lexeme { kind: for_grammar(kind, span, &line), span: Span::default() };
        let new = tokens.into_iter().map(placeless);
        let Some(before) = self.lexemes.get(self.floor..first) else { return false };
        let outcome = self.parser.attempt(before.iter().copied().chain(new).enumerate());
        self.gap(first).end <= span.start && matches!(outcome, Some(Outcome::Complete | Outcome::Unfinished))
    }

    /// The first token that starts at `offset` or later.
    pub fn index_at(&self, offset: u32) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < offset)
    }

    pub fn part(&self) -> Option<Part> {
        self.habit.as_ref().map(Found::part)
    }

    /// Whether the error is in a heading from another language whose block has no braces.
    pub fn opens_unbraced_block(&self) -> bool {
        let lacks_brace = |habit: &Found| {
            !habit.text().ends_with('{') && self.kind(self.index_at(habit.span().end)) != Some(LeftBrace)
        };
        self.habit
            .as_ref()
            .is_some_and(|habit| matches!(habit.part(), Part::Heading | Part::Opaque) && lacks_brace(habit))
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

    /// Whether the error is in a `return` that no form would mend, since its function has no result.
    pub fn is_needless_return(&self) -> bool {
        if self.kind(self.start) != Some(Return) || self.start == self.at {
            return false;
        }
        let heading = self.lexemes[..self.start].iter().rposition(|lexeme| matches!(lexeme.kind, Function | Main));
        heading.is_some_and(|heading| self.kind(heading) == Some(Main) || self.kind(heading + 1) == Some(Void))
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
