//! Reductions: a sum of ints, a minimum or a maximum. Each lane keeps its own, and these are combined after the loop.
//!
//! That changes the order of the terms, which must not show. A sum of floats would round differently, so it is none.

use super::{Draft, State};
use crate::index::IndexVec;
use crate::opt::nests::obstacle::Obstacle;
use crate::opt::nests::tree::Loop;
use crate::quad::vector::*;
use crate::quad::*;

/// A sum with a check takes only terms of 32 bits, and starts within 63. With these limits no order of it can overflow.
pub const MOST_ROUNDS: i64 = 1 << 24;
const MOST_TERMS: usize = 4;

#[derive(Clone)]
pub struct Reduction {
    pub state: State,
    pub scratch: usize,
    /// A lane replaces the result if it compares so with it. `None` is a sum.
    pub replaces: Option<Comparison>,
}

/// Makes a reduction of every state of a loop whose lanes are its own rounds.
pub fn reduce(draft: &mut Draft, each: &Loop, type_of: impl Fn(&State) -> Ty) -> Result<Vec<Reduction>, Obstacle> {
    let mut reductions = Vec::new();
    for (number, state) in draft.states.clone() {
        let (ty, vector) = (type_of(&state), &mut draft.vector);
        let depends = dependents(vector, number);
        let is_seen = vector.stores.iter().any(|store| depends[store.value])
            || vector.carried.iter().enumerate().any(|(other, it)| depends[it.next] != (other == number));
        let replaces = match extreme(vector, number, &depends) {
            Some(comparison) if !is_seen => Some(comparison),
            _ if !is_seen && is_sum(vector, &depends) && ty == Ty::Float => return Err(Obstacle::FloatSum),
            _ if !is_seen && is_sum(vector, &depends) && ty == Ty::Int => {
                start_from_zero(vector, number, &depends);
                None
            }
            _ => match state {
                State::Carried(position) => return Err(Obstacle::Carries(each.carried[position].temp)),
                State::Cell(..) => return Err(Obstacle::SameElement),
            },
        };
        let place = draft.new_scratch(ty, None);
        draft.vector.carried[number].home = Some((place, Marking::Later));
        reductions.push(Reduction { state, scratch: draft.scratch.len() - 1, replaces });
    }
    Ok(reductions)
}

/// For each vector, whether it is needed and is made from a carried one.
fn dependents(vector: &VectorLoop, number: usize) -> IndexVec<Vector, bool> {
    let (is_needed, mut depends) = (vector.needed(), IndexVec::default());
    for (id, &op) in vector.ops.iter() {
        depends.push(is_needed[id] && (op == VectorOp::Carried(number) || op.operands().any(|it| depends[it])));
    }
    depends
}

/// Recognises `if (x > m) m = x`, in any of its spellings.
fn extreme(vector: &mut VectorLoop, number: usize, depends: &IndexVec<Vector, bool>) -> Option<Comparison> {
    let is_current = |id: Vector| vector.ops[id] == VectorOp::Carried(number);
    let VectorOp::Select(mask, yes, no) = vector.ops[vector.carried[number].next] else { return None };
    let VectorOp::Compare(comparison, ty, left, right) = vector.ops[mask] else { return None };
    let (term, comparison) = if is_current(right) { (left, comparison) } else { (right, comparison.swapped()) };
    let is_alone = (is_current(left) || is_current(right)) && depends.values().filter(|&&it| it).count() == 3;
    let comparison = match ty {
        _ if !is_alone || depends[term] => return None,
        _ if yes == term && is_current(no) => comparison,
        // With a NaN, the opposite of a comparison of floats is no comparison.
        Ty::Int if no == term && is_current(yes) => comparison.negated(),
        _ => return None,
    };
    match (comparison, ty) {
        (Comparison::Less | Comparison::Greater, Ty::Float) => {
            // The two zeros are the only equal floats that differ, and the first one would have to win.
            let minus_zero = vector.ops.push(VectorOp::Constant((-0.0f64).to_bits()));
            vector.doubts.push(vector.ops.push(VectorOp::Compare(Comparison::Equal, Ty::Int, term, minus_zero)));
        }
        (Comparison::Equal | Comparison::NotEqual, _) | (_, Ty::Float) => return None,
        _ => {}
    }
    Some(comparison)
}

/// The term that an operation adds to, or takes from, what depends on the state.
fn term(op: VectorOp, depends: &IndexVec<Vector, bool>) -> Option<Vector> {
    match op {
        VectorOp::Binary(Binary::Add | Binary::Subtract, _, a, b) if !depends[b] && depends[a] => Some(b),
        VectorOp::Binary(Binary::Add, _, a, b) if !depends[a] && depends[b] => Some(a),
        _ => None,
    }
}

/// Whether all that is made from the state is that plus some terms, or a doubt about such a sum.
fn is_sum(vector: &VectorLoop, depends: &IndexVec<Vector, bool>) -> bool {
    let is_overflow = |id: Vector| matches!(vector.ops[id], VectorOp::Overflows(..));
    let dependents = || vector.ops.iter().filter(|&(id, _)| depends[id]).map(|(_, &op)| op);
    let is_part = |op: VectorOp| match op {
        VectorOp::Carried(_) | VectorOp::Overflows(..) => true,
        VectorOp::Select(mask, a, b) => !depends[mask] && depends[a] && depends[b],
        VectorOp::Binary(Binary::And, _, mask, doubt) => !depends[mask] && is_overflow(doubt),
        _ => term(op, depends).is_some(),
    };
    // A checked sum that nothing reads is not among the dependents, but its doubt is.
    let bounds_its_terms = |op: VectorOp| match op {
        VectorOp::Overflows(kind, a, b) => dependents().any(|it| it == VectorOp::Binary(kind, Ty::Int, a, b)),
        _ => true,
    };
    let terms = dependents().filter(|&op| term(op, depends).is_some()).count();
    dependents().all(|op| is_part(op) && bounds_its_terms(op)) && terms <= MOST_TERMS
}

/// Lets each lane sum from zero, and puts doubts that do not depend on the order in place of those that do.
fn start_from_zero(vector: &mut VectorLoop, number: usize, depends: &IndexVec<Vector, bool>) {
    let zero = vector.ops.push(VectorOp::Constant(0));
    let first = std::mem::replace(&mut vector.carried[number].first, zero);
    if vector.doubts.extract_if(.., |doubt| depends[*doubt]).count() == 0 {
        return;
    }
    let terms: Vec<_> =
        depends.iter().filter(|&(_, &it)| it).filter_map(|(id, _)| term(vector.ops[id], depends)).collect();
    for doubt in terms.into_iter().map(VectorOp::IsLarge).chain([VectorOp::Overflows(Binary::Add, first, first)]) {
        vector.doubts.push(vector.ops.push(doubt));
    }
}
