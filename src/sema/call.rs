//! Calls of the program's own functions.

use super::array::ArrayValue;
use super::name_index::Typing;
use super::value::Value;
use super::{Arrays, Builtin, Problem, Sema, Type};
use crate::index::Id;
use crate::limits::with_stack;
use crate::quad::*;
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind, Name};

/// What a call without errors gives.
pub(super) enum Outcome {
    Value(Value),
    Nothing,
}

impl Sema<'_> {
    pub(super) fn call_for_value(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        match self.call(name, arguments, span)? {
            Outcome::Value(value) => Some(value),
            Outcome::Nothing => {
                self.report_call(Problem::NoResult(&name.text), span, name);
                None
            }
        }
    }

    /// An expression that stands as a statement.
    pub(super) fn evaluate_and_drop(&mut self, id: ExprId) {
        if let ExprKind::Call { name, arguments } = &self.tree.exprs[id].kind {
            self.call_statement(id, name, arguments);
        } else if let Some(value) = self.expression(id) {
            self.warn_of_idle_comparison(id);
            self.drop_value(value, self.span(id));
        }
    }

    fn call_statement(&mut self, id: ExprId, name: &Name, arguments: &[ExprId]) {
        let span = self.span(id);
        match self.call(name, arguments, span) {
            Some(Outcome::Value(value)) => {
                self.names.note_value(id, &value);
                if self.rules.functions.may_drop_result {
                    self.drop_value(value, span);
                } else {
                    self.report_call(Problem::ResultDropped(&name.text), span, name);
                }
            }
            Some(Outcome::Nothing) => self.names.exprs[id] = Typing::Void,
            None => {}
        }
    }

    /// The value is still read, since that may fail.
    fn drop_value(&mut self, value: Value, span: Span) {
        match value {
            Value::Scalar(scalar) => _ = self.read(scalar),
            Value::Array(array) => self.with_elements(array, span, |_, _| ()),
        }
    }

    fn call(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Outcome> {
        if let Some(&function) = self.functions.get(name.text.as_str()) {
            return self.call_function(function, name, arguments, span);
        }
        match self.lookup_builtin(name) {
            Some(Builtin::Plot(kind)) => {
                let series = self.series(kind, name, arguments, span)?;
                self.plot(kind, series, span);
                Some(Outcome::Nothing)
            }
            Some(Builtin::Put { ends_line }) => {
                self.put(arguments, ends_line, span);
                Some(Outcome::Nothing)
            }
            Some(Builtin::Seed) => self.seed(name, arguments, span),
            Some(builtin) => self.builtin(builtin, name, arguments, span, true).map(Outcome::Value),
            None => {
                self.check_only(arguments);
                self.refuse_unknown_function(name)
            }
        }
    }

    /// Reports the errors inside the arguments of a call that is itself wrong.
    pub(super) fn check_only(&mut self, arguments: &[ExprId]) {
        for &argument in arguments {
            if let Some(frame) = self.frame_in(argument) {
                self.lookup(frame);
            } else if let Some((name, arguments)) = self.fixed_in(argument) {
                self.lookup_builtin(name);
                with_stack(|| self.check_only(arguments));
            } else if let ExprKind::Column { frame, index: None, .. } = &self.tree.exprs[argument].kind {
                self.loaded_frame(frame);
            } else if !matches!(self.tree.exprs[argument].kind, ExprKind::Text(_)) {
                self.whole_or_value(argument);
            }
        }
    }

    /// Whether a call has the wanted number of arguments. If not, that is reported.
    pub(super) fn check_count(&mut self, name: &Name, arguments: &[ExprId], wanted: usize, span: Span) -> bool {
        let given = arguments.len();
        if given != wanted {
            self.check_only(arguments);
            self.report_call(Problem::ArgumentCount { name: &name.text, wanted, given }, span, name);
        }
        given == wanted
    }

    fn report_call(&mut self, problem: Problem, span: Span, name: &Name) {
        self.report_with(problem, span, |sema, error| match sema.functions.get(name.text.as_str()) {
            Some(function) => error.also(sema.tree.functions[function.index()].name.span, "declared here"),
            None => error,
        });
    }

    fn call_function(&mut self, function: FuncId, name: &Name, arguments: &[ExprId], span: Span) -> Option<Outcome> {
        let declaration = &self.tree.functions[function.index()];
        if let Some(entry) = self.signatures[function].entry {
            self.names.note_use(entry, name.span);
        }
        if !self.check_count(name, arguments, declaration.parameters.len(), span) {
            return None;
        }
        let role = if function == self.code.function_id() { SiteRole::UnlistedCall } else { SiteRole::Call };
        let site = self.code.call_site(role, span);
        let mut call = Call { function, arguments: Vec::new(), arrays: Vec::new(), site };
        let mut temporaries = Vec::new();
        let last_call = arguments.iter().rposition(|&argument| self.has_call[argument]).unwrap_or(0);
        for (position, &argument) in arguments.iter().enumerate() {
            let span = self.span(argument);
            // After a wrong argument the call still has its declared result, and errors around it are real.
            match self.argument(function, position, argument) {
                Some((Value::Scalar(scalar), ty)) => {
                    let value = self.read_as(scalar, ty, span);
                    call.arguments.push(if position < last_call { self.code.snapshot(value, span) } else { value });
                }
                Some((Value::Array(array), _)) => call.arrays.extend(self.copy_argument(array, &mut temporaries)),
                None => {}
            }
        }
        let outcome = match self.signatures[function].result.clone() {
            None => {
                self.code.effect(call.into(), span);
                Outcome::Nothing
            }
            // The declaration of the result has an error of its own.
            Some(None) => return None,
            Some(Some(of)) if of.is_array() => {
                let (result, view) = self.temporary(of, Initial::Anything, span);
                call.arrays.push(view);
                self.code.effect(call.into(), span);
                Outcome::Value(Value::Array(result))
            }
            Some(Some(of)) => Outcome::Value(Value::ready(of.ty, self.code.compute(of.ty, call.into(), span))),
        };
        self.release(temporaries, span);
        Some(outcome)
    }

    /// An argument that suits its parameter, and the parameter's type.
    fn argument(&mut self, function: FuncId, position: usize, argument: ExprId) -> Option<(Value, Ty)> {
        let value = if self.passes_unassigned() { self.whole_or_value(argument) } else { self.expression(argument) }?;
        let (wanted, given): (Type, Type) = (self.signatures[function].parameters[position].clone()?, value.of());
        if wanted.shape == given.shape && self.rules.conversions.argument.allows(given.ty, wanted.ty) {
            return Some((value, wanted.ty));
        }
        let declaration = &self.tree.functions[function.index()];
        let problem = Problem::Argument { name: &declaration.name.text, wanted: &wanted, given: &given };
        let parameter = declaration.parameters[position].name.span;
        self.refuse_with(problem, self.span(argument), |_, error| {
            error.also(parameter, "the parameter is declared here")
        })
    }

    /// Where arrays are no values, passing one does not read its elements.
    pub(super) fn passes_unassigned(&self) -> bool {
        self.rules.arrays == Arrays::ArgumentsOnly
    }

    /// The callee may change its parameter, so it gets an array of its own.
    fn copy_argument(&mut self, array: ArrayValue, temporaries: &mut Vec<ArrayId>) -> Option<View> {
        let copy = match array.place() {
            Some(_) if !array.temporaries.is_empty() => array,
            Some(input) if self.passes_unassigned() => {
                let (copy, output) = self.temporary(array.of, Initial::Unassigned, array.span);
                let call = self.code.routine(Routine::CopyPartial, &[], &[input], copy.span);
                self.code.effect(Op::Routine(Box::new(RoutineCall { output: Some(output), ..call })), copy.span);
                copy
            }
            _ => self.copy_to_temporary(array),
        };
        temporaries.extend(&copy.temporaries);
        copy.place()
    }
}
