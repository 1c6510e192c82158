//! Statistics of the first elements of a vector, as in `mean(v, n)`. The other elements need not be assigned.

use honk_runtime::statistics::Statistic;

use super::array::ArrayValue;
use super::data::result_type;
use super::value::Value;
use super::{DataFault, Problem, Sema, Type};
use crate::quad::{ArrayId, Op, Routine, RoutineCall, View};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

impl Sema<'_> {
    /// `vector` is the value of the first of two `arguments`.
    pub(super) fn statistic_of_prefix(
        &mut self,
        which: Statistic,
        name: &Name,
        vector: ArrayValue,
        arguments: &[ExprId],
        span: Span,
    ) -> Option<Value> {
        if let Some(fault) = fault_of(&vector.of) {
            self.check_only(&arguments[1..]);
            let variable = self.name_in(arguments[0]).unwrap_or_default();
            return self.refuse_use(Problem::Data { name: &name.text, fault }, self.span(arguments[0]), variable);
        }
        let ty = result_type(which, vector.of.ty);
        let mut vector = self.finish(vector);
        let mut view = vector.place().expect("a finished array is stored");
        let unassigned = self.unassigned_element_site(view.array, vector.span);
        // The count's function could change a variable's elements, but not those of a temporary.
        if self.has_own_call[arguments[1]] && vector.temporaries.is_empty() {
            view.array = self.copy_with_gaps(view.array, vector.span);
            vector.temporaries.push(view.array);
        }

        let count = self.int_argument(name, arguments[1])?;
        self.check_up_to(count, view.len(), "the count of elements", self.span(arguments[1]));
        if let Some(site) = unassigned {
            let check = RoutineCall { site, ..self.code.routine(Routine::CheckPrefix, &[count], &[view], vector.span) };
            self.code.effect(Op::Routine(Box::new(check)), vector.span);
        }
        let result = self.code.run_for(ty, Routine::Statistic(which), &[count], &[view], span);
        self.release(vector.temporaries, span);
        Some(Value::ready(ty, result))
    }

    /// A temporary copy of a whole array, in which the unassigned elements stay so.
    fn copy_with_gaps(&mut self, id: ArrayId, span: Span) -> ArrayId {
        let array = &self.code.program.arrays[id];
        let (input, of) = (View::whole(id, array), Type { ty: array.ty, shape: array.dimensions.as_slice().into() });
        let routine = if array.is_tracked() { Routine::CopyPartial } else { Routine::Copy };
        let (_, output) = self.temporary(of, array.initial, span);
        let copy = RoutineCall { output: Some(output), ..self.code.routine(routine, &[], &[input], span) };
        self.code.effect(Op::Routine(Box::new(copy)), span);
        output.array
    }
}

fn fault_of(array: &Type) -> Option<DataFault> {
    if !array.ty.is_number() {
        return Some(DataFault::NotNumbers(array.ty));
    }
    (array.shape.len() > 1).then_some(DataFault::NotCountable)
}
