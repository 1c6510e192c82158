//! Turns what recovery knows of a mistake into changes to the text, for an editor to make.

use super::braces;
use super::repair::{Cause, Repair};
use super::stop::Stop;
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::habits::Lexicon;
use crate::syntax::{Comments, Syntax};

/// `blamed` is the text that the message points at.
pub fn of_repair(stop: &Stop, repair: &Repair, blamed: Span) -> Vec<Edit> {
    match repair.cause {
        Cause::Missing if is_doubtful_block(stop, repair) => Vec::new(),
        Cause::Missing => {
            let closer = repair.closer.map(|(index, closer)| insertion(stop, index, &[closer]));
            [insertion(stop, repair.range.start, &repair.kinds())].into_iter().chain(closer).collect()
        }
        Cause::Surplus => vec![Edit { span: blamed, replacement: String::new() }],
        Cause::Misspelt | Cause::Foreign => vec![spaced(stop.text, blamed, stop.syntax.spell(&repair.kinds()))],
        // Where the block was meant to end is not known.
        Cause::UnclosedBrace | Cause::Unknown => Vec::new(),
    }
}

/// Whether a repair opens a block that holds other statements than the user's layout shows.
fn is_doubtful_block(stop: &Stop, repair: &Repair) -> bool {
    match (repair.first(), repair.closer) {
        (Some(LeftBrace), Some((end, _))) => !braces::suits_indentation(stop, end),
        (Some(LeftBrace), None) => !braces::has_aligned_closer(stop),
        _ => false,
    }
}

/// Puts tokens before the one with this index.
fn insertion(stop: &Stop, index: usize, kinds: &[Token]) -> Edit {
    let spelt = stop.syntax.spell(kinds);
    match kinds {
        [Var | Function | Call | LeftParen] => spaced(stop.text, stop.span(index).emptied(), spelt),
        [LeftBrace | RightBrace | Then | Do | Arrow] => spaced(stop.text, stop.gap(index), format!(" {spelt}")),
        _ => spaced(stop.text, stop.gap(index), spelt),
    }
}

/// A word needs a space where it would run into another.
fn spaced(text: &str, span: Span, mut replacement: String) -> Edit {
    let is_solid = |it: char| !it.is_whitespace();
    if replacement.starts_with(char::is_alphabetic)
        && text[..span.start as usize].ends_with(|it| is_solid(it) && it != '(')
    {
        replacement.insert(0, ' ');
    }
    if replacement.ends_with(char::is_alphabetic)
        && text[span.end as usize..].starts_with(|it: char| it.is_alphanumeric() || it == '_')
    {
        replacement.push(' ');
    }
    Edit { span, replacement }
}

/// Gives a text another kind of quotes, if it is closed and does not hold that kind.
pub fn of_quotes(written: &str, span: Span, quote: char) -> Option<Edit> {
    let mut inside = written.chars();
    let (_, last) = (inside.next()?, inside.next_back()?);
    let is_safe = !last.is_alphanumeric() && !inside.as_str().contains(quote);
    is_safe.then(|| Edit { span, replacement: format!("{quote}{}{quote}", inside.as_str()) })
}

/// Whether what looks like a comment may be an operator and its operand, as in Python's `7 // 2` and R's `7 %% 2`.
pub fn may_be_operator(lexicon: &Lexicon, span: Span, marker: &str) -> bool {
    if !matches!(marker, "//" | "%%") || !lexicon.kind_before(span.start as usize).is_some_and(Token::ends_operand) {
        return false;
    }
    let inside = &lexicon.text[span.range()][marker.len()..];
    let tokens = lexicon.syntax.tokens(inside);
    let Some(first) = tokens.first() else { return true };
    // Two names in a row are prose, unless the program has declared the first.
    let is_prose = first.kind == Name
        && tokens.get(1).is_some_and(|second| second.kind == Name)
        && !lexicon.is_declared(&inside[first.span.range()]);
    let starts_operand = matches!(first.kind, Name | Builtin | Call | LeftParen | Minus | Negate | Plus | Dot);
    (starts_operand || first.kind.is_literal()) && !is_prose
}

/// Rewrites a comment that starts with the foreign `marker`.
pub fn of_comment(syntax: &Syntax, text: &str, span: Span, marker: &str) -> Option<Edit> {
    let inside = &text[span.range()][marker.len()..];
    let inside = match marker {
        "/*" => inside.strip_suffix("*/")?,
        "#|" => inside.strip_suffix("|#")?,
        _ => inside,
    };
    let ends_line = text[span.end as usize..].lines().next().is_none_or(|rest| rest.trim().is_empty());
    let replacement = match syntax.comments {
        Comments::None => String::new(),
        Comments::Block(_, close) if inside.contains(close) => return None,
        Comments::Block(open, close) => format!("{open} {} {close}", inside.trim()),
        Comments::Line(open) if ends_line => format!("{open}{}", inside.trim_end().replace('\n', &format!("\n{open}"))),
        Comments::Line(_) => return None,
    };
    Some(Edit { span, replacement })
}
