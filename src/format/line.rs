//! Spaces the tokens of one statement or heading, and breaks them where they run long.

use super::Dialect;
use crate::syntax::Token::{self, *};

const WIDTH: usize = 100;

/// How much further the rest of a broken line is indented.
pub const CONTINUATION: usize = 4;

/// Tokens with their spellings.
pub type Line<'t> = Vec<(Token, &'t str)>;

/// What lies between two tokens of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    Touch,
    Space,
    /// A space, at which a long line may be broken.
    Breakable,
}

/// The spacing of most syntaxes. A dialect names its exceptions.
pub fn usual_joint(left: Token, right: Token) -> Joint {
    match (left, right) {
        (Negate, Negate) => Joint::Space,
        (Negate | LeftParen | LeftBracket, _) => Joint::Touch,
        (_, RightParen | LeftBracket | RightBracket | Comma | Semicolon | Colon) => Joint::Touch,
        (Name | RightBracket | Main | Return | Read | Print, LeftParen) => Joint::Touch,
        (Builtin | Plot | Scatter | Histogram, LeftParen) => Joint::Touch,
        _ if right.is_postfix() => Joint::Touch,
        _ if left == Comma || right.is_infix() => Joint::Breakable,
        _ => Joint::Space,
    }
}

/// `line` may be only a part of the one that starts with `first`.
pub fn lay_out(line: &[(Token, &str)], first: Token, dialect: &Dialect, indent: usize) -> String {
    let mut text = " ".repeat(indent);
    let mut column = indent;
    for (index, chunk) in chunks(line, first, dialect).iter().enumerate() {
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

/// Runs of tokens that stay together. No break comes deep inside parentheses or inside an index.
fn chunks(line: &[(Token, &str)], first: Token, dialect: &Dialect) -> Vec<String> {
    let mut chunks: Vec<String> = Vec::new();
    let (mut parentheses, mut brackets) = (0, 0);
    let mut previous = None;
    for &(token, spelling) in line {
        let joint = previous.map_or(Joint::Breakable, |previous| (dialect.joint)(first, previous, token));
        let may_break = joint == Joint::Breakable && parentheses <= 1 && brackets == 0;
        match chunks.last_mut() {
            Some(chunk) if !may_break => {
                *chunk += if joint == Joint::Touch { "" } else { " " };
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
