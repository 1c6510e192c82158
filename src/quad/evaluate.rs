//! What each scalar operation means, on the bits of its operands. The VM and constant folding share it.
//!
//! `None` stands for an overflow.

use honk_runtime::math;
use honk_runtime::value::QUOTED_CHAR;

use super::{Binary, Check, Comparison, Operand, Rounding, Ty, Unary};

pub fn unary(op: Unary, ty: Ty, bits: u64) -> Option<u64> {
    let (int, float) = (bits as i64, f64::from_bits(bits));
    Some(match op {
        Unary::Negate if ty == Ty::Int => int.checked_neg()? as u64,
        Unary::Abs if ty == Ty::Int => int.checked_abs()? as u64,
        Unary::Negate => (-float).to_bits(),
        Unary::Abs => float.abs().to_bits(),
        Unary::Not => bits ^ 1,
        Unary::IntToFloat => (int as f64).to_bits(),
        Unary::FloatToInt(rounding) => float_to_int(float, rounding)? as u64,
        Unary::Unquote => bits & !u64::from(QUOTED_CHAR),
        Unary::Math(function) => function.apply(float).to_bits(),
    })
}

/// The floats from minus this up to, but not including, this round to ints.
pub const INT_LIMIT: f64 = -(i64::MIN as f64);

fn float_to_int(value: f64, rounding: Rounding) -> Option<i64> {
    let whole = match rounding {
        Rounding::TowardZero => value.trunc(),
        Rounding::Down => value.floor(),
        Rounding::Up => value.ceil(),
        Rounding::Nearest => value.round(),
    };
    (-INT_LIMIT..INT_LIMIT).contains(&whole).then_some(whole as i64)
}

/// A zero int divisor gives `None` too, though a check keeps that from running.
pub fn binary(op: Binary, ty: Ty, left: u64, right: u64) -> Option<u64> {
    match ty {
        Ty::Float => Some(float_binary(op, f64::from_bits(left), f64::from_bits(right)).to_bits()),
        _ => int_binary(op, left as i64, right as i64).map(|value| value as u64),
    }
}

/// Like [`binary`] on ints, but a sum, difference or product wraps.
pub fn wrapping(op: Binary, left: i64, right: i64) -> Option<i64> {
    match op {
        Binary::Add => Some(left.wrapping_add(right)),
        Binary::Subtract => Some(left.wrapping_sub(right)),
        Binary::Multiply => Some(left.wrapping_mul(right)),
        _ => int_binary(op, left, right),
    }
}

#[inline(always)]
pub fn int_binary(op: Binary, left: i64, right: i64) -> Option<i64> {
    let remainder = || (right != 0).then(|| left.wrapping_rem(right));
    let signs_differ = |remainder: i64| remainder != 0 && (remainder < 0) != (right < 0);
    match op {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => checked_product(left, right),
        Binary::Divide => left.checked_div(right),
        Binary::FloorDivide => Some(left.checked_div(right)? - i64::from(signs_differ(remainder()?))),
        Binary::Remainder => remainder(),
        Binary::Modulo => remainder().map(|rest| if signs_differ(rest) { rest + right } else { rest }),
        Binary::UnsignedDivide => (left as u64).checked_div(right as u64).map(|value| value as i64),
        Binary::UnsignedRemainder => (left as u64).checked_rem(right as u64).map(|value| value as i64),
        Binary::And => Some(left & right),
        Binary::Or => Some(left | right),
        Binary::Xor => Some(left ^ right),
        Binary::ShiftRight => Some((left as u64 >> right) as i64),
        Binary::Power | Binary::Atan2 => unreachable!("{op:?} takes floats"),
    }
}

/// WebAssembly has no overflow flag, and checks a product with a slow one of 128 bits. Small factors can do without.
#[inline(always)]
fn checked_product(left: i64, right: i64) -> Option<i64> {
    if cfg!(target_family = "wasm") && i32::try_from(left).is_ok() && i32::try_from(right).is_ok() {
        return Some(left * right);
    }
    left.checked_mul(right)
}

#[inline(always)]
pub fn float_binary(op: Binary, left: f64, right: f64) -> f64 {
    match op {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        Binary::Divide => left / right,
        Binary::Remainder => math::remainder(left, right),
        Binary::Power => math::power(left, right),
        Binary::Atan2 => math::atan2(left, right),
        _ => unreachable!("{op:?} takes no floats"),
    }
}

pub fn compare(comparison: Comparison, ty: Ty, left: u64, right: u64) -> bool {
    match ty {
        Ty::Float => holds(comparison, f64::from_bits(left), f64::from_bits(right)),
        _ => holds(comparison, left as i64, right as i64),
    }
}

/// Whether a check is of a constant that passes it.
pub fn always_passes(check: Check) -> bool {
    match check {
        Check::Index(index, length) => index.as_int().is_some_and(|index| (index as u64) < length),
        Check::NonZero(Operand::Constant(ty, bits)) | Check::Assigned(Operand::Constant(ty, bits)) => {
            compare(Comparison::NotEqual, ty, bits, 0)
        }
        _ => false,
    }
}

fn holds<T: PartialOrd>(comparison: Comparison, left: T, right: T) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
