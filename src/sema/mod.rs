//! Checks names, types and shapes, and emits quads, in one walk over the syntax tree.
//!
//! All that differs between the languages comes from a [`Rules`] value. An expression with an error gives `None`, which
//! fits everywhere, so one mistake makes one message. What is learnt on the way stays in a [`NameIndex`].

mod array;
mod assigned;
mod builder;
mod builtin;
mod call;
mod choice;
mod console;
mod control;
mod data;
mod expression;
mod frame;
mod function;
mod help;
mod library;
mod logic_hint;
mod matrix;
pub mod name_index;
pub mod name_text;
mod operator;
mod place;
mod prefix;
mod problem;
mod random;
mod rules;
mod scope;
mod unknown;
mod value;
mod warning;

pub use library::{Builtin, COMMON, Description, Group, MATH};
pub use problem::{Clash, DataFault, Problem, Role};
pub use rules::*;
pub use value::Type;

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::index::IndexVec;
use crate::limits;
use crate::quad::{self, FuncId, SiteId, VarId};
use crate::source::Span;
use crate::syntax::ast::{self, ExprId};
use builder::Builder;
use function::{Context, Signature};
use name_index::NameIndex;
use scope::SymbolTable;

pub struct Lowered {
    /// The program's quads, or its errors in source order.
    pub program: Result<quad::Program, Vec<Diagnostic>>,
    /// In source order.
    pub warnings: Vec<Diagnostic>,
    pub names: NameIndex,
}

pub fn lower(tree: &ast::Program, rules: &Rules) -> Lowered {
    let mut sema = Sema {
        tree,
        rules,
        has_call: expression::find_calls(tree, |_| true),
        has_own_call: expression::find_own_calls(tree),
        random_state: None,
        globals: SymbolTable::default(),
        functions: FxHashMap::default(),
        signatures: IndexVec::default(),
        context: Context::default(),
        code: Builder::default(),
        names: NameIndex::new(tree, rules),
        errors: Vec::new(),
        warnings: Vec::new(),
    };
    sema.program();
    sema.names.sort_uses();
    sema.warnings.sort_by_key(|warning| warning.primary.span.start);
    if !sema.errors.is_empty() || tree.functions.is_empty() {
        sema.errors.sort_by_key(|error| error.primary.span.start);
        return Lowered { program: Err(sema.errors), warnings: sema.warnings, names: sema.names };
    }
    let mut program = sema.code.program;
    function::guard_recursion(&mut program);
    logic_hint::mark_indexes(tree, &mut program);
    assigned::add_flags(&mut program);
    Lowered { program: Ok(program), warnings: sema.warnings, names: sema.names }
}

struct Sema<'a> {
    tree: &'a ast::Program,
    rules: &'a Rules,
    /// Whether evaluating the expression may run a function, which could change a global.
    has_call: IndexVec<ExprId, bool>,
    /// The same, but a predeclared function does not count.
    has_own_call: IndexVec<ExprId, bool>,
    /// Declared at its first use.
    random_state: Option<VarId>,
    globals: SymbolTable<'a>,
    functions: FxHashMap<&'a str, FuncId>,
    signatures: IndexVec<FuncId, Signature>,
    /// The function that is being lowered.
    context: Context<'a>,
    code: Builder,
    names: NameIndex,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Sema<'_> {
    fn span(&self, expr: ExprId) -> Span {
        self.tree.exprs[expr].span
    }

    /// Reports a problem, and gives the `None` that stands for the broken value.
    fn refuse<T>(&mut self, problem: Problem, span: Span) -> Option<T> {
        self.refuse_with(problem, span, |_, error| error)
    }

    fn report(&mut self, problem: Problem, span: Span) {
        self.report_with(problem, span, |_, error| error);
    }

    fn refuse_with<T>(
        &mut self,
        problem: Problem,
        span: Span,
        explain: impl FnOnce(&Self, Diagnostic) -> Diagnostic,
    ) -> Option<T> {
        self.report_with(problem, span, explain);
        None
    }

    /// `explain` adds labels and help. It is skipped for errors that will not be shown, since it may search every name.
    fn report_with(&mut self, problem: Problem, span: Span, explain: impl FnOnce(&Self, Diagnostic) -> Diagnostic) {
        if self.errors.len() <= limits::ERRORS {
            let (title, label) = self.words(&problem);
            let mut error = Diagnostic::new(title, span).label(label);
            error.helps.extend(problem.help(self.rules, |name| self.functions.contains_key(name)));
            self.errors.push(explain(self, error));
        }
    }

    /// A place where the running program can meet a problem.
    fn site(&mut self, problem: Problem, span: Span) -> SiteId {
        let (title, label) = self.words(&problem);
        self.code.site(&title, &label, span)
    }

    /// The title and the label. Where the language's manual has words for the title, ours become the label.
    fn words(&self, problem: &Problem) -> (String, String) {
        match (self.rules.words)(problem) {
            Some(title) => (title, problem.to_string()),
            None => (problem.to_string(), String::new()),
        }
    }
}
