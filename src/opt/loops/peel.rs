//! Runs the first round of a loop apart, where every round repeats a load, a division or a checked product.
//!
//! Nothing moves, so errors come as before. But the first round now dominates the others, and value numbering drops
//! their repeats. An element that is the only one of its array in the loop, such as a running sum, is also carried from
//! round to round in a temp. Its stores stay.

use rustc_hash::{FxHashMap, FxHashSet};

use super::hoist::is_harmless;
use super::{Loop, LoopId, Loops, uses_none_of};
use crate::opt::Unit;
use crate::opt::duplicate::{close_regions, duplicate, new_variable, redirect};
use crate::opt::nests::screen;
use crate::quad::*;

const LARGEST_PEELED: usize = 80;

pub fn peel(unit: &mut Unit) -> bool {
    peel_where(unit, |_, _, _| true)
}

/// Peeling spoils the shape of a nest, so that waits until it is tuned. But versioning needs it first, for an index such as
/// `j - w[i]`.
pub fn peel_outside_nests(unit: &mut Unit) -> bool {
    peel_where(unit, |function, loops, id| {
        screen(function, loops, id).is_err() || repeats_work_on_index(function, &loops.all[id])
    })
}

fn repeats_work_on_index(function: &Function, each: &Loop) -> bool {
    let (mut varying, mut from_repeated) = (each.definitions(function), FxHashSet::default());
    for quad in each.blocks.iter().flat_map(|&block| &function.blocks[block].quads) {
        let (is_invariant, uses_repeated) = (uses_none_of(&quad.op, &varying), !uses_none_of(&quad.op, &from_repeated));
        match (&quad.op, quad.result) {
            (Op::Check(Check::Index(..), _), _) if uses_repeated => return true,
            (op, Some(result)) if is_invariant => {
                varying.remove(&result);
                from_repeated.extend(Some(result).filter(|_| uses_repeated || is_costly(op)));
            }
            (Op::Binary(..), Some(result)) if uses_repeated => _ = from_repeated.insert(result),
            _ => {}
        }
    }
    false
}

/// Whether it is worth doing only once, and cannot be hoisted. Versioning removes the checks of linear arithmetic.
fn is_costly(op: &Op) -> bool {
    let is_linear = matches!(
        op,
        Op::Binary(Binary::Add | Binary::Subtract, ..) | Op::Binary(Binary::Multiply, _, Operand::Constant(..), _)
    );
    !is_linear && !is_harmless(op)
}

fn peel_where(unit: &mut Unit, is_wanted: impl Fn(&Function, &Loops, LoopId) -> bool) -> bool {
    let loops = Loops::with_preheaders(unit.function);
    let dominators = Dominators::new(unit.function, &loops.flow);
    let mut chosen = FxHashMap::default();
    for (id, each) in loops.all.iter().filter(|(_, each)| each.is_innermost() && each.size <= LARGEST_PEELED) {
        if each.can_be_copied(unit.function)
            && is_wanted(unit.function, &loops, id)
            && let Some(carried) = gains(unit, each, &dominators)
            && unit.growth.take(each.size)
        {
            chosen.insert(id, carried);
        }
    }
    if chosen.is_empty() {
        return false;
    }
    let inner = &loops.innermost;
    close_regions(unit, |home, user| {
        inner[home] != inner[user] && inner[home].is_some_and(|id| chosen.contains_key(&id))
    });

    for (each, carried) in loops.all.iter().filter_map(|(id, each)| Some((each, chosen.get(&id)?))) {
        let carriers =
            carried.iter().map(|&array| (array, new_variable(unit.program, unit.id, unit.program.arrays[array].ty)));
        let carriers: FxHashMap<ArrayId, VarId> = carriers.collect();
        let function = &mut *unit.function;
        each.blocks.iter().for_each(|&block| keep_copies(&mut function.blocks[block], &carriers));
        let first_round = duplicate(function, &each.blocks);
        first_round.iter().for_each(|&block| redirect(function, block, first_round[0], each.header));
        redirect(function, each.preheader, each.header, first_round[0]);
        for &block in &each.blocks {
            for quad in &mut function.blocks[block].quads {
                if let Op::LoadElement(element, _) = quad.op
                    && let Some(&carrier) = carriers.get(&element.array)
                {
                    quad.op = Op::Copy(Operand::Var(carrier));
                }
            }
        }
    }
    true
}

/// `None` if peeling gains nothing. Otherwise the arrays whose one element can be carried.
fn gains(unit: &Unit, each: &Loop, dominators: &Dominators) -> Option<Vec<ArrayId>> {
    let blocks = || each.blocks.iter().map(|&id| (id, &unit.function.blocks[id]));
    let ops = || each.ops(unit.function);
    let mut varying = each.definitions(unit.function);
    let (mut repeats_work, mut carried) = (false, Vec::new());
    for (_, block) in blocks().filter(|&(id, _)| each.latches.iter().all(|&latch| dominators.dominates(id, latch))) {
        for quad in &block.quads {
            let Some(result) = quad.result.filter(|_| uses_none_of(&quad.op, &varying)) else { continue };
            match quad.op {
                Op::LoadElement(element, _) if ops().any(|op| unit.effects.writes(unit.program, op, element.array)) => {
                    if ops().all(|op| spares_others(unit, op, element)) && !carried.contains(&element.array) {
                        carried.push(element.array);
                    }
                    continue;
                }
                Op::LoadElement(..) | Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..) => {
                    repeats_work |= is_costly(&quad.op)
                }
                _ => continue,
            }
            varying.remove(&result);
        }
    }
    (repeats_work || !carried.is_empty()).then_some(carried)
}

/// Whether an operation touches no element of this one's array but this one.
fn spares_others(unit: &Unit, op: &Op, only: Element) -> bool {
    match op {
        Op::LoadElement(element, _) | Op::StoreElement(element, ..) => element.array != only.array || *element == only,
        _ => !unit.effects.writes(unit.program, op, only.array),
    }
}

/// After each load or store of a carried element, its variable gets the same value.
fn keep_copies(block: &mut Block, carriers: &FxHashMap<ArrayId, VarId>) {
    for quad in std::mem::take(&mut block.quads) {
        let access = match quad.op {
            Op::LoadElement(element, _) => quad.result.map(|loaded| (element.array, loaded.into())),
            Op::StoreElement(element, value, _) => Some((element.array, value)),
            _ => None,
        };
        let copy =
            access.and_then(|(array, value)| Some(Quad::effect(Op::Store(*carriers.get(&array)?, value), quad.span)));
        block.quads.extend([quad].into_iter().chain(copy));
    }
}
