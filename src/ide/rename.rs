//! Renames a variable or a function, unless the program would then mean something else.
//!
//! The rules for names differ between the languages, so none is repeated here. The renamed text is analysed, and must
//! have the same tokens, each with the same meaning, and no more errors.

use super::Document;
use super::names::is_function;
use crate::diagnostic::Edit;
use crate::sema::name_index::{Entry, EntryId, Scope};
use crate::source::Span;
use crate::syntax::{Lexeme, Token};

impl Document {
    /// The name at an offset, or why it cannot be renamed.
    pub fn renamable(&self, offset: u32) -> Result<Span, String> {
        self.rename_target(offset).map(|(span, _)| span)
    }

    /// The edits in source order, or the reason for refusing.
    pub fn rename(&self, offset: u32, new: &str) -> Result<Vec<Edit>, String> {
        let (_, entry) = self.rename_target(offset)?;
        self.check_spelling(new)?;
        self.check_scope(entry, new)?;
        let places = self.occurrences(entry);
        let mut text = String::new();
        let mut copied = 0;
        for place in &places {
            text.extend([&self.source.text[copied..place.start as usize], new]);
            copied = place.end as usize;
        }
        text.push_str(&self.source.text[copied..]);
        self.check_same_program(&Document::new(&self.source.name, &text, self.asked), new)?;
        Ok(places.into_iter().map(|span| Edit { span, replacement: new.to_owned() }).collect())
    }

    fn rename_target(&self, offset: u32) -> Result<(Span, EntryId), String> {
        let (span, id) = self.name_at(offset).ok_or("there is no declared variable or function here")?;
        let entry = self.entry(id);
        if entry.scope == Scope::Predeclared || self.is_main(entry) {
            return Err(format!("`{}` is part of the language, and cannot be renamed", self.text(span)));
        }
        let mut tokens = self.lexemes().iter();
        if let Some(open) = tokens.find(|it| matches!(it.kind, Token::UnclosedText | Token::UnclosedComment)) {
            let line = self.source.line(open.span.start);
            return Err(format!("first close the string or comment on line {line}, which may hide a use"));
        }
        if self.analysis().exact_tree().is_none() {
            let mut uses = self.occurrences(id).into_iter().filter(|&place| Some(place) != entry.declaration);
            if let Some(place) = uses.find(|&place| self.seems_declared(place)) {
                let line = self.source.line(place.start);
                return Err(format!("first mend line {line}, which may declare another `{}`", entry.name));
            }
        }
        Ok((span, id))
    }

    /// Whether a name stands in what looks like a declaration. The parser skips one that is misplaced or foreign, so
    /// the name and its uses pass for those of an outer one.
    fn seems_declared(&self, name: Span) -> bool {
        let (before, after) = self.lexemes().split_at(self.count_before(name.start));
        let is_inside = |it: &&Lexeme| !matches!(it.kind, Token::Semicolon | Token::LeftBrace | Token::RightBrace);
        let is_on_line = |it: &&Lexeme| self.source.line(it.span.start) == self.source.line(name.start);
        let declares = |it: &Lexeme| it.kind.is_type() || matches!(it.kind, Token::Var | Token::Function);
        // As in `let x` and `x := 1`.
        let follows_word = before.last().filter(is_on_line).is_some_and(|it| it.kind == Token::Name);
        let has_colon = self.source.text[name.end as usize..].trim_start().starts_with(':');
        follows_word
            || has_colon
            || before.iter().rev().take_while(is_inside).any(declares)
            || after.iter().take_while(is_inside).take_while(is_on_line).any(declares)
    }

    fn check_spelling(&self, new: &str) -> Result<(), String> {
        let language = self.language();
        match language.syntax.tokens(new)[..] {
            [only] if only.span.range() == (0..new.len()) && only.kind == Token::Name => Ok(()),
            [only] if only.kind == Token::Reserved || language.syntax.is_reserved(new) => {
                Err(format!("`{new}` is a keyword of {}", language.title))
            }
            _ => Err(format!("`{new}` is not a name in {}", language.title)),
        }
    }

    /// The commonest clash, which deserves the plainest words.
    fn check_scope(&self, renamed: EntryId, new: &str) -> Result<(), String> {
        let entry = self.entry(renamed);
        let clashes = |&(id, other): &(EntryId, &Entry)| {
            id != renamed && other.name == new && other.scope == entry.scope && is_function(other) == is_function(entry)
        };
        match self.reading().names.entries.iter().find(clashes).and_then(|(_, other)| self.declaration(other)) {
            Some(other) => Err(format!("`{new}` is already declared on line {}", self.source.line(other.start))),
            None => Ok(()),
        }
    }

    fn check_same_program(&self, renamed: &Document, new: &str) -> Result<(), String> {
        if renamed.language().name != self.language().name {
            return Err(format!("with `{new}` the file would be taken for {}", renamed.language().title));
        }
        let line = |at: usize| self.source.line(self.lexemes()[at].span.start);
        let all = || 0..self.lexemes().len();
        let kind = |document: &Document, at: usize| document.lexemes().get(at).map(|lexeme| lexeme.kind);
        if let Some(at) = all().find(|&at| kind(self, at) != kind(renamed, at)) {
            return Err(format!("on line {}, `{new}` would be read as part of a keyword", line(at)));
        }
        if let Some(at) = all().find(|&at| self.meanings()[at] != renamed.meanings()[at]) {
            return Err(format!("on line {}, `{new}` would clash with another use of that name", line(at)));
        }
        let (before, after) = (self.reading().errors(), renamed.reading().errors());
        if after.len() > before.len() {
            let fresh = after.iter().find(|error| before.iter().all(|old| old.title != error.title));
            return Err(format!("`{new}` would cause an error: {}", fresh.unwrap_or(&after[0]).title));
        }
        Ok(())
    }
}
