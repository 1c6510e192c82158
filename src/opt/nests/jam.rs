//! Unroll-and-jam: consecutive rounds of an outer loop become the lanes of a vector loop that runs their inner loops in
//! step. Each lane does its own operations in their order, so several sums of floats go on side by side and none changes.
//!
//! ```text
//! for j                        for each block of rounds of j
//!   before                       for each lane: before; the rounds of k that the others do not have yet
//!   for k: inner        =>       in all lanes at once: the rounds of k that they have in common
//!   after                        for each lane: the rounds of k that are left; after
//! ```
//!
//! So the outer loop is distributed over *pieces* of its body, and the temps that pass between those get a scratch array.
//! With a *skew*, each lane runs so many rounds behind the one before, and can read what that has stored.

use std::collections::BTreeMap;

use super::affine::Affine;
use super::dependence::{Access, Address, Context, Dependences};
use super::facts::Facts;
use super::lanes::{self, Draft, Shape};
use super::obstacle::{Obstacle, Touch};
use super::plan::{self, Plan, WORTHWHILE, lane_counts};
use super::tree::{Loop, Step, quads, uses};
use super::vectorise::{LARGEST_BODY, comes_before};
use super::writer::{Rounds, Writer};
use super::{cost, postpone};
use crate::quad::*;

/// A steeper bound would leave too few rounds in common.
const STEEPEST: i128 = 4;

#[derive(Clone)]
pub struct Jam {
    pub lanes: u32,
    pub loops: Vec<Jammed>,
}

/// An inner loop that runs in step.
#[derive(Clone)]
pub struct Jammed {
    /// Its place in the outer loop's body.
    pub step: usize,
    pub skew: i128,
    /// By how many rounds each lane starts and ends later than the one before.
    lag: [i128; 2],
    pub draft: Draft,
    /// The cycles of a scalar round, and of its longest chain.
    scalar: f64,
    recurrence: f64,
}

impl Jammed {
    pub fn is(&self, outer: &Loop, inner: &Loop) -> bool {
        std::ptr::eq(inner_loop(outer, self.step), inner)
    }
}

fn inner_loop(each: &Loop, step: usize) -> &Loop {
    let Step::Loop(inner) = &each.body[step] else { unreachable!("a loop stands there") };
    inner
}

/// The inner loops have their own plans already. Those that gain more from this one are jammed.
pub fn plan(each: &mut Loop, context: &Context) -> Result<(), Obstacle> {
    if each.step.abs() != 1 {
        return Err(Obstacle::LongStep);
    } else if plan::children(&each.body).into_iter().any(|inner| !inner.is_innermost()) {
        return Err(Obstacle::NoGain);
    }
    let dependences = Dependences::new(each, context);
    let (mut loops, mut obstacle) = (Vec::new(), Obstacle::NoGain);
    for step in (0..each.body.len()).filter(|&step| matches!(each.body[step], Step::Loop(_))) {
        match jam_one_more(&dependences, step, &loops) {
            Ok(jammed) => loops.push(jammed),
            Err(another) => obstacle = another,
        }
    }
    let last = loops.last().ok_or(obstacle)?.step;
    let is_early = |temp| uses(&each.body[..=last]).contains(&temp);
    if let Some(carried) = each.carried.iter().find(|it| is_early(it.temp)) {
        return Err(Obstacle::Carries(carried.temp));
    }
    postpone::can_go_on(&dependences)?;

    let with_lanes = |lanes| {
        let cycles: Option<Vec<f64>> = loops.iter().map(|it| cycles(&dependences, it, lanes)).collect();
        Some((lanes, cycles?))
    };
    let mut choices = lane_counts(each, context).into_iter().filter_map(with_lanes);
    let total = |cycles: &[f64]| cycles.iter().sum::<f64>();
    let best =
        if context.is_eager { choices.next() } else { choices.min_by(|a, b| total(&a.1).total_cmp(&total(&b.1))) };
    let (lanes, cycles) = best.ok_or(Obstacle::NoGain)?;
    for (jammed, cycles) in loops.iter_mut().zip(cycles) {
        jammed.draft.vector.lanes = lanes;
        if let Step::Loop(inner) = &mut each.body[jammed.step] {
            (inner.tuning.plan, inner.tuning.own_cycles) = (Plan::Plain, cycles);
        }
    }
    each.tuning.plan = Plan::Jam(Jam { lanes, loops }.into());
    Ok(())
}

