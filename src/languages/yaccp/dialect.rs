//! How the formatter writes YACCP.

use crate::format::{Dialect, Joint, Lines, Outline, usual_joint};
use crate::syntax::Token::{self, Dot};

pub static DIALECT: Dialect = Dialect {
    syntax: &super::SYNTAX,
    joint,
    lines: Lines::FromSource(Outline { var_stands_alone: false, margin: |_, _| 0 }),
};

/// A `.` names a column, and is no operator.
fn joint(_: Token, left: Token, right: Token) -> Joint {
    if left == Dot || right == Dot { Joint::Touch } else { usual_joint(left, right) }
}
