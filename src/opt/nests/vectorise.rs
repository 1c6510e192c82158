//! Vectorising: consecutive rounds of an innermost loop become the lanes of a vector loop.
//!
//! A round of that does all its loads before its stores. So it is the same as the rounds in turn, unless one of them
//! stores what a later one touches. Where that cannot be ruled out here, a guard tests it when the program runs.
//! The loop itself stays behind the vector loop, for the last rounds and for any in doubt, so errors come as before.

use super::affine::Affine;
use super::dependence::{Access, Address, Dependences};
use super::lanes::reduction::{self, Reduction};
use super::lanes::{self, Draft, Shape, State};
use super::obstacle::{Obstacle, Touch};
use super::plan::{WORTHWHILE, lane_counts};
use super::tree::{Loop, quads};
use super::writer::{Rounds, Writer};
use super::{cost, fill};
use crate::quad::*;

const MOST_GUARDS: usize = 8;
pub const LARGEST_BODY: usize = 120;

#[derive(Clone)]
pub struct Vectorised {
    pub draft: Draft,
    /// The rounds of the source in one of the vector loop.
    pub width: i64,
    /// Fewer rounds than these do not pay for the call.
    pub fewest: i64,
    pub guards: Vec<Guard>,
    pub reductions: Vec<Reduction>,
}

/// A limit on the rounds that the vector loop may take. Its sum is computed with the counter at their start.
#[derive(Clone, PartialEq)]
pub enum Guard {
    /// Only those in which the sum lies from 0 to below the length.
    Within(Affine, u64),
    /// None, if the sum lies from 0 to the bound.
    Apart(Affine, i64),
    /// No more than the sum, unless that is negative.
    AtMost(Affine),
}

/// Also gives the cycles for a round of the source.
pub fn plan(dependences: &Dependences, scalar: f64) -> Result<(Vectorised, f64), Obstacle> {
    let (each, context) = (dependences.each, dependences.context);
    if each.step.abs() != 1 {
        return Err(Obstacle::LongStep);
    } else if quads(&each.body).len() > LARGEST_BODY {
        return Err(Obstacle::TooLarge);
    }
    let bounds = bounds_to_guard(dependences)?;
    let rounds = cost::typical_rounds(each, context);
    let mut best = Err(Obstacle::NoGain);
    let mut order = None;
    for lanes in lane_counts(each, context) {
        // What is legal for many lanes without a guard is so for fewer.
        let guards = match order.take() {
            Some(Ok(guards)) if Vec::is_empty(&guards) => Ok(guards),
            _ => guards_for_order(dependences, lanes),
        };
        order = Some(guards.clone());
        let tried = guards.and_then(|guards| with_lanes(dependences, lanes, [bounds.clone(), guards].concat()));
        let vectorised = match tried {
            Ok(vectorised) => vectorised,
            Err(obstacle) => {
                best = best.or(Err(obstacle));
                continue;
            }
        };
        let Some(round) = cost::vector_round(&vectorised.draft, lanes, context.facts) else { continue };
        let width = vectorised.width as f64;
        let left_over = if rounds < width { rounds } else { width / 2.0 };
        let once = cost::CALL + (3 * vectorised.guards.len()) as f64 + 2.0 * width * vectorised.reductions.len() as f64;
        // Eight lanes serve short loops too, so they win unless sixteen are clearly better.
        let leeway = if lanes == 8 { 1.08 } else { 1.0 };
        let cycles = round / width + (once + left_over * scalar) / rounds;
        if cycles
            < best
                .as_ref()
                .map_or(WORTHWHILE * scalar, |&(_, least)| if context.is_eager { 0.0 } else { least * leeway })
        {
            let fewest = if context.is_eager { 0 } else { (once / (scalar - round / width)).ceil() as i64 };
            best = Ok((Vectorised { fewest, ..vectorised }, cycles));
        }
    }
    best
}

fn with_lanes(dependences: &Dependences, lanes: u32, guards: Vec<Guard>) -> Result<Vectorised, Obstacle> {
    let (each, facts) = (dependences.each, dependences.context.facts);
    if guards.len() > MOST_GUARDS {
        return Err(Obstacle::TooLarge);
    } else if let Some((draft, width)) = fill::draft(each, lanes, facts) {
        return Ok(Vectorised { draft, width, fewest: 0, guards, reductions: Vec::new() });
    }
    let shape = Shape {
        lanes,
        // The lanes lie in the order of memory, even if the loop counts down.
        counters: vec![(each.counter, 1, i128::from(lanes) * each.direction())],
        is_jam: false,
        varying: &dependences.varying,
        accesses: dependences.accesses.iter().collect(),
        // The test of the order has seen to both.
        is_private: &|_| true,
        is_undisturbed: &|_| true,
    };
    let mut draft = lanes::draft(each, &shape, facts)?;
    let type_of = |state: &State| match state {
        State::Carried(position) => facts.types[each.carried[*position].temp],
        State::Cell(address, _) => facts.arrays[address.array].ty,
    };
    let reductions = reduction::reduce(&mut draft, each, type_of)?;
    if !draft.has_room() {
        return Err(Obstacle::TooLarge);
    }
    Ok(Vectorised { draft, width: lanes.into(), fewest: 0, guards, reductions })
}