/// Tries lanes with equal counters, lanes that start together, and then a skew.
fn jam_one_more(dependences: &Dependences, step: usize, earlier: &[Jammed]) -> Result<Jammed, Obstacle> {
    let (each, context) = (dependences.each, dependences.context);
    let inner = inner_loop(each, step);
    let slope = |bound: Affine| bound.factor(each.counter) * each.direction() * inner.direction();
    let slopes = [slope(context.facts.sum(inner.first)), slope(inner.last(context.facts))];
    if inner.step.abs() != 1 {
        return Err(Obstacle::LongStep);
    } else if quads(&inner.body).len() > LARGEST_BODY || slopes.iter().any(|slope| slope.abs() > STEEPEST) {
        return Err(Obstacle::TooLarge);
    }
    is_regular(dependences, step)?;
    let inside = context.inside(each);
    let alone = Dependences::new(inner, &inside);
    let (scalar, recurrence) = (cost::scalar_round(&alone), cost::recurrence(&alone));

    let mut best = Err(Obstacle::NoGain);
    let mut least =
        if context.is_eager && plan::lot(each, 4) > 0 { f64::MAX } else { WORTHWHILE * inner.tuning.own_cycles };
    let mut skews = vec![0, -slopes[0]];
    skews.dedup();
    skews.push(2);
    let mut has_order = false;
    for skew in skews {
        if skew == 2 && has_order {
            break;
        }
        let lag = slopes.map(|slope| slope + skew);
        let mut jammed = Jammed { step, skew, lag, draft: Draft::new(4), scalar, recurrence };
        let all: Vec<&Jammed> = earlier.iter().chain([&jammed]).collect();
        let ordered = keeps_order(dependences, &all);
        has_order |= ordered.is_ok();
        match ordered.and_then(|()| draft(dependences, &jammed)) {
            Ok(draft) => jammed.draft = draft,
            Err(obstacle) => {
                best = best.or(Err(obstacle));
                continue;
            }
        }
        let cheapest =
            [16, 8, 4].into_iter().filter_map(|lanes| cycles(dependences, &jammed, lanes)).fold(f64::MAX, f64::min);
        if cheapest < least {
            (best, least) = (Ok(jammed), cheapest);
        }
    }
    best
}

/// The lanes of a vector loop need addresses and bounds that follow from the two counters, and are safe ahead of checks.
fn is_regular(dependences: &Dependences, step: usize) -> Result<(), Obstacle> {
    let inner = inner_loop(dependences.each, step);
    let counters = [dependences.each.counter, inner.counter];
    if dependences.checks_addresses() {
        return Err(Obstacle::Check);
    } else if !inner.bounds(dependences.context.facts).iter().all(|bound| dependences.is_regular(bound, &counters)) {
        return Err(Obstacle::IrregularBound);
    }
    let mut accesses = dependences.accesses.iter().filter(|access| access.step == step);
    match accesses.find(|it| !dependences.is_regular(&it.at.position, &counters) || !dependences.can_be_speculated(it))
    {
        Some(access) => Err(Obstacle::Irregular(access.span)),
        None => Ok(()),
    }
}

/// The clock of a jammed loop, which reads the same in all lanes during a round of the vector loop.
struct Clock {
    now: Affine,
    /// At a lane's first round, and at its last.
    first: Affine,
    last: Affine,
}

impl Clock {
    fn new(dependences: &Dependences, jammed: &Jammed) -> Self {
        let (each, facts) = (dependences.each, dependences.context.facts);
        let inner = inner_loop(each, jammed.step);
        let behind = Affine::temp(each.counter) * (jammed.skew * each.direction());
        let at = |counter: Affine| counter * inner.direction() + &behind;
        Self { now: at(Affine::temp(inner.counter)), first: at(facts.sum(inner.first)), last: at(inner.last(facts)) }
    }

