//! Types the operators, and emits the quads and checks for them on scalars.

use super::choice::is_logical;
use super::expression::Link;
use super::value::{Scalar, Value};
use super::{Arrays, Clash, IntDivision, Problem, Sema, Truth, Type};
use crate::quad::*;
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, ExprId, UnaryOp};

impl Sema<'_> {
    pub(super) fn binary(&mut self, link: Link, left: Value, right: Value) -> Option<Value> {
        let Link { op, op_span: span, .. } = link;
        let types = [left.of(), right.of()];
        let is_choice = self.rules.operators.truth == Truth::Int && is_logical(op);
        if let (true, Value::Scalar(left), Value::Scalar(right)) = (is_choice, &left, &right) {
            return Some(Value::Scalar(self.choose(op, *left, *right, span)));
        }
        let ty = match self.operand_type(op, &types[0], &types[1]) {
            Ok(ty) => ty,
            Err(clash) => return self.refuse_operands(link, &types, clash),
        };
        Some(match (left, right) {
            (Value::Array(left), Value::Array(right)) if self.rules.is_product(op) => {
                self.product(left, right, ty, span)?
            }
            (left, right) => match self.elementwise([left, right], span, |sema, [a, b]| sema.apply(op, ty, a, b, span))
            {
                Value::Scalar(Scalar::Ready(Ty::Bool, holds)) if self.rules.operators.truth == Truth::Int => {
                    Value::Scalar(Scalar::Truth(holds))
                }
                value => value,
            },
        })
    }

    pub(super) fn refuse_operands<T>(&mut self, link: Link, [left, right]: &[Type; 2], clash: Clash) -> Option<T> {
        self.refuse_with(Problem::Operands { op: link.op, left, right, clash }, link.op_span, |sema, error| {
            error.also(link.left_span, left.to_string()).also(sema.span(link.right), right.to_string())
        })
    }

    /// The type that both operands are converted to.
    fn operand_type(&self, op: BinaryOp, left: &Type, right: &Type) -> Result<Ty, Clash> {
        use BinaryOp::*;
        let both_arrays = left.is_array() && right.is_array();
        let suits_matrices = both_arrays && matches!(op, Add | Subtract | Multiply);
        if self.rules.arrays == Arrays::Matrices && (left.is_array() || right.is_array()) && !suits_matrices {
            return Err(Clash::Rank);
        }
        let operators = &self.rules.operators;
        let ty = match (op, left.ty, right.ty) {
            (Remainder, Ty::Int, Ty::Int) => Ty::Int,
            (And | Or | Equal | NotEqual, Ty::Bool, Ty::Bool) => Ty::Bool,
            (Less | LessOrEqual | Greater | GreaterOrEqual, Ty::Bool, Ty::Bool) if operators.orders_bools => Ty::Bool,
            (Equal | NotEqual, Ty::Char, Ty::Char) => Ty::Char,
            (Remainder | And | Or, ..) => return Err(Clash::Types),
            (Divide, Ty::Int, Ty::Int) if operators.int_division == IntDivision::GivesFloat => Ty::Float,
            (_, Ty::Int, Ty::Int) => Ty::Int,
            (_, Ty::Int | Ty::Float, Ty::Int | Ty::Float) => Ty::Float,
            _ => return Err(Clash::Types),
        };
        let shapes_fit = match (&left.shape[..], &right.shape[..]) {
            (&[.., columns], &[rows, ..]) if self.rules.is_product(op) => columns == rows,
            (left, right) => op != Dot && (left == right || !both_arrays),
        };
        if shapes_fit { Ok(ty) } else { Err(Clash::Shapes) }
    }

    fn apply(&mut self, op: BinaryOp, ty: Ty, left: Operand, right: Operand, span: Span) -> Operand {
        let (left, right) = (self.convert(left, ty, span), self.convert(right, ty, span));
        let floors = ty == Ty::Int && self.rules.operators.int_division == IntDivision::Floors;
        let comparison = match op {
            BinaryOp::Add => return self.arithmetic(Binary::Add, left, right, span),
            BinaryOp::Subtract => return self.arithmetic(Binary::Subtract, left, right, span),
            BinaryOp::Multiply | BinaryOp::Dot => return self.arithmetic(Binary::Multiply, left, right, span),
            BinaryOp::Divide if floors => return self.arithmetic(Binary::FloorDivide, left, right, span),
            BinaryOp::Divide => return self.arithmetic(Binary::Divide, left, right, span),
            BinaryOp::Remainder => return self.arithmetic(Binary::Modulo, left, right, span),
            BinaryOp::And => return self.code.binary(Binary::And, left, right, span),
            BinaryOp::Or => return self.code.binary(Binary::Or, left, right, span),
            BinaryOp::Equal => Comparison::Equal,
            BinaryOp::NotEqual => Comparison::NotEqual,
            BinaryOp::Less => Comparison::Less,
            BinaryOp::LessOrEqual => Comparison::LessOrEqual,
            BinaryOp::Greater => Comparison::Greater,
            BinaryOp::GreaterOrEqual => Comparison::GreaterOrEqual,
        };
        let is_marked = ty == Ty::Char && self.rules.console.quotes_char_literals;
        let [left, right] =
            [left, right].map(|it| if is_marked { self.code.unary(Unary::Unquote, ty, it, span) } else { it });
        self.code.compare(comparison, left, right, span)
    }

    /// An operation on two numbers of one type, with its checks.
    pub(super) fn arithmetic(&mut self, op: Binary, left: Operand, right: Operand, span: Span) -> Operand {
        let ty = self.code.type_of(left);
        let may_be_zero = !evaluate::always_passes(Check::NonZero(right));
        if op.divides() && may_be_zero && (ty == Ty::Int || self.rules.operators.float_division_fails) {
            let site = self.code.site("division by zero", "the divisor is zero", span);
            self.code.effect(Op::Check(Check::NonZero(right), site), span);
        }
        let symbol = match op {
            _ if ty != Ty::Int => None,
            Binary::Add => Some('+'),
            Binary::Subtract => Some('-'),
            Binary::Multiply => Some('*'),
            Binary::Divide | Binary::FloorDivide if right.as_int().is_none_or(|divisor| divisor == -1) => Some('/'),
            _ => None,
        };
        let overflow = symbol.map_or(Overflow::Never, |symbol| self.overflow(&format!("{{a}} {symbol} {{b}}"), span));
        self.code.compute(ty, Op::Binary(op, left, right, overflow), span)
    }

    /// `result` is a template of [`honk_runtime::site`].
    fn overflow(&mut self, result: &str, span: Span) -> Overflow {
        let site = self.code.site(&format!("overflow: {result} does not fit an int"), "", span);
        Overflow::Fails(site, NonNegative::UNKNOWN)
    }

    /// Negates a number, or takes its absolute value.
    pub(super) fn change_sign(&mut self, op: Unary, operand: Operand, span: Span) -> Operand {
        let ty = self.code.type_of(operand);
        let overflow = match (op, operand) {
            (Unary::Negate, Operand::Constant(Ty::Float, bits)) => return Operand::float(-f64::from_bits(bits)),
            _ if ty == Ty::Float => Overflow::Never,
            (Unary::Negate, _) => self.overflow("-({a})", span),
            _ => self.overflow("abs({a})", span),
        };
        self.code.compute(ty, Op::Unary(op, operand, overflow), span)
    }

    pub(super) fn convert(&mut self, operand: Operand, to: Ty, span: Span) -> Operand {
        match (self.code.type_of(operand), to, operand.as_int()) {
            (Ty::Int, Ty::Float, Some(constant)) => Operand::float(constant as f64),
            (Ty::Int, Ty::Float, None) => self.code.unary(Unary::IntToFloat, to, operand, span),
            (Ty::Float, Ty::Int, _) => self.round(Rounding::TowardZero, operand, span),
            _ => operand,
        }
    }

    pub(super) fn round(&mut self, rounding: Rounding, float: Operand, span: Span) -> Operand {
        let overflow = self.overflow("{x}", span);
        self.code.compute(Ty::Int, Op::Unary(Unary::FloatToInt(rounding), float, overflow), span)
    }

    pub(super) fn unary(&mut self, op: UnaryOp, value: Value, operand: ExprId, span: Span) -> Option<Value> {
        let given = value.of();
        let types_fit = match op {
            UnaryOp::Not => given.ty == Ty::Bool,
            UnaryOp::Transpose => true,
            UnaryOp::Negate | UnaryOp::Determinant | UnaryOp::Inverse => given.ty.is_number(),
        };
        let clash = match (op, value, &given.shape[..]) {
            _ if !types_fit => Clash::Types,
            (UnaryOp::Negate, Value::Array(_), _) if self.rules.arrays != Arrays::Batches => Clash::Rank,
            (UnaryOp::Negate, value, _) => {
                return Some(self.elementwise([value], span, |sema, [a]| sema.change_sign(Unary::Negate, a, span)));
            }
            (UnaryOp::Not, value, _) => {
                return Some(
                    self.elementwise([value], span, |sema, [a]| sema.code.unary(Unary::Not, Ty::Bool, a, span)),
                );
            }
            (UnaryOp::Transpose, Value::Array(matrix), [_, _]) => return Some(self.transpose(matrix, span)),
            (_, _, [rows, columns]) if rows != columns => Clash::Shapes,
            (UnaryOp::Determinant, Value::Array(matrix), [_, _]) => return Some(self.determinant(matrix, span)),
            (UnaryOp::Inverse, Value::Array(matrix), [_, _]) => return Some(self.inverse(matrix, span)),
            _ => Clash::Rank,
        };
        let name = self.name_in(operand).unwrap_or("this value");
        self.refuse_use(Problem::Operand { op, name, given: &given, clash }, self.span(operand), name)
    }
}
