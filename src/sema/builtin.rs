//! The predeclared functions on numbers.

use honk_runtime::math::MathFunction;

use super::value::Value;
use super::{Builtin, Problem, Sema};
use crate::quad::{Binary, Operand, Ty, Unary};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

impl Sema<'_> {
    /// The predeclared function of this name, whose use is noted.
    pub(super) fn lookup_builtin(&mut self, name: &Name) -> Option<Builtin> {
        let position = self.rules.builtins.iter().position(|(known, _)| *known == name.text)?;
        self.names.note_predeclared_use(position, name.span);
        Some(self.rules.builtins[position].1)
    }

    pub(super) fn reserved_builtin(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        match self.lookup_builtin(name) {
            Some(builtin) => self.builtin(builtin, name, arguments, span, false),
            None => self.refuse(Problem::UnknownFunction(&name.text), name.span),
        }
    }

    /// One that is `called` copies each argument at once. One that is a reserved word reads them as an operator does.
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        name: &Name,
        arguments: &[ExprId],
        span: Span,
        called: bool,
    ) -> Option<Value> {
        match builtin {
            Builtin::Statistic(statistic) => self.statistic(statistic, name, arguments, span),
            Builtin::Rows => self.count_rows(name, arguments, span),
            Builtin::Plot(_) => self.refuse(Problem::NoResult(&name.text), span),
            Builtin::Math(_) | Builtin::Abs | Builtin::FloatAbs | Builtin::Round(_) => {
                if !self.check_count(name, arguments, 1, span) {
                    return None;
                }
                let x = self.number(name, arguments[0], true)?;
                Some(self.elementwise([x], span, |sema, [x]| sema.of_one(builtin, x, span)))
            }
            Builtin::Power | Builtin::Atan2 | Builtin::Log | Builtin::Remainder => {
                if !self.check_count(name, arguments, 2, span) {
                    return None;
                }
                let x = self.number(name, arguments[0], false).map(|x| match x {
                    Value::Scalar(x) if called => Value::ready(x.ty(), self.read(x)),
                    x => x,
                });
                let x = x.map(|x| self.hold_over(x, arguments[1]));
                let y = self.number(name, arguments[1], false);
                Some(self.elementwise([x?, y?], span, |sema, [x, y]| sema.of_two(builtin, x, y, span)))
            }
        }
    }

    fn number(&mut self, name: &Name, argument: ExprId, may_be_array: bool) -> Option<Value> {
        let value = self.expression(argument)?;
        let given = value.of();
        if given.ty.is_number() && (may_be_array || !given.is_array()) {
            return Some(value);
        }
        self.refuse(Problem::BuiltinArgument { name: &name.text, given: &given }, self.span(argument))
    }

    fn of_one(&mut self, builtin: Builtin, x: Operand, span: Span) -> Operand {
        match builtin {
            Builtin::Math(function) => self.math(function, x, span),
            Builtin::Round(_) if self.code.type_of(x) == Ty::Int => x,
            Builtin::Round(rounding) => self.round(rounding, x, span),
            Builtin::FloatAbs => {
                let x = self.convert(x, Ty::Float, span);
                self.change_sign(Unary::Abs, x, span)
            }
            _ => self.change_sign(Unary::Abs, x, span),
        }
    }

    fn of_two(&mut self, builtin: Builtin, x: Operand, y: Operand, span: Span) -> Operand {
        let both_ints = [x, y].iter().all(|&operand| self.code.type_of(operand) == Ty::Int);
        let (op, [x, y]) = match builtin {
            Builtin::Remainder if both_ints => return self.arithmetic(Binary::Remainder, x, y, span),
            Builtin::Log => (Binary::Divide, [x, y].map(|operand| self.math(MathFunction::Ln, operand, span))),
            Builtin::Power => (Binary::Power, [x, y]),
            Builtin::Atan2 => (Binary::Atan2, [x, y]),
            _ => (Binary::Remainder, [x, y]),
        };
        let [x, y] = [x, y].map(|operand| self.convert(operand, Ty::Float, span));
        self.code.binary(op, x, y, span)
    }

    fn math(&mut self, function: MathFunction, x: Operand, span: Span) -> Operand {
        let x = self.convert(x, Ty::Float, span);
        self.code.unary(Unary::Math(function), Ty::Float, x, span)
    }
}
