//! Prints a program in the standard layout, in its own syntax or in another with the same statements.
//!
//! Two printers say which tokens make each [`line`]: [`outline`] takes them from the source as they are, and
//! [`printer`] spells them from the tree, which lets it translate. [`page`] stacks the lines and puts the source's
//! comments and blank lines back between them. All that differs between syntaxes comes from a [`Dialect`].

mod line;
mod names;
mod outline;
mod page;
mod printer;

pub use line::{Joint, usual_joint};
pub use page::INDENT;
pub use printer::translate;

use crate::syntax::{Syntax, Token, ast};

/// `program` is the tree of `text`, which has no syntax error. Its names and types need not be sound.
pub fn format(program: &ast::Program, text: &str, dialect: &Dialect) -> String {
    match &dialect.lines {
        Lines::FromSource(outline) => outline::format(program, text, dialect, outline),
        Lines::FromTree(_) => translate(program, text, dialect, dialect).expect("the dialect has phrases"),
    }
}

/// The standard layout of a syntax.
pub struct Dialect {
    pub syntax: &'static Syntax,
    /// What lies between two tokens, in a line that starts with `first`.
    pub joint: fn(first: Token, left: Token, right: Token) -> Joint,
    pub lines: Lines,
}

impl Dialect {
    /// What a syntax needs to be translated, or to be translated into.
    pub fn phrases(&self) -> Option<&Phrases> {
        match &self.lines {
            Lines::FromSource(_) => None,
            Lines::FromTree(phrases) => Some(phrases),
        }
    }
}

/// Where the tokens of the output come from.
pub enum Lines {
    FromSource(Outline),
    /// Only for a syntax with Honk's statements.
    FromTree(&'static Phrases),
}

/// How a syntax sets out its declarations. Statements and blocks look alike in all.
pub struct Outline {
    /// Whether the word before a list of declarations has a line of its own.
    pub var_stands_alone: bool,
    /// How far a line that starts with `first` is moved right within its block.
    pub margin: fn(first: Token, is_in_function: bool) -> usize,
}

/// The tokens with which a syntax writes what the tree holds.
pub struct Phrases {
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
