//! The matrix operators, once their operands are known to suit them, and `solve`.

use smallvec::smallvec;

use super::array::{ArrayValue, Form};
use super::value::{Shape, Value};
use super::{Arrays, Problem, Sema, Type};
use crate::limits;
use crate::quad::{ArrayId, Element, Initial, Op, Operand, Routine, Ty, View};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

impl Sema<'_> {
    /// A vector is a row on the left and a column on the right, and gives the result no dimension.
    pub(super) fn product(&mut self, left: ArrayValue, right: ArrayValue, ty: Ty, span: Span) -> Option<Value> {
        let shape: Shape = left.of.shape.iter().rev().skip(1).chain(&right.of.shape[1..]).copied().collect();
        if shape.iter().fold(1, |elements, &length| length.saturating_mul(elements)) > limits::ARRAY_ELEMENTS {
            return self.refuse(Problem::ProductTooLarge, span);
        }
        let is_column = right.of.shape.len() == 1;
        let mut temporaries = Vec::new();
        let [left, mut right] = [left, right].map(|factor| self.factor(factor, ty, &mut temporaries));
        if is_column {
            right.0 = as_column(right.0);
        }
        let form = Form::Routine(self.code.routine(Routine::Product([left.1, right.1]), &[], &[left.0, right.0], span));
        if !shape.is_empty() {
            return Some(Value::Array(ArrayValue { of: Type { ty, shape }, form, temporaries, span }));
        }
        let single = ArrayValue { of: Type { ty, shape: smallvec![1] }, form, temporaries, span };
        let number = self.with_elements(single, span, |sema, view| {
            sema.code.compute(ty, Op::LoadElement(Element::new(view.array, view.start, Operand::int(0)), None), span)
        });
        Some(Value::ready(ty, number))
    }

    /// The elements of a factor as `ty`, and whether they are still to be transposed.
    fn factor(&mut self, matrix: ArrayValue, ty: Ty, temporaries: &mut Vec<ArrayId>) -> (View, bool) {
        match &matrix.form {
            Form::Routine(call) if call.routine == Routine::Transpose && matrix.of.ty == ty => {
                temporaries.extend(&matrix.temporaries);
                (call.inputs[0], true)
            }
            _ => (self.read_array_as(matrix, ty, temporaries), false),
        }
    }

    fn read_array_as(&mut self, array: ArrayValue, ty: Ty, temporaries: &mut Vec<ArrayId>) -> View {
        if array.of.ty == ty {
            return self.read_array(array, temporaries);
        }
        let (converted, view) = self.temporary(Type { ty, ..array.of.clone() }, Initial::Anything, array.span);
        self.store_array(array, view, converted.span);
        self.read_array(converted, temporaries)
    }

    /// A matrix of ints stays one, since the runtime tells exactly whether that is singular.
    pub(super) fn solve(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        if !self.check_count(name, arguments, 2, span) {
            return None;
        }
        let mut temporaries = Vec::new();
        let matrix = self.square_matrix(name, arguments[0]).map(|matrix| {
            let may_change = matrix.place().is_some() && self.has_own_call[arguments[1]];
            let matrix = if may_change { self.copy_to_temporary(matrix) } else { matrix };
            self.read_array(matrix, &mut temporaries)
        });
        let (sides, matrix) = self.number(name, arguments[1], true).zip(matrix)?;
        let sides = match sides {
            Value::Array(sides) if sides.of.shape[0] == matrix.rows => sides,
            _ => {
                let problem = Problem::RightSide { name: &name.text, rows: matrix.rows, given: &sides.of() };
                return self.refuse(problem, self.span(arguments[1]));
            }
        };
        let of = Type { ty: Ty::Float, ..sides.of.clone() };
        let sides = self.read_array_as(sides, Ty::Float, &mut temporaries);
        let sides = if of.shape.len() == 1 { as_column(sides) } else { sides };
        let form = Form::Routine(self.code.routine(Routine::Solve, &[], &[matrix, sides], span));
        Some(Value::Array(ArrayValue { of, form, temporaries, span }))
    }

    fn square_matrix(&mut self, name: &Name, argument: ExprId) -> Option<ArrayValue> {
        match self.number(name, argument, true)? {
            Value::Array(matrix) if matches!(matrix.of.shape[..], [rows, columns] if rows == columns) => Some(matrix),
            other => self.refuse(Problem::NotSquare { name: &name.text, given: &other.of() }, self.span(argument)),
        }
    }

    pub(super) fn transpose(&mut self, matrix: ArrayValue, span: Span) -> Value {
        let of = Type { ty: matrix.of.ty, shape: matrix.of.shape.iter().rev().copied().collect() };
        self.pending(Routine::Transpose, matrix, of, span)
    }

    pub(super) fn inverse(&mut self, matrix: ArrayValue, span: Span) -> Value {
        let of = Type { ty: Ty::Float, shape: matrix.of.shape.clone() };
        self.pending(Routine::Inverse, matrix, of, span)
    }

    pub(super) fn determinant(&mut self, matrix: ArrayValue, span: Span) -> Value {
        let ty = if self.rules.arrays == Arrays::Matrices { Ty::Float } else { matrix.of.ty };
        Value::ready(ty, self.reduce(matrix, Routine::Determinant, ty, span))
    }

    fn pending(&mut self, routine: Routine, matrix: ArrayValue, of: Type, span: Span) -> Value {
        let mut temporaries = Vec::new();
        let input = self.read_array(matrix, &mut temporaries);
        let form = Form::Routine(self.code.routine(routine, &[], &[input], span));
        Value::Array(ArrayValue { of, form, temporaries, span })
    }
}

fn as_column(vector: View) -> View {
    View { rows: vector.len(), columns: 1, ..vector }
}
