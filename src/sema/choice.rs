//! The logical operators of a language without bools, which give one of their operands.

use honk_runtime::console::End;

use super::value::{Scalar, Value};
use super::{Clash, Sema, Truth, Type};
use crate::limits::with_stack;
use crate::quad::{Binary, Comparison, Operand, Ty};
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprId, ExprKind};

/// The ways in which a chosen operand can print. A comparison prints as a bool.
const FORMS: [Ty; 4] = [Ty::Int, Ty::Float, Ty::Char, Ty::Bool];

/// A chosen operand that is to be printed, so that it keeps its own type, which is known only at run time.
struct Chosen {
    truth: Operand,
    /// Its position in [`FORMS`].
    form: Operand,
    /// Its value, for each form that it might have.
    values: [Option<Operand>; 4],
    /// The type that it has in the eyes of the checker.
    ty: Ty,
}

enum Side {
    Value(Value),
    Chosen(Chosen),
}

impl Side {
    fn of(&self) -> Type {
        match self {
            Side::Value(value) => value.of(),
            Side::Chosen(chosen) => Type::scalar(chosen.ty),
        }
    }
}

pub fn is_logical(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::And | BinaryOp::Or)
}

impl Sema<'_> {
    /// `or` has the type of its left operand and `and` that of its right one. The other operand is converted.
    pub(super) fn choose(&mut self, op: BinaryOp, left: Scalar, right: Scalar, span: Span) -> Scalar {
        if let (Scalar::Truth(left), Scalar::Truth(right)) = (left, right) {
            return Scalar::Truth(self.join(op, left, right, span));
        }
        let [left, right] = [left, right].map(|scalar| self.loaded(scalar));
        let ty = if op == BinaryOp::Or { left.ty() } else { right.ty() };
        let left_is_true = self.truth(left, span);
        let [left, right] = [left, right].map(|scalar| self.coerce(scalar, ty, span));
        Scalar::Ready(ty, self.pick(op, left_is_true, left, right, span))
    }

    /// Reads a place, so that it can be used twice.
    fn loaded(&mut self, scalar: Scalar) -> Scalar {
        if let Scalar::Stored(place) = scalar { Scalar::Ready(place.ty, self.read(scalar)) } else { scalar }
    }

    fn join(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Operand {
        self.code.binary(if op == BinaryOp::Or { Binary::Or } else { Binary::And }, left, right, span)
    }

    fn pick(&mut self, op: BinaryOp, left_is_true: Operand, left: Operand, right: Operand, span: Span) -> Operand {
        let (if_true, if_false) = if op == BinaryOp::Or { (left, right) } else { (right, left) };
        self.code.select(left_is_true, if_true, if_false, span)
    }

    /// A bool that says whether the scalar is other than zero.
    pub(super) fn truth(&mut self, scalar: Scalar, span: Span) -> Operand {
        match scalar {
            Scalar::Truth(holds) => holds,
            _ if scalar.ty() == Ty::Bool => self.read(scalar),
            _ => {
                let value = self.read(scalar);
                self.code.compare(Comparison::NotEqual, value, Operand::zero(scalar.ty()), span)
            }
        }
    }

    fn coerce(&mut self, scalar: Scalar, to: Ty, span: Span) -> Operand {
        match (scalar.ty(), to) {
            (from, to) if from == to || (from, to) == (Ty::Int, Ty::Float) => self.read_as(scalar, to, span),
            (_, Ty::Char) => Operand::zero(to),
            _ => {
                let holds = self.truth(scalar, span);
                self.read_as(Scalar::Truth(holds), to, span)
            }
        }
    }

    /// Whether an item to print is a choice.
    pub(super) fn is_choice(&self, item: ExprId) -> bool {
        let kind = &self.tree.exprs[self.without_parentheses(item)].kind;
        self.rules.operators.truth == Truth::Int && matches!(kind, ExprKind::Binary { op, .. } if is_logical(*op))
    }

    pub(super) fn print_choice(&mut self, item: ExprId, end: End) {
        let span = self.span(item);
        let Some(side) = self.side(item) else { return };
        let Some(chosen) = self.chosen(side, span) else { return };
        for (form, value) in chosen.values.into_iter().enumerate() {
            let Some(value) = value else { continue };
            let next = self.code.new_block();
            let has_form = self.code.compare(Comparison::Equal, chosen.form, Operand::int(form as i64), span);
            self.code.unless(has_form, next, span);
            self.print_scalar(value, end, span);
            self.code.jump(next, span, next);
        }
    }

    fn side(&mut self, id: ExprId) -> Option<Side> {
        if !self.is_choice(id) {
            return self.expression(id).map(Side::Value);
        }
        let (first, links) = self.chain(self.without_parentheses(id), is_logical);
        let mut side = with_stack(|| self.side(first));
        for link in links {
            let left = side.map(|left| match left {
                Side::Value(value) => Side::Value(self.hold_over(value, link.right)),
                chosen => chosen,
            });
            let right = with_stack(|| self.side(link.right));
            side = left.zip(right).and_then(|(left, right)| {
                let types = [left.of(), right.of()];
                match (self.chosen(left, link.op_span), self.chosen(right, link.op_span)) {
                    (Some(left), Some(right)) => Some(Side::Chosen(self.merge(link.op, left, right, link.op_span))),
                    _ => self.refuse_operands(link, &types, Clash::Rank),
                }
            });
            if let Some(side) = &side {
                self.names.exprs[link.whole] = self.names.typing(&side.of());
            }
        }
        self.note_through_parentheses(id, self.names.exprs[self.without_parentheses(id)]);
        side
    }

    /// `None` for an array.
    fn chosen(&mut self, side: Side, span: Span) -> Option<Chosen> {
        let scalar = match side {
            Side::Chosen(chosen) => return Some(chosen),
            Side::Value(Value::Scalar(scalar)) => self.loaded(scalar),
            Side::Value(Value::Array(_)) => return None,
        };
        let value = self.printed(scalar);
        let value = self.code.snapshot(value, span);
        let ty = self.code.type_of(value);
        let form = Operand::int(FORMS.iter().position(|&form| form == ty)? as i64);
        let values = FORMS.map(|form| (form == ty).then_some(value));
        Some(Chosen { truth: self.truth(scalar, span), form, values, ty: scalar.ty() })
    }

    fn merge(&mut self, op: BinaryOp, left: Chosen, right: Chosen, span: Span) -> Chosen {
        let values = std::array::from_fn(|form| match (left.values[form], right.values[form]) {
            (Some(first), Some(second)) => Some(self.pick(op, left.truth, first, second, span)),
            (first, second) => first.or(second),
        });
        Chosen {
            truth: self.join(op, left.truth, right.truth, span),
            form: self.pick(op, left.truth, left.form, right.form, span),
            values,
            ty: if op == BinaryOp::Or { left.ty } else { right.ty },
        }
    }
}
