//! The languages, each in a folder of its own, and the table that lists them.

mod analysis;
mod choice;
#[cfg(test)]
mod tests;

pub mod bigduck;
pub mod goose;
pub mod honk;
pub mod mir;
pub mod patito;
pub mod yaccp;

pub use analysis::Analysis;
pub use choice::{analyse, candidates, of_extension};

use crate::format::Dialect;
use crate::sema::Rules;
use crate::syntax::Syntax;

/// Languages that share a first word are tried in this order. The first is assumed when no word matches.
pub static LANGUAGES: &[&Language] =
    &[&honk::LANGUAGE, &goose::LANGUAGE, &patito::LANGUAGE, &bigduck::LANGUAGE, &yaccp::LANGUAGE, &mir::LANGUAGE];

pub struct Language {
    /// What `--lang` takes.
    pub name: &'static str,
    /// What messages call it.
    pub title: &'static str,
    pub extension: Option<&'static str>,
    /// The words that a program can start with.
    pub first_words: &'static [&'static str],
    pub syntax: &'static Syntax,
    pub rules: &'static Rules,
    /// How `--format` writes it, if it can.
    pub dialect: Option<&'static Dialect>,
}