    /// What holds of a pair that are both in the vector loop: each lane has the other's round too.
    fn both_in_common(&self, dependences: &Dependences) -> Vec<Affine> {
        let [now, first, last] = [&self.now, &self.first, &self.last].map(|sum| dependences.second(sum));
        vec![now.clone() - &self.first, self.last.clone() - &now, self.now.clone() - &first, last - &self.now]
    }
}

/// Looks for a pair whose access `b` is in a later lane than `a`, and would now come before it.
///
/// If `b` stands in a later part of the body than `a`, or in the same piece, it still runs later. If it stands in an
/// earlier part, it now runs sooner. The exception is a round of a jammed loop that `a`'s lane does not have: that waits
/// for the next piece, which runs lane by lane. In `for j { for k < j { s[j] -= x[k] }; x[j] = s[j] }`, lane `j + 1` reads
/// `x[j]` only in such a round. Within a jammed loop, the clock tells which comes first.
fn keeps_order(dependences: &Dependences, loops: &[&Jammed]) -> Result<(), Obstacle> {
    let each = dependences.each;
    // Pieces have even numbers, and the jammed loops between them odd ones.
    let part = |access: &Access| {
        loops.iter().map(|it| usize::from(it.step < access.step) + usize::from(it.step <= access.step)).sum::<usize>()
    };
    for (a, b) in dependences.pairs().filter(|(a, b)| part(a) >= part(b)) {
        let mut conditions = vec![dependences.distance(each) + -1];
        match loops.iter().find(|it| it.step == b.step) {
            None if part(a) == part(b) => continue,
            Some(jammed) if part(a) <= part(b) + 1 => {
                let clock = Clock::new(dependences, jammed);
                let time_of_b = dependences.second(&clock.now);
                // The rounds that a lane has beyond those of an earlier one stay behind all of that one's next piece.
                if jammed.lag[0] == 0 {
                    conditions.push(clock.last - &time_of_b);
                }
                // At one time, all lanes load before any stores.
                if part(a) == part(b) {
                    conditions.push(clock.now - &time_of_b + if a.is_store { 0 } else { -1 });
                }
            }
            _ => {}
        }
        if dependences.may_meet(a, b, conditions) {
            return Err(Obstacle::dependence(a, b, each.counter, each.step));
        }
    }
    Ok(())
}

fn draft(dependences: &Dependences, jammed: &Jammed) -> Result<Draft, Obstacle> {
    let (each, inner) = (dependences.each, inner_loop(dependences.each, jammed.step));
    let clock = Clock::new(dependences, jammed);
    let both_ways = |sum: Affine| vec![sum.clone() * -1, sum];
    let (in_common, at_once) =
        (clock.both_in_common(dependences), both_ways(dependences.second(&clock.now) - &clock.now));
    let pairs = || dependences.pairs().filter(|(a, b)| (a.step, b.step) == (jammed.step, jammed.step) && a.at != b.at);

    // Within a lane too, a round loads before it stores.
    let same_round = [both_ways(dependences.distance(each)), at_once.clone()].concat();
    let mut after_stores = pairs().filter(|(a, b)| a.is_store && comes_before(dependences, a, b));
    if let Some((a, b)) = after_stores.find(|(a, b)| dependences.may_meet(a, b, same_round.clone())) {
        return Err(Obstacle::Overlap(Touch::of(a), Touch::of(b)));
    }
    let is_private =
        |address: &Address| !pairs().any(|(a, b)| a.at == *address && dependences.may_meet(a, b, in_common.clone()));
    let is_undisturbed = |address: &Address| {
        !pairs().any(|(a, b)| a.at == *address && b.is_store && dependences.may_meet(a, b, at_once.clone()))
    };
    let shape = Shape {
        lanes: 4,
        counters: vec![
            (each.counter, each.direction(), 0),
            (inner.counter, -jammed.skew * inner.direction(), inner.direction()),
        ],
        is_jam: true,
        varying: &dependences.varying,
        accesses: dependences.accesses.iter().filter(|access| access.step == jammed.step).collect(),
        is_private: &is_private,
        is_undisturbed: &is_undisturbed,
    };
    lanes::draft(inner, &shape, dependences.context.facts)
}

