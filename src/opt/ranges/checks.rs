//! Removes the checks that are proved to pass, and with them the signs of divisions and the decided comparisons.
//!
//! A proof rests only on branches that were taken and checks that have passed before its quad. Those stay, or are proved
//! in their turn, so a program that failed still fails at the same quad.

use super::filled::Filled;
use super::{Interval, Linear, Prover, Ranges};
use crate::opt::Unit;
use crate::quad::*;

pub fn remove_checks(unit: &mut Unit, ranges: &Ranges) {
    remove(unit, ranges, false);
}

/// Also turns a remainder into a subtraction where that is enough. It hides facts, so it is for the last time.
pub fn remove_checks_and_divisions(unit: &mut Unit, ranges: &Ranges) {
    remove(unit, ranges, true);
}

fn remove(unit: &mut Unit, ranges: &Ranges, is_last: bool) {
    let function = &mut *unit.function;
    let mut filled = Filled::new(function, &unit.program.arrays);
    let mut prover = Prover::new(function, ranges);
    let constant = |function: &Function, operand: &mut Operand| {
        let only = operand.as_temp().and_then(|temp| Some((function.temps[temp], ranges.get(temp)?.only_value()?)));
        *operand = only.map_or(*operand, |(ty, value)| Operand::Constant(ty, value as u64));
    };
    let order = prover.order();
    for &block in &order {
        prover.enter(function, block);
        let span = function.blocks[block].span;
        let marks = filled.enter(&prover, block).into_iter().map(|view| Quad::effect(Op::MarkAssigned(view), span));
        for mut quad in std::mem::replace(&mut function.blocks[block].quads, marks.filter(|_| !is_last).collect()) {
            filled.pass(&prover, &mut quad.op);
            let is_needless = matches!(quad.op, Op::Check(check, _) if passes(&prover, function, check));
            simplify(&prover, function, &mut quad.op);
            let once = is_last.then(|| subtracts_once(&prover, &quad.op)).flatten();
            prover.pass(function, &quad);
            if let Some((dividend, divisor)) = once {
                let is_below =
                    function.compute(block, Ty::Bool, Op::Compare(Comparison::Less, dividend, divisor), quad.span);
                let less = function.compute(
                    block,
                    Ty::Int,
                    Op::Binary(Binary::Subtract, dividend, divisor, Overflow::Never),
                    quad.span,
                );
                quad.op = Op::Select(is_below, dividend, less);
            }
            if !is_needless {
                function.blocks[block].quads.push(quad);
            }
        }
        filled.leave(&prover, function, block);
    }
    for block in order {
        let mut taken = std::mem::take(&mut function.blocks[block]);
        taken.each_operand_mut(|operand| constant(function, operand));
        function.blocks[block] = taken;
    }
}

fn passes(prover: &Prover, function: &Function, check: Check) -> bool {
    match check {
        Check::Index(index, length) => prover.is_within(index, Interval::new(0, i128::from(length) - 1)),
        Check::NonZero(value) | Check::Assigned(value) if function.type_of_value(value) != Ty::Float => {
            !prover.scope.of(value).contains(0) || prover.is_within(value, Interval::at_least(1))
        }
        Check::NonZero(float) => {
            let converted = prover.scope.definitions.of(float);
            matches!(converted, Some(&Op::Unary(Unary::IntToFloat, int, _)) if prover.is_within(int, Interval::at_least(1)))
        }
        Check::Assigned(_) | Check::Full(_) | Check::Stack => false,
    }
}

fn simplify(prover: &Prover, function: &Function, op: &mut Op) {
    let is_int = |operand| function.type_of_value(operand) == Ty::Int;
    let is_natural = |operand| is_int(operand) && prover.is_within(operand, Interval::at_least(0));
    match *op {
        Op::Unary(Unary::Abs, x, _) if is_natural(x) => *op = Op::Copy(x),
        Op::Unary(kind, x, Overflow::Fails(..)) if is_int(x) && prover.cannot_overflow(op) => {
            *op = Op::Unary(kind, x, Overflow::Never)
        }
        Op::Binary(kind, a, b, _) if kind.divides() && is_natural(a) && is_natural(b) => {
            *op = match kind {
                Binary::Divide | Binary::FloorDivide | Binary::UnsignedDivide => {
                    Op::Binary(Binary::UnsignedDivide, a, b, Overflow::Never)
                }
                _ if prover.is_less(a, b, false) => Op::Copy(a),
                _ => Op::Binary(Binary::UnsignedRemainder, a, b, Overflow::Never),
            };
        }
        Op::Binary(kind, a, b, Overflow::Fails(site, _)) => {
            let overflow = if prover.cannot_overflow(op) {
                Overflow::Never
            } else {
                let [left, right] = [a, b].map(|factor| kind == Binary::Multiply && is_natural(factor));
                Overflow::Fails(site, NonNegative { left, right })
            };
            *op = Op::Binary(kind, a, b, overflow);
        }
        Op::Compare(comparison, a, b) if is_int(a) => {
            let holds = |comparison| match comparison {
                Comparison::Less | Comparison::LessOrEqual => {
                    prover.is_less(a, b, comparison == Comparison::LessOrEqual)
                }
                Comparison::Greater | Comparison::GreaterOrEqual => {
                    prover.is_less(b, a, comparison == Comparison::GreaterOrEqual)
                }
                Comparison::NotEqual => prover.is_less(a, b, false) || prover.is_less(b, a, false),
                Comparison::Equal => false,
            };
            if let Some(answer) =
                holds(comparison).then_some(true).or_else(|| holds(comparison.negated()).then_some(false))
            {
                *op = Op::Copy(Operand::bool(answer));
            }
        }
        Op::StoreElement(element, value, Marking::Now(known)) if is_int(value) => {
            let sign = if is_natural(value) { Interval::at_least(0) } else { Interval::ANY };
            let ints = prover.scope.of(value).meet(sign).meet(known.into());
            *op = Op::StoreElement(element, value, Marking::Now(ints.to_ints()));
        }
        _ => {}
    }
}

/// The operands of a remainder whose dividend is below twice its divisor, as in `(i + 1) % n`.
fn subtracts_once(prover: &Prover, op: &Op) -> Option<(Operand, Operand)> {
    let Op::Binary(Binary::UnsignedRemainder, dividend, divisor, _) = *op else { return None };
    let is_mask = divisor.as_int().is_some_and(|divisor| divisor.count_ones() == 1);
    let gap = Linear::combine(2, &prover.linear(divisor)?, -1, &prover.linear(dividend)?)?;
    (!is_mask && prover.proves(&gap.plus(-1))).then_some((dividend, divisor))
}
