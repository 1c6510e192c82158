//! Takes a source through the front end of one language.

use super::{LANGUAGES, Language};
use crate::diagnostic::Diagnostic;
use crate::quad;
use crate::sema::name_index::NameIndex;
use crate::sema::{self, Lowered};
use crate::source::Source;
use crate::syntax::{Parsed, Syntax, ast};

/// What the front end makes of a source in one language.
pub struct Analysis {
    pub language: &'static Language,
    /// After a syntax error, as much as could be recovered.
    pub tree: Option<ast::Program>,
    /// The names and types in `tree`, whatever errors it has.
    pub names: NameIndex,
    /// The quads, or else every error in source order.
    pub program: Result<quad::Program, Vec<Diagnostic>>,
    /// Where the first syntax error starts, or `u32::MAX` if there is none.
    pub(super) parsed_until: u32,
}

impl Analysis {
    /// The tree, unless part of it is a guess at what a syntax error meant.
    pub fn exact_tree(&self) -> Option<&ast::Program> {
        self.tree.as_ref().filter(|_| self.parsed_until == u32::MAX)
    }
}

impl Language {
    pub fn parse(&self, text: &str) -> Parsed {
        let siblings: Vec<&Syntax> = LANGUAGES.iter().map(|language| language.syntax).collect();
        self.syntax.parse(text, &siblings)
    }

    pub fn analyse(&'static self, source: &Source) -> Analysis {
        let Parsed { program: tree, mut errors } = self.parse(&source.text);
        let parsed_until = errors.iter().map(|error| error.primary.span.start).min().unwrap_or(u32::MAX);
        let Some(tree) = tree else {
            return Analysis {
                language: self,
                tree: None,
                names: NameIndex::default(),
                program: Err(errors),
                parsed_until,
            };
        };
        // A tree that was recovered is checked too, so that one run reports every kind of error.
        let Lowered { program, names } = sema::lower(&tree, self.rules);
        let program = match program {
            Ok(program) if errors.is_empty() => Ok(program),
            Ok(_) => Err(errors),
            Err(later) => {
                errors.extend(later.into_iter().map(|error| self.with_tip(error, source)));
                errors.sort_by_key(|error| error.primary.span.start);
                Err(errors)
            }
        };
        Analysis { language: self, tree: Some(tree), names, program, parsed_until }
    }

    /// A word from another language may pass the grammar as a name, and only then prove unknown.
    fn with_tip(&self, mut error: Diagnostic, source: &Source) -> Diagnostic {
        let word = source.text.get(error.primary.span.range()).filter(|word| word.starts_with(char::is_alphabetic));
        if let Some(tip) = word.filter(|_| error.secondary.is_empty()).and_then(|word| self.syntax.tip(word)) {
            error.helps = vec![tip.to_owned()];
        }
        error
    }
}