/// A vector loop loads before it has looked at any condition or check, so each subscript must be in range without them.
fn bounds_to_guard(dependences: &Dependences) -> Result<Vec<Guard>, Obstacle> {
    let (each, has_checks) = (dependences.each, dependences.checks_addresses());
    let mut bounds = Vec::new();
    for access in &dependences.accesses {
        let is_safe =
            if has_checks { dependences.is_always_inside(access) } else { dependences.can_be_speculated(access) };
        bounds.extend(access.subscripts.iter().map(|(sum, length)| (sum.clone(), *length, access.span, is_safe)));
    }
    for quad in quads(&each.body) {
        if let Op::Check(Check::Index(index, length), _) = quad.op {
            bounds.push((dependences.context.facts.sum(index), length, quad.span, false));
        }
    }
    let mut guards = Vec::new();
    for (sum, length, span, is_safe) in bounds {
        if !dependences.is_regular(&sum, &[each.counter]) {
            return Err(Obstacle::Irregular(span));
        }
        let guard = Guard::Within(sum, length);
        if !is_safe && !guards.contains(&guard) {
            guards.push(guard);
        }
    }
    Ok(guards)
}

fn guards_for_order(dependences: &Dependences, lanes: u32) -> Result<Vec<Guard>, Obstacle> {
    let (each, distance) = (dependences.each, dependences.distance(dependences.each));
    let slope = |address: &Address| address.position.factor(each.counter) * each.direction();
    let mut guards = Vec::new();
    for (store, other) in dependences.pairs().filter(|(a, b)| a.is_store && a.at != b.at) {
        let gap = store.at.position.clone() - &other.at.position;
        let nearest = if comes_before(dependences, store, other) { 0 } else { 1 };
        let within_a_vector = [distance.clone() + -nearest, distance.clone() * -1 + i128::from(lanes - 1)];
        // An element that does not move stays in a register, so there the distance does not matter.
        let is_fixed = slope(&store.at) == 0 || slope(&other.at) == 0;
        if !dependences.may_meet(store, other, within_a_vector.into_iter().filter(|_| !is_fixed)) {
            continue;
        }
        let guard = match (slope(&store.at), slope(&other.at)) {
            (step @ (1 | -1), 0) if !other.is_store => Guard::AtMost(gap * -step),
            (step @ (1 | -1), same) if same == step && gap.as_constant().is_none() => {
                Guard::Apart(gap * step + -nearest, i64::from(lanes) - 1 - nearest as i64)
            }
            _ if nearest == 0 && gap.as_constant().is_none() => {
                return Err(Obstacle::Overlap(Touch::of(store), Touch::of(other)));
            }
            _ => return Err(Obstacle::dependence(store, other, each.counter, each.step)),
        };
        if !guards.contains(&guard) {
            guards.push(guard);
        }
    }
    Ok(guards)
}

/// Whether the first of two accesses of a loop comes before the second in a round.
pub fn comes_before(dependences: &Dependences, first: &Access, second: &Access) -> bool {
    let position = |access: &Access| dependences.accesses.iter().position(|it| std::ptr::eq(it, access));
    position(first) < position(second)
}