/// For one round of the inner loop in one lane, with its share of the rounds that stay scalar.
fn cycles(dependences: &Dependences, jammed: &Jammed, lanes: u32) -> Option<f64> {
    /// Passing one lane through the scratch arrays.
    const PIECES: f64 = 12.0;
    let (each, context, width) = (dependences.each, dependences.context, f64::from(lanes));
    let rounds = [each, inner_loop(each, jammed.step)].map(|it| cost::typical_rounds(it, context));
    let vector = cost::vector_round(&jammed.draft, lanes, context.facts)?.max(jammed.recurrence) / width;
    let uneven = (jammed.lag[0].abs() + jammed.lag[1].abs()) as f64 * width / 2.0;
    let left_over = if rounds[0] < width { 1.0 } else { width / 2.0 / rounds[0] };
    let scalar_share = (left_over + uneven / rounds[1]).min(1.0);
    Some(vector * (1.0 - scalar_share) + jammed.scalar * scalar_share + (cost::CALL / width + PIECES) / rounds[1])
}

/// A block of rounds while it is written.
struct Block<'a> {
    each: &'a Loop,
    jam: &'a Jam,
    /// The outer counter of lane 0, and the number of lanes in use.
    counter: Operand,
    lanes: Operand,
    /// The temps that pass from piece to piece, each after the step that makes it, and their arrays.
    passing: &'a [(usize, Temp)],
    scratch: &'a BTreeMap<Temp, ArrayId>,
    sets_ranks: bool,
}

