//! The intervals at one point of a walk down the dominator tree, narrowed by the branches and checks on the way.

use super::{Interval, Ranges};
use crate::opt::Definitions;
use crate::opt::undo::Undo;
use crate::quad::*;

/// How far knowledge is passed between a temp and the operands that it was made from.
const DEPTH: usize = 3;

pub struct Scope {
    pub flow: Flow,
    pub dominators: Dominators,
    pub definitions: Definitions,
    intervals: Ranges,
    undo: Undo<(Temp, Interval)>,
}

/// A comparison of two ints that is known to hold.
pub type Relation = (Comparison, Operand, Operand);

impl Scope {
    pub fn new(function: &Function) -> Self {
        let flow = Flow::new(function);
        Self {
            dominators: Dominators::new(function, &flow),
            definitions: Definitions::new(function),
            intervals: Ranges::filled(Interval::EMPTY, function.temps.len()),
            undo: Undo::new(function),
            flow,
        }
    }

    /// Forgets what does not hold in the block. Gives the condition that leads there and its value, if there is one.
    pub fn enter(&mut self, function: &Function, block: BlockId) -> Option<(Operand, bool)> {
        self.undo.enter(block, &self.dominators).for_each(|(temp, before)| self.intervals[temp] = before);
        let &[from] = self.flow.predecessors[block].as_slice() else { return None };
        let Terminator::Branch(condition, [yes, _]) = &function.blocks[from].terminator else { return None };
        Some((*condition, yes.target == block))
    }

    /// The interval of each temp where it is defined. The scope is then ready for another walk.
    pub fn finish(&mut self, function: &Function) -> &Ranges {
        self.undo.since(0).for_each(|(temp, before)| self.intervals[temp] = before);
        self.undo = Undo::new(function);
        &self.intervals
    }

    pub fn define(&mut self, temp: Temp, interval: Interval) {
        self.intervals[temp] = interval;
    }

    pub fn of(&self, operand: Operand) -> Interval {
        let Operand::Temp(temp) = operand else { return Interval::of_constant(operand) };
        let stored = self.intervals.get(temp).copied().unwrap_or(Interval::ANY);
        // More may be known of `n` by now than when `n - 1` was computed.
        match self.shifted(operand) {
            Some((origin, shift)) => {
                stored.meet(Interval::binary(Binary::Add, self.intervals[origin], Interval::exactly(shift)))
            }
            None => stored,
        }
    }

    /// A temp and the constant that was added to it to make this operand.
    fn shifted(&self, operand: Operand) -> Option<(Temp, i128)> {
        let shift = self.definitions.exact_shift(operand)?;
        Some((shift.origin.as_temp()?, shift.by))
    }

    /// What arithmetic gives if it does not fail.
    pub fn evaluate(&self, function: &Function, op: &Op, result: Ty) -> Interval {
        let is_whole = |operand| matches!(function.type_of_value(operand), Ty::Int | Ty::Bool);
        match *op {
            _ if !matches!(result, Ty::Int | Ty::Bool) => Interval::ANY,
            Op::Copy(value) if value.as_variable().is_none() => self.of(value),
            Op::Unary(Unary::Not, x, _) => Interval::binary(Binary::Subtract, Interval::exactly(1), self.of(x)),
            Op::Unary(Unary::Negate | Unary::Abs, _, overflow) | Op::Binary(_, _, _, overflow) => {
                let exact = exact_result(op, |operand| self.of(operand));
                if overflow == Overflow::Wraps && !exact.is_within(Interval::ANY) {
                    Interval::ANY
                } else {
                    exact.meet(Interval::ANY)
                }
            }
            Op::Compare(comparison, left, right) if is_whole(left) => {
                let can_be = |comparison| !self.of(left).restricted(comparison, self.of(right)).is_empty();
                match (can_be(comparison), can_be(comparison.negated())) {
                    _ if self.of(left).is_empty() || self.of(right).is_empty() => Interval::EMPTY,
                    (true, false) => Interval::exactly(1),
                    (false, true) => Interval::exactly(0),
                    _ => Interval::BOOL,
                }
            }
            Op::Select(_, first, second) => self.of(first).join(self.of(second)),
            _ => Interval::of_type(result),
        }
    }

