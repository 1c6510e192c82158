//! Arrays as values. Work on them stays pending until its destination is known, so that a whole element-wise
//! expression becomes one [`Map`], and a result is written straight to where it is wanted.

use super::value::Value;
use super::{Sema, Type};
use crate::quad::*;
use crate::source::Span;

/// An expression with more inputs and quads than this is cut into several maps, which keeps each loop small.
const LARGEST_MAP: usize = 200;

pub struct ArrayValue {
    pub of: Type,
    pub form: Form,
    /// The temporary arrays that `form` reads, to be released once it has.
    pub temporaries: Vec<ArrayId>,
    pub span: Span,
}

pub enum Form {
    /// Not read yet, and so not checked for unassigned elements.
    Stored(View),
    Map(Elements, Operand),
    Routine(RoutineCall),
}

/// The part of a [`Map`] that computes one element.
#[derive(Default)]
pub struct Elements {
    inputs: Vec<(Temp, View)>,
    body: Vec<Quad>,
}

impl ArrayValue {
    pub fn stored(of: Type, array: ArrayId, start: Operand, span: Span) -> Self {
        let columns = of.shape.last().copied().unwrap_or(1);
        let view = View { array, start, rows: of.shape.iter().product::<u64>() / columns, columns };
        Self { of, form: Form::Stored(view), temporaries: Vec::new(), span }
    }

    /// Where it is stored, unless it is pending.
    pub fn place(&self) -> Option<View> {
        if let Form::Stored(view) = self.form { Some(view) } else { None }
    }
}

impl Sema<'_> {
    /// Applies an operation on scalars to its operands, element by element if one of them is an array.
    pub(super) fn elementwise<const N: usize>(
        &mut self,
        operands: [Value; N],
        span: Span,
        operation: impl FnOnce(&mut Self, [Operand; N]) -> Operand,
    ) -> Value {
        let (mut elements, mut temporaries, mut shape) = (Elements::default(), Vec::new(), None);
        let operands = operands.map(|operand| match operand {
            Value::Scalar(scalar) => self.read(scalar),
            Value::Array(array) => {
                shape = Some(array.of.shape.clone());
                self.feed(array, &mut elements, &mut temporaries)
            }
        });
        let Some(shape) = shape else {
            let result = operation(self, operands);
            return Value::ready(self.code.type_of(result), result);
        };
        let value = self.inside(&mut elements, |sema| operation(sema, operands));
        let is_large = elements.inputs.len() + elements.body.len() > LARGEST_MAP;
        let of = Type { ty: self.code.type_of(value), shape };
        let array = ArrayValue { of, form: Form::Map(elements, value), temporaries, span };
        Value::Array(if is_large { self.finish(array) } else { array })
    }

    /// Makes an array part of a map, and gives its current element.
    fn feed(&mut self, array: ArrayValue, elements: &mut Elements, temporaries: &mut Vec<ArrayId>) -> Operand {
        if let Form::Map(part, value) = array.form {
            elements.inputs.extend(part.inputs);
            elements.body.extend(part.body);
            temporaries.extend(array.temporaries);
            return value;
        }
        let ty = array.of.ty;
        let view = self.read_array(array, temporaries);
        if let Some(&(element, _)) = elements.inputs.iter().find(|(_, input)| *input == view) {
            return element.into();
        }
        let element = self.code.function.temps.push(ty);
        elements.inputs.push((element, view));
        element.into()
    }

    fn inside(&mut self, elements: &mut Elements, emit: impl FnOnce(&mut Self) -> Operand) -> Operand {
        self.code.map_body = Some(Vec::new());
        let value = emit(self);
        elements.body.extend(self.code.map_body.take().into_iter().flatten());
        value
    }

    /// Runs pending work into a temporary array.
    pub(super) fn finish(&mut self, array: ArrayValue) -> ArrayValue {
        if array.place().is_some() { array } else { self.copy_to_temporary(array) }
    }

    pub(super) fn copy_to_temporary(&mut self, array: ArrayValue) -> ArrayValue {
        let (copy, view) = self.temporary(array.of.clone(), Initial::Anything, array.span);
        self.store_array(array, view, copy.span);
        copy
    }

    pub(super) fn temporary(&mut self, of: Type, initial: Initial, span: Span) -> (ArrayValue, View) {
        let id = self.new_array("", &of, Storage::Local, initial, span);
        self.code.effect(Op::Allocate(id), span);
        let array = ArrayValue { temporaries: vec![id], ..ArrayValue::stored(of, id, Operand::int(0), span) };
        (array, View::whole(id, &self.code.program.arrays[id]))
    }

    /// The elements in memory, all assigned. What must be released after their use is added to `temporaries`.
    pub(super) fn read_array(&mut self, array: ArrayValue, temporaries: &mut Vec<ArrayId>) -> View {
        let Form::Stored(view) = array.form else {
            let finished = self.finish(array);
            return self.read_array(finished, temporaries);
        };
        if let Some(site) = self.unassigned_element_site(view.array, array.span) {
            self.code.effect(Op::Check(Check::Full(view), site), array.span);
        }
        temporaries.extend(array.temporaries);
        view
    }

    /// Writes an array to a place of its shape, and converts the elements to the place's type.
    pub(super) fn store_array(&mut self, mut array: ArrayValue, output: View, span: Span) {
        let ty = self.code.program.arrays[output.array].ty;
        let mut temporaries = Vec::new();
        if let Form::Stored(view) = array.form
            && view.array != output.array
            && array.of.ty == ty
        {
            let (of, span) = (array.of.clone(), array.span);
            let input = self.read_array(array, &mut temporaries);
            let copy = Form::Routine(self.code.routine(Routine::Copy, &[], &[input], span));
            array = ArrayValue { of, form: copy, temporaries: std::mem::take(&mut temporaries), span };
        }
        let op = match array.form {
            Form::Routine(call) if array.of.ty == ty && call.inputs.iter().all(|input| input.array != output.array) => {
                temporaries = array.temporaries;
                Op::Routine(Box::new(RoutineCall { output: Some(output), ..call }))
            }
            _ => {
                let mut elements = Elements::default();
                let element = self.feed(array, &mut elements, &mut temporaries);
                let value = self.inside(&mut elements, |sema| sema.convert(element, ty, span));
                Op::Map(Box::new(Map { inputs: elements.inputs, body: elements.body, value, output }))
            }
        };
        self.code.effect(op, span);
        self.release(temporaries, span);
    }

    /// Runs a routine that makes a scalar from an array.
    pub(super) fn reduce(&mut self, array: ArrayValue, routine: Routine, ty: Ty, span: Span) -> Operand {
        self.with_elements(array, span, |sema, view| sema.code.run_for(ty, routine, &[], &[view], span))
    }

    pub(super) fn with_elements<T>(
        &mut self,
        array: ArrayValue,
        span: Span,
        use_: impl FnOnce(&mut Self, View) -> T,
    ) -> T {
        let mut temporaries = Vec::new();
        let view = self.read_array(array, &mut temporaries);
        let result = use_(self, view);
        self.release(temporaries, span);
        result
    }

    pub(super) fn release(&mut self, temporaries: Vec<ArrayId>, span: Span) {
        temporaries.into_iter().for_each(|array| self.code.effect(Op::Release(array), span));
    }
}
