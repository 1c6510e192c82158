//! Proves bounds that intervals alone cannot, such as `n - i >= 1` inside a loop over `i < n`.
//!
//! A fact is a [`Linear`] that is at least zero, filed under its latest temp. To bound a sum, the prover cancels its
//! latest temp against a fact, as in Fourier-Motzkin elimination, until intervals can judge what is left.

use smallvec::SmallVec;

use super::scope::{Scope, exact_result};
use super::{Interval, Linear, Ranges};
use crate::index::IndexVec;
use crate::opt::undo::Undo;
use crate::quad::*;

/// The eliminations that one question may try, and how many of a temp's newest facts it looks at.
pub(super) const FUEL: u32 = 24;
const NEWEST_FACTS: usize = 8;

struct Fact {
    linear: Linear,
    /// Whether it tells how far a loop goes. What a check or a supposition says does not.
    can_bound_loop: bool,
}

pub struct Prover<'a> {
    pub scope: Scope,
    ranges: &'a Ranges,
    linears: IndexVec<Temp, Option<Linear>>,
    facts: IndexVec<Temp, Vec<Fact>>,
    undo: Undo<Temp>,
    /// The arguments for each block parameter, forward edges first.
    incoming: IndexVec<Temp, SmallVec<[Operand; 2]>>,
    next_rank: u32,
    /// The rank of the first temp in each block that has been entered.
    first_ranks: IndexVec<BlockId, u32>,
}

impl<'a> Prover<'a> {
    pub fn new(function: &Function, ranges: &'a Ranges) -> Self {
        let scope = Scope::new(function);
        let mut incoming: IndexVec<Temp, SmallVec<_>> = IndexVec::filled(SmallVec::new(), function.temps.len());
        for edge in scope.flow.order.iter().flat_map(|&block| function.blocks[block].terminator.edges()) {
            let parameters = &function.blocks[edge.target].parameters;
            parameters
                .iter()
                .zip(&edge.arguments)
                .for_each(|(&parameter, &argument)| incoming[parameter].push(argument));
        }
        Self {
            linears: IndexVec::filled(None, function.temps.len()),
            facts: function.temps.ids().map(|_| Vec::new()).collect(),
            undo: Undo::new(function),
            first_ranks: IndexVec::filled(0, function.blocks.len()),
            next_rank: 0,
            scope,
            ranges,
            incoming,
        }
    }

    /// The order in which to enter the blocks.
    pub fn order(&self) -> Vec<BlockId> {
        self.scope.dominators.preorder(&self.scope.flow)
    }

    pub fn enter(&mut self, function: &Function, block: BlockId) {
        self.undo.enter(block, &self.scope.dominators).for_each(|temp| _ = self.facts[temp].pop());
        if let Some((condition, holds)) = self.scope.enter(function, block) {
            for (comparison, left, right) in self.scope.assume(function, condition, holds) {
                self.relate(comparison, left, right);
            }
        }
        self.first_ranks[block] = self.next_rank;
        let is_header = matches!(self.scope.flow.predecessors[block][..], [_, latch, ..] if self.scope.flow.is_back_edge(latch, block));
        for &parameter in &function.blocks[block].parameters {
            self.define(function, parameter, self.ranges[parameter], None);
            if is_header {
                self.note_direction(parameter);
            }
        }
    }

    /// Moves past a quad that has not failed.
    pub fn pass(&mut self, function: &Function, quad: &Quad) {
        if let Op::Check(check, _) = quad.op {
            self.scope.pass(function, check);
            let bounds = if let Check::Index(index, length) = check { self.index_bounds(index, length) } else { None };
            bounds.into_iter().flatten().for_each(|linear| self.learn(Fact { linear, can_bound_loop: false }));
        }
        let Some(result) = quad.result else { return };
        let values = self.ranges[result].meet(self.scope.evaluate(function, &quad.op, function.temps[result]));
        let linear = self.result_of(&quad.op);
        self.define(function, result, values, linear);
        if let Op::Binary(op, left, right, _) = quad.op {
            for linear in self.division_facts(op, result, left, right).into_iter().flatten() {
                self.learn(Fact { linear, can_bound_loop: true });
            }
        }
    }

    fn define(&mut self, function: &Function, temp: Temp, values: Interval, linear: Option<Linear>) {
        self.scope.define(temp, values);
        if function.temps[temp] == Ty::Int {
            self.linears[temp] = Some(linear.unwrap_or_else(|| Linear::temp(temp, self.next_rank)));
            self.next_rank += 1;
        }
    }

    /// `None` if the operand is no int.
    pub fn linear(&self, operand: Operand) -> Option<Linear> {
        match operand {
            Operand::Temp(temp) => self.linears.get(temp)?.clone(),
            _ => operand.as_int().map(|int| Linear::constant(int.into())),
        }
    }

    fn difference(&self, left: Operand, right: Operand) -> Option<Linear> {
        self.linear(left)?.minus(&self.linear(right)?)
    }

