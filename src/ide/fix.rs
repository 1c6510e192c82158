//! The edits that messages know, with a title for a menu.

use super::Document;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;

#[derive(Debug)]
pub struct Fix<'d> {
    pub title: String,
    /// What it mends. The change is its `edits`.
    pub diagnostic: &'d Diagnostic,
}

impl Document {
    /// The fixes for the lines that a selection touches. A missing token has no width, so a cursor is seldom on it.
    pub fn fixes(&self, selection: Span) -> Vec<Fix<'_>> {
        let line = |offset| self.source.line(offset);
        let is_near = |span: Span| line(span.start) <= line(selection.end) && line(selection.start) <= line(span.end);
        let mendable = self.diagnostics().iter().filter(|it| !it.edits.is_empty() && is_near(it.primary.span));
        mendable.map(|diagnostic| Fix { title: self.fix_title(diagnostic), diagnostic }).collect()
    }

    /// Names every edit, as in "Insert `{` and `}`".
    fn fix_title(&self, diagnostic: &Diagnostic) -> String {
        let mut title = String::new();
        let mut last_verb = "";
        for Edit { span, replacement } in &diagnostic.edits {
            let (verb, object) = match (self.text(*span).trim(), replacement.trim()) {
                ("", new) => ("Insert", quoted(new)),
                (old, "") => ("Remove", quoted(old)),
                (old, new) => ("Change", format!("{} to {}", quoted(old), quoted(new))),
            };
            title += &match last_verb {
                "" => format!("{verb} {object}"),
                _ if verb == last_verb => format!(" and {object}"),
                _ => format!(", and {} {object}", verb.to_lowercase()),
            };
            last_verb = verb;
        }
        title
    }
}

/// Code on one line, and short enough for a menu.
fn quoted(code: &str) -> String {
    const LONGEST: usize = 60;
    let line = code.split_whitespace().collect::<Vec<_>>().join(" ");
    let kept = &line[..line.floor_char_boundary(LONGEST)];
    if kept.len() < line.len() { format!("`{kept}...`") } else { format!("`{kept}`") }
}
