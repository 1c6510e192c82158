//! Places, edits and diagnostics in the protocol's terms.

use std::collections::HashMap;

use lsp_types::{self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, Location, Range, TextEdit};

use super::capabilities::Client;
use super::files::File;
use crate::diagnostic::{Diagnostic, Edit, Label, Severity};
use crate::ide::{self, Document, Encoding, Lines};
use crate::source::Span;

/// The bytes that a range covers in a text, whichever of its ends comes first.
pub fn bytes(text: &str, range: Range, encoding: Encoding) -> std::ops::Range<usize> {
    let [start, end] = [range.start, range.end].map(|position| offset(text, position, encoding));
    start.min(end)..start.max(end)
}

fn offset(text: &str, position: lsp::Position, encoding: Encoding) -> usize {
    ide::offset_in(text, ide::Position { line: position.line, column: position.character }, encoding)
}

/// An analysed file, as one client counts places in it.
pub struct View<'a> {
    pub file: &'a File,
    pub client: &'a Client,
    pub document: &'a Document,
    lines: Lines<'a>,
}

impl<'a> View<'a> {
    pub fn new(file: &'a File, client: &'a Client) -> Self {
        let document = file.document();
        Self { file, client, document, lines: Lines::new(document.source(), client.encoding) }
    }

    pub fn offset(&self, position: lsp::Position) -> u32 {
        offset(&self.document.source().text, position, self.client.encoding) as u32
    }

    pub fn span(&self, range: Range) -> Span {
        let bytes = bytes(&self.document.source().text, range, self.client.encoding);
        Span::new(bytes.start, bytes.end)
    }

    pub fn range(&self, span: Span) -> Range {
        let [start, end] = [span.start, span.end].map(|offset| self.lines.position(offset));
        Range::new(lsp::Position::new(start.line, start.column), lsp::Position::new(end.line, end.column))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.file.uri.clone(), self.range(span))
    }

    /// New lines end as those of the file do.
    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        let needs_crlf = text.contains('\n') && self.file.text.contains("\r\n");
        TextEdit::new(self.range(span), if needs_crlf { text.replace('\n', "\r\n") } else { text.to_owned() })
    }

    pub fn workspace_edit(&self, edits: &[Edit]) -> lsp::WorkspaceEdit {
        let edits = edits.iter().map(|edit| self.edit(edit.span, &edit.replacement)).collect();
        lsp::WorkspaceEdit::new(HashMap::from([(self.file.uri.clone(), edits)]))
    }

    pub fn diagnostics(&self) -> Vec<lsp::Diagnostic> {
        self.document.diagnostics().iter().map(|diagnostic| self.diagnostic(diagnostic)).collect()
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic) -> lsp::Diagnostic {
        let severity = match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        };
        let related = |label: &Label| DiagnosticRelatedInformation {
            location: self.location(label.span),
            message: label.text.clone(),
        };
        let related: Vec<_> = diagnostic.secondary.iter().map(related).collect();
        lsp::Diagnostic {
            range: self.range(diagnostic.primary.span),
            severity: Some(severity),
            source: Some("honkc".to_owned()),
            message: diagnostic.message(),
            related_information: (!related.is_empty()).then_some(related),
            ..lsp::Diagnostic::default()
        }
    }
}
