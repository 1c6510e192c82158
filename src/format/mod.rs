//! Prints a Honk program in the standard layout, in either of its syntaxes.
//!
//! [`printer`] walks the tree and says which tokens make each [`line`]; [`page`] stacks the lines and puts the source's
//! comments and blank lines back between them.

mod line;
mod names;
mod page;
mod printer;
#[cfg(test)]
mod tests;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Parsed, Syntax, goose, honk};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Regular,
    Goose,
}

impl Dialect {
    fn syntax(self) -> &'static Syntax {
        match self {
            Self::Regular => &honk::SYNTAX,
            Self::Goose => &goose::SYNTAX,
        }
    }
}

/// Fails only on a syntax error. Names and types are not checked.
pub fn format(text: &str, from: Dialect, to: Dialect) -> Result<String, Vec<Diagnostic>> {
    match from.syntax().parse(text) {
        Parsed { program: Some(program), errors } if errors.is_empty() => Ok(printer::print(&program, text, from, to)),
        Parsed { errors, .. } => Err(errors),
    }
}
