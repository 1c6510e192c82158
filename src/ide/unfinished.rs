//! Reads a program that is being written from the top down, and has no `main` yet.
//!
//! Recovery makes no tree of such a text. So it is given an ending and analysed again, which costs nothing until a
//! question needs names. Spans in that analysis may lie past the end of the real text.

use super::Document;
use crate::languages::Analysis;
use crate::sema;
use crate::source::{Source, Span};
use crate::syntax::{Token, ast};

impl Document {
    /// The analysis that names and types are taken from.
    pub(super) fn reading(&self) -> &Analysis {
        if self.checked.tree.is_some() {
            return &self.checked;
        }
        self.finished.get_or_init(|| {
            let text = format!("{}\n{}", self.source.text, self.ending());
            let mut analysis = self.language().analyse(&Source::new(&self.source.name, text));
            if analysis.tree.is_none() {
                // The predeclared functions are known all the same.
                analysis.names = sema::lower(&ast::Program::default(), self.language().rules).names;
            }
            analysis
        })
    }

    /// Whether the user wrote this, and neither recovery nor the ending made it up.
    pub(super) fn is_written(&self, span: Span) -> bool {
        !span.is_empty() && span.end as usize <= self.source.text.len()
    }

    /// Gives the last heading a body, closes the open blocks, and adds an empty `main` if the language needs one.
    fn ending(&self) -> String {
        let syntax = self.language().syntax;
        let count = |kind: Token| self.lexemes().iter().filter(|lexeme| lexeme.kind == kind).count();
        let open_blocks = count(Token::LeftBrace).saturating_sub(count(Token::RightBrace));
        let mut closers = vec![Token::RightBrace; open_blocks];
        let mut backwards = self.lexemes().iter().rev().map(|lexeme| lexeme.kind);
        let landmark = backwards.find(|kind| matches!(kind, Token::Function | Token::Main | Token::LeftBrace));
        if landmark.is_some_and(|kind| kind != Token::LeftBrace) {
            closers.splice(..0, [Token::LeftBrace, Token::RightBrace]);
        }
        let spellings = closers.into_iter().filter_map(|closer| syntax.spelling(closer));
        let mut ending: String = spellings.flat_map(|spelling| [spelling, "\n"]).collect();
        if let Some(main) = syntax.spelling(Token::Main).filter(|_| count(Token::Main) == 0) {
            ending.extend(syntax.forms.iter().find(|form| form.starts_with(main)).map(|form| form.replace("...", "")));
        }
        ending
    }
}
