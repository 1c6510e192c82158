//! Prints a program in the standard layout, in its own syntax or in another with the same statements.
//!
//! [`printer`] walks the tree and says which tokens make each [`line`]; [`page`] stacks the lines and puts the source's
//! comments and blank lines back between them. All that differs between syntaxes comes from a [`Dialect`].

mod line;
mod names;
mod page;
mod printer;

pub use printer::format;

use crate::syntax::{Syntax, Token};

/// The tokens with which a syntax writes what the tree holds.
pub struct Dialect {
    pub syntax: &'static Syntax,
    /// Whether brackets and separators are words, which need a space on both sides.
    pub is_all_words: bool,
    /// Names for the bools. Unless a variable hides one, it becomes a literal in a dialect that does not list it.
    pub bool_names: &'static [(&'static str, bool)],
    /// The heading of the program's entry.
    pub main: &'static [Token],
    pub program_name: Around,
    pub parameters: Around,
    pub if_condition: Around,
    pub while_condition: Around,
    /// The counter, start and bound of a counting loop.
    pub count: Around,
    pub returned: Around,
    pub read_targets: Around,
    pub printed_items: Around,
    /// What comes before the name in a call.
    pub call: &'static [Token],
}

/// The tokens before a part of the tree, and those after it.
#[derive(Clone, Copy)]
pub struct Around(pub &'static [Token], pub &'static [Token]);
