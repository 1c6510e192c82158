//! Reads a program that has no `main` yet, or a string or comment whose end is still to be typed.
//!
//! Recovery makes no tree of such a text. So it is completed and analysed again, which costs nothing until a question
//! needs names. All of the real text keeps its offsets, but spans in that analysis may lie past its end.

use super::Document;
use crate::languages::Analysis;
use crate::sema;
use crate::source::{Source, Span};
use crate::syntax::{Syntax, Token, ast};

impl Document {
    /// The analysis that names and types are taken from.
    pub(super) fn reading(&self) -> &Analysis {
        if self.checked.tree.is_some() {
            return &self.checked;
        }
        self.finished.get_or_init(|| {
            let text = self.without_runaway();
            let text = format!("{text}\n{}", ending(self.language().syntax, &text));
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

    /// The text with spaces for the first line of the string or comment at which recovery stopped, if it did.
    fn without_runaway(&self) -> String {
        let mut text = self.source.text.clone();
        let blamed = self.checked.errors().iter().filter_map(|error| self.lexeme_at(error.primary.span.start));
        let runaway = blamed.map(|at| self.lexemes()[at]).rfind(|lexeme| match lexeme.kind {
            Token::UnclosedText | Token::UnclosedComment => true,
            Token::Text => self.text(lexeme.span).contains('\n'),
            _ => false,
        });
        if let Some(runaway) = runaway {
            let start = runaway.span.start as usize;
            let length = self.text(runaway.span).lines().next().map_or(0, str::len);
            text.replace_range(start..start + length, &" ".repeat(length));
        }
        text
    }
}

/// Gives the last heading a body, closes the open blocks, and adds an empty `main` if the language needs one.
fn ending(syntax: &Syntax, text: &str) -> String {
    let lexemes = syntax.tokens(text);
    let count = |kind: Token| lexemes.iter().filter(|lexeme| lexeme.kind == kind).count();
    // Recovery itself closes a function that another follows.
    let heading = lexemes.iter().rposition(|lexeme| matches!(lexeme.kind, Token::Function | Token::Main));
    let last = &lexemes[heading.unwrap_or(0)..];
    let [opened, closed] =
        [Token::LeftBrace, Token::RightBrace].map(|brace| last.iter().filter(|lexeme| lexeme.kind == brace).count());
    let mut closers = vec![Token::RightBrace; opened.saturating_sub(closed)];
    if heading.is_some() && opened == 0 {
        closers = vec![Token::LeftBrace, Token::RightBrace];
    }
    let spellings = closers.into_iter().filter_map(|closer| syntax.spelling(closer));
    let mut ending: String = spellings.flat_map(|spelling| [spelling, "\n"]).collect();
    if let Some(main) = syntax.spelling(Token::Main).filter(|_| count(Token::Main) == 0) {
        ending.extend(syntax.forms.iter().find(|form| form.starts_with(main)).map(|form| form.replace("...", "")));
    }
    ending
}
