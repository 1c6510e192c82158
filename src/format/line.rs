//! Spaces the tokens of one statement or heading, and breaks them where they run long.

use super::Dialect;
use crate::syntax::Token::{self, *};

const WIDTH: usize = 100;

/// How much further the rest of a broken line is indented.
const CONTINUATION: usize = 4;

/// Tokens with their spellings.
pub type Line<'t> = Vec<(Token, &'t str)>;

pub fn lay_out(line: &Line, dialect: &Dialect, indent: usize) -> String {
    let mut text = " ".repeat(indent);
    let mut column = indent;
    for (index, chunk) in chunks(line, dialect).iter().enumerate() {
        let width = chunk.chars().count();
        if index > 0 && column + 1 + width > WIDTH {
            column = indent + CONTINUATION;
            text += "\n";
            text += &" ".repeat(column);
        } else if index > 0 {
            column += 1;
            text += " ";
        }
        column += width;
        text += chunk;
    }
    text
}

/// Runs of tokens that stay together. A break may come after a comma or before an operator, unless it is deep inside
/// parentheses or inside an index.
fn chunks(line: &Line, dialect: &Dialect) -> Vec<String> {
    let mut chunks: Vec<String> = Vec::new();
    let (mut parentheses, mut brackets) = (0, 0);
    let mut previous = None;
    for &(token, spelling) in line {
        let may_break = parentheses <= 1 && brackets == 0 && (previous == Some(Comma) || token.is_infix());
        match (chunks.last_mut(), previous) {
            (Some(chunk), Some(previous)) if !may_break => {
                *chunk += if touch(previous, token, dialect) { "" } else { " " };
                *chunk += spelling;
            }
            _ => chunks.push(spelling.to_owned()),
        }
        parentheses += i32::from(token == LeftParen) - i32::from(token == RightParen);
        brackets += i32::from(token == LeftBracket) - i32::from(token == RightBracket);
        previous = Some(token);
    }
    chunks
}

fn touch(left: Token, right: Token, dialect: &Dialect) -> bool {
    match (left, right) {
        (Negate, _) => right != Negate,
        _ if dialect.is_all_words => false,
        (LeftParen | LeftBracket, _) | (_, RightParen | LeftBracket | RightBracket | Comma | Semicolon) => true,
        (Name | RightBracket | Main | Return | Read | Print, LeftParen) => true,
        _ => right.is_postfix(),
    }
}
