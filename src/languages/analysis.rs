//! Takes a source through the front end of one language.

use super::{LANGUAGES, Language};
use crate::diagnostic::Diagnostic;
use crate::sema::name_index::NameIndex;
use crate::sema::{self, Lowered};
use crate::source::Source;
use crate::syntax::{Parsed, Syntax, ast, habits};
use crate::{format, quad};

/// What the front end makes of a source in one language.
pub struct Analysis {
    pub language: &'static Language,
    /// After a syntax error, as much as could be recovered.
    pub tree: Option<ast::Program>,
    /// The names and types in `tree`, whatever errors it has.
    pub names: NameIndex,
    /// The quads, or else every error in source order.
    pub program: Result<quad::Program, Vec<Diagnostic>>,
    /// In source order. There are none after a syntax error, since they could rest on a guess.
    pub warnings: Vec<Diagnostic>,
    /// Where each syntax error starts.
    pub(super) syntax_errors: Vec<u32>,
}

impl Analysis {
    /// The tree, unless part of it is a guess at what a syntax error meant.
    pub fn exact_tree(&self) -> Option<&ast::Program> {
        self.tree.as_ref().filter(|_| self.syntax_errors.is_empty())
    }

    /// In source order. There are none if the program compiles.
    pub fn errors(&self) -> &[Diagnostic] {
        match &self.program {
            Ok(_) => &[],
            Err(errors) => errors,
        }
    }

    /// The `source` that was analysed, in its language's standard layout. There is none after a syntax error.
    pub fn formatted(&self, source: &Source) -> Option<String> {
        Some(format::format(self.exact_tree()?, &source.text, self.language.dialect))
    }
}

impl Language {
    pub fn parse(&self, text: &str) -> Parsed {
        let siblings: Vec<&Syntax> = LANGUAGES.iter().map(|language| language.syntax).collect();
        self.syntax.parse(text, &siblings)
    }

    pub fn analyse(&'static self, source: &Source) -> Analysis {
        let Parsed { program: tree, mut errors } = self.parse(&source.text);
        let syntax_errors = errors.iter().map(|error| error.primary.span.start).collect();
        let Some(tree) = tree else {
            let (names, warnings) = Default::default();
            return Analysis { language: self, tree: None, names, program: Err(errors), warnings, syntax_errors };
        };
        // A tree that was recovered is checked too, so that one run reports every kind of error.
        let Lowered { program, warnings, names } = sema::lower(&tree, self.rules);
        let warnings = if errors.is_empty() { warnings } else { Vec::new() };
        let program = match program {
            Ok(program) if errors.is_empty() => Ok(program),
            Ok(_) => Err(errors),
            Err(later) => {
                let is_called = |span| names.unknown.iter().find(|it| it.span == span).map(|it| it.is_called);
                errors.extend(habits::explain_unknown_names(self.syntax, &source.text, later, is_called));
                errors.sort_by_key(|error| error.primary.span.start);
                Err(errors)
            }
        };
        Analysis { language: self, tree: Some(tree), names, program, warnings, syntax_errors }
    }
}
