//! What the playground's two WebAssembly modules share. `engine` analyses, runs and steps a program. `codegen` holds
//! Cranelift, and is loaded only for its listings.
//!
//! The requests and replies are those of `src/engine/protocol.ts`.

pub mod bridge;

use honkc::diagnostic::{self, Style};
use honkc::ide::Document;
use honkc::languages;
use honkc::quad::Program;
use serde::Deserialize;
use serde_json::{Value, json};

/// A program as the page holds it.
#[derive(Deserialize, PartialEq)]
pub struct Text {
    /// What messages call it. Its extension counts, as on the command line.
    pub name: String,
    pub text: String,
    /// What `--lang` would take.
    pub language: Option<String>,
}

impl Text {
    pub fn analyse(&self) -> Document {
        Document::new(&self.name, &self.text, self.language.as_deref().and_then(languages::named))
    }
}

/// A copy of the quads, or else the errors as the command line draws them.
pub fn quads(document: &Document) -> Result<Program, String> {
    document.analysis().program.clone().map_err(|_| errors(document))
}

pub fn errors(document: &Document) -> String {
    diagnostic::render(document.analysis().errors(), document.source(), Style::Plain)
}

pub fn warnings(document: &Document) -> String {
    diagnostic::render(&document.analysis().warnings, document.source(), Style::Plain)
}

pub fn text_or_errors(outcome: Result<String, String>) -> Value {
    match outcome {
        Ok(text) => json!({ "text": text }),
        Err(errors) => json!({ "errors": errors }),
    }
}
