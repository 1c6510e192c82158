//! What could be typed at a place. The editor narrows the list down to what the user has begun.

use rustc_hash::FxHashSet;

use super::names::{Scopes, is_function};
use super::{Document, goose};
use crate::sema::name_index::Scope;
use crate::source::Span;
use crate::syntax::{Comments, Token};

#[derive(Debug)]
pub struct Completion {
    pub text: String,
    pub kind: CompletionKind,
    /// What is already typed of it, up to the cursor. For a phrase that may be several words.
    pub replaces: Span,
    /// A name with its type, or the regular spelling of a goose phrase.
    pub detail: Option<String>,
    /// One line of Markdown.
    pub summary: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CompletionKind {
    Variable,
    Function,
    Keyword,
    /// A name in text that is too broken to tell what it declares.
    Word,
}

impl Document {
    /// The names in scope, innermost first, and then the keywords.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        let before = &self.source.text[..offset as usize];
        let word = Span::new(before.trim_end_matches(is_word_character).len(), before.len());
        let is_number = self.text(word).starts_with(|first: char| first.is_ascii_digit());
        if is_number || self.is_in_prose(offset) || self.is_label_after(self.count_before(word.start)) {
            return Vec::new();
        }
        let mut completions = self.names_in_scope(word);
        let mut offered: FxHashSet<String> = completions.iter().map(|it| it.text.clone()).collect();
        let others = self.keywords(word).chain(self.unread_names(word));
        completions.extend(others.filter(|other| offered.insert(other.text.clone())));
        completions
    }

    fn names_in_scope(&self, word: Span) -> Vec<Completion> {
        let scopes = Scopes::new(self);
        let mut visible: Vec<_> = self.reading().names.entries.iter().collect();
        visible.retain(|&(id, entry)| {
            let is_being_declared = entry.declaration.is_some_and(|it| !self.is_written(it) || it.start == word.start);
            !is_being_declared && scopes.find(&entry.name, is_function(entry), word.start) == Some(id)
        });
        visible.sort_by_key(|(_, entry)| (entry.scope == Scope::Predeclared, entry.scope == Scope::Global));
        let completions = visible.into_iter().map(|(_, entry)| Completion {
            text: entry.name.clone(),
            kind: if is_function(entry) { CompletionKind::Function } else { CompletionKind::Variable },
            replaces: word,
            detail: Some(self.heading(entry)),
            summary: Some(self.summary(entry)),
        });
        completions.collect()
    }

    fn keywords(&self, word: Span) -> impl Iterator<Item = Completion> {
        let is_goose = goose::is_goose(self.language());
        let vocabulary = self.language().syntax.vocabulary.iter().copied();
        let words = vocabulary.filter(|&(text, token)| token != Token::Reserved && text.contains(char::is_alphabetic));
        words.chain(is_goose.then_some((goose::WHILE, Token::While))).map(move |(text, token)| Completion {
            text: text.to_owned(),
            kind: CompletionKind::Keyword,
            replaces: self.typed_part(text, word),
            detail: goose::regular_spelling(token).filter(|_| is_goose).map(str::to_owned),
            summary: None,
        })
    }

    /// The longest start of a phrase that ends at the cursor, or else the word there.
    fn typed_part(&self, phrase: &str, word: Span) -> Span {
        let (text, end) = (&self.source.text, word.end as usize);
        let is_typed_from = |&start: &usize| {
            text.as_bytes()[start..end].eq_ignore_ascii_case(&phrase.as_bytes()[..end - start])
                && !text[..start].ends_with(is_word_character)
        };
        let start = (end.saturating_sub(phrase.len())..word.start as usize).find(is_typed_from);
        start.map_or(word, |start| Span::new(start, end))
    }

    /// The names in text that the parser could not read, which may declare them.
    fn unread_names(&self, word: Span) -> impl Iterator<Item = Completion> {
        let is_unread = |name: &str| self.reading().tree.as_ref().is_none_or(|tree| tree.skipped_names.contains(name));
        let tokens = self.lexemes().iter().zip(self.meanings());
        let unknown = tokens
            .filter(move |(it, meaning)| it.kind == Token::Name && meaning.is_none() && it.span.start != word.start);
        unknown.map(|(it, _)| self.text(it.span)).filter(move |name| is_unread(name)).map(move |name| Completion {
            text: name.to_owned(),
            kind: CompletionKind::Word,
            replaces: word,
            detail: None,
            summary: None,
        })
    }

    /// Whether a cursor is inside a comment or between quotes.
    fn is_in_prose(&self, offset: u32) -> bool {
        let last = self.lexemes()[..self.count_before(offset)].last();
        if let Some(last) = last.filter(|last| offset <= last.span.end) {
            return match last.kind {
                Token::Text | Token::Char => offset < last.span.end,
                kind => matches!(kind, Token::UnclosedText | Token::UnclosedComment | Token::ForeignComment),
            };
        }
        // Between two tokens there are only comments and space.
        let gap = self.text(Span { start: last.map_or(0, |last| last.span.end), end: offset });
        let (open, close) = match self.language().syntax.comments {
            Comments::None => return false,
            Comments::Line(open) => (open, "\n"),
            Comments::Block(open, close) => (open, close),
        };
        gap.rsplit(close).next().is_some_and(|rest| rest.contains(open))
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
