//! What kind of thing each piece of the text is, for an editor to colour.

use super::Document;
use crate::languages::Language;
use crate::sema::name_index::Kind;
use crate::source::Span;
use crate::syntax::{Comments, Token};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Type,
    Operator,
    Punctuation,
    Bool,
    Number,
    Text,
    Comment,
    Variable,
    Parameter,
    Function,
    Predeclared,
}

/// A piece of one line.
#[derive(Debug, Clone, Copy)]
pub struct Highlight {
    pub span: Span,
    pub class: Class,
    pub is_declaration: bool,
}

/// The reserved words and the symbols of a language, for an editor that colours by patterns.
pub fn vocabulary(language: &Language) -> impl Iterator<Item = (&'static str, Class)> {
    language.syntax.vocabulary.iter().filter_map(|&(spelling, token)| Some((spelling, class_of(token)?)))
}

impl Document {
    /// In source order, and without overlaps.
    pub fn highlights(&self) -> Vec<Highlight> {
        let mut pieces = Vec::new();
        let mut end = 0;
        for (at, lexeme) in self.lexemes().iter().enumerate() {
            // Between two tokens there are only comments and space.
            self.add_lines(&mut pieces, Span { start: end, end: lexeme.span.start }, Class::Comment, false);
            end = lexeme.span.end;
            let entry = self.meanings()[at].map(|entry| self.entry(entry)).filter(|entry| !self.is_main(entry));
            let class = match entry.map(|entry| entry.kind) {
                Some(Kind::Variable | Kind::Counter) => Some(Class::Variable),
                Some(Kind::Parameter) => Some(Class::Parameter),
                Some(Kind::Function(_)) => Some(Class::Function),
                Some(Kind::Predeclared(_)) => Some(Class::Predeclared),
                None if self.is_bool_name(lexeme.span) => Some(Class::Bool),
                None => class_of(lexeme.kind),
            };
            if let Some(class) = class {
                let is_declaration = entry.is_some_and(|entry| entry.declaration == Some(lexeme.span));
                self.add_lines(&mut pieces, lexeme.span, class, is_declaration);
            }
        }
        self.add_lines(&mut pieces, Span::new(end as usize, self.source.text.len()), Class::Comment, false);
        pieces
    }

    fn is_bool_name(&self, span: Span) -> bool {
        self.language().rules.bool_names.iter().any(|&(name, _)| name == self.text(span))
    }

    /// Adds a piece for each line of a span, without the space around it.
    fn add_lines(&self, pieces: &mut Vec<Highlight>, span: Span, class: Class, is_declaration: bool) {
        let mut start = span.start as usize;
        for line in self.text(span).split_inclusive('\n') {
            // A phrase may go on after a comment.
            let comment = match self.language().syntax.comments {
                Comments::Line(mark) if !matches!(class, Class::Text | Class::Comment) => line.find(mark),
                _ => None,
            };
            let (code, comment) = line.split_at(comment.unwrap_or(line.len()));
            for (part, class) in [(code, class), (comment, Class::Comment)] {
                let first = start + part.len() - part.trim_start().len();
                if !part.trim().is_empty() {
                    pieces.push(Highlight { span: Span::new(first, first + part.trim().len()), class, is_declaration });
                }
                start += part.len();
            }
        }
    }
}

/// A name has none until it is resolved.
fn class_of(token: Token) -> Option<Class> {
    use Token::*;
    Some(match token {
        Name | Put | Illegal => return None,
        Int | Float => Class::Number,
        Char | Text | UnclosedText | BadChar | CurlyQuoted => Class::Text,
        Comment | UnclosedComment | ForeignComment => Class::Comment,
        True | False => Class::Bool,
        Builtin | Plot | Scatter | Histogram => Class::Predeclared,
        LeftParen | RightParen | LeftBracket | RightBracket | LeftBrace | RightBrace | Comma | Semicolon | Colon => {
            Class::Punctuation
        }
        Assign | Arrow | Not | Negate => Class::Operator,
        _ if token.is_infix() || token.is_postfix() => Class::Operator,
        _ if token.is_type() || token == Void => Class::Type,
        _ => Class::Keyword,
    })
}
