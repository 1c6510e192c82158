//! Variables, elements and rows: finding, reading and assigning them.

use smallvec::smallvec;

use super::array::ArrayValue;
use super::scope::Symbol;
use super::value::{Location, Place, Scalar, Value};
use super::{Arrays, Clash, Problem, Sema, Type};
use crate::quad::*;
use crate::source::Span;
use crate::syntax::ast::{ExprId, ExprKind, Name};

impl<'a> Sema<'a> {
    /// What a name with some indexes means as an operand.
    pub(super) fn named_value(&mut self, name: &Name, indexes: &[ExprId], span: Span) -> Option<Value> {
        let named_bool = self.rules.bool_names.iter().find(|(word, _)| *word == name.text);
        if let Some(&(_, value)) = named_bool.filter(|_| indexes.is_empty() && self.find(&name.text).is_none()) {
            return Some(Value::ready(Ty::Bool, Operand::bool(value)));
        }
        self.place(name, indexes, span)
    }

    /// Like [`Self::expression`], but an array's bare name is the whole array in every language.
    pub(super) fn whole_or_value(&mut self, id: ExprId) -> Option<Value> {
        let Some((name, Symbol::Array(array))) = self.bare_symbol(id) else { return self.expression(id) };
        self.lookup(name);
        let whole = self.whole_array(array, name.span);
        let typing = self.names.typing(&whole.of);
        self.note_through_parentheses(id, typing);
        Some(Value::Array(whole))
    }

    /// What an expression names, if it is just a name.
    pub(super) fn bare_symbol(&self, id: ExprId) -> Option<(&'a Name, Symbol)> {
        match &self.tree.exprs[self.without_parentheses(id)].kind {
            ExprKind::Place { name, indexes } if indexes.is_empty() => Some((name, self.find(&name.text)?.symbol?)),
            _ => None,
        }
    }

    /// The left side of an assignment, or what `read` fills.
    pub(super) fn target(&mut self, id: ExprId) -> Option<Value> {
        let ExprKind::Place { name, indexes } = &self.tree.exprs[id].kind else { return None };
        let target = self.place(name, indexes, self.span(id))?;
        self.names.note_value(id, &target);
        Some(target)
    }

    fn place(&mut self, name: &Name, indexes: &[ExprId], span: Span) -> Option<Value> {
        let miscounted = |rank| Problem::IndexCount { name: &name.text, rank, given: indexes.len() };
        let problem = match self.lookup(name) {
            Some(Symbol::Scalar(variable)) if indexes.is_empty() => {
                let ty = self.code.program.variables[variable].ty;
                return Some(Value::Scalar(Scalar::Stored(Place { ty, location: Location::Variable(variable), span })));
            }
            Some(Symbol::Array(array)) => {
                let rank = self.code.program.arrays[array].dimensions.len();
                match (self.rules.arrays, indexes.len()) {
                    (_, given) if given == rank => return self.element(array, indexes, span),
                    (Arrays::FirstElement, 0) => {
                        self.warn_of_first_element(name, rank);
                        return self.element(array, indexes, span);
                    }
                    (Arrays::Batches | Arrays::Matrices, 0) => {
                        return Some(Value::Array(self.whole_array(array, span)));
                    }
                    (Arrays::Batches, 1) => return self.row(array, indexes[0], span),
                    _ => Some(miscounted(rank)),
                }
            }
            Some(Symbol::Scalar(_)) => Some(miscounted(0)),
            Some(Symbol::Frame(_)) => Some(Problem::MisusedFrame(&name.text)),
            None => None,
        };
        indexes.iter().for_each(|&index| _ = self.expression(index));
        self.refuse_use(problem?, span, &name.text)
    }

    fn whole_array(&self, id: ArrayId, span: Span) -> ArrayValue {
        let array = &self.code.program.arrays[id];
        let mut of = Type { ty: array.ty, shape: array.dimensions.as_slice().into() };
        if self.rules.arrays == Arrays::Matrices {
            of.shape.resize(2, 1);
        }
        ArrayValue::stored(of, id, Operand::int(0), span)
    }

    fn row(&mut self, id: ArrayId, index: ExprId, span: Span) -> Option<Value> {
        let row = self.index(id, 0, index)?;
        let array = &self.code.program.arrays[id];
        let of = Type { ty: array.ty, shape: smallvec![array.dimensions[1]] };
        let start = self.scale(row, of.shape[0], span);
        Some(Value::Array(ArrayValue::stored(of, id, start, span)))
    }

    fn element(&mut self, array: ArrayId, indexes: &[ExprId], span: Span) -> Option<Value> {
        let mut element = Some(Element::new(array, Operand::int(0), Operand::int(0)));
        for (dimension, &written) in indexes.iter().enumerate() {
            if dimension > 0 {
                let length = self.code.program.arrays[array].dimensions[dimension];
                element = element.map(|outer| Element { base: self.scale_position(outer, length, span), ..outer });
            }
            element =
                self.index(array, dimension, written).zip(element).map(|(index, outer)| Element { index, ..outer });
        }
        let ty = self.code.program.arrays[array].ty;
        Some(Value::Scalar(Scalar::Stored(Place { ty, location: Location::Element(element?), span })))
    }

    /// The position of `outer` so far, times the length of the next dimension.
    fn scale_position(&mut self, outer: Element, length: u64, span: Span) -> Operand {
        let position = match outer.base.as_int() {
            Some(0) => outer.index,
            _ => self.code.binary(Binary::Add, outer.base, outer.index, span),
        };
        self.scale(position, length, span)
    }

