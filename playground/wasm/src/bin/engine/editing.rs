//! The answers for the page's editor, which counts UTF-16 units.

use honk_playground::errors;
use honkc::diagnostic::Diagnostic;
use honkc::format;
use honkc::ide::{self, Document, Encoding, Lines};
use honkc::languages;
use honkc::source::Span;
use honkc::syntax::refusal;
use serde::Deserialize;
use serde_json::{Value, json};

/// Both count from 0.
#[derive(Deserialize, Clone, Copy)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    fn offset(self, document: &Document) -> u32 {
        let Self { line, column } = self;
        ide::offset_in(&document.source().text, ide::Position { line, column }, Encoding::Utf16) as u32
    }
}

fn range(lines: &Lines, span: Span) -> [usize; 2] {
    [span.start, span.end].map(|offset| lines.units_before(offset as usize))
}

pub fn analysis(document: &Document) -> Value {
    let lines = Lines::new(document.source(), Encoding::Utf16);
    let highlights = document.highlights().into_iter();
    let highlights = highlights.map(|it| json!([range(&lines, it.span), format!("{:?}", it.class).to_lowercase()]));
    let fixes = document.fixes(Span::new(0, document.source().text.len()));
    let problem = |diagnostic: &Diagnostic| {
        let edits =
            diagnostic.edits.iter().map(|it| json!({ "range": range(&lines, it.span), "text": it.replacement }));
        let fix = fixes.iter().find(|fix| std::ptr::eq(fix.diagnostic, diagnostic));
        json!({
            "range": range(&lines, diagnostic.primary.span),
            "severity": diagnostic.severity.word(),
            "message": diagnostic.message(),
            "fix": fix.map(|fix| json!({ "title": fix.title, "edits": Value::from_iter(edits) })),
        })
    };
    json!({
        "language": document.language().name,
        "highlights": Value::from_iter(highlights),
        "problems": Value::from_iter(document.diagnostics().iter().map(problem)),
    })
}

pub fn hover(document: &Document, position: Position) -> Value {
    let Some(hover) = document.hover(position.offset(document)) else { return Value::Null };
    let lines = Lines::new(document.source(), Encoding::Utf16);
    json!({ "range": range(&lines, hover.span), "code": hover.code, "prose": hover.prose })
}

pub fn completions(document: &Document, position: Position) -> Value {
    let lines = Lines::new(document.source(), Encoding::Utf16);
    let completions = document.completions(position.offset(document)).into_iter().map(|it| {
        json!({
            "text": it.text,
            "kind": format!("{:?}", it.kind).to_lowercase(),
            "replaces": range(&lines, it.replaces),
            "detail": it.detail,
            "summary": it.summary,
        })
    });
    completions.collect()
}

/// `to` names the syntax to translate into.
pub fn format(document: &Document, to: Option<String>) -> Result<String, String> {
    let Some(to) = to.as_deref().and_then(languages::named) else {
        return document.formatted().ok_or_else(|| errors(document));
    };
    let (tree, from) = (document.analysis().exact_tree().ok_or_else(|| errors(document))?, document.language());
    format::translate(tree, &document.source().text, from.dialect, to.dialect)
        .ok_or_else(|| format!("error: only Honk can be translated, and this is {}\n", from.title))
}

/// The text of a source file, and its language if only its name tells that.
pub fn decode(name: &str, bytes: Vec<u8>) -> Value {
    let text = honk_runtime::text::decode(bytes);
    if let Some(error) = refusal::of(&text) {
        return json!({ "errors": error.message() });
    }
    let [named, unnamed] = [name, ""].map(|name| Document::new(name, &text, None).language().name);
    json!({ "text": text, "language": (named != unnamed).then_some(named) })
}
