//! The predeclared functions on numbers.

use honk_runtime::math::MathFunction;
use honk_runtime::statistics::Statistic;

use super::value::Value;
use super::{Arrays, Builtin, Problem, Sema, Type};
use crate::quad::{Binary, Check, Comparison, Op, Operand, Ty, Unary, evaluate};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

impl Sema<'_> {
    /// The predeclared function of this name, whose use is noted.
    pub(super) fn lookup_builtin(&mut self, name: &Name) -> Option<Builtin> {
        let (position, (_, builtin)) =
            self.rules.predeclared().enumerate().find(|(_, (known, _))| *known == name.text)?;
        self.names.note_predeclared_use(position, name.span);
        Some(builtin)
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
            Builtin::Statistic(which @ (Statistic::Min | Statistic::Max)) if arguments.len() != 1 => {
                self.extreme_of_two(which, name, arguments, span)
            }
            Builtin::Statistic(statistic) => self.statistic(statistic, name, arguments, span),
            Builtin::Rows => self.count_rows(name, arguments, span),
            Builtin::Random => self.check_count(name, arguments, 0, span).then(|| self.random(span)),
            Builtin::Solve => self.solve(name, arguments, span),
            Builtin::Fixed => {
                self.check_only(arguments);
                self.refuse(Problem::MisplacedFixed(&name.text), span)
            }
            Builtin::Plot(_) | Builtin::Put { .. } | Builtin::Seed => self.refuse(Problem::NoResult(&name.text), span),
            Builtin::Math(_) | Builtin::Abs | Builtin::FloatAbs | Builtin::Round(_) => {
                if !self.check_count(name, arguments, 1, span) {
                    return None;
                }
                let x = self.number(name, arguments[0], self.rules.arrays == Arrays::Batches)?;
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

    pub(super) fn number(&mut self, name: &Name, argument: ExprId, may_be_array: bool) -> Option<Value> {
        let value = self.expression(argument)?;
        let given = value.of();
        if given.ty.is_number() && (may_be_array || !given.is_array()) {
            return Some(value);
        }
        self.refuse(Problem::BuiltinArgument { name: &name.text, given: &given }, self.span(argument))
    }

    /// The value that a number has now, safe from what later arguments do.
    pub(super) fn scalar_argument(&mut self, name: &Name, argument: ExprId, value: Value) -> Option<Operand> {
        match value {
            Value::Scalar(scalar) if scalar.ty().is_number() => {
                let number = self.read(scalar);
                Some(self.code.snapshot(number, self.span(argument)))
            }
            _ => self.refuse(Problem::BuiltinArgument { name: &name.text, given: &value.of() }, self.span(argument)),
        }
    }

    /// An argument that must be an int, in every language.
    pub(super) fn int_argument(&mut self, name: &Name, argument: ExprId) -> Option<Operand> {
        let value = self.expression(argument)?;
        let (wanted, given) = (Type::scalar(Ty::Int), value.of());
        if given != wanted {
            let problem = Problem::Argument { name: &name.text, wanted: &wanted, given: &given };
            return self.refuse(problem, self.span(argument));
        }
        self.scalar_argument(name, argument, value)
    }

    /// Fails at run time unless an int lies from 0 to `most`.
    pub(super) fn check_up_to(&mut self, int: Operand, most: u64, what: &str, span: Span) {
        let check = Check::Index(int, most + 1);
        if !evaluate::always_passes(check) {
            let site = self.code.site(&format!("{{a}} is out of bounds: {what} goes from 0 to {most}"), "", span);
            self.code.effect(Op::Check(check, site), span);
        }
    }

    /// `min` or `max` of two numbers, or of a vector and a count.
    fn extreme_of_two(&mut self, which: Statistic, name: &Name, arguments: &[ExprId], span: Span) -> Option<Value> {
        if !self.check_count(name, arguments, 2, span) {
            return None;
        }
        let takes_count = self.rules.statistics.takes_count;
        let first = match if takes_count { self.whole_or_value(arguments[0]) } else { self.expression(arguments[0]) } {
            Some(Value::Array(array)) if takes_count => {
                return self.statistic_of_prefix(which, name, array, arguments, span);
            }
            first => first.and_then(|first| self.scalar_argument(name, arguments[0], first)),
        };
        let second = self.expression(arguments[1]).and_then(|second| self.scalar_argument(name, arguments[1], second));
        let extreme = self.extreme(which, first?, second?, span);
        Some(Value::ready(self.code.type_of(extreme), extreme))
    }

    /// Of two equal numbers it gives the first. x86-64 has one instruction for a comparison and a select of this form.
    fn extreme(&mut self, which: Statistic, first: Operand, second: Operand, span: Span) -> Operand {
        let types = [first, second].map(|operand| self.code.type_of(operand));
        let ty = if types == [Ty::Int; 2] { Ty::Int } else { Ty::Float };
        let [first, second] = [first, second].map(|operand| self.convert(operand, ty, span));
        let (low, high) = if which == Statistic::Min { (second, first) } else { (first, second) };
        let second_wins = self.code.compare(Comparison::Less, low, high, span);
        let extreme = self.code.select(second_wins, second, first, span);
        if types[1] == Ty::Int {
            return extreme;
        }
        // No comparison with NaN holds, so a first NaN has stayed, and a second one has been lost.
        let is_number = self.code.compare(Comparison::Equal, second, second, span);
        self.code.select(is_number, extreme, second, span)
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
