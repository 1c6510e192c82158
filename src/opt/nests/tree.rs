//! A nest of counted loops as a tree, which is easier to reorder than a flow graph. Its temps are those of the function.

use rustc_hash::FxHashSet;

use super::affine::Affine;
use super::facts::Facts;
use super::plan::Tuning;
use crate::quad::{BlockId, Comparison, Op, Operand, Quad, Temp};
use crate::source::Span;

#[derive(Clone)]
pub enum Step {
    /// Arithmetic, a load, a store or a check.
    Quad(Quad),
    If(If),
    Loop(Box<Loop>),
}

#[derive(Clone)]
pub struct If {
    pub condition: Operand,
    /// For true, and for false.
    pub arms: [Arm; 2],
    /// These get the values of the arm that has run.
    pub results: Vec<Temp>,
}

#[derive(Clone, Default)]
pub struct Arm {
    pub steps: Vec<Step>,
    pub values: Vec<Operand>,
}

/// After the loop, its counter and its carried temps hold the values with which the test has failed.
#[derive(Clone)]
pub struct Loop {
    pub header: BlockId,
    pub span: Span,
    pub counter: Temp,
    pub first: Operand,
    /// A round runs while the counter compares so with `end`, which is fixed before the loop.
    pub test: Comparison,
    pub end: Operand,
    /// It leads towards `end`, and never wraps.
    pub step: i64,
    pub carried: Vec<Carried>,
    pub body: Vec<Step>,
    pub tuning: Tuning,
}

/// A temp that each round hands to the next.
#[derive(Clone, Copy)]
pub struct Carried {
    pub temp: Temp,
    pub first: Operand,
    pub next: Operand,
}

impl Loop {
    /// 1 if it counts up, and -1 if it counts down.
    pub fn direction(&self) -> i128 {
        self.step.signum().into()
    }

    /// The value that the counter of no round goes past.
    pub fn last(&self, facts: &Facts) -> Affine {
        let is_strict = matches!(self.test, Comparison::Less | Comparison::Greater);
        facts.sum(self.end) + if is_strict { -self.direction() } else { 0 }
    }

    /// Two sums that are at least zero in every round.
    pub fn bounds(&self, facts: &Facts) -> [Affine; 2] {
        let counter = Affine::temp(self.counter);
        [counter.clone() - &facts.sum(self.first), self.last(facts) - &counter].map(|gap| gap * self.direction())
    }

    pub fn is_innermost(&self) -> bool {
        let mut has_loop = false;
        each_step(&self.body, &mut |step| has_loop |= matches!(step, Step::Loop(_)));
        !has_loop
    }

    /// The temps that may differ from round to round.
    pub fn varying(&self) -> FxHashSet<Temp> {
        let mut temps: FxHashSet<Temp> = self.own_temps().collect();
        each_step(&self.body, &mut |step| temps.extend(step.results()));
        temps
    }

    pub fn own_temps(&self) -> impl Iterator<Item = Temp> {
        [self.counter].into_iter().chain(self.carried.iter().map(|it| it.temp))
    }

    /// Whether nothing in the loop reads a carried temp, so that only the last round's value matters.
    pub fn only_keeps_last(&self, carried: &Carried) -> bool {
        !uses(&self.body).contains(&carried.temp) && self.carried.iter().all(|it| it.next != carried.temp.into())
    }
}

impl Step {
    /// The temps that the steps after it can read.
    pub fn results(&self) -> Vec<Temp> {
        match self {
            Step::Quad(quad) => quad.result.into_iter().collect(),
            Step::If(choice) => choice.results.clone(),
            Step::Loop(each) => each.own_temps().collect(),
        }
    }

    /// Without those of the steps inside it.
    fn each_operand(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Step::Quad(quad) => quad.op.each_operand(visit),
            Step::If(choice) => {
                visit(choice.condition);
                choice.arms.iter().flat_map(|arm| &arm.values).copied().for_each(visit);
            }
            Step::Loop(each) => {
                let carried = each.carried.iter().flat_map(|it| [it.first, it.next]);
                [each.first, each.end].into_iter().chain(carried).for_each(visit);
            }
        }
    }
}

/// Visits the steps at every depth, each before those inside it.
pub fn each_step<'a>(steps: &'a [Step], visit: &mut dyn FnMut(&'a Step)) {
    for step in steps {
        visit(step);
        match step {
            Step::Quad(_) => {}
            Step::If(choice) => choice.arms.iter().for_each(|arm| each_step(&arm.steps, visit)),
            Step::Loop(each) => each_step(&each.body, visit),
        }
    }
}

/// The quads at every depth, in order.
pub fn quads(steps: &[Step]) -> Vec<&Quad> {
    let mut quads = Vec::new();
    each_step(steps, &mut |step| {
        if let Step::Quad(quad) = step {
            quads.push(quad);
        }
    });
    quads
}

/// The temps that are read at any depth.
pub fn uses(steps: &[Step]) -> FxHashSet<Temp> {
    let mut temps = FxHashSet::default();
    each_step(steps, &mut |step| step.each_operand(|operand| temps.extend(operand.as_temp())));
    temps
}

pub fn can_fail(op: &Op) -> bool {
    !op.is_pure() && !matches!(op, Op::StoreElement(..) | Op::Rank(..))
}