impl Writer<'_> {
    pub fn jammed(&mut self, each: &Loop, jam: &Jam, state: Vec<Operand>, stop: Operand) -> Vec<Operand> {
        let (passing, mut scratch) = (passing_temps(each, jam, self.facts), BTreeMap::new());
        for &(_, temp) in &passing {
            scratch.entry(temp).or_insert_with(|| self.allocate(self.facts.types[temp], jam.lanes.into()));
        }
        // Inside an interchange, that has the ranks.
        let sets_ranks = !self.is_postponing && postpone::has_checks(&each.body);
        self.is_postponing |= sets_ranks;
        let state = self.repeat_until(stop, state, |writer, state| {
            let left = writer.rounds_between(each, state[0], stop);
            let lanes = writer.least(left, Operand::int(jam.lanes.into()));
            let block = Block { each, jam, counter: state[0], lanes, passing: &passing, scratch: &scratch, sets_ranks };
            let mut done = Operand::int(0);
            for (number, jammed) in jam.loops.iter().enumerate() {
                let in_common = writer.piece(&block, number, done, vec![Operand::int(i64::MAX)])[0];
                done = writer.in_step(&block, jammed, in_common);
            }
            let carried = writer.piece(&block, jam.loops.len(), done, state[1..].to_vec());
            if sets_ranks {
                writer.effect(Op::Report);
            }
            [vec![writer.advanced(each, state[0], lanes)], carried].concat()
        });
        self.is_postponing &= !sets_ranks;
        scratch.values().for_each(|&array| self.effect(Op::Release(array)));
        state
    }

    /// Runs a piece for each lane. The loop before it has had `done` rounds in step. The last piece hands on the outer
    /// loop's carried temps, and any other the number of rounds that all lanes have left of the next loop.
    fn piece(&mut self, block: &Block, number: usize, done: Operand, state: Vec<Operand>) -> Vec<Operand> {
        let each = block.each;
        let (before, after) = (number.checked_sub(1).map(|it| &block.jam.loops[it]), block.jam.loops.get(number));
        let (start, end) = (before.map_or(0, |it| it.step + 1), after.map_or(each.body.len(), |it| it.step));
        let state = self.repeat_until(block.lanes, [vec![Operand::int(0)], state].concat(), |writer, mut state| {
            let lane = state.remove(0);
            let counter = writer.advanced(each, block.counter, lane);
            writer.bind(each.counter, counter);
            if block.sets_ranks {
                writer.effect(Op::Rank(lane, Operand::int(0)));
            }
            for &(_, temp) in block.passing.iter().filter(|&&(step, _)| step < start) {
                let value = writer.load_lane(block.scratch[&temp], lane);
                writer.bind(temp, value);
            }
            if let Some(jammed) = before {
                let inner = inner_loop(each, jammed.step);
                let mut resumed = writer.current_state(inner);
                resumed[0] = writer.advanced(inner, resumed[0], done);
                let finished = writer.scalar_rounds(inner, resumed, Rounds::FewLeft);
                writer.bind_state(inner, &finished);
            }
            if after.is_none() {
                writer.bind_state(each, &[vec![counter], state.clone()].concat());
            }
            writer.steps(&each.body[start..end]);
            let state = match after {
                None => each.carried.iter().map(|it| writer.get(it.next)).collect(),
                Some(jammed) => {
                    let left = writer.lead_in(block, jammed, lane);
                    // The loop before this piece has only now come to its last state.
                    for &(_, temp) in
                        block.passing.iter().filter(|(step, _)| (start.saturating_sub(1)..=end).contains(step))
                    {
                        let value = writer.get(temp.into());
                        writer.effect(Op::StoreElement(
                            Element::new(block.scratch[&temp], Operand::int(0), lane),
                            value,
                            Marking::Later,
                        ));
                    }
                    vec![writer.least(state[0], left)]
                }
            };
            [vec![writer.int(Binary::Add, lane, Operand::int(1))], state].concat()
        });
        state[1..].to_vec()
    }

    /// Runs a lane's rounds up to the time at which the last lane starts, and gives the number that it has left.
    fn lead_in(&mut self, block: &Block, jammed: &Jammed, lane: Operand) -> Operand {
        let inner = inner_loop(block.each, jammed.step);
        let mut state = self.first_state(inner);
        let mut left = self.rounds_from(inner, state[0]);
        if jammed.lag[0] != 0 {
            let latest = if jammed.lag[0] > 0 { block.jam.lanes - 1 } else { 0 };
            let lanes = self.int(Binary::Subtract, Operand::int(latest.into()), lane);
            let ahead = self.int(Binary::Multiply, lanes, Operand::int(jammed.lag[0] as i64));
            let rounds = self.least(ahead, left);
            let stop = self.advanced(inner, state[0], rounds);
            state = self.scalar_rounds(inner, state, Rounds::Few(stop));
            left = self.int(Binary::Subtract, left, rounds);
        }
        self.bind_state(inner, &state);
        left
    }

    /// Gives the number of rounds that the vector loop has run.
    fn in_step(&mut self, block: &Block, jammed: &Jammed, in_common: Operand) -> Operand {
        let inner = inner_loop(block.each, jammed.step);
        let is_full = self.compare(Comparison::Equal, block.lanes, Operand::int(block.jam.lanes.into()));
        let rounds = self.select(is_full, in_common, Operand::int(0));
        let has_rounds = self.compare(Comparison::Greater, rounds, Operand::int(0));
        let run = |writer: &mut Self| {
            let first = writer.load_lane(block.scratch[&inner.counter], Operand::int(0));
            writer.bind(block.each.counter, block.counter);
            writer.bind(inner.counter, first);
            let array = |&(_, temp): &(Ty, Option<Temp>)| block.scratch[&temp.expect("a jam has no reductions")];
            let scratch: Vec<_> = jammed.draft.scratch.iter().map(array).collect();
            vec![writer.vector_loop(&jammed.draft, rounds, &scratch)]
        };
        self.choose(has_rounds, run, |_| vec![Operand::int(0)])[0]
    }
}

/// The temps that are made before a vector loop and needed in or after it, each with the step that makes it.
fn passing_temps(each: &Loop, jam: &Jam, facts: &Facts) -> Vec<(usize, Temp)> {
    let mut temps = Vec::new();
    for (position, step) in each.body.iter().enumerate() {
        let Some(next) = jam.loops.iter().find(|it| it.step >= position) else { break };
        let mut later = uses(&each.body[next.step..]);
        later.extend(each.carried.iter().filter_map(|it| it.next.as_temp()));
        // A vector loop computes its addresses from the terms of their sums.
        let terms: Vec<Temp> =
            later.iter().flat_map(|&temp| facts.sum(temp.into()).terms).map(|(term, _)| term).collect();
        later.extend(terms);
        let results = step.results().into_iter().filter(|temp| next.step == position || later.contains(temp));
        temps.extend(results.map(|temp| (position, temp)));
    }
    temps
}
