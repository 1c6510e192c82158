//! What each name in the text means, and where else it means that.
//!
//! Sema's index has the answer wherever the parser could read. A half-typed statement is not in the tree, and that is
//! just where the user is, so its names are looked up here by the same rules of scope.

use rustc_hash::FxHashMap;

use super::Document;
use crate::index::Id;
use crate::quad::FuncId;
use crate::sema::name_index::{Entry, EntryId, Kind, Scope};
use crate::source::Span;
use crate::syntax::Token;

/// The declaration that each token names, if any.
pub(super) type Meanings = Vec<Option<EntryId>>;

impl Document {
    /// Where the name at an offset is declared.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        self.declaration(self.entry(self.name_at(offset)?.1))
    }

    /// Every place where the name at an offset has the same meaning, its declaration included, in source order.
    pub fn references(&self, offset: u32) -> Vec<Span> {
        self.name_at(offset).map_or(Vec::new(), |(_, entry)| self.occurrences(entry))
    }

    pub(super) fn occurrences(&self, entry: EntryId) -> Vec<Span> {
        let tokens = self.lexemes().iter().zip(self.meanings());
        tokens.filter(|(_, meaning)| **meaning == Some(entry)).map(|(lexeme, _)| lexeme.span).collect()
    }

    /// The known name that a cursor is in, or right after.
    pub(super) fn name_at(&self, offset: u32) -> Option<(Span, EntryId)> {
        let touched = [offset, offset.saturating_sub(1)].into_iter().filter_map(|offset| self.lexeme_at(offset));
        touched.filter_map(|at| Some((self.lexemes()[at].span, self.meanings()[at]?))).next()
    }

    pub(super) fn entry(&self, entry: EntryId) -> &Entry {
        &self.reading().names.entries[entry]
    }

    pub(super) fn declaration(&self, entry: &Entry) -> Option<Span> {
        entry.declaration.filter(|&span| self.is_written(span))
    }

    /// Whether this is the grammar's own `main`, which is a keyword and cannot be called.
    pub(super) fn is_main(&self, entry: &Entry) -> bool {
        matches!(entry.kind, Kind::Function(function) if self.functions()[function.index()].is_main)
    }

    /// The function whose parameters and locals are known at an offset.
    pub(super) fn function_at(&self, offset: u32) -> Option<FuncId> {
        let functions = self.functions();
        let last = functions.partition_point(|function| function.name.span.start <= offset).checked_sub(1)?;
        // Where the closing brace is not written yet, the function goes on.
        let function = &functions[last];
        (offset < function.end.end || function.end.is_empty() || function.damaged).then(|| FuncId::new(last))
    }

    pub(super) fn meanings(&self) -> &Meanings {
        self.meanings.get_or_init(|| {
            let mut resolved = FxHashMap::default();
            for (id, entry) in self.reading().names.entries.iter() {
                resolved.extend(entry.declaration.iter().chain(&entry.uses).map(|&span| (span, id)));
            }
            let scopes = Scopes::new(self);
            let meaning = |at: usize| resolved.get(&self.lexemes()[at].span).copied().or_else(|| scopes.guess(at));
            (0..self.lexemes().len()).map(meaning).collect()
        })
    }

    /// Whether a name after this many tokens would be that of a dataframe's column, or of the program.
    pub(super) fn is_label_after(&self, count: usize) -> bool {
        match self.lexemes()[..count].last().map(|lexeme| lexeme.kind) {
            Some(Token::Dot) => self.language().syntax.spelling(Token::DataframeType).is_some(),
            before => before == Some(Token::Program),
        }
    }
}

pub(super) fn is_function(entry: &Entry) -> bool {
    matches!(entry.kind, Kind::Function(_) | Kind::Predeclared(_))
}

/// The declarations by their name and the function that they are local to.
pub(super) struct Scopes<'d> {
    document: &'d Document,
    namesakes: FxHashMap<(&'d str, Option<FuncId>), Vec<EntryId>>,
}

impl<'d> Scopes<'d> {
    pub fn new(document: &'d Document) -> Self {
        let mut namesakes: FxHashMap<_, Vec<EntryId>> = FxHashMap::default();
        for (id, entry) in document.reading().names.entries.iter().filter(|(_, entry)| !document.is_main(entry)) {
            let owner = if let Scope::Local(function) = entry.scope { Some(function) } else { None };
            namesakes.entry((entry.name.as_str(), owner)).or_default().push(id);
        }
        Self { document, namesakes }
    }

    /// The function or the variable that a name would mean at an offset.
    pub fn find(&self, name: &str, is_called: bool, offset: u32) -> Option<EntryId> {
        let fits = |&id: &EntryId| {
            let entry = self.document.entry(id);
            let is_known = entry.kind != Kind::Counter || entry.declaration.is_some_and(|span| span.end <= offset);
            is_known && is_function(entry) == is_called
        };
        // In one list a later entry hides an earlier one: a counter a local, and a function a predeclared one.
        let find_in = |owner| self.namesakes.get(&(name, owner))?.iter().copied().rfind(fits);
        find_in(self.document.function_at(offset)).or_else(|| find_in(None))
    }

    /// The meaning of a token that sema did not resolve.
    fn guess(&self, at: usize) -> Option<EntryId> {
        let (document, lexemes) = (self.document, self.document.lexemes());
        let is_reserved = matches!(lexemes[at].kind, Token::Builtin | Token::Plot | Token::Scatter | Token::Histogram);
        if !(is_reserved || lexemes[at].kind == Token::Name) || document.is_label_after(at) {
            return None;
        }
        let is_called = is_reserved
            || lexemes.get(at + 1).is_some_and(|next| next.kind == Token::LeftParen)
            || lexemes[..at].last().is_some_and(|before| before.kind == Token::Call);
        self.find(document.text(lexemes[at].span), is_called, lexemes[at].span.start)
    }
}
