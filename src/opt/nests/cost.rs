//! The cost model: rough cycles of a recent x86-64 core with 256-bit vectors. Only comparisons between them matter.

use honk_runtime::math::MathFunction::Sqrt;
use rustc_hash::FxHashMap;

use super::dependence::{Address, Context, Dependences};
use super::facts::Facts;
use super::lanes::{Draft, Source};
use super::tree::{Loop, Step, quads};
use crate::index::IndexVec;
use crate::quad::vector::{Place, VectorOp};
use crate::quad::*;

/// Calling a vector loop, and the misprediction at its end.
pub const CALL: f64 = 30.0;

/// An array of no more bytes stays in the first-level cache.
const CACHED_BYTES: u64 = 24 << 10;
const LINE: f64 = 8.0;
/// Fetching a cache line from further out: the next in a row, and one after a jump.
const NEXT_LINE: f64 = 1.5;
const FAR_LINE: f64 = 4.0;

/// A bound for the rounds of a loop, from its counter's range or from an array that every round steps through.
pub fn most_rounds(each: &Loop, facts: &Facts) -> Option<u64> {
    let (range, varying) = (facts.ranges[each.counter], each.varying());
    let span = ((each.last(facts) - &facts.sum(each.first)) * each.direction()).as_constant();
    let mut most = span.map_or(range.high - range.low, |span| span + 1);
    for step in &each.body {
        if let Step::Quad(Quad { op: Op::LoadElement(element, _) | Op::StoreElement(element, ..), .. }) = step {
            for (sum, length) in facts.subscripts(*element) {
                if sum.factor(each.counter) != 0 && sum.temps().all(|it| it == each.counter || !varying.contains(&it)) {
                    most = most.min(length.into());
                }
            }
        }
    }
    u32::try_from(most.max(0)).ok().map(u64::from)
}

/// Users declare arrays for the largest input that they expect, so half of that is a fair guess.
pub fn typical_rounds(each: &Loop, context: &Context) -> f64 {
    const MANY: f64 = 500.0;
    let is_constant = (each.last(context.facts) - &context.facts.sum(each.first)).as_constant().is_some();
    match most_rounds(each, context.facts) {
        Some(most) if !context.is_eager && is_constant => most.max(1) as f64,
        Some(most) if !context.is_eager => (most as f64 / 2.0).clamp(1.0, MANY),
        _ => MANY,
    }
}

/// The cycles of a quad when many others overlap with it, and those until its result is there.
fn throughput_and_latency(quad: &Quad, facts: &Facts) -> (f64, f64) {
    let is_float = quad.result.is_some_and(|result| facts.types[result] == Ty::Float);
    let check = if super::tree::can_fail(&quad.op) { 0.4 } else { 0.0 };
    let (throughput, latency) = match quad.op {
        Op::LoadElement(..) => (0.4, 0.0),
        Op::StoreElement(..) => (0.6, 0.0),
        Op::Unary(Unary::Math(Sqrt), ..) => (9.0, 20.0),
        Op::Unary(Unary::Math(_), ..) | Op::Binary(Binary::Power | Binary::Atan2, ..) => (40.0, 60.0),
        Op::Binary(op, ..) if op.divides() => (5.0, 13.0),
        _ if is_float => (0.4, 3.0),
        _ => (0.2, 1.0),
    };
    (throughput + check, latency)
}

/// One pass through steps, without the loops among them.
pub fn straight(steps: &[Step], facts: &Facts) -> f64 {
    let of_step = |step: &Step| match step {
        Step::Quad(quad) => throughput_and_latency(quad, facts).0,
        Step::If(choice) => 1.0 + choice.arms.iter().map(|arm| straight(&arm.steps, facts)).sum::<f64>() * 0.7,
        Step::Loop(_) => 2.0,
    };
    steps.iter().map(of_step).sum()
}

/// The longest chain of quads by which a round of an innermost loop waits for the one before.
pub fn recurrence(dependences: &Dependences) -> f64 {
    let (each, facts) = (dependences.each, dependences.context.facts);
    let is_handed_on = |element: Element| {
        let address = Address::of(element, facts);
        let ahead = address.shifted(address.position.factor(each.counter) * i128::from(each.step));
        dependences.accesses.iter().any(|it| it.is_store && it.at == ahead)
    };
    let mut depths: FxHashMap<Temp, f64> = each.carried.iter().map(|it| (it.temp, 0.0)).collect();
    let mut longest = 0.0f64;
    let mut ends: Vec<Operand> = each.carried.iter().map(|it| it.next).collect();
    for quad in quads(&each.body) {
        let mut depth = matches!(quad.op, Op::LoadElement(element, _) if is_handed_on(element)).then_some(0.0f64);
        quad.op.each_operand(|operand| {
            let earlier = operand.as_temp().and_then(|temp| depths.get(&temp));
            depth = earlier.map(|&earlier| depth.map_or(earlier, |depth| depth.max(earlier))).or(depth);
        });
        if let Op::StoreElement(_, value, _) = quad.op {
            ends.push(value);
        }
        depths.extend(quad.result.zip(depth.map(|depth| depth + throughput_and_latency(quad, facts).1)));
    }
    for end in ends.iter().filter_map(|end| depths.get(&end.as_temp()?)) {
        longest = longest.max(*end);
    }
    longest
}