    fn scale(&mut self, position: Operand, length: u64, span: Span) -> Operand {
        match position.as_int() {
            // A constant that is out of bounds has failed its check by now.
            Some(constant) => Operand::int(constant.wrapping_mul(length as i64)),
            None => self.code.binary(Binary::Multiply, position, Operand::int(length as i64), span),
        }
    }

    /// Evaluates an index and checks it against its dimension.
    fn index(&mut self, array: ArrayId, dimension: usize, written: ExprId) -> Option<Operand> {
        let array = &self.code.program.arrays[array];
        let (name, length) = (array.name.clone(), array.dimensions[dimension]);
        let index = self.int_index(written, &name)?;
        let check = Check::Index(index, length);
        if !evaluate::always_passes(check) {
            let site = self.site(Problem::OutOfBounds { name: &name, length }, self.span(written));
            self.code.effect(Op::Check(check, site), self.span(written));
        }
        Some(index)
    }

    pub(super) fn int_index(&mut self, written: ExprId, name: &str) -> Option<Operand> {
        match self.expression(written)? {
            Value::Scalar(index) if index.ty() == Ty::Int => Some(self.read(index)),
            value => self.refuse(Problem::Index { name, given: &value.of() }, self.span(written)),
        }
    }

    /// Does now what a later call must not affect: fixes the indexes of a place, and runs pending work on arrays.
    pub(super) fn settle(&mut self, value: Value) -> Value {
        match value {
            Value::Scalar(Scalar::Stored(mut place)) => {
                if let Location::Element(element) = &mut place.location {
                    element.index = self.code.snapshot(element.index, place.span);
                }
                Value::Scalar(Scalar::Stored(place))
            }
            Value::Scalar(Scalar::Ready(ty, operand)) => {
                Value::ready(ty, self.code.snapshot(operand, self.code.statement))
            }
            Value::Scalar(Scalar::Truth(_)) => value,
            Value::Array(array) => Value::Array(self.finish(array)),
        }
    }

    /// The operand may be a variable, which a later call could change.
    pub(super) fn read(&mut self, scalar: Scalar) -> Operand {
        match scalar {
            Scalar::Ready(_, operand) => operand,
            Scalar::Truth(holds) => self.code.select(holds, Operand::int(1), Operand::int(0), self.code.statement),
            Scalar::Stored(Place { location: Location::Variable(variable), span, .. }) => {
                if !self.rules.starts_at_zero {
                    // `assigned` drops this check, or gives it a flag to test.
                    let name = self.code.program.variables[variable].name.clone();
                    let site = self.site(Problem::Unassigned(&name), span);
                    self.code.effect(Op::Check(Check::Assigned(Operand::Var(variable)), site), span);
                }
                Operand::Var(variable)
            }
            Scalar::Stored(Place { location: Location::Element(element), ty, span }) => {
                let site = self.unassigned_element_site(element.array, span);
                self.code.compute(ty, Op::LoadElement(element, site), span)
            }
        }
    }

    pub(super) fn read_as(&mut self, scalar: Scalar, ty: Ty, span: Span) -> Operand {
        let operand = self.read(scalar);
        self.convert(operand, ty, span)
    }

    /// `None` if the array's elements are always assigned.
    pub(super) fn unassigned_element_site(&mut self, id: ArrayId, span: Span) -> Option<SiteId> {
        let array = Some(&self.code.program.arrays[id]).filter(|array| array.is_tracked())?;
        let dimensions: String = array.dimensions.iter().map(|length| format!(" {length}")).collect();
        let element = format!("{}{{at{dimensions}}}", array.name);
        Some(self.site(Problem::Unassigned(&element), span))
    }

    pub(super) fn store(&mut self, place: Place, value: Operand, span: Span) {
        let op = match place.location {
            Location::Variable(variable) => Op::Store(variable, value),
            Location::Element(element) => Op::StoreElement(element, value, Marking::Now(IntRange::ANY)),
        };
        self.code.effect(op, span);
    }

    pub(super) fn assignment(&mut self, target: ExprId, value: ExprId, span: Span) {
        let place = self.target(target).map(|place| self.hold_over(place, value));
        let given = self.expression(value);
        if let (Some(place), Some(name), Some(given)) = (place, self.name_in(target), given) {
            self.assign(place, name, given, value, span);
        }
    }

    pub(super) fn assign(&mut self, target: Value, name: &str, value: Value, written: ExprId, span: Span) {
        let (wanted, given) = (target.of(), value.of());
        let conversions = &self.rules.conversions;
        let conversion = if wanted.is_array() { conversions.array_assignment } else { conversions.assignment };
        let types_fit = conversion.allows(given.ty, wanted.ty);
        match (target, value) {
            (Value::Scalar(Scalar::Stored(place)), Value::Scalar(scalar)) if types_fit => {
                let operand = self.read_as(scalar, place.ty, self.span(written));
                self.store(place, operand, span);
            }
            (Value::Array(target), Value::Array(array)) if types_fit && wanted.shape == given.shape => {
                let view = target.place().expect("a target is stored");
                self.store_array(array, view, span);
                self.mark_assigned(view, span);
            }
            _ => {
                let clash = if types_fit { Clash::Shapes } else { Clash::Types };
                let problem = Problem::Assignment { name, target: &wanted, given: &given, clash };
                self.report_use(problem, self.span(written), name);
            }
        }
    }

    pub(super) fn mark_assigned(&mut self, view: View, span: Span) {
        if self.code.program.arrays[view.array].is_tracked() {
            self.code.effect(Op::MarkAssigned(view), span);
        }
    }
}
