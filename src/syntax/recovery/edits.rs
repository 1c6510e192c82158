//! Turns what recovery knows of a mistake into changes to the text, for an editor to make.

use super::repair::{Cause, Repair};
use super::stop::Stop;
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::{Comments, Syntax};

/// `blamed` is the text that the message points at.
pub fn of_repair(stop: &Stop, repair: &Repair, blamed: Span) -> Vec<Edit> {
    match repair.cause {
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
        Comments::Block(open, close) => format!("{open} {} {close}", inside.trim()),
        Comments::Line(open) if ends_line => format!("{open}{}", inside.trim_end().replace('\n', &format!("\n{open}"))),
        Comments::Line(_) => return None,
    };
    Some(Edit { span, replacement })
}
