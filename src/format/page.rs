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

    /// Writes the line that stands for the source up to the end of `last`, moved right by `margin`. It is cut where
    /// that keeps a comment before its `else`, or beside its item of a list.
    pub fn write(&mut self, line: &Line, last: Span, margin: usize) {
        let mut line = &line[..];
        if matches!(line, [(Token::RightBrace, _), (Token::Else, _), ..])
            && self.has_comment_before(self.tokens[1].span)
        {
            self.write_part(&line[..1], Token::RightBrace, self.tokens[0].span, margin);
            line = &line[1..];
        }
        let Some(&(first, _)) = line.first() else { return };
        let (mut start, mut part_margin) = (0, margin);
        for (end, separator) in self.cuts(line, last) {
            self.write_part(&line[start..end], first, separator, part_margin);
            (start, part_margin, self.gap) = (end, margin + line::CONTINUATION, Gap::Never);
        }
        self.write_part(&line[start..], first, last, part_margin);
    }

    fn has_comment_before(&self, token: Span) -> bool {
        self.comments.first().is_some_and(|comment| comment.span.start < token.start)
    }

    /// The separators that the source follows with a comment and a new line: how many tokens of `line` end with each,
    /// and its place in the source.
    fn cuts(&self, line: &[(Token, &str)], last: Span) -> Vec<(usize, Span)> {
        // A translation has the commas of its source, but not each `;`.
        let is_verbatim = self.dialect.phrases().is_none();
        let separates = |kind: Token| kind == Token::Comma || (kind == Token::Semicolon && is_verbatim);
        let ends = (1..line.len()).filter(|&end| separates(line[end - 1].0));
        let pairs = self.tokens.windows(2).take_while(|pair| pair[1].span.start < last.end);
        let mut cuts = Vec::new();
        for (end, pair) in ends.zip(pairs.filter(|pair| separates(pair[0].kind))) {
            let between = &self.source[pair[0].span.end as usize..pair[1].span.start as usize];
            if between.contains('\n') && !between.trim().is_empty() {
                cuts.push((end, pair[0].span));
            }
        }
        cuts
    }

    /// Writes all or part of a line that starts with `first`. A comment from within the part goes above it, or into
    /// the block that it opens.
    fn write_part(&mut self, line: &[(Token, &str)], first: Token, last: Span, margin: usize) {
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
        self.output += &line::lay_out(line, first, self.dialect, self.indent() + margin);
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
