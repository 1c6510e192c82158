//! How the formatter writes BigDuck.

use crate::format::{Dialect, INDENT, Joint, Lines, Outline, usual_joint};
use crate::syntax::Token::{self, *};

pub static DIALECT: Dialect =
    Dialect { syntax: &super::SYNTAX, joint, lines: Lines::FromSource(Outline { var_stands_alone: false, margin }) };

fn joint(first: Token, left: Token, right: Token) -> Joint {
    match (left, right) {
        // The sizes belong to the type: `var a, b [10]int;`.
        (Name, LeftBracket) if first == Var => Joint::Space,
        (RightBracket, _) if right.is_type() => Joint::Touch,
        (Return, LeftParen) | (Loop, Semicolon) => Joint::Space,
        (Semicolon, _) => Joint::Breakable,
        _ => usual_joint(left, right),
    }
}

/// Locals are indented under their procedure's heading.
fn margin(first: Token, is_in_function: bool) -> usize {
    if first == Var && is_in_function { INDENT } else { 0 }
}
