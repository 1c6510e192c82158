//! Compile errors as data, until the driver draws them.

mod excerpt;
mod render;

pub use render::{Style, render, render_placeless};

use crate::source::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    /// One line, which holds the words that the language's manual gives to this error.
    pub title: String,
    /// The place of the error. Its text may be empty.
    pub primary: Label,
    /// Other places that explain it, such as a declaration.
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    /// What the user could do about it.
    pub helps: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(title: impl Into<String>, span: Span) -> Self {
        let primary = Label { span, text: String::new() };
        Self { title: title.into(), primary, secondary: Vec::new(), notes: Vec::new(), helps: Vec::new() }
    }

    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    pub fn also(mut self, span: Span, text: impl Into<String>) -> Self {
        self.secondary.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }
}

/// The candidate that `word` is most likely a misspelling of, if one is close enough.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    let allowed = if length < 3 { 0 } else { (length / 3).min(3) };
    let lowered = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| *candidate != word && candidate.chars().count().abs_diff(length) <= allowed && length <= 64)
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
