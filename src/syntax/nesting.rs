//! Refuses a program that is nested too deeply, before any tree is built.

use super::token::{Lexeme, Token};
use crate::diagnostic::Diagnostic;
use crate::limits;

pub fn excess(lexemes: &[Lexeme]) -> Option<Diagnostic> {
    let (mut brackets, mut operators) = (0usize, 0);
    for lexeme in lexemes {
        let unary = matches!(lexeme.kind, Token::Minus | Token::Negate | Token::Not) || lexeme.kind.is_postfix();
        operators = if unary { operators + 1 } else { 0 };
        match lexeme.kind {
            Token::LeftParen | Token::LeftBracket | Token::LeftBrace => brackets += 1,
            Token::RightParen | Token::RightBracket | Token::RightBrace => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        if brackets + operators > limits::NESTING {
            let title = format!("nesting is too deep: the limit is {} levels", limits::NESTING);
            return Some(
                Diagnostic::new(title, lexeme.span)
                    .label("this is one level too many")
                    .help("move the inner part into a variable or a function of its own"),
            );
        }
    }
    None
}
