//! The languages, each in a folder of its own, and the table that lists them.

mod ambiguity;
mod analysis;
mod choice;
mod guess;
#[cfg(test)]
mod tests;
mod tips;

pub mod bigduck;
pub mod goose;
pub mod honk;
pub mod mir;
pub mod patito;
pub mod yaccp;

pub use analysis::Analysis;
pub use choice::{analyse, candidates, named, of_extension};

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
    pub extension: Extension,
    /// The words that a program can start with.
    pub first_words: &'static [&'static str],
    pub syntax: &'static Syntax,
    pub rules: &'static Rules,
    /// How `--format` writes it.
    pub dialect: &'static Dialect,
}

/// The end of a file's name that points to a language.
#[derive(Clone, Copy)]
pub enum Extension {
    /// No other language is tried.
    Binding(&'static str),
    /// Those of the file's first word are tried next.
    Preferred(&'static str),
}

impl Extension {
    pub fn name(self) -> &'static str {
        let (Extension::Binding(name) | Extension::Preferred(name)) = self;
        name
    }
}
