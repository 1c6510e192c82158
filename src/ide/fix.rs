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

    fn fix_title(&self, diagnostic: &Diagnostic) -> String {
        const LONGEST_QUOTE: usize = 40;
        if let [Edit { span, replacement }] = &diagnostic.edits[..] {
            let (old, new) = (self.text(*span).trim(), replacement.trim());
            if [old, new].iter().all(|text| text.len() <= LONGEST_QUOTE && !text.contains('\n')) {
                match (old, new) {
                    ("", "") => {}
                    ("", _) => return format!("Insert `{new}`"),
                    (_, "") => return format!("Remove `{old}`"),
                    _ => return format!("Change `{old}` to `{new}`"),
                }
            }
        }
        format!("Fix: {}", diagnostic.helps.first().unwrap_or(&diagnostic.title))
    }
}
