//! Compile errors and warnings as data, until the driver draws them.

mod excerpt;
mod render;

pub use render::{Style, render, render_placeless};

use crate::source::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// One line, which holds the words that the language's manual gives to this error.
    pub title: String,
    /// The place of the error. Its text may be empty.
    pub primary: Label,
    /// Other places that explain it, such as a declaration.
    pub secondary: Vec<Label>,
    pub notes: Vec<String>,
    /// What the user could do about it.
    pub helps: Vec<String>,
    /// The changes to the source that together do what the message advises, if they are known exactly. They are in
    /// source order and do not overlap.
    pub edits: Vec<Edit>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// The program compiles all the same.
    Warning,
}

impl Severity {
    pub fn word(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

/// An empty span inserts, and an empty replacement removes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(title: impl Into<String>, span: Span) -> Self {
        let primary = Label { span, text: String::new() };
        let (secondary, notes, helps, edits) = Default::default();
        Self { severity: Severity::Error, title: title.into(), primary, secondary, notes, helps, edits }
    }

    pub fn warning(title: impl Into<String>, span: Span) -> Self {
        Self { severity: Severity::Warning, ..Self::new(title, span) }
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

    pub fn edit(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.edits.push(Edit { span, replacement: replacement.into() });
        self
    }

    /// For an editor: the title, and under it what the command line draws around the source.
    pub fn message(&self) -> String {
        let mut lines = vec![self.title.clone()];
        lines.extend(Some(self.primary.text.clone()).filter(|label| !label.is_empty()));
        lines.extend(self.notes.iter().map(|note| format!("note: {note}")));
        lines.extend(self.helps.iter().map(|help| format!("help: {help}")));
        lines.join("\n")
    }

    /// Offers a name for the misspelt one that is at fault.
    pub fn did_you_mean(self, name: &str) -> Self {
        let span = self.primary.span;
        self.help(format!("did you mean `{name}`?")).edit(span, name)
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
