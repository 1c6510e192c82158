//! The declarations of a program, as a tree.

use super::Document;
use crate::index::Id;
use crate::sema::name_index::{Entry, Kind, Scope};
use crate::source::Span;
use crate::syntax::Token;

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    pub is_function: bool,
    /// A variable's type, or a function's signature.
    pub detail: Option<String>,
    /// The name where it is declared.
    pub span: Span,
    /// That of a function reaches from its heading to its closing brace.
    pub extent: Span,
    pub locals: Vec<Symbol>,
}

impl Document {
    /// The globals and the functions, in source order.
    pub fn outline(&self) -> Vec<Symbol> {
        let globals = self.reading().names.entries.values().filter(|entry| entry.scope == Scope::Global);
        globals.filter_map(|entry| self.symbol(entry)).collect()
    }

    fn symbol(&self, entry: &Entry) -> Option<Symbol> {
        let (name, span) = (entry.name.clone(), self.declaration(entry)?);
        let Kind::Function(function) = entry.kind else {
            let detail = self.type_text(entry.typing);
            return Some(Symbol { name, is_function: false, detail, span, extent: span, locals: Vec::new() });
        };
        let end = self.functions()[function.index()].end.end.clamp(span.end, self.source.text.len() as u32);
        let extent = Span { start: self.heading_start(span), end };
        let locals = self.locals(function).filter_map(|local| self.symbol(local)).collect();
        Some(Symbol { name, is_function: true, detail: Some(self.heading(entry)), span, extent, locals })
    }

    /// The keyword stands right before a function's name, or before the type of its result.
    fn heading_start(&self, name: Span) -> u32 {
        let mut before = self.lexemes()[..self.count_before(name.start)].iter().rev().take(2);
        before.find(|lexeme| lexeme.kind == Token::Function).map_or(name.start, |keyword| keyword.span.start)
    }
}
