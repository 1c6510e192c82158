//! Finds the brace that lacks its partner.

use std::cmp::Ordering;

use super::stop::Stop;
use crate::syntax::Token::{Else, Function, LeftBrace, Main, RightBrace};

/// The braces of the function that holds an error, as far as that error.
pub struct Braces {
    /// Those still open, outermost first.
    pub open: Vec<usize>,
    /// The first `{` whose `}` is indented less, and so was probably meant for an outer block.
    pub closed_too_late: Option<usize>,
    /// The first `}` that is indented more than its `{`.
    pub closes_too_early: Option<usize>,
}

impl Braces {
    pub fn before(stop: &Stop) -> Self {
        let earlier = &stop.lexemes[..stop.at];
        let start = earlier.iter().rposition(|lexeme| matches!(lexeme.kind, Function | Main)).unwrap_or(0);
        let mut braces = Self { open: Vec::new(), closed_too_late: None, closes_too_early: None };
        let mut indents = Vec::new();
        let mut indent = 0;
        for (index, lexeme) in earlier.iter().enumerate().skip(start) {
            let line_indent = stop.space_before(index).rsplit_once('\n').map(|(_, margin)| width(margin));
            indent = line_indent.unwrap_or(indent);
            if lexeme.kind == LeftBrace {
                braces.open.push(index);
                indents.push(indent);
            } else if lexeme.kind == RightBrace
                && let Some((opener, opener_indent)) = braces.open.pop().zip(indents.pop())
                && line_indent.is_some()
            {
                braces.closed_too_late = braces.closed_too_late.or((indent < opener_indent).then_some(opener));
                braces.closes_too_early = braces.closes_too_early.or((indent > opener_indent).then_some(index));
            }
        }
        braces
    }
}

/// The number of `{` in the whole program, compared with that of `}`.
pub fn balance(stop: &Stop) -> Ordering {
    let count = |kind| stop.lexemes.iter().filter(|lexeme| lexeme.kind == kind).count();
    count(LeftBrace).cmp(&count(RightBrace))
}

/// The index after the `}` that closes the `{` at `opener`, or the number of tokens.
pub fn block_end(stop: &Stop, opener: usize) -> usize {
    let mut depth = 0;
    let closer = stop.lexemes[opener..].iter().position(|lexeme| {
        depth += i32::from(lexeme.kind == LeftBrace) - i32::from(lexeme.kind == RightBrace);
        depth == 0
    });
    closer.map_or(stop.lexemes.len(), |distance| opener + distance + 1)
}

/// Whether the indentation agrees with a new block from the error up to the token `end`.
pub fn suits_indentation(stop: &Stop, end: usize) -> bool {
    let (heading, first) = (heading_indent(stop), indent(stop, stop.at));
    let lies_inside = |index: usize| match stop.kind(index) {
        Some(Else | LeftBrace | RightBrace) => indent(stop, index) >= first,
        _ => indent(stop, index) > first,
    };
    let seems_to_go_on = stop.starts_line(end)
        && !matches!(stop.kind(end), None | Some(RightBrace))
        && indent(stop, end) > heading
        && (stop.starts_line(stop.at) || stop.kind(end) != Some(Else));
    (stop.at + 1..end).filter(|&index| stop.starts_line(index)).all(lies_inside) && !seems_to_go_on
}

/// Whether the `}` that would close a new `{` at the error stands under its heading, if it starts a line.
pub fn has_aligned_closer(stop: &Stop) -> bool {
    let mut closer = stop.next_of(stop.at, &[LeftBrace, RightBrace]);
    while stop.kind(closer) == Some(LeftBrace) {
        closer = stop.next_of(block_end(stop, closer), &[LeftBrace, RightBrace]);
    }
    let is_body = Braces::before(stop).open.is_empty();
    is_body || !stop.starts_line(closer) || indent(stop, closer) == heading_indent(stop)
}

fn heading_indent(stop: &Stop) -> usize {
    indent(stop, stop.start.min(stop.at.saturating_sub(1)))
}

/// That of the line which holds a token.
fn indent(stop: &Stop, index: usize) -> usize {
    let before = &stop.text[..stop.span(index).start as usize];
    let line = before.rsplit('\n').next().unwrap_or_default();
    width(&line[..line.len() - line.trim_start().len()])
}

fn width(margin: &str) -> usize {
    const TAB: usize = 4;
    margin.chars().map(|character| if character == '\t' { TAB } else { 1 }).sum()
}