    /// Narrows intervals by a condition's value, and gives the relations between ints that follow from it.
    pub fn assume(
        &mut self,
        function: &Function,
        condition: Operand,
        holds: bool,
    ) -> smallvec::SmallVec<[Relation; 2]> {
        const MOST_PARTS: usize = 16;
        let mut relations = smallvec::SmallVec::new();
        let mut pending: smallvec::SmallVec<[_; 4]> = smallvec::smallvec![(condition, holds)];
        for _ in 0..MOST_PARTS {
            let Some((condition, holds)) = pending.pop() else { break };
            self.narrow(condition, Interval::exactly(holds.into()));
            match (self.definitions.of(condition), holds) {
                (Some(&Op::Unary(Unary::Not, opposite, _)), _) => pending.push((opposite, !holds)),
                (Some(&Op::Binary(Binary::And, a, b, _)), true) | (Some(&Op::Binary(Binary::Or, a, b, _)), false) => {
                    pending.extend([(b, holds), (a, holds)]);
                }
                (Some(&Op::Compare(comparison, left, right)), _) if function.type_of_value(left) == Ty::Int => {
                    let comparison = if holds { comparison } else { comparison.negated() };
                    self.narrow(left, self.of(left).restricted(comparison, self.of(right)));
                    self.narrow(right, self.of(right).restricted(comparison.swapped(), self.of(left)));
                    relations.push((comparison, left, right));
                }
                _ => {}
            }
        }
        relations
    }

    /// Looks at what holds on one edge of a branch, and forgets it again.
    pub fn on_edge(&mut self, function: &Function, condition: Operand, holds: bool, look: impl FnOnce(&Self)) {
        let mark = self.undo.mark();
        self.assume(function, condition, holds);
        look(self);
        self.undo.since(mark).for_each(|(temp, before)| self.intervals[temp] = before);
    }

    /// After a check, its condition holds.
    pub fn pass(&mut self, function: &Function, check: Check) {
        match check {
            Check::Index(index, length) => self.narrow(index, Interval::new(0, i128::from(length) - 1)),
            Check::NonZero(value) | Check::Assigned(value) if function.type_of_value(value) != Ty::Float => {
                self.narrow(value, self.of(value).restricted(Comparison::NotEqual, Interval::exactly(0)));
            }
            _ => {}
        }
    }

    fn narrow(&mut self, mut operand: Operand, mut interval: Interval) {
        for _ in 0..DEPTH {
            let Some(temp) = operand.as_temp().filter(|&temp| !self.intervals[temp].is_within(interval)) else {
                return;
            };
            self.undo.push((temp, self.intervals[temp]));
            self.intervals[temp] = self.intervals[temp].meet(interval);
            let Some((origin, shift)) = self.shifted(operand) else { return };
            (operand, interval) =
                (origin.into(), Interval::binary(Binary::Subtract, self.intervals[temp], Interval::exactly(shift)));
        }
    }
}

/// The results of arithmetic on ints as if they could not overflow, given the intervals of its operands.
pub fn exact_result(op: &Op, of: impl Fn(Operand) -> Interval) -> Interval {
    match *op {
        Op::Unary(Unary::Negate, x, _) => of(x).negated(),
        Op::Unary(Unary::Abs, x, _) => of(x).abs(),
        Op::Binary(Binary::Multiply, x, y, _) if x == y => Interval::binary(Binary::Multiply, of(x).abs(), of(x).abs()),
        Op::Binary(op, x, y, _) => Interval::binary(op, of(x), of(y)),
        _ => Interval::new(i128::MIN, i128::MAX),
    }
}
