//! Dependence analysis: can two accesses, in two rounds, be to the same element?
//!
//! The question becomes a system of inequalities. The subscripts are equal, each counter lies within its loop's bounds,
//! and the caller adds how the two rounds relate. What varies in the loop gets a second set of temps for the later access.
//! Conditions are left out, which only adds solutions.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::affine::Affine;
use super::facts::Facts;
use super::solver::System;
use super::tree::{Loop, Step, can_fail, each_step, quads};
use crate::index::Id;
use crate::quad::{ArrayId, Check, Element, Op, Temp, Ty};
use crate::source::Span;

/// What is known where a loop starts.
#[derive(Clone)]
pub struct Context<'a> {
    pub facts: &'a Facts,
    /// The bounds of the loops around it.
    pub bounds: Vec<Affine>,
    /// The systems that may still be solved in this program. After that, any two accesses may meet.
    pub fuel: &'a Cell<usize>,
    /// Whether all that is legal counts as worth doing, which lets tests reach it with small programs.
    pub is_eager: bool,
}

impl Context<'_> {
    pub fn inside(&self, each: &Loop) -> Self {
        Self { bounds: self.bounds.iter().cloned().chain(each.bounds(self.facts)).collect(), ..*self }
    }

    fn may_solve(&self, mut system: System) -> bool {
        self.bounds.iter().for_each(|bound| system.at_least_zero(bound.clone()));
        self.fuel.replace(self.fuel.get().saturating_sub(1)) == 0 || system.may_have_solution()
    }
}

/// An element, in a form that is equal for all quads that name it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Address {
    pub array: ArrayId,
    pub position: Affine,
}

impl Address {
    pub fn of(element: Element, facts: &Facts) -> Self {
        Self { array: element.array, position: facts.position(element) }
    }

    pub fn shifted(&self, by: i128) -> Self {
        Self { array: self.array, position: self.position.clone() + by }
    }
}

pub struct Access {
    pub at: Address,
    pub is_store: bool,
    pub span: Span,
    pub subscripts: Vec<(Affine, u64)>,
    /// The step of the loop's body that it lies in.
    pub step: usize,
    /// Whether it lies under an `if`.
    pub is_conditional: bool,
    /// Whether a loop around it counts by more than one.
    pub skips_values: bool,
    /// The counters of the loops around it, from the one under test inwards, and their bounds.
    pub counters: Vec<Temp>,
    bounds: Vec<Affine>,
}

/// The accesses in one loop.
pub struct Dependences<'a> {
    pub context: &'a Context<'a>,
    pub each: &'a Loop,
    /// In the order of the source.
    pub accesses: Vec<Access>,
    pub varying: FxHashSet<Temp>,
}

impl<'a> Dependences<'a> {
    pub fn new(each: &'a Loop, context: &'a Context) -> Self {
        let mut all = Self { context, each, accesses: Vec::new(), varying: each.varying() };
        for (position, step) in each.body.iter().enumerate() {
            all.collect(step, position, &mut vec![each], false);
        }
        all
    }

    fn collect(&mut self, step: &'a Step, position: usize, loops: &mut Vec<&'a Loop>, is_conditional: bool) {
        let facts = self.context.facts;
        match step {
            Step::Quad(quad) => {
                let (Op::LoadElement(element, _) | Op::StoreElement(element, ..)) = quad.op else { return };
                self.accesses.push(Access {
                    at: Address::of(element, facts),
                    is_store: quad.result.is_none(),
                    span: quad.span,
                    subscripts: facts.subscripts(element),
                    step: position,
                    is_conditional,
                    skips_values: loops.iter().any(|it| it.step.abs() > 1),
                    counters: loops.iter().map(|it| it.counter).collect(),
                    bounds: loops.iter().flat_map(|it| it.bounds(facts)).collect(),
                });
            }
            Step::If(choice) => {
                choice.arms.iter().flat_map(|arm| &arm.steps).for_each(|it| self.collect(it, position, loops, true))
            }
            Step::Loop(inner) => {
                loops.push(inner);
                inner.body.iter().for_each(|it| self.collect(it, position, loops, is_conditional));
                loops.pop();
            }
        }
    }

    /// Every ordered pair on one array with a store in it.
    pub fn pairs(&self) -> impl Iterator<Item = (&Access, &Access)> {
        let all = self.accesses.iter().flat_map(|a| self.accesses.iter().map(move |b| (a, b)));
        all.filter(|(a, b)| a.at.array == b.at.array && (a.is_store || b.is_store))
    }

