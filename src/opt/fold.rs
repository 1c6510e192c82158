//! Constant folding and algebraic identities. An operation that would fail is left to do so when it runs.

use super::definitions::{Definitions, Shift};
use crate::quad::*;

/// A simpler operation with the same result and the same failures, if there is one.
pub fn fold(op: &Op, definitions: &Definitions, function: &Function, result: Ty) -> Option<Op> {
    let is_float = |operand| function.type_of_value(operand) == Ty::Float;
    let constant = |bits| Op::Copy(Operand::Constant(result, bits));
    match *op {
        Op::Unary(op, Operand::Constant(ty, bits), _) => evaluate::unary(op, ty, bits).map(constant),
        Op::Binary(op, Operand::Constant(ty, a), Operand::Constant(_, b), _) => {
            evaluate::binary(op, ty, a, b).map(constant)
        }
        Op::Compare(comparison, Operand::Constant(ty, a), Operand::Constant(_, b)) => {
            Some(constant(evaluate::compare(comparison, ty, a, b).into()))
        }
        Op::Unary(Unary::Not, operand, _) => match *definitions.of(operand)? {
            Op::Unary(Unary::Not, inner, _) => Some(Op::Copy(inner)),
            Op::Compare(comparison, a, b) if !is_float(a) => Some(Op::Compare(comparison.negated(), a, b)),
            _ => None,
        },
        Op::Binary(op, left, right, _) if result == Ty::Float => float_identity(op, left, right),
        Op::Binary(kind, left, right, overflow) => int_identity(kind, left, right)
            .or_else(|| merge_constants(op, definitions))
            .or_else(|| remainder_idiom(kind, left, right, overflow, definitions)),
        Op::Compare(comparison, left @ Operand::Constant(..), right) => {
            Some(Op::Compare(comparison.swapped(), right, left))
        }
        Op::Compare(comparison, left, right) if !is_float(left) => {
            comparison_identity(comparison, left, right, definitions)
        }
        Op::Select(condition, first, second) => match (condition.as_bool(), first.as_bool(), second.as_bool()) {
            (Some(holds), ..) => Some(Op::Copy(if holds { first } else { second })),
            _ if first == second => Some(Op::Copy(first)),
            (_, Some(true), _) => Some(Op::Binary(Binary::Or, condition, second, Overflow::Never)),
            (_, _, Some(false)) => Some(Op::Binary(Binary::And, condition, first, Overflow::Never)),
            _ => None,
        },
        _ => None,
    }
}

/// Only those that give the same bits for every operand.
fn float_identity(op: Binary, left: Operand, right: Operand) -> Option<Op> {
    const FRACTION: u64 = (1 << 52) - 1;
    let Operand::Constant(_, bits) = right else { return None };
    let constant = f64::from_bits(bits);
    let factor = match op {
        Binary::Divide if bits & FRACTION == 0 && constant.recip().is_normal() => Operand::float(constant.recip()),
        Binary::Power if constant == 2.0 => left,
        _ => return None,
    };
    Some(Op::Binary(Binary::Multiply, left, factor, Overflow::Never))
}

/// For bools too.
fn int_identity(op: Binary, left: Operand, right: Operand) -> Option<Op> {
    use Binary::*;
    let bits = |operand| if let Operand::Constant(_, bits) = operand { Some(bits) } else { None };
    Some(Op::Copy(match (op, bits(left), bits(right)) {
        (Add | Subtract | Or, _, Some(0)) | (Multiply | And, Some(0), _) | (Or, Some(1), _) => left,
        (Multiply | Divide | FloorDivide | UnsignedDivide | And, _, Some(1)) => left,
        (Add | Or, Some(0), _) | (Multiply | And, _, Some(0)) | (Multiply | And, Some(1), _) | (Or, _, Some(1)) => {
            right
        }
        (And | Or, ..) if left == right => left,
        (Subtract, ..) if left == right => Operand::int(0),
        _ => return None,
    }))
}

/// `x + 1 + 1` is `x + 2`. A sum with a check keeps its operands, since its error shows them.
fn merge_constants(op: &Op, definitions: &Definitions) -> Option<Op> {
    let outer = Shift::of(op).filter(|outer| outer.overflow == Overflow::Never)?;
    let inner = definitions.exact_shift(outer.origin)?;
    let sum = i64::try_from(inner.by + outer.by).ok()?;
    Some(Op::Binary(Binary::Add, inner.origin, Operand::int(sum), Overflow::Never))
}

/// `a - a / b * b` is how a language without `%` takes a remainder. The division stays, with its checks.
fn remainder_idiom(
    op: Binary,
    left: Operand,
    right: Operand,
    overflow: Overflow,
    definitions: &Definitions,
) -> Option<Op> {
    // The kind of division and its operands, if this product multiplies a quotient by its divisor.
    let undone_division = |x: Operand, y: Operand| {
        [(x, y), (y, x)].into_iter().find_map(|(quotient, factor)| match *definitions.of(quotient)? {
            Op::Binary(division, dividend, divisor, _) if divisor == factor => Some((division, dividend, divisor)),
            _ => None,
        })
    };
    match (op, definitions.of(right)) {
        (Binary::Multiply, _) if overflow.site().is_some() => {
            let rounds_toward_zero = matches!(undone_division(left, right)?.0, Binary::Divide | Binary::UnsignedDivide);
            rounds_toward_zero.then_some(Op::Binary(op, left, right, Overflow::Never))
        }
        (Binary::Subtract, Some(&Op::Binary(Binary::Multiply, x, y, _))) => {
            let (division, _, divisor) = undone_division(x, y).filter(|&(_, dividend, _)| dividend == left)?;
            let remainder = match division {
                Binary::Divide => Binary::Remainder,
                Binary::FloorDivide => Binary::Modulo,
                Binary::UnsignedDivide => Binary::UnsignedRemainder,
                _ => return None,
            };
            Some(Op::Binary(remainder, left, divisor, Overflow::Never))
        }
        _ => None,
    }
}

fn comparison_identity(comparison: Comparison, left: Operand, right: Operand, definitions: &Definitions) -> Option<Op> {
    if left == right {
        return Some(Op::Copy(Operand::bool(evaluate::compare(comparison, Ty::Int, 0, 0))));
    }
    // `i <= n - 1` is `i < n`, which needs no register for the difference.
    if let Some(&Op::Binary(Binary::Subtract, end, one, Overflow::Never | Overflow::Fails(..))) = definitions.of(right)
        && (comparison, one) == (Comparison::LessOrEqual, Operand::int(1))
    {
        return Some(Op::Compare(Comparison::Less, left, end));
    }
    let Operand::Constant(ty, constant) = right else { return None };
    // The left side has one of two values, and a bool chooses between them.
    let (chooser, values) = match definitions.of(left) {
        _ if ty == Ty::Bool => (left, [1, 0]),
        Some(&Op::Select(chooser, Operand::Constant(_, first), Operand::Constant(_, second))) => {
            (chooser, [first, second])
        }
        _ => return None,
    };
    Some(match values.map(|value| evaluate::compare(comparison, ty, value, constant)) {
        [true, false] => Op::Copy(chooser),
        [false, true] => Op::Unary(Unary::Not, chooser, Overflow::Never),
        [always, _] => Op::Copy(Operand::bool(always)),
    })
}
