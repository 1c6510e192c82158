//! Helps Cranelift keep a loop's values in registers.
//!
//! It builds a float constant anew in each round. And a value that lives across a call before or after the loop may go
//! through memory in each round. An [`Op::Detach`] at the loop's edge cures each. No float register survives a call, so
//! floats always get one. Ints get one only beside the calls that the tuning of nests has added.

use rustc_hash::FxHashMap;

use super::{Loop, LoopId, Loops};
use crate::opt::Unit;
use crate::opt::duplicate::close_regions;
use crate::quad::*;

/// More would crowd the other values out of their registers.
const MOST_CONSTANTS: usize = 6;

pub fn detach_values(unit: &mut Unit) -> bool {
    let loops = Loops::with_preheaders(unit.function);
    let is_hot = |id: LoopId| {
        let each = &loops.all[id];
        !each.blocks.is_empty() && !unit.function.blocks[each.header].is_fallback && !each.ops(unit.function).any(calls)
    };
    let is_added_call =
        |op: &Op| matches!(op, Op::Vector(_)) || op.callee().is_some_and(|it| unit.program.functions[it].is_task());
    let with_ints = unit.function.quads().any(|quad| is_added_call(&quad.op));
    let is_wanted = |ty: Ty| ty == Ty::Float || (ty == Ty::Int && with_ints);
    let has_values =
        |id: LoopId| loops.all[id].definitions(unit.function).iter().any(|&it| is_wanted(unit.function.temps[it]));
    let chosen: Vec<LoopId> = loops
        .all
        .ids()
        .filter(|&id| is_hot(id) && !loops.all[id].parent.is_some_and(is_hot) && has_values(id))
        .collect();
    if chosen.is_empty() {
        return false;
    }
    let (mut region, mut exits) = (FxHashMap::default(), FxHashMap::default());
    for &id in &chosen {
        detach_constants(unit.function, &loops, id);
        detach_first_values(unit.function, &loops.all[id], is_wanted);
        region.extend(loops.all[id].blocks.iter().map(|&block| (block, id)));
        exits.insert(id, loops.split_exits(unit.function, id));
    }
    let homes = unit.function.homes();
    let carriers = close_regions(unit, |home, user| region.get(&home).is_some_and(|id| region.get(&user) != Some(id)));
    for (temp, variable) in carriers.iter().filter_map(|(temp, variable)| Some((temp, (*variable)?))) {
        let function = &mut *unit.function;
        if let Some(home) = homes[temp].filter(|_| is_wanted(function.temps[temp])) {
            for &exit in &exits[&region[&home]] {
                let span = function.blocks[exit].span;
                let value = function.compute(exit, function.temps[temp], Op::Detach(Operand::Var(variable)), span);
                function.blocks[exit].quads.push(Quad::effect(Op::Store(variable, value), span));
            }
        }
    }
    true
}

/// Whether native code makes a call for it.
fn calls(op: &Op) -> bool {
    match op {
        Op::Unary(Unary::Math(function), ..) => *function != honk_runtime::math::MathFunction::Sqrt,
        Op::Binary(op, ..) => matches!(op, Binary::Power | Binary::Atan2),
        _ => matches!(op, Op::Call(_) | Op::Routine(_) | Op::Vector(_)),
    }
}

/// An index is left alone: the loop's loads would wait for it, and it is seldom needed afterwards.
fn detach_first_values(function: &mut Function, each: &Loop, is_wanted: impl Fn(Ty) -> bool) {
    let (mut enter, span) =
        (std::mem::take(&mut function.blocks[each.preheader].terminator), function.blocks[each.preheader].span);
    for (argument, parameter) in
        enter.edges_mut()[0].arguments.iter_mut().zip(function.blocks[each.header].parameters.clone())
    {
        let indexes =
            |op: &Op| matches!(op, Op::LoadElement(it, _) | Op::StoreElement(it, ..) if it.index == parameter.into());
        if argument.as_temp().is_some() && is_wanted(function.temps[parameter]) && !each.ops(function).any(indexes) {
            *argument = function.compute(each.preheader, function.temps[parameter], Op::Detach(*argument), span);
        }
    }
    function.blocks[each.preheader].terminator = enter;
}

/// Takes the constants of the innermost loops. Zero costs nothing to build.
fn detach_constants(function: &mut Function, loops: &Loops, id: LoopId) {
    let (each, mut known) = (&loops.all[id], FxHashMap::default());
    // If calls in the loops around push a constant into the frame, it costs only a load.
    let before = loops.around(each.header).last().map_or(each.preheader, |outermost| loops.all[outermost].preheader);
    for &block in each.blocks.iter().filter(|&&it| loops.innermost[it].is_some_and(|it| loops.all[it].is_innermost())) {
        let mut quads = std::mem::take(&mut function.blocks[block].quads);
        for quad in quads.iter_mut().filter(|quad| matches!(quad.op, Op::Binary(..) | Op::Compare(..))) {
            quad.op.each_operand_mut(|operand| {
                if matches!(operand, Operand::Constant(Ty::Float, 1..))
                    && (known.len() < MOST_CONSTANTS || known.contains_key(operand))
                {
                    let detach = || function.compute(before, Ty::Float, Op::Detach(*operand), quad.span);
                    *operand = *known.entry(*operand).or_insert_with(detach);
                }
            });
        }
        function.blocks[block].quads = quads;
    }
}
