//! `print` and `read`.

use honk_runtime::console::End;

use super::value::{Scalar, Value};
use super::{Arrays, Problem, Sema};
use crate::quad::{Op, Operand, Routine, RoutineCall, View};
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind};

impl Sema<'_> {
    pub(super) fn print(&mut self, items: &[ExprId]) {
        for (position, &item) in items.iter().enumerate() {
            self.print_item(item, position + 1 == items.len());
        }
    }

    fn print_item(&mut self, item: ExprId, is_last: bool) {
        let span = self.span(item);
        let end = if is_last { End::Line } else { self.rules.console.separator };
        let value = match &self.tree.exprs[item].kind {
            ExprKind::Text(text) => return self.print_text(text, is_last, span),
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
                self.print_text(&excuse, is_last, span);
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

    fn print_text(&mut self, text: &str, is_last: bool, span: Span) {
        let console = &self.rules.console;
        let text = match console.separator {
            _ if is_last => format!("{text}{}\n", console.last_string_padding),
            End::Nothing => text.to_owned(),
            End::Space => format!("{text} "),
            End::Line => format!("{text}\n"),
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
