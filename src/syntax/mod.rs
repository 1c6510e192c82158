//! Text to syntax trees: one folder for each syntax, one AST for all.

pub mod ast;
