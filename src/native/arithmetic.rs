//! Arithmetic on scalars, with its checks for overflow.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};
use honk_runtime::math::MathFunction;
use honk_runtime::value::QUOTED_CHAR;

use super::function::Lowerer;
use super::imports::{Float, call};
use crate::quad::evaluate::INT_LIMIT;
use crate::quad::{Binary, NonNegative, Operand, Overflow, Rounding, SiteId, Ty, Unary};

impl Lowerer<'_> {
    pub fn unary(&mut self, op: Unary, operand: Operand, overflow: Overflow) -> Value {
        let (ty, x) = (self.type_of(operand), self.value(operand));
        if let (Some(site), Ty::Int) = (overflow.site(), ty) {
            let is_least = self.builder.ins().icmp_imm_s(IntCC::Equal, x, i64::MIN);
            self.fail_if(is_least, site, &[x]);
        }
        match (op, ty) {
            (Unary::Negate, Ty::Int) => self.builder.ins().ineg(x),
            (Unary::Negate, _) => self.builder.ins().fneg(x),
            (Unary::Abs, Ty::Int) => self.builder.ins().iabs(x),
            (Unary::Abs, _) => self.builder.ins().fabs(x),
            (Unary::Not, _) => self.not(x),
            (Unary::IntToFloat, _) => self.builder.ins().fcvt_from_sint(types::F64, x),
            (Unary::FloatToInt(rounding), _) => self.float_to_int(x, rounding, overflow.site()),
            (Unary::Unquote, _) => self.builder.ins().band_imm_u(x, i64::from(!QUOTED_CHAR)),
            (Unary::Math(MathFunction::Sqrt), _) => self.builder.ins().sqrt(x),
            (Unary::Math(function), _) => call!(self, honk_math(function, Float(x))).0,
        }
    }

    /// Every float near the limits is whole, so rounding never carries one across them.
    fn float_to_int(&mut self, x: Value, rounding: Rounding, site: Option<SiteId>) -> Value {
        for (outside, limit) in
            [(FloatCC::UnorderedOrLessThan, -INT_LIMIT), (FloatCC::UnorderedOrGreaterThanOrEqual, INT_LIMIT)]
        {
            let Some(site) = site else { break };
            let limit = self.builder.ins().f64const(limit);
            let is_outside = self.builder.ins().fcmp(outside, x, limit);
            self.fail_if(is_outside, site, &[x]);
        }
        let truncated = self.builder.ins().fcvt_to_sint(types::I64, x);
        let wrong_side = match rounding {
            Rounding::TowardZero => return truncated,
            Rounding::Nearest => {
                // The fraction is exact, and twice it truncates to the -1, 0 or 1 that is missing.
                let whole = self.builder.ins().fcvt_from_sint(types::F64, truncated);
                let fraction = self.builder.ins().fsub(x, whole);
                let doubled = self.builder.ins().fadd(fraction, fraction);
                let step = self.builder.ins().fcvt_to_sint(types::I64, doubled);
                return self.builder.ins().iadd(truncated, step);
            }
            Rounding::Down => FloatCC::GreaterThan,
            Rounding::Up => FloatCC::LessThan,
        };
        let whole = self.builder.ins().fcvt_from_sint(types::F64, truncated);
        let is_off = self.builder.ins().fcmp(wrong_side, whole, x);
        let step = self.bits(is_off);
        match rounding {
            Rounding::Down => self.builder.ins().isub(truncated, step),
            _ => self.builder.ins().iadd(truncated, step),
        }
    }

    pub fn binary(&mut self, op: Binary, left: Operand, right: Operand, overflow: Overflow) -> Value {
        let (a, b) = (self.value(left), self.value(right));
        match (self.type_of(left), overflow) {
            (Ty::Float, _) => self.float_binary(op, a, b),
            (_, Overflow::Fails(site, _)) if op.divides() => {
                let is_minus_one = self.builder.ins().icmp_imm_s(IntCC::Equal, b, -1);
                self.rarely(is_minus_one, |lowerer, next| {
                    let is_least = lowerer.builder.ins().icmp_imm_s(IntCC::Equal, a, i64::MIN);
                    lowerer.fail_if(is_least, site, &[a, b]);
                    lowerer.builder.ins().jump(next, &[]);
                });
                self.divide(op, a, b, right.as_int())
            }
            _ if op.divides() => self.divide(op, a, b, right.as_int()),
            (_, Overflow::Fails(site, non_negative))
                if let Some((value, limit)) = factor_limit(op, [left, right], non_negative) =>
            {
                let is_too_large = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThan, [a, b][value], limit);
                self.fail_if(is_too_large, site, &[a, b]);
                self.int_binary(op, a, b)
            }
            (_, Overflow::Fails(site, _)) => self.checked(op, a, b, site),
            _ => self.int_binary(op, a, b),
        }
    }

    fn float_binary(&mut self, op: Binary, a: Value, b: Value) -> Value {
        match op {
            Binary::Add => self.builder.ins().fadd(a, b),
            Binary::Subtract => self.builder.ins().fsub(a, b),
            Binary::Multiply => self.builder.ins().fmul(a, b),
            Binary::Divide => self.builder.ins().fdiv(a, b),
            Binary::Power => call!(self, honk_power(Float(a), Float(b))).0,
            Binary::Atan2 => call!(self, honk_atan2(Float(a), Float(b))).0,
            Binary::Remainder => call!(self, honk_remainder(Float(a), Float(b))).0,
            _ => unreachable!("{op:?} takes no floats"),
        }
    }

    /// It wraps.
    fn int_binary(&mut self, op: Binary, a: Value, b: Value) -> Value {
        match op {
            Binary::Add => self.builder.ins().iadd(a, b),
            Binary::Subtract => self.builder.ins().isub(a, b),
            Binary::Multiply => self.builder.ins().imul(a, b),
            Binary::And => self.builder.ins().band(a, b),
            Binary::Or => self.builder.ins().bor(a, b),
            Binary::Xor => self.builder.ins().bxor(a, b),
            Binary::ShiftRight => self.builder.ins().ushr(a, b),
            _ => unreachable!("{op:?} divides, or takes floats"),
        }
    }

    /// [`super::x86::peephole`] turns the test of the flag into a `jo`.
    fn checked(&mut self, op: Binary, a: Value, b: Value, site: SiteId) -> Value {
        let (result, has_overflowed) = match op {
            Binary::Add => self.builder.ins().sadd_overflow(a, b),
            Binary::Subtract => self.builder.ins().ssub_overflow(a, b),
            _ => self.builder.ins().smul_overflow(a, b),
        };
        self.rarely(has_overflowed, |lowerer, next| {
            // Working back to the left operand lets the result take its register.
            let a = match op {
                _ if a == b => a,
                Binary::Add => lowerer.builder.ins().isub(result, b),
                Binary::Subtract => lowerer.builder.ins().iadd(result, b),
                _ => a,
            };
            lowerer.fail_or_postpone(site, &[a, b], next);
        });
        result
    }

    fn divide(&mut self, op: Binary, a: Value, b: Value, constant: Option<i64>) -> Value {
        let positive = constant.filter(|&divisor| divisor > 0).map(|divisor| divisor as u64);
        match (op, positive) {
            (Binary::Divide, _) => self.builder.ins().sdiv(a, b),
            (Binary::Remainder, _) => self.builder.ins().srem(a, b),
            (Binary::UnsignedDivide, None) => self.builder.ins().udiv(a, b),
            (Binary::UnsignedRemainder, None) => self.builder.ins().urem(a, b),
            (Binary::UnsignedDivide, Some(divisor)) => self.divide_natural(a, divisor),
            (Binary::FloorDivide, Some(divisor)) => {
                // Below zero, floor(a / d) is the complement of (the complement of a) / d.
                let sign = self.builder.ins().sshr_imm_u(a, 63);
                let natural = self.builder.ins().bxor(a, sign);
                let quotient = self.divide_natural(natural, divisor);
                self.builder.ins().bxor(quotient, sign)
            }
            (Binary::UnsignedRemainder | Binary::Modulo, Some(divisor)) if divisor.is_power_of_two() => {
                self.builder.ins().band_imm_u(a, divisor as i64 - 1)
            }
            (Binary::UnsignedRemainder | Binary::Modulo, Some(_)) => {
                let division = if op == Binary::Modulo { Binary::FloorDivide } else { Binary::UnsignedDivide };
                let quotient = self.divide(division, a, b, constant);
                let multiple = self.builder.ins().imul(quotient, b);
                self.builder.ins().isub(a, multiple)
            }
            _ => self.divide_flooring(op, a, b),
        }
    }

    /// Multiplies by the reciprocal. A dividend has only 63 bits, so 64 bits of reciprocal are always exact enough.
    fn divide_natural(&mut self, dividend: Value, divisor: u64) -> Value {
        let shift = divisor.ilog2();
        let scaled = if divisor.is_power_of_two() {
            dividend
        } else {
            let reciprocal = self.int((1u128 << (64 + shift)).div_ceil(divisor.into()) as i64);
            self.builder.ins().umulhi(dividend, reciprocal)
        };
        self.builder.ins().ushr_imm_u(scaled, i64::from(shift))
    }

    /// Corrects the truncated result where the remainder and the divisor differ in sign.
    fn divide_flooring(&mut self, op: Binary, a: Value, b: Value) -> Value {
        let (truncated, remainder) = if op == Binary::Modulo {
            let remainder = self.builder.ins().srem(a, b);
            (remainder, remainder)
        } else {
            let quotient = self.builder.ins().sdiv(a, b);
            let multiple = self.builder.ins().imul(quotient, b);
            (quotient, self.builder.ins().isub(a, multiple))
        };
        let signs = self.builder.ins().bxor(remainder, b);
        let signs = self.builder.ins().select(remainder, signs, remainder);
        let minus_one_if_off = self.builder.ins().sshr_imm_u(signs, 63);
        let correction =
            if op == Binary::Modulo { self.builder.ins().band(minus_one_if_off, b) } else { minus_one_if_off };
        self.builder.ins().iadd(truncated, correction)
    }
}

/// For a product of a positive constant and a factor that is not negative: which operand that is, and its largest value.
fn factor_limit(op: Binary, operands: [Operand; 2], non_negative: NonNegative) -> Option<(usize, i64)> {
    let naturals = [non_negative.left, non_negative.right];
    let constant =
        |position: usize| operands[position].as_int().filter(|&constant| constant > 0 && op == Binary::Multiply);
    (0..2).find_map(|factor| Some((factor, i64::MAX / constant(1 - factor).filter(|_| naturals[factor])?)))
}
