//! Turns a branch on `a & b` or `a | b` into two, which saves making each side a value. Conditions on elements stay
//! joined unless they end a loop: they are hard to predict, and one branch is mispredicted less often than two.
//! Both sides are computed as before, so no quad is skipped or moved.

use super::loops::Loops;
use super::{Definitions, Unit};
use crate::index::IndexVec;
use crate::quad::*;

pub fn split(unit: &mut Unit) {
    let function = &mut *unit.function;
    let (definitions, loops) = (Definitions::new(function), Loops::new(function));
    let mut is_data = IndexVec::filled(false, function.temps.len());
    for quad in function.quads() {
        let mut has_data = matches!(quad.op, Op::LoadElement(..));
        quad.op.each_operand(|operand| has_data |= operand.as_temp().is_some_and(|temp| is_data[temp]));
        quad.result.inspect(|&result| is_data[result] = has_data);
    }

    for id in function.blocks.ids() {
        let Some(within) = loops.innermost[id] else { continue };
        let ends_loop = function.blocks[id].terminator.edges().iter().any(|edge| !loops.contains(within, edge.target));
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let Block { terminator: Terminator::Branch(condition, [yes, no]), span, is_fallback, .. } =
                &function.blocks[id]
            else {
                continue;
            };
            let Some(&Op::Binary(op, first, second, _)) = definitions.of(*condition) else { continue };
            let is_of_data = [first, second].iter().all(|side| side.as_temp().is_some_and(|temp| is_data[temp]));
            if (is_of_data && !ends_loop) || !yes.is_short() || !no.is_short() {
                continue;
            }
            let (yes, no, span, is_fallback) = (yes.clone(), no.clone(), *span, *is_fallback);
            let terminator = Terminator::Branch(second, [yes.clone(), no.clone()]);
            let next = function.blocks.push(Block { terminator, span, is_fallback, ..Block::default() });
            let edges = if op == Binary::And { [next.into(), no] } else { [yes, next.into()] };
            function.blocks[id].terminator = Terminator::Branch(first, edges);
            pending.extend([id, next].into_iter().filter(|_| has_room(function, &loops)));
        }
    }
}

/// Bounds the blocks that a function gains, since a condition may share its parts many times over.
fn has_room(function: &Function, loops: &Loops) -> bool {
    function.blocks.len() < 2 * loops.innermost.len() + 16
}
