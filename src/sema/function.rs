//! Lowers the program's functions: their signatures, their entry and their exit.

use super::control::LoopExits;
use super::name_index::{EntryId, Kind, Scope, Typing};
use super::scope::{Symbol, SymbolTable};
use super::value::Value;
use super::{Problem, Role, Sema, SharedNames, Type};
use crate::diagnostic::Diagnostic;
use crate::index::Id;
use crate::quad::*;
use crate::source::Span;
use crate::syntax::ast::{self, ExprId};

/// A type is `None` where its declaration has an error.
#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<Option<Type>>,
    /// `None` for a function without one.
    pub result: Option<Option<Type>>,
    /// `None` if recovery made the name up.
    pub entry: Option<EntryId>,
}

#[derive(Default)]
pub struct Context<'a> {
    pub locals: SymbolTable<'a>,
    /// Innermost last.
    pub loops: Vec<LoopExits>,
    /// The block that releases the locals and returns, if any needs releasing.
    exit: Option<BlockId>,
    has_return: bool,
}

impl<'a> Sema<'a> {
    pub(super) fn program(&mut self) {
        let tree = self.tree;
        for global in &tree.globals {
            self.declare(global, Storage::Global);
        }
        tree.functions.iter().for_each(|function| self.declare_function(function));
        self.warn_of_early_main();
        tree.functions.iter().for_each(|function| self.function(function));
        if let Some(last) = tree.functions.last().filter(|last| !last.is_main) {
            self.entry_that_calls(last);
        }
    }

    fn declare_function(&mut self, function: &'a ast::Function) {
        let name = &function.name;
        let parameters = function.parameters.iter().map(|each| self.resolve_type(&each.ty, &each.name.text)).collect();
        let result = function.result.as_ref().map(|written| self.resolve_type(written, &name.text));
        let typing = match (&function.result, &result) {
            (Some(written), Some(resolved)) => self.names.declared_typing(written, resolved.as_ref()),
            _ => Typing::Void,
        };
        let id = self.signatures.push(Signature { parameters, result, entry: None });
        if !name.span.is_empty() {
            self.signatures[id].entry = Some(self.names.declare(name, Kind::Function(id), Scope::Global, typing));
        }
        if function.is_main {
            return;
        }
        let first = *self.functions.entry(&name.text).or_insert(id);
        let namesake = (first != id).then(|| (Role::Function, self.tree.functions[first.index()].name.span));
        let global = self.globals.get(name.text.as_str()).filter(|_| self.rules.shared_names != SharedNames::None);
        if let Some(earlier) = namesake.or(self.program_named(name)).or(global.map(|it| (it.role, it.span))) {
            self.report_duplicate(name, Role::Function, earlier);
        }
    }