impl Writer<'_> {
    /// A guard may stop the vector loop for only a few rounds. So after those it gets another try, but ever more seldom.
    pub fn vectorised(&mut self, each: &Loop, plan: &Vectorised, state: Vec<Operand>, stop: Operand) -> Vec<Operand> {
        if plan.guards.iter().all(|guard| matches!(guard, Guard::Apart(..))) {
            let state = self.vector_rounds(each, plan, state, stop);
            // For a short loop these are all its rounds.
            let rounds = if self.is_repeated { Rounds::Until(stop) } else { Rounds::Few(stop) };
            return self.scalar_rounds(each, state, rounds);
        }
        let mut state =
            self.repeat_until(stop, [state, vec![Operand::int(plan.width)]].concat(), |writer, mut state| {
                let patience = state.pop().expect("it was added");
                let state = writer.vector_rounds(each, plan, state, stop);
                let left = writer.rounds_between(each, state[0], stop);
                let rounds = writer.least(left, patience);
                let pause = writer.advanced(each, state[0], rounds);
                let state = writer.scalar_rounds(each, state, Rounds::Few(pause));
                [state, vec![writer.int(Binary::Add, patience, patience)]].concat()
            });
        state.pop();
        state
    }

    fn vector_rounds(&mut self, each: &Loop, plan: &Vectorised, state: Vec<Operand>, stop: Operand) -> Vec<Operand> {
        self.bind_state(each, &state);
        let mut limit = self.rounds_between(each, state[0], stop);
        if each.carried.iter().any(|it| each.only_keeps_last(it)) {
            // The last round is left to the scalar loop, which computes such temps.
            limit = self.int(Binary::Subtract, limit, Operand::int(1));
        }
        plan.guards.iter().for_each(|guard| limit = self.guarded(each, guard, limit));
        let is_enough = self.compare(Comparison::GreaterOrEqual, limit, Operand::int(plan.width.max(plan.fewest)));
        let run = |writer: &mut Self| {
            let mut rounds = writer.int(Binary::UnsignedDivide, limit, Operand::int(plan.width));
            if !plan.reductions.is_empty() {
                rounds = writer.least(rounds, Operand::int(reduction::MOST_ROUNDS));
            }
            if each.step < 0 {
                let lowest = writer.advanced(each, state[0], Operand::int(plan.width - 1));
                writer.bind(each.counter, lowest);
            }
            let scratch: Vec<_> =
                plan.draft.scratch.iter().map(|&(ty, _)| writer.allocate(ty, plan.width as u64)).collect();
            let done = writer.vector_loop(&plan.draft, rounds, &scratch);
            let mut state = state.clone();
            plan.reductions.iter().for_each(|it| writer.combine(it, scratch[it.scratch], done, &mut state));
            scratch.into_iter().for_each(|array| writer.effect(Op::Release(array)));
            let rounds = writer.int(Binary::Multiply, done, Operand::int(plan.width));
            state[0] = writer.advanced(each, state[0], rounds);
            state
        };
        self.choose(is_enough, run, |_| state.clone())
    }

    fn guarded(&mut self, each: &Loop, guard: &Guard, limit: Operand) -> Operand {
        let (Guard::Within(sum, _) | Guard::Apart(sum, _) | Guard::AtMost(sum)) = guard;
        let (value, zero) = (self.sum(sum), Operand::int(0));
        let is_natural = self.compare(Comparison::GreaterOrEqual, value, zero);
        let mut lies_up_to = |bound: i64| {
            let is_below = self.compare(Comparison::LessOrEqual, value, Operand::int(bound));
            self.compute(Ty::Bool, Op::Binary(Binary::And, is_natural, is_below, Overflow::Never))
        };
        let most = match *guard {
            Guard::AtMost(_) => self.select(is_natural, value, limit),
            Guard::Apart(_, bound) => {
                let is_near = lies_up_to(bound);
                self.select(is_near, zero, limit)
            }
            Guard::Within(_, length) => {
                let is_inside = lies_up_to(length as i64 - 1);
                let slope = (sum.factor(each.counter) * each.direction()) as i64;
                let room =
                    if slope > 0 { self.int(Binary::Subtract, Operand::int(length as i64 - 1), value) } else { value };
                let later = self.int(Binary::UnsignedDivide, room, Operand::int(slope.abs().max(1)));
                let rounds = if slope == 0 { limit } else { self.int(Binary::Add, later, Operand::int(1)) };
                self.select(is_inside, rounds, zero)
            }
        };
        self.least(limit, most)
    }

    /// Folds the lanes of a reduction into its state.
    fn combine(&mut self, reduction: &Reduction, scratch: ArrayId, done: Operand, state: &mut [Operand]) {
        let (ty, lanes) = (self.program.arrays[scratch].ty, self.program.arrays[scratch].len());
        let fold = |writer: &mut Self, first: Operand| {
            let folded =
                writer.repeat_until(Operand::int(lanes as i64), vec![Operand::int(0), first], |writer, state| {
                    let lane = writer.load_lane(scratch, state[0]);
                    let result = match reduction.replaces {
                        None => writer.int(Binary::Add, state[1], lane),
                        Some(comparison) => {
                            let is_better = writer.compare(comparison, lane, state[1]);
                            writer.select(is_better, lane, state[1])
                        }
                    };
                    vec![writer.int(Binary::Add, state[0], Operand::int(1)), result]
                });
            folded[1]
        };
        match &reduction.state {
            State::Carried(position) => state[1 + position] = fold(self, state[1 + position]),
            State::Cell(address, marking) => {
                let has_run = self.compare(Comparison::Greater, done, Operand::int(0));
                let update = |writer: &mut Self| {
                    let element = writer.element(address);
                    let first = writer.compute(ty, Op::LoadElement(element, None));
                    let result = fold(writer, first);
                    writer.effect(Op::StoreElement(element, result, *marking));
                    Vec::new()
                };
                self.choose(has_run, update, |_| Vec::new());
            }
        }
    }
}
