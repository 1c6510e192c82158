//! What to say of the text under the pointer.

use super::Document;
use crate::sema::name_index::{Entry, Kind};
use crate::source::Span;

#[derive(Debug)]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// A name with its type, or the type of an expression.
    pub code: Option<String>,
    /// One line of Markdown.
    pub prose: Option<String>,
}

impl Document {
    /// On a name, its declaration. On an operator, a bracket or a literal, the type of the expression that it makes.
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let at = self.lexeme_at(offset).or_else(|| self.lexeme_at(offset.checked_sub(1)?))?;
        let lexeme = self.lexemes()[at];
        let prose = self.translation(at);
        if let Some(entry) = self.meanings()[at].map(|entry| self.entry(entry)) {
            let code = Some(self.heading_at(entry, lexeme.span));
            return Some(Hover { span: lexeme.span, code, prose: prose.or_else(|| Some(self.summary(entry))) });
        }
        match self.expression_around(lexeme.span) {
            Some((span, ty)) => Some(Hover { span, code: Some(ty), prose }),
            None => prose.is_some().then_some(Hover { span: lexeme.span, code: None, prose }),
        }
    }

    /// What a predeclared function gives depends on the call.
    fn heading_at(&self, entry: &Entry, name: Span) -> String {
        let heading = self.heading(entry);
        let is_open = matches!(entry.kind, Kind::Predeclared(builtin) if builtin.has_result());
        match is_open.then(|| self.expression_around(name)).flatten() {
            Some((_, result)) if result != "void" => format!("{heading}: {result}"),
            _ => heading,
        }
    }

    /// The smallest expression that holds a token, and its type if that is known.
    fn expression_around(&self, token: Span) -> Option<(Span, String)> {
        let all = self.reading().tree.as_ref()?.exprs.iter();
        let around = all.filter(|(_, expr)| expr.span.start <= token.start && token.end <= expr.span.end);
        let (id, expr) = around.min_by_key(|(_, expr)| expr.span.end - expr.span.start)?;
        self.is_written(expr.span).then_some(expr.span).zip(self.type_text(self.reading().names.exprs[id]))
    }
}