    /// The declaration of the function that is being lowered.
    pub(super) fn current(&self) -> &'a ast::Function {
        &self.tree.functions[self.code.function_id().index()]
    }

    fn function(&mut self, function: &'a ast::Function) {
        self.context = Context::default();
        self.code.start_function(&function.name.text, function.name.span);
        let signature = self.signatures[self.code.function_id()].clone();
        self.parameters(function, &signature);
        let releases: Vec<Op> = function.locals.iter().filter_map(|local| self.local(local)).collect();
        self.context.exit = (!releases.is_empty()).then(|| self.code.new_block());

        self.block(&function.body);
        self.reach_end(function);

        if let Some(exit) = self.context.exit {
            let result = self.code.function.result.map(|ty| self.code.function.new_parameter(exit, ty).into());
            let block = &mut self.code.function.blocks[exit];
            block.quads.extend(releases.into_iter().rev().map(|release| Quad::effect(release, function.end)));
            (block.terminator, block.span) = (Terminator::Return(result), function.end);
        }
        self.code.finish_function();
    }

    fn parameters(&mut self, function: &'a ast::Function, signature: &Signature) {
        for (parameter, of) in function.parameters.iter().zip(&signature.parameters) {
            let symbol = of.as_ref().map(|of| self.new_symbol(&parameter.name, of, Storage::Parameter));
            self.bind(parameter, of.as_ref(), symbol, Storage::Parameter);
            match symbol {
                Some(Symbol::Scalar(variable)) => {
                    let (start, ty) = (self.code.function.start(), self.code.program.variables[variable].ty);
                    let argument = self.code.function.new_parameter(start, ty);
                    self.code.effect(Op::Store(variable, argument.into()), function.name.span);
                }
                Some(Symbol::Array(array)) => self.code.function.array_parameters.push(array),
                Some(Symbol::Frame(_)) | None => {}
            }
        }
        match &signature.result {
            Some(Some(of)) if of.is_array() => {
                let array = self.new_array("", of, Storage::Parameter, Initial::Anything, function.name.span);
                self.code.function.array_parameters.push(array);
                self.code.function.gives_array = true;
            }
            Some(Some(of)) => self.code.function.result = Some(of.ty),
            Some(None) | None => {}
        }
    }

    /// Declares and initialises a local, and gives the quad that releases it.
    fn local(&mut self, local: &'a ast::Declaration) -> Option<Op> {
        let span = self.code.function.span;
        match self.declare(local, Storage::Local)? {
            Symbol::Scalar(variable) => {
                if self.rules.starts_at_zero {
                    let zero = Operand::zero(self.code.program.variables[variable].ty);
                    self.code.effect(Op::Store(variable, zero), span);
                }
                None
            }
            Symbol::Array(array) => {
                self.code.effect(Op::Allocate(array), span);
                Some(Op::Release(array))
            }
            Symbol::Frame(handle) => {
                self.code.effect(Op::Store(handle, Operand::int(0)), span);
                let release = self.code.routine(Routine::ReleaseFrame, &[Operand::Var(handle)], &[], span);
                Some(Op::Routine(Box::new(release)))
            }
        }
    }

    fn reach_end(&mut self, function: &ast::Function) {
        let is_entry = self.code.function_id().index() + 1 == self.tree.functions.len();
        if function.is_main {
            self.code.run(Routine::Flush, &[], &[], function.end);
        }
        if function.result.is_none() || is_entry {
            return self.leave_function(self.code.function.result.map(Operand::zero), function.end);
        }
        let name = &function.name.text;
        let may_return = self.context.has_return || function.damaged || self.ends_in_unknown_call(function);
        if self.rules.functions.needs_return && !may_return {
            let explain = |_: &Self, error: Diagnostic| error.also(function.end, "it ends here");
            self.report_with(Problem::NoReturn(name), function.name.span, explain);
        }
        let site = self.code.site(&format!("`{name}` reached its end without returning a value"), "", function.end);
        self.code.leave(Terminator::Fail(site), function.end);
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        self.context.has_return = true;
        let function = self.current();
        let given = value.and_then(|value| self.expression(value));
        let Some(written) = &function.result else { return self.return_without_result(span) };
        // A broken declaration or value has had its message. A missing value gets it below.
        let Some(Some(wanted)) = self.signatures[self.code.function_id()].result.clone() else { return };
        if value.is_some() && given.is_none() {
            return;
        }
        let of = given.as_ref().map(Value::of);
        let fits = |of: &Type| of.shape == wanted.shape && self.rules.conversions.result.allows(of.ty, wanted.ty);
        match given {
            Some(given) if of.as_ref().is_some_and(fits) => self.return_value(given, wanted.ty, span),
            _ => {
                let problem = Problem::Returned { name: &function.name.text, wanted: &wanted, given: of.as_ref() };
                let span = value.map_or(span, |value| self.span(value));
                self.report_with(problem, span, |_, error| error.also(written.span, "the result is declared here"));
            }
        }
    }

    fn return_without_result(&mut self, span: Span) {
        let function = self.current();
        if self.rules.functions.void_may_return {
            self.leave_function(None, span);
        } else if function.is_main {
            self.report(Problem::ReturnInMain, span);
        } else {
            self.report(Problem::ReturnInVoid(&function.name.text), span);
        }
    }

    fn return_value(&mut self, value: Value, ty: Ty, span: Span) {
        let result = match value {
            Value::Scalar(scalar) => Some(self.read_as(scalar, ty, span)),
            Value::Array(array) => {
                let result = *self.code.function.array_parameters.last().expect("an array result is a last parameter");
                self.store_array(array, View::whole(result, &self.code.program.arrays[result]), span);
                None
            }
        };
        self.leave_function(result, span);
    }

    fn leave_function(&mut self, result: Option<Operand>, span: Span) {
        let terminator = match self.context.exit {
            Some(target) => Terminator::Jump(Edge { target, arguments: result.into_iter().collect() }),
            None => Terminator::Return(result),
        };
        self.code.leave(terminator, span);
    }

    /// Where a program starts at an ordinary function, the entry calls that with zeros.
    fn entry_that_calls(&mut self, last: &ast::Function) {
        let function = FuncId::new(self.tree.functions.len() - 1);
        let parameters = self.signatures[function].parameters.iter().flatten();
        let arguments = parameters.map(|of| Operand::zero(of.ty)).collect();
        let span = last.name.span;
        self.code.start_function("_start_program", span);
        let site = self.code.call_site(SiteRole::UnlistedCall, span);
        let call = Call { function, arguments, arrays: Vec::new(), site }.into();
        match self.code.program.functions[function].result {
            Some(ty) => _ = self.code.compute(ty, call, span),
            None => self.code.effect(call, span),
        }
        // An error must name a function that the user wrote.
        let site = self.code.program.new_site(&last.name.text, "", "", last.end);
        let flush = RoutineCall { site, ..self.code.routine(Routine::Flush, &[], &[], last.end) };
        self.code.effect(Op::Routine(Box::new(flush)), last.end);
        self.code.leave(Terminator::Return(None), last.end);
        self.code.finish_function();
    }
}

/// Puts a check of the stack before every call that can lead back to its caller.
///
/// Functions that call each other share one site, since the back ends run out of stack at different depths.
pub fn guard_recursion(program: &mut Program) {
    let graph = CallGraph::new(program);
    for group in graph.groups.iter().filter(|group| graph.is_recursive(group[0])) {
        let (name, span) = (program.functions[group[0]].name.clone(), program.functions[group[0]].span);
        let title = format!("stack overflow: `{name}` recurses too deeply");
        let site = program.new_site(&name, &title, "does every chain of calls come to an end?", span);
        program.sites[site].role = SiteRole::StackCheck;
        for &caller in group {
            for block in program.functions[caller].blocks.values_mut() {
                for quad in std::mem::take(&mut block.quads) {
                    if let Op::Call(call) = &quad.op
                        && graph.is_recursive_call(caller, call.function)
                    {
                        if call.function != caller {
                            program.sites[call.site].role = SiteRole::MutualCall;
                        }
                        block.quads.push(Quad::effect(Op::Check(Check::Stack, site), quad.span));
                    }
                    block.quads.push(quad);
                }
            }
        }
    }
}
