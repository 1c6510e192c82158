//! Writes quads that estimate the work of a loop before it starts, so that a small one does not pay for its tuning.

use rustc_hash::FxHashMap;

use super::affine::Affine;
use super::plan::{Plan, children};
use super::tree::Loop;
use super::writer::Writer;
use crate::quad::*;

/// For a loop whose bounds are not known yet.
const GUESSED_ROUNDS: f64 = 16.0;

impl Writer<'_> {
    /// The cycles of a loop with its plan, as an int.
    pub fn estimate(&mut self, each: &Loop) -> Operand {
        const MOST: f64 = 1e18;
        if self.is_eager {
            return Operand::int(MOST as i64);
        }
        let unknown = each.varying().into_iter().map(|temp| (temp, None));
        let cycles = self.cycles(each, &mut unknown.collect());
        let is_moderate = self.compare(Comparison::Less, cycles, Operand::float(MOST));
        let cycles = self.select(is_moderate, cycles, Operand::float(MOST));
        self.compute(Ty::Int, Op::Unary(Unary::FloatToInt(Rounding::TowardZero), cycles, Overflow::Never))
    }

    /// Each inner loop is taken as it is in the middle round. `middles` has every temp that the nest itself computes.
    fn cycles(&mut self, each: &Loop, middles: &mut FxHashMap<Temp, Option<Operand>>) -> Operand {
        if let Plan::Interchange(swapped) = &each.tuning.plan {
            return self.cycles(&swapped.outer, middles);
        }
        let bounds = [self.facts.sum(each.first), each.last(self.facts)].map(|sum| self.in_the_middle(&sum, middles));
        let rounds = if let [Some(first), Some(last)] = bounds {
            let span = self.int(Binary::Subtract, last, first);
            let half = self.int(Binary::Divide, span, Operand::int(2));
            middles.insert(each.counter, Some(self.int(Binary::Add, first, half)));
            let span = self.int(Binary::Multiply, span, Operand::int(each.step.signum()));
            let rounds = self.int(Binary::Add, span, Operand::int(1));
            let has_rounds = self.compare(Comparison::Greater, rounds, Operand::int(0));
            let rounds = self.select(has_rounds, rounds, Operand::int(0));
            self.compute(Ty::Float, Op::Unary(Unary::IntToFloat, rounds, Overflow::Never))
        } else {
            Operand::float(GUESSED_ROUNDS)
        };
        let mut round = Operand::float(each.tuning.own_cycles);
        for inner in children(&each.body) {
            let cycles = self.cycles(inner, middles);
            round = self.compute(Ty::Float, Op::Binary(Binary::Add, round, cycles, Overflow::Never));
        }
        self.compute(Ty::Float, Op::Binary(Binary::Multiply, rounds, round, Overflow::Never))
    }

    fn in_the_middle(&mut self, sum: &Affine, middles: &FxHashMap<Temp, Option<Operand>>) -> Option<Operand> {
        let mut total = Operand::int(sum.constant as i64);
        for &(temp, factor) in &sum.terms {
            let value = middles.get(&temp).copied().unwrap_or_else(|| Some(self.get(temp.into())))?;
            let term = self.int(Binary::Multiply, value, Operand::int(factor as i64));
            total = self.int(Binary::Add, total, term);
        }
        Some(total)
    }
}
