//! Stacks lines, and keeps the comments and blank lines that the source has between them.

use std::mem;

use super::Dialect;
use super::line::{self, Line};
use crate::source::Span;
use crate::syntax::{Lexeme, Token};

/// How far a block is moved right.
pub const INDENT: usize = 2;

/// Deeper blocks are indented no further, so that the output stays in proportion to the source.
const DEEPEST_INDENT: usize = 80;

pub struct Page<'t> {
    source: &'t str,
    dialect: &'t Dialect,
    /// The source's tokens and comments that are still to be written.
    tokens: &'t [Lexeme],
    comments: &'t [Lexeme],
    /// How far into the source the output has come.
    position: usize,
    depth: usize,
    gap: Gap,
    output: String,
}

/// Whether a blank line comes next.
#[derive(Clone, Copy, Default)]
enum Gap {
    #[default]
    AsInSource,
    Always,
    Never,
}

impl<'t> Page<'t> {
    pub fn new(source: &'t str, tokens: &'t [Lexeme], comments: &'t [Lexeme], dialect: &'t Dialect) -> Self {
        Self { source, dialect, tokens, comments, position: 0, depth: 0, gap: Gap::Never, output: String::new() }
    }

    /// The source's next token of a kind.
    pub fn next(&self, kind: Token) -> Span {
        self.tokens[self.distance_to(kind)].span
    }

    /// The token before that one.
    pub fn before_next(&self, kind: Token) -> Span {
        self.tokens[self.distance_to(kind) - 1].span
    }

    /// Whether the source's token after the next is of a kind.
    pub fn follows_next(&self, kind: Token) -> bool {
        self.tokens.get(1).is_some_and(|token| token.kind == kind)
    }

    pub fn blank_line(&mut self) {
        self.gap = Gap::Always;
    }

    /// Writes the line that stands for the source up to the end of `last`, moved right by `margin`. A comment from
    /// within it goes above it, or into the block that it opens.
    pub fn write(&mut self, line: &Line, last: Span, margin: usize) {
        let closes = matches!(line.first(), Some((Token::RightBrace, _)));
        let opens = matches!(line.last(), Some((Token::LeftBrace, _)));
        let start = self.tokens[0].span.start;
        self.write_comments(start, margin);
        if closes {
            self.depth -= 1;
            self.gap = Gap::Never;
        }
        self.separate(start);
        if !opens && !closes {
            self.write_comments(last.end, margin);
        }
        self.output += &line::lay_out(line, self.dialect, self.indent() + margin);
        self.tokens = &self.tokens[self.tokens.partition_point(|token| token.span.start < last.end)..];
        self.position = last.end as usize;
        self.end_line();
        self.depth += usize::from(opens);
        self.gap = if opens { Gap::Never } else { Gap::AsInSource };
    }

    pub fn finish(mut self) -> String {
        self.write_comments(u32::MAX, 0);
        self.output
    }

    fn distance_to(&self, kind: Token) -> usize {
        self.tokens.iter().position(|token| token.kind == kind).expect("the tree was built from these tokens")
    }

    fn indent(&self) -> usize {
        (self.depth * INDENT).min(DEEPEST_INDENT)
    }

    /// Adds the comment that directly follows on the same line of the source, if there is one.
    fn end_line(&mut self) {
        let after = self.source[self.position..].trim_start_matches(|c: char| c != '\n' && c.is_whitespace());
        if self.comments.first().is_some_and(|comment| comment.span.start as usize == self.source.len() - after.len()) {
            self.output += " ";
            self.write_comment();
        }
        self.output += "\n";
    }

    /// Gives a line of its own to each comment that starts before `offset`.
    fn write_comments(&mut self, offset: u32, margin: usize) {
        while let Some(comment) = self.comments.first().filter(|comment| comment.span.start < offset) {
            self.separate(comment.span.start);
            self.output += &" ".repeat(self.indent() + margin);
            self.write_comment();
            self.output += "\n";
        }
    }

    fn write_comment(&mut self) {
        let span = self.comments[0].span;
        self.comments = &self.comments[1..];
        self.output += self.source[span.range()].trim_end();
        self.position = self.position.max(span.end as usize);
    }

    /// Writes a blank line if one is due before what starts at `offset`. Those inside a statement do not count.
    fn separate(&mut self, offset: u32) {
        let between = self.source.get(self.position..offset as usize);
        let inside_statement = self.tokens.first().is_some_and(|token| token.span.start < offset);
        let blank = match mem::take(&mut self.gap) {
            Gap::AsInSource => !inside_statement && between.is_some_and(|text| text.matches('\n').count() > 1),
            Gap::Always => true,
            Gap::Never => false,
        };
        if blank {
            self.output += "\n";
        }
    }
}
