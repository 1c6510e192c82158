//! How the formatter writes MIR.

use crate::format::{Dialect, INDENT, Lines, Outline, usual_joint};
use crate::syntax::Token;

pub static DIALECT: Dialect = Dialect {
    syntax: &super::SYNTAX,
    joint: |_, left, right| usual_joint(left, right),
    lines: Lines::FromSource(Outline { var_stands_alone: true, margin }),
};

/// Declarations are indented under `VARS`.
fn margin(first: Token, _: bool) -> usize {
    if first.is_type() { INDENT } else { 0 }
}