    /// A sum as the second access of a pair sees it.
    pub fn second(&self, sum: &Affine) -> Affine {
        let count = self.context.facts.types.len();
        sum.renamed(|temp| if self.varying.contains(&temp) { Temp::new(count + temp.index()) } else { temp })
    }

    /// How far a counter has gone on from the first access of a pair to the second.
    pub fn distance(&self, each: &Loop) -> Affine {
        let counter = Affine::temp(each.counter);
        (self.second(&counter) - &counter) * each.direction()
    }

    /// Whether two accesses can be to one element while all `conditions` are at least zero.
    pub fn may_meet(&self, first: &Access, second: &Access, conditions: impl IntoIterator<Item = Affine>) -> bool {
        let mut system = System::default();
        if first.subscripts.len() == second.subscripts.len() {
            for ((a, _), (b, _)) in first.subscripts.iter().zip(&second.subscripts) {
                system.zero(self.second(b) - a);
            }
        } else {
            system.zero(self.second(&second.at.position) - &first.at.position);
        }
        let bounds = first.bounds.iter().cloned().chain(second.bounds.iter().map(|bound| self.second(bound)));
        bounds.chain(conditions).for_each(|sum| system.at_least_zero(sum));
        self.context.may_solve(system)
    }

    /// A pair whose order matters, and whose second access is in a later round than its first.
    pub fn between_rounds(&self) -> Option<(&Access, &Access)> {
        // A read of what was stored is the easiest to explain.
        let (reads, others): (Vec<_>, Vec<_>) = self.pairs().partition(|(_, later)| !later.is_store);
        reads.into_iter().chain(others).find(|(a, b)| self.may_meet(a, b, [self.distance(self.each) + -1]))
    }

    /// Whether a sum moves only with these counters.
    pub fn is_regular(&self, sum: &Affine, counters: &[Temp]) -> bool {
        sum.temps().all(|temp| counters.contains(&temp) || !self.varying.contains(&temp))
    }

    /// Whether the bounds of the loops keep an access inside its array, whatever conditions and checks come before it.
    pub fn is_always_inside(&self, access: &Access) -> bool {
        let mut known = System::default();
        access.bounds.iter().for_each(|bound| known.at_least_zero(bound.clone()));
        let sums = access.subscripts.iter().map(|(sum, _)| sum).chain(&access.bounds).chain(&self.context.bounds);
        let intervals = self.context.facts.on_entry.get(&self.each.header);
        for temp in sums.flat_map(Affine::temps).filter(|temp| !self.varying.contains(temp)) {
            if let Some(interval) = intervals.and_then(|all| all.get(&temp)) {
                known.at_least_zero(Affine::temp(temp) + -interval.low);
                known.at_least_zero(Affine::temp(temp) * -1 + interval.high);
            }
        }
        let outside = |(sum, length): &(Affine, u64)| [sum.clone() * -1 + -1, sum.clone() + -i128::from(*length)];
        access.subscripts.iter().flat_map(outside).all(|is_outside| {
            let mut system = known.clone();
            system.at_least_zero(is_outside);
            !self.context.may_solve(system)
        })
    }

    /// Whether a check is left that a subscript or a bound may rest on.
    pub fn checks_addresses(&self) -> bool {
        let facts = self.context.facts;
        let mut counters = vec![self.each.counter];
        each_step(&self.each.body, &mut |step| {
            if let Step::Loop(inner) = step {
                counters.push(inner.counter);
            }
        });
        quads(&self.each.body).into_iter().any(|quad| match (&quad.op, quad.result) {
            (Op::Check(Check::Index(..), _), _) => true,
            (Op::Check(Check::NonZero(divisor), _), _) => facts.type_of(*divisor) == Ty::Int,
            (op, Some(result)) if can_fail(op) && facts.types[result] == Ty::Int => {
                self.is_regular(&facts.sum(result.into()), &counters)
            }
            _ => false,
        })
    }

    /// Whether an access can be made ahead of its conditions. This presumes that no check guards an address.
    pub fn can_be_speculated(&self, access: &Access) -> bool {
        let is_twin = |it: &Access| {
            (it.at.array, &it.subscripts, &it.counters) == (access.at.array, &access.subscripts, &access.counters)
        };
        self.accesses.iter().any(|it| is_twin(it) && !it.is_conditional) || self.is_always_inside(access)
    }
}
