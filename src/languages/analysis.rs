//! Takes a source through the front end of one language.

use super::{LANGUAGES, Language};
use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::{Parsed, Syntax, ast};
use crate::{quad, sema};

/// What the front end makes of a source in one language.
pub struct Analysis {
    pub language: &'static Language,
    /// Present if there is no syntax error.
    pub tree: Option<ast::Program>,
    /// The quads, or else every error in source order.
    pub program: Result<quad::Program, Vec<Diagnostic>>,
    /// Where the first syntax error starts, or `u32::MAX` if there is none.
    pub(super) parsed_until: u32,
}

impl Language {
    pub fn parse(&self, text: &str) -> Parsed {
        let siblings: Vec<&Syntax> = LANGUAGES.iter().map(|language| language.syntax).collect();
        self.syntax.parse(text, &siblings)
    }

    pub fn analyse(&'static self, source: &Source) -> Analysis {
        let Parsed { program: tree, mut errors } = self.parse(&source.text);
        let first_syntax_error = errors.iter().map(|error| error.primary.span.start).min();
        // A tree that was recovered is checked too, so that one run reports every kind of error.
        let program = match tree.as_ref().map(|tree| sema::lower(tree, self.rules)) {
            Some(Ok(program)) if errors.is_empty() => Ok(program),
            lowered => {
                let of_sema = lowered.and_then(Result::err).into_iter().flatten();
                errors.extend(of_sema.map(|error| self.with_tip(error, source)));
                errors.sort_by_key(|error| error.primary.span.start);
                Err(errors)
            }
        };
        Analysis {
            language: self,
            tree: tree.filter(|_| first_syntax_error.is_none()),
            program,
            parsed_until: first_syntax_error.unwrap_or(u32::MAX),
        }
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