    /// The exact result of linear arithmetic. One that wraps has none.
    pub(super) fn result_of(&self, op: &Op) -> Option<Linear> {
        match *op {
            Op::Unary(_, _, Overflow::Wraps) | Op::Binary(_, _, _, Overflow::Wraps) => None,
            Op::Copy(x) => self.linear(x),
            Op::Unary(Unary::Negate, x, _) => Some(self.linear(x)?.negated()),
            Op::Binary(Binary::Add, x, y, _) => Linear::combine(1, &self.linear(x)?, 1, &self.linear(y)?),
            Op::Binary(Binary::Subtract, x, y, _) => self.linear(x)?.minus(&self.linear(y)?),
            Op::Binary(Binary::Multiply, x, y, _) => {
                let (factor, other) = y.as_int().map(|factor| (factor, x)).or(x.as_int().map(|factor| (factor, y)))?;
                Linear::combine(factor, &self.linear(other)?, 0, &Linear::default())
            }
            _ => None,
        }
    }

    fn learn(&mut self, fact: Fact) {
        if let Some(term) = fact.linear.latest() {
            self.facts[term.temp].push(fact);
            self.undo.push(term.temp);
        }
    }

    /// Takes it as true from here on that a sum is at least zero.
    pub fn suppose(&mut self, linear: Linear) {
        self.learn(Fact { linear, can_bound_loop: false });
    }

    fn relate(&mut self, comparison: Comparison, left: Operand, right: Operand) {
        let Some(above) = self.difference(left, right) else { return };
        let below = above.negated();
        let facts = match comparison {
            Comparison::Less => [Some(below.plus(-1)), None],
            Comparison::LessOrEqual => [Some(below), None],
            Comparison::Greater => [Some(above.plus(-1)), None],
            Comparison::GreaterOrEqual => [Some(above), None],
            Comparison::Equal => [Some(above), Some(below)],
            Comparison::NotEqual => [above, below].map(|side| self.proves(&side).then(|| side.plus(-1))),
        };
        facts.into_iter().flatten().for_each(|linear| self.learn(Fact { linear, can_bound_loop: true }));
    }

    /// A loop's parameter that never falls stays at or above its first value, and the other way round.
    fn note_direction(&mut self, parameter: Temp) {
        let Some((&first, later)) = self.incoming[parameter].split_first() else { return };
        let mut passed = vec![parameter];
        let steps = later
            .iter()
            .try_fold(Interval::exactly(0), |steps, &value| Some(steps.join(self.steps(value, &mut passed)?)));
        match steps {
            Some(steps) if steps.low >= 0 => self.relate(Comparison::GreaterOrEqual, parameter.into(), first),
            Some(steps) if steps.high <= 0 => self.relate(Comparison::LessOrEqual, parameter.into(), first),
            _ => {}
        }
    }

    /// If a value is made from the first of `passed` by additions alone, an interval that holds each of their terms.
    fn steps(&self, value: Operand, passed: &mut Vec<Temp>) -> Option<Interval> {
        const MOST_PASSED: usize = 16;
        let temp = value.as_temp()?;
        if passed.contains(&temp) {
            return Some(Interval::exactly(0));
        }
        // A temp that is defined by now was there before the loop.
        if self.linears[temp].is_some() || passed.len() >= MOST_PASSED {
            return None;
        }
        passed.push(temp);
        let range = |step: Operand| step.as_temp().map_or(Interval::of_constant(step), |step| self.ranges[step]);
        match self.scope.definitions.of(value) {
            Some(Op::Binary(_, _, _, Overflow::Wraps)) => None,
            Some(&Op::Binary(Binary::Add, from, step, _)) => Some(self.steps(from, passed)?.join(range(step))),
            Some(&Op::Binary(Binary::Subtract, from, step, _)) => {
                Some(self.steps(from, passed)?.join(range(step).negated()))
            }
            None if !self.incoming[temp].is_empty() => self.incoming[temp]
                .iter()
                .try_fold(Interval::exactly(0), |steps, &it| Some(steps.join(self.steps(it, passed)?))),
            _ => None,
        }
    }

    /// What holds of the result of a division whose divisor is positive.
    fn division_facts(&self, op: Binary, result: Temp, dividend: Operand, divisor: Operand) -> [Option<Linear>; 2] {
        if !op.divides() || !self.linear(divisor).is_some_and(|divisor| self.proves(&divisor)) {
            return [None, None];
        }
        match (op, divisor.as_int()) {
            (Binary::Modulo | Binary::Remainder | Binary::UnsignedRemainder, _) => {
                [self.difference(divisor, result.into()).map(|gap| gap.plus(-1)), None]
            }
            (_, Some(constant))
                if let (Some(whole), Some(quotient)) = (self.linear(dividend), self.linear(result.into()))
                    && let Some(rest) = Linear::combine(1, &whole, -constant, &quotient) =>
            {
                let largest = i128::from(constant) - 1;
                [Some(rest.negated().plus(largest)), Some(rest.plus(if op == Binary::Divide { largest } else { 0 }))]
            }
            (Binary::UnsignedDivide, None) => [self.difference(dividend, result.into()), None],
            _ => [None, None],
        }
    }

