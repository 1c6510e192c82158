//! Runs a grammar and reports where it stops.

use lalrpop_util::ParseError;

use super::builder::{Builder, Position};
use super::{Lexeme, Parsed, Syntax};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

pub fn parse(syntax: &Syntax, text: &str, lexemes: Vec<Lexeme>) -> Parsed {
    let mut builder = Builder::new(text);
    let mut input = lexemes.iter().zip(0..).map(|(lexeme, index)| {
        (
            Position { index, offset: lexeme.span.start },
            lexeme.kind,
            Position { index: index + 1, offset: lexeme.span.end },
        )
    });
    let span = match (syntax.grammar)(&mut builder, &mut input) {
        Ok(()) => return Parsed { program: Some(builder.program), errors: Vec::new() },
        Err(ParseError::UnrecognizedToken { token: (start, _, end), .. }) => start.to(end),
        Err(_) => Span::new(text.len(), text.len()),
    };
    let title = format!("{} `{}`", syntax.bad_grammar, &text[span.range()]);
    Parsed { program: None, errors: vec![Diagnostic::new(title, span)] }
}
