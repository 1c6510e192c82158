//! Explains a name that means nothing where it is used.

use super::name_index::Unknown;
use super::scope::{Declared, Symbol};
use super::{Problem, Sema};
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use crate::syntax::ast::{self, Name};

impl Sema<'_> {
    pub(super) fn refuse_unknown_variable<T>(&mut self, name: &Name) -> Option<T> {
        let text = name.text.as_str();
        if !self.is_worth_reporting(name) {
            return None;
        }
        let problem = Problem::UnknownVariable(text);
        if self.functions.contains_key(text) {
            let help = format!("`{text}` is a function, and has a value only when it is called");
            return self.refuse_with(problem, name.span, |_, error| error.help(help));
        }
        if let Some((owner, local)) = self.local_elsewhere(text) {
            let (span, label) = (local.span, format!("this one is known only inside `{}`", owner.text));
            return self.refuse_with(problem, name.span, |_, error| error.also(span, label));
        }
        self.names.unknown.push(Unknown { span: name.span, is_called: false });
        self.refuse_with(problem, name.span, |sema, error| {
            let bools = sema.rules.bool_names.iter().map(|&(word, _)| word);
            suggest(error, text, sema.context.locals.keys().chain(sema.globals.keys()).copied().chain(bools))
        })
    }

    pub(super) fn refuse_unknown_function<T>(&mut self, name: &Name) -> Option<T> {
        let text = name.text.as_str();
        if !self.is_worth_reporting(name) {
            return None;
        }
        let problem = Problem::UnknownFunction(text);
        if let Some(variable) = self.find(text) {
            return self.refuse_with(problem, name.span, |sema, error| sema.explain_called(text, variable, error));
        }
        self.names.unknown.push(Unknown { span: name.span, is_called: true });
        self.refuse_with(problem, name.span, |sema, error| {
            let predeclared = sema.rules.predeclared().map(|(name, _)| name);
            suggest(error, text, sema.functions.keys().copied().chain(predeclared))
        })
    }

    /// Such a call may be a `return` that is misspelt, or in another language.
    pub(super) fn ends_in_unknown_call(&self, function: &ast::Function) -> bool {
        let Some(last) = function.body.last().map(|&last| self.tree.stmts[last].span) else { return false };
        self.names.unknown.last().is_some_and(|name| name.is_called && name.span.start == last.start)
    }

    /// Text that recovery skipped may have declared the name. Past the limit, the search for help is not worth its time.
    fn is_worth_reporting(&self, name: &Name) -> bool {
        !self.tree.skipped_names.contains(&name.text) && self.errors.len() <= limits::ERRORS
    }

    /// A function that has a parameter or local of this name, and that name.
    fn local_elsewhere(&self, name: &str) -> Option<(&Name, &Name)> {
        self.tree.functions.iter().find_map(|function: &ast::Function| {
            let mut declarations = function.parameters.iter().chain(&function.locals);
            Some((&function.name, &declarations.find(|declaration| declaration.name.text == name)?.name))
        })
    }

    /// MATLAB indexes with parentheses.
    fn explain_called(&self, name: &str, variable: Declared, error: Diagnostic) -> Diagnostic {
        let error = error.also(variable.span, format!("this `{name}` is a variable"));
        let Some(Symbol::Array(array)) = variable.symbol else { return error };
        let first = "[0]".repeat(self.code.program.arrays[array].dimensions.len());
        error.help(format!("each index goes in brackets, and counts from 0: the first element is `{name}{first}`"))
    }
}

fn suggest<'n>(error: Diagnostic, name: &str, known: impl Iterator<Item = &'n str>) -> Diagnostic {
    match closest(name, known) {
        Some(similar) => error.did_you_mean(similar),
        None => error,
    }
}
