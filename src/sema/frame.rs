//! Dataframes: loading one, and its rows and cells.

use honk_runtime::console::End;

use super::name_index::Typing;
use super::scope::Symbol;
use super::value::Value;
use super::{Problem, Sema};
use crate::quad::{Check, Op, Operand, Routine, Ty, VarId};
use crate::source::Span;
use crate::syntax::ast::{BaseType, ExprId, ExprKind, Name};

impl<'a> Sema<'a> {
    /// The name of a dataframe, if the expression is just that.
    pub(super) fn frame_in(&mut self, id: ExprId) -> Option<&'a Name> {
        let (name, Symbol::Frame(_)) = self.bare_symbol(id)? else { return None };
        self.note_through_parentheses(id, Typing::Scalar(BaseType::Dataframe));
        Some(name)
    }

    /// Without a path, loads the rest of the input.
    pub(super) fn load_frame(&mut self, frame: &Name, path: Option<&str>, span: Span) {
        let Some(handle) = self.handle(frame) else { return };
        let routine = Routine::LoadFrame(path.map(|path| self.code.text(path)));
        let loaded = self.code.run_for(Ty::Int, routine, &[Operand::Var(handle)], &[], span);
        self.code.effect(Op::Store(handle, loaded), span);
    }

    pub(super) fn loaded_frame(&mut self, frame: &Name) -> Option<Operand> {
        let handle = Operand::Var(self.handle(frame)?);
        let site = self.site(Problem::Unassigned(&frame.text), frame.span);
        self.code.effect(Op::Check(Check::NonZero(handle), site), frame.span);
        Some(handle)
    }

    fn handle(&mut self, frame: &Name) -> Option<VarId> {
        match self.lookup(frame)? {
            Symbol::Frame(handle) => Some(handle),
            _ => self.refuse_use(Problem::NotFrame(Some(&frame.text)), frame.span, &frame.text),
        }
    }

    pub(super) fn refuse_frame<T>(&mut self, frame: &Name) -> Option<T> {
        self.refuse_use(Problem::MisusedFrame(&frame.text), frame.span, &frame.text)
    }

    /// A call of `rows`, which counts those of a dataframe.
    pub(super) fn count_rows(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        if !self.check_count(name, arguments, 1, span) {
            return None;
        }
        let Some(frame) = self.frame_in(arguments[0]) else {
            // An argument with an error of its own gets no second one.
            self.whole_or_value(arguments[0])?;
            let given = self.name_in(arguments[0]);
            return self.refuse_use(Problem::NotFrame(given), self.span(arguments[0]), given.unwrap_or_default());
        };
        let handle = self.loaded_frame(frame)?;
        Some(Value::ready(Ty::Int, self.code.run_for(Ty::Int, Routine::FrameRows, &[handle], &[], span)))
    }

    pub(super) fn is_cell(&self, id: ExprId) -> bool {
        matches!(self.tree.exprs[self.without_parentheses(id)].kind, ExprKind::Column { index: Some(_), .. })
    }

    /// Only the file tells whether the cell is a float or text.
    pub(super) fn print_cell(&mut self, id: ExprId, end: End) {
        let cell = &self.tree.exprs[self.without_parentheses(id)];
        let ExprKind::Column { frame, header, index: Some(row) } = &cell.kind else { return };
        let row = self.int_index(*row, &header.text);
        let (Some(handle), Some(row)) = (self.loaded_frame(frame), row) else { return };
        self.note_through_parentheses(id, Typing::scalar(Ty::Float));
        let routine = Routine::PrintCell(self.code.text(&header.text), end);
        self.code.run(routine, &[handle, row], &[], cell.span);
    }

    pub(super) fn cell(&mut self, frame: &Name, header: &Name, row: Option<ExprId>, span: Span) -> Option<Value> {
        let row = row.map(|row| self.int_index(row, &header.text));
        let handle = self.loaded_frame(frame)?;
        let Some(row) = row else { return self.refuse(Problem::MisusedColumn(&header.text), span) };
        let routine = Routine::Cell(self.code.text(&header.text));
        Some(Value::ready(Ty::Float, self.code.run_for(Ty::Float, routine, &[handle, row?], &[], span)))
    }
}
