//! How the formatter writes Patito++.

use crate::format::{Dialect, Lines, Outline, usual_joint};
use crate::syntax::Token;

pub static DIALECT: Dialect = Dialect {
    syntax: &super::SYNTAX,
    joint: |_, left, right| usual_joint(left, right),
    lines: Lines::FromSource(Outline { var_stands_alone: false, margin }),
};

/// The types line up after `var`.
fn margin(first: Token, _: bool) -> usize {
    if first.is_type() { "var ".len() } else { 0 }
}
