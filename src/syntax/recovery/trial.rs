//! Runs the grammar many times over the same place, at a cost that does not grow with the program.
//!
//! A lalrpop parser cannot be rewound, so each run starts afresh. It starts on a digest of the text before the error,
//! from which the finished functions, declarations and statements are left out: what remains takes the grammar to the
//! same state.

use std::cell::Cell;
use std::ops::Range;

use lalrpop_util::ParseError;

use super::stop::statement_start;
use crate::syntax::builder::{Builder, Position, for_grammar};
use crate::syntax::{Lexeme, Syntax, ast};

/// How many tokens before an error, at least, stay open to edits.
const LOOK_BACK: usize = 32;

/// How many tokens all trials together may read. Only enormous statements use this up, and then recovery ends.
const MOST_TOKENS: usize = 12_000_000;

pub struct Parser<'t> {
    pub syntax: &'t Syntax,
    pub text: &'t str,
    /// The tokens before this index are final, and `digest` stands for them.
    pub floor: usize,
    digest: Vec<Lexeme>,
    tokens_left: Cell<usize>,
}

/// How a run of the grammar ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Complete,
    /// Every token was taken, but the program is not whole.
    Unfinished,
    /// The token with this number was refused.
    Refused(usize),
}

impl<'t> Parser<'t> {
    pub fn new(syntax: &'t Syntax, text: &'t str) -> Self {
        Self { syntax, text, floor: 0, digest: Vec::new(), tokens_left: Cell::new(MOST_TOKENS) }
    }

    /// Reads on to the next error and gives its index, or to the end and gives the tree.
    pub fn advance(&mut self, lexemes: &[Lexeme]) -> Result<Option<ast::Program>, usize> {
        let (outcome, builder) = self.run(self.digest.iter().chain(&lexemes[self.floor..]).copied().enumerate());
        let at = match outcome {
            Outcome::Complete if self.floor == 0 => return Ok(Some(builder.program)),
            Outcome::Complete => {
                drop(builder);
                let (outcome, builder) = self.run(lexemes.iter().copied().enumerate());
                return Ok((outcome == Outcome::Complete).then_some(builder.program));
            }
            Outcome::Unfinished => lexemes.len(),
            Outcome::Refused(number) => self.floor + number.saturating_sub(self.digest.len()),
        };
        let floor = statement_start(lexemes, self.floor, at.saturating_sub(LOOK_BACK).max(self.floor));
        self.digest.extend(&lexemes[self.floor..floor]);
        self.digest = without(&self.digest, &builder.repeats);
        self.floor = floor;
        Err(at)
    }

    /// Runs the grammar with these numbered tokens in place of all from the floor on, unless the trials are exhausted.
    pub fn attempt(&self, tokens: impl Iterator<Item = (usize, Lexeme)>) -> Option<Outcome> {
        if self.is_exhausted() {
            return None;
        }
        let digest = self.digest.iter().map(|&lexeme| (0, lexeme));
        let spend = |_: &_| self.tokens_left.set(self.tokens_left.get().saturating_sub(1));
        let (outcome, _) = self.run(digest.chain(tokens).inspect(spend));
        Some(outcome)
    }

    pub fn is_exhausted(&self) -> bool {
        self.tokens_left.get() == 0
    }

    fn run(&self, tokens: impl Iterator<Item = (usize, Lexeme)>) -> (Outcome, Builder<'t>) {
        let mut builder = Builder::new(self.text);
        let mut input = tokens.map(|(index, Lexeme { kind, span })| {
            let (index, kind) = (index as u32, for_grammar(kind, span, self.text));
            (Position { index, offset: span.start }, kind, Position { index: index + 1, offset: span.end })
        });
        let outcome = match (self.syntax.grammar)(&mut builder, &mut input) {
            Ok(()) => Outcome::Complete,
            Err(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
                Outcome::Refused(token.0.index as usize)
            }
            Err(_) => Outcome::Unfinished,
        };
        (outcome, builder)
    }
}

/// Leaves out the ranges that lie within `lexemes`. They come in the order of their ends, inner ones first.
fn without(lexemes: &[Lexeme], ranges: &[Range<u32>]) -> Vec<Lexeme> {
    let mut kept = Vec::new();
    let mut end = lexemes.len();
    for range in ranges.iter().rev() {
        if range.end as usize <= end {
            kept.push(&lexemes[range.end as usize..end]);
            end = range.start as usize;
        }
    }
    kept.push(&lexemes[..end]);
    kept.into_iter().rev().flatten().copied().collect()
}