    /// Whether a sum is at least zero.
    pub fn proves(&self, linear: &Linear) -> bool {
        self.lower_bound(linear, 0) >= 0
    }

    /// Whether an int is within an interval.
    pub fn is_within(&self, operand: Operand, wanted: Interval) -> bool {
        let (known, linear) = (self.scope.of(operand), self.linear(operand));
        let proves = |side: fn(&Linear) -> Linear, bound: i128| {
            linear.as_ref().is_some_and(|it| self.proves(&side(it).plus(bound)))
        };
        (known.low >= wanted.low || proves(Linear::clone, -wanted.low))
            && (known.high <= wanted.high || proves(Linear::negated, wanted.high))
    }

    /// Whether `left < right`.
    pub fn is_less(&self, left: Operand, right: Operand, or_equal: bool) -> bool {
        self.difference(right, left).is_some_and(|gap| self.proves(&gap.plus(i128::from(or_equal) - 1)))
    }

    pub fn cannot_overflow(&self, op: &Op) -> bool {
        let fits = |of: &dyn Fn(Operand) -> Interval| exact_result(op, of).is_within(Interval::ANY);
        fits(&|operand| self.scope.of(operand))
            || match self.result_of(op) {
                Some(result) => bounds(&result, Interval::ANY).iter().all(|bound| self.proves(bound)),
                None => fits(&|operand| self.tightest(operand)),
            }
    }

    fn tightest(&self, operand: Operand) -> Interval {
        let Some(linear) = self.linear(operand) else { return Interval::ANY };
        let [low, high] = [linear.clone(), linear.negated()].map(|side| self.lower_bound(&side, i128::MAX));
        self.scope.of(operand).meet(Interval::new(low, -high))
    }

    /// The search stops once the bound is `enough`.
    fn lower_bound(&self, linear: &Linear, enough: i128) -> i128 {
        let mut fuel = FUEL;
        self.lowest(linear, enough, &mut fuel)
    }

    /// Every elimination, at any depth of the search, takes one from `fuel`.
    fn lowest(&self, linear: &Linear, enough: i128, fuel: &mut u32) -> i128 {
        let terms = linear.terms().map(|(temp, factor)| i128::from(factor) * self.worst(temp, factor));
        let mut best = linear.constant + terms.sum::<i128>();
        let Some(latest) = linear.latest() else { return best };
        let by_interval =
            (linear.terms().count() > 1).then(|| (linear.substituted(self.worst(latest.temp, latest.factor)), 1));
        let mut rests = self.eliminations(linear, true).chain(by_interval);
        while best < enough
            && *fuel > 0
            && let Some((rest, scale)) = rests.next()
        {
            *fuel -= 1;
            best = best.max(-(-self.lowest(&rest, enough.saturating_mul(scale), fuel)).div_euclid(scale));
        }
        best
    }

    /// The end of a temp's interval that makes its term least.
    pub(super) fn worst(&self, temp: Temp, factor: i64) -> i128 {
        let values = self.scope.of(temp.into());
        if factor > 0 { values.low } else { values.high }
    }

    /// Sums without the latest temp, each at most `linear` times its scale.
    pub(super) fn eliminations(&self, linear: &Linear, uses_all_facts: bool) -> impl Iterator<Item = (Linear, i128)> {
        let facts = linear.latest().map_or(&[][..], |latest| &self.facts[latest.temp]);
        facts.iter().rev().filter(move |fact| uses_all_facts || fact.can_bound_loop).take(NEWEST_FACTS).filter_map(
            |fact| {
                let (ours, theirs) = (linear.latest()?.factor, fact.linear.latest()?.factor);
                let rest = ((ours > 0) == (theirs > 0))
                    .then(|| Linear::combine(theirs.abs(), linear, -ours.abs(), &fact.linear))??;
                Some((rest, theirs.abs().into()))
            },
        )
    }

    pub(super) fn index_bounds(&self, index: Operand, length: u64) -> Option<[Linear; 2]> {
        Some(bounds(&self.linear(index)?, Interval::new(0, i128::from(length) - 1)))
    }

    /// Whether all temps of a sum are defined before a block that has been entered.
    pub fn is_known_before(&self, linear: &Linear, block: BlockId) -> bool {
        linear.latest().is_none_or(|latest| latest.rank < self.first_ranks[block])
    }
}

/// The two sums that are at least zero when `linear` is within the interval.
pub(super) fn bounds(linear: &Linear, interval: Interval) -> [Linear; 2] {
    [linear.plus(-interval.low), linear.negated().plus(interval.high)]
}
