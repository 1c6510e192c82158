//! The matrix operators, once their operands are known to suit them.

use smallvec::smallvec;

use super::array::{ArrayValue, Form};
use super::value::Value;
use super::{Arrays, Problem, Sema, Type};
use crate::limits;
use crate::quad::{ArrayId, Initial, Routine, Ty, View};
use crate::source::Span;

impl Sema<'_> {
    pub(super) fn product(&mut self, left: ArrayValue, right: ArrayValue, ty: Ty, span: Span) -> Option<Value> {
        let (rows, columns) = (left.of.shape[0], right.of.shape[1]);
        if rows.saturating_mul(columns) > limits::ARRAY_ELEMENTS {
            return self.refuse(Problem::ProductTooLarge, span);
        }
        let mut temporaries = Vec::new();
        let [left, right] = [left, right].map(|factor| self.factor(factor, ty, &mut temporaries));
        let call = self.code.routine(Routine::Product([left.1, right.1]), &[], &[left.0, right.0], span);
        let of = Type { ty, shape: smallvec![rows, columns] };
        Some(Value::Array(ArrayValue { of, form: Form::Routine(call), temporaries, span }))
    }

    /// The elements of a factor as `ty`, and whether they are still to be transposed.
    fn factor(&mut self, matrix: ArrayValue, ty: Ty, temporaries: &mut Vec<ArrayId>) -> (View, bool) {
        let span = matrix.span;
        match &matrix.form {
            _ if matrix.of.ty != ty => {
                let of = Type { ty, ..matrix.of.clone() };
                let (converted, view) = self.temporary(of, Initial::Anything, span);
                self.store_array(matrix, view, span);
                (self.read_array(converted, temporaries), false)
            }
            Form::Routine(call) if call.routine == Routine::Transpose => {
                temporaries.extend(&matrix.temporaries);
                (call.inputs[0], true)
            }
            _ => (self.read_array(matrix, temporaries), false),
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
