//! `print`, `put` and `read`.

use honk_runtime::console::End;

use super::name_index::Typing;
use super::value::{Scalar, Value};
use super::{Arrays, Builtin, Problem, Sema};
use crate::quad::{Op, Operand, Routine, RoutineCall, View};
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind, Name};

/// The most decimals that `fixed` writes, and its greatest width.
const FIXED_LIMIT: u64 = 1000;

/// What follows an item.
#[derive(Clone, Copy)]
struct Ending {
    end: End,
    /// It stands before the `end`, if the item is a string.
    padding: &'static str,
}

impl<'a> Sema<'a> {
    pub(super) fn print(&mut self, items: &[ExprId]) {
        let Some((&last, others)) = items.split_last() else { return };
        let console = &self.rules.console;
        others.iter().for_each(|&item| self.print_item(item, Ending { end: console.separator, padding: "" }));
        self.print_item(last, Ending { end: End::Line, padding: console.last_string_padding });
    }

    pub(super) fn put(&mut self, items: &[ExprId], ends_line: bool, span: Span) {
        items.iter().for_each(|&item| self.print_item(item, Ending { end: End::Nothing, padding: "" }));
        if ends_line {
            self.print_text("", Ending { end: End::Line, padding: "" }, span);
        }
    }

    fn print_item(&mut self, item: ExprId, ending: Ending) {
        let (span, end) = (self.span(item), ending.end);
        let value = match &self.tree.exprs[item].kind {
            ExprKind::Text(text) => return self.print_text(text, ending, span),
            _ if let Some((name, arguments)) = self.fixed_in(item) => {
                self.note_through_parentheses(item, Typing::Text);
                return self.print_fixed(name, arguments, end, span);
            }
            _ if self.is_cell(item) => return self.print_cell(item, end),
            _ if self.is_choice(item) => return self.print_choice(item, end),
            _ if self.rules.arrays == Arrays::FirstElement => self.whole_or_value(item),
            _ => self.expression(item),
        };
        let Some(value) = value else { return };
        match value {
            Value::Scalar(scalar) => {
                let value = self.printed(scalar);
                self.print_scalar(value, end, span);
            }
            Value::Array(_) if self.rules.arrays == Arrays::Matrices => self.report(Problem::PrintedArray, span),
            Value::Array(array) if array.of.shape.len() > 2 => {
                let (excuse, _) = self.words(&Problem::NoPrintedForm);
                self.print_text(&excuse, ending, span);
            }
            Value::Array(array) => {
                let routine = Routine::PrintArray { style: self.rules.console.print, end, rank: array.of.shape.len() };
                self.with_elements(array, span, |sema, view| sema.code.run(routine, &[], &[view], span));
            }
        }
    }

    /// A comparison prints as a bool, even where it counts as an int.
    pub(super) fn printed(&mut self, scalar: Scalar) -> Operand {
        if let Scalar::Truth(holds) = scalar { holds } else { self.read(scalar) }
    }

    pub(super) fn print_scalar(&mut self, value: Operand, end: End, span: Span) {
        self.code.run(Routine::Print(self.rules.console.print, end), &[value], &[], span);
    }

    /// The name and the arguments, if an item is a call of the predeclared `fixed`.
    pub(super) fn fixed_in(&self, item: ExprId) -> Option<(&'a Name, &'a [ExprId])> {
        let ExprKind::Call { name, arguments } = &self.tree.exprs[self.without_parentheses(item)].kind else {
            return None;
        };
        let is_fixed = self.rules.predeclared().any(|(known, builtin)| builtin == Builtin::Fixed && known == name.text);
        (is_fixed && !self.functions.contains_key(name.text.as_str())).then_some((name, arguments))
    }

    fn print_fixed(&mut self, name: &Name, arguments: &[ExprId], end: End, span: Span) {
        self.lookup_builtin(name);
        if !self.check_count(name, arguments, arguments.len().clamp(2, 3), span) {
            return;
        }
        let number = self.expression(arguments[0]).and_then(|value| self.scalar_argument(name, arguments[0], value));
        let digits = self.int_argument(name, arguments[1]);
        let width = arguments.get(2).map_or(Some(Operand::int(0)), |&width| self.int_argument(name, width));
        let (Some(number), Some(digits), Some(width)) = (number, digits, width) else { return };
        for (&argument, (what, count)) in arguments[1..].iter().zip([("number of decimals", digits), ("width", width)])
        {
            self.check_up_to(count, FIXED_LIMIT, &format!("the {what}"), self.span(argument));
        }
        self.code.run(Routine::PrintFixed(self.rules.console.print, end), &[number, digits, width], &[], span);
    }

    fn print_text(&mut self, text: &str, Ending { end, padding }: Ending, span: Span) {
        let text = match end {
            End::Nothing => format!("{text}{padding}"),
            End::Space => format!("{text}{padding} "),
            End::Line => format!("{text}{padding}\n"),
        };
        let text = self.code.text(&text);
        self.code.run(Routine::PrintText(text), &[], &[], span);
    }

    pub(super) fn read_into(&mut self, target: ExprId, prompt: &[ExprId]) {
        let (span, style) = (self.span(target), self.rules.console.read);
        if let Some(frame) = self.frame_in(target) {
            return self.load_frame(frame, None, span);
        }
        let place = self.target(target);
        let place = place.map(|place| prompt.iter().fold(place, |place, &item| self.hold_over(place, item)));
        self.print(prompt);
        match place {
            Some(Value::Scalar(Scalar::Stored(place))) => {
                let value = self.code.run_for(place.ty, Routine::Read(style), &[], &[], span);
                self.store(place, value, span);
            }
            Some(Value::Scalar(_)) | None => {}
            Some(Value::Array(array)) => {
                // A vector is read as one, even where it counts as a column.
                let view = array.place().expect("a target is stored");
                let declared = &self.code.program.arrays[view.array];
                let rank = declared.dimensions.len().min(array.of.shape.len());
                let output = if rank == 1 { View { rows: 1, columns: view.len(), ..view } } else { view };
                let call = self.code.routine(Routine::ReadArray { style, rank }, &[], &[], span);
                self.code.effect(Op::Routine(Box::new(RoutineCall { output: Some(output), ..call })), span);
                self.mark_assigned(output, span);
            }
        }
    }
}