/// One round of an innermost loop as it stands.
pub fn scalar_round(dependences: &Dependences) -> f64 {
    let (each, facts) = (dependences.each, dependences.context.facts);
    let mut streams: Vec<&Address> = dependences.accesses.iter().map(|it| &it.at).collect();
    streams.sort_by_key(|it| (it.array, &it.position.terms));
    streams.dedup_by_key(|it| (it.array, &it.position.terms));
    let fetch = |it: &&Address| fetching(&facts.arrays[it.array], 1.0, 0.0, it.position.factor(each.counter) as f64);
    let cycles =
        (0.5 + straight(&each.body, facts) + streams.iter().map(fetch).sum::<f64>()).max(recurrence(dependences));
    if dependences.context.is_eager { 100.0 * cycles } else { cycles }
}

/// Bringing the elements of one round into the first-level cache.
fn fetching(array: &Array, lanes: f64, per_lane: f64, per_round: f64) -> f64 {
    let (per_lane, per_round) = (per_lane.abs(), per_round.abs());
    let lines = (lanes * per_lane.min(LINE) / LINE).max(1.0);
    if array.bytes() <= CACHED_BYTES {
        0.0
    } else if per_round <= LINE {
        lines * per_round / LINE * NEXT_LINE
    } else if per_lane >= LINE {
        lines * FAR_LINE
    } else if per_round <= lanes * per_lane {
        lines * NEXT_LINE
    } else {
        FAR_LINE + (lines - 1.0) * NEXT_LINE
    }
}

/// One round of a vector loop, for all its lanes. `None` if its code would be too long, or its rows too many.
pub fn vector_round(draft: &Draft, lanes: u32, facts: &Facts) -> Option<f64> {
    const MOST_INSTRUCTIONS: usize = 200;
    let vector = &draft.vector;
    let (registers, is_needed, is_invariant) = (f64::from(lanes / 4), vector.needed(), vector.invariants());
    let mut places: Vec<Place> = vector.stores.iter().map(|store| store.place).collect();
    let mut cycles =
        1.0 + places.iter().map(|it| if it.per_lane == 1 { registers } else { 4.5 * registers }).sum::<f64>();
    let (mut is_uniform, mut count) = (IndexVec::default(), places.len());
    for (id, &op) in vector.ops.iter() {
        is_uniform.push(match op {
            VectorOp::Load(place) | VectorOp::LoadFirst(place) => place.per_lane == 0,
            VectorOp::Ramp(_) | VectorOp::Carried(_) => false,
            _ => op.operands().all(|operand| is_uniform[operand]),
        });
        if is_needed[id] && !is_invariant[id] {
            cycles += vector_op(op) * if is_uniform[id] { 1.0 } else { registers };
            count += if matches!(op, VectorOp::Load(Place { per_lane: ..0 | 2.., .. })) { 4 } else { 1 };
            places.extend(if let VectorOp::Load(place) = op { Some(place) } else { None });
        }
    }
    // Carried vectors beyond half of the registers live in memory.
    cycles += (vector.carried.len() as f64 * registers - 8.0).max(0.0) * 1.5;

    places.sort_by_key(|place| place.pointer);
    places.dedup_by_key(|place| place.pointer);
    let mut rows = 0;
    for place in places {
        if let (Source::Element(start), per_round) = &draft.pointers[place.pointer] {
            let array = &facts.arrays[start.array];
            cycles += fetching(array, lanes.into(), place.per_lane.into(), (*per_round).into());
            rows += rows_in_flight(array, place, lanes);
        }
    }
    (lanes == 4 || (count * lanes as usize / 4 <= MOST_INSTRUCTIONS && rows <= 24)).then_some(cycles)
}

/// A processor fetches ahead in only so many rows. Rows of a multiple of 4 KiB also compete for one set of the cache.
fn rows_in_flight(array: &Array, place: Place, lanes: u32) -> u32 {
    match place.per_lane.unsigned_abs() {
        _ if array.bytes() <= CACHED_BYTES => 0,
        ..8 => 0,
        step if (step + 4) % 512 < 8 => 4 * lanes,
        _ => 2 * lanes,
    }
}

fn vector_op(op: VectorOp) -> f64 {
    match op {
        VectorOp::Carried(_) => 0.0,
        VectorOp::MayBeUnassigned(Ty::Float, _) => 0.15,
        VectorOp::Load(Place { per_lane: 0 | 1, .. }) | VectorOp::Select(..) | VectorOp::MayBeUnassigned(..) => 0.6,
        VectorOp::Load(_) => 2.2,
        VectorOp::Unary(Unary::Math(_), ..) => 9.0,
        VectorOp::Binary(Binary::Divide, ..) => 5.0,
        VectorOp::Overflows(..) | VectorOp::IsLarge(_) => 1.0,
        _ => 0.35,
    }
}
