//! Versioning: one test before a loop picks a copy of it that needs fewer checks.
//!
//! This pass only adds the test, its guard, and a fallback copy for when that fails. Both copies still have every
//! check, so whatever the guard says, the program does the same. The next removal of checks finds the guard's facts.

use rustc_hash::FxHashMap;

use super::guard::Guard;
use super::{LoopId, Loops};
use crate::index::IndexVec;
use crate::opt::Unit;
use crate::opt::duplicate::{close_regions, duplicate};
use crate::opt::ranges::{Linear, Prover, Ranges};
use crate::quad::*;

/// How many loops out from a check its guard may stand.
const REACH: usize = 4;

/// What a guard must save in an innermost loop. A check for overflow is worth 1, and any other this much.
const WORTH: usize = 3;

#[derive(Clone, Default)]
struct Plan {
    /// Each is to be at least zero.
    preconditions: Vec<Linear>,
    worth: usize,
}

/// Says whether any loop got a second version.
pub fn version(unit: &mut Unit, ranges: &Ranges) -> bool {
    let loops = Loops::with_preheaders(unit.function);
    if loops.all.is_empty() {
        return false;
    }
    let plans = make_plans(unit.function, &loops, ranges);
    let mut guards: FxHashMap<LoopId, Guard> = FxHashMap::default();
    for (id, plan) in plans.iter().filter(|(_, plan)| plan.worth >= WORTH) {
        if let Some(guard) = Guard::new(&plan.preconditions, ranges)
            && unit.growth.take(loops.all[id].size)
        {
            guards.insert(id, guard.with_inputs_in(unit.function, loops.all[id].preheader));
        }
    }
    if guards.is_empty() {
        return false;
    }
    close_regions(unit, |home, user| {
        loops
            .around(home)
            .take_while(|&id| !loops.all[id].blocks.is_empty())
            .any(|id| guards.contains_key(&id) && !loops.contains(id, user))
    });
    // Outer loops first, so that a fallback holds no versions of its inner loops.
    for (each, guard) in loops.all.iter().rev().filter_map(|(id, each)| Some((each, guards.get(&id)?))) {
        let fallback = duplicate(unit.function, &each.blocks);
        fallback.iter().for_each(|&block| unit.function.blocks[block].is_fallback = true);
        guard.emit(unit.function, each.preheader, fallback[0]);
    }
    true
}

fn make_plans(function: &Function, loops: &Loops, ranges: &Ranges) -> IndexVec<LoopId, Plan> {
    let can_be_copied: IndexVec<LoopId, bool> = loops.all.values().map(|each| each.can_be_copied(function)).collect();
    let mut plans = IndexVec::filled(Plan::default(), loops.all.len());
    let mut prover = Prover::new(function, ranges);
    for block in prover.order() {
        prover.enter(function, block);
        let around: Vec<LoopId> = loops.around(block).take(REACH).take_while(|&id| can_be_copied[id]).collect();
        for quad in &function.blocks[block].quads {
            for goal in if around.is_empty() { Vec::new() } else { prover.open_goals(&quad.op) } {
                let outermost =
                    around.iter().rev().find_map(|&id| Some((id, prover.preconditions(&goal, loops.all[id].header)?)));
                let Some((id, preconditions)) = outermost else { continue };
                let is_hot = loops.all[around[0]].is_innermost();
                if is_hot {
                    plans[id].worth += if goal.is_overflow { 1 } else { WORTH };
                }
                plans[id].preconditions.extend(preconditions);
                // Later checks may build on it. But one in an inner loop must still add its worth.
                if is_hot || matches!(quad.op, Op::Check(..)) {
                    goal.bounds.into_iter().for_each(|bound| prover.suppose(bound));
                }
            }
            prover.pass(function, quad);
        }
    }
    plans
}
