//! Reshapes branches. No quad with an effect or a check is skipped or moved.

use super::loops::Loops;
use super::{Definitions, Unit};
use crate::index::IndexVec;
use crate::quad::*;

/// An edge that brings a constant to a block which only branches on it goes straight on. That is what an inlined
/// function with a bool result leaves behind.
pub fn thread(unit: &mut Unit) -> bool {
    let function = &mut *unit.function;
    let flow = Flow::new(function);
    let mut homes = IndexVec::filled(None, function.temps.len());
    function.blocks.iter().for_each(|(id, block)| block.definitions().for_each(|temp| homes[temp] = Some(id)));
    // Going past a loop's header would give the loop a second entrance.
    let is_header = |id| flow.predecessors[id].iter().any(|&from| flow.is_back_edge(from, id));
    let mut can_skip: IndexVec<BlockId, bool> = function.blocks.ids().map(|id| !is_header(id)).collect();
    for (id, block) in function.blocks.iter() {
        block.each_operand(|operand| {
            if let Some(home) = operand.as_temp().and_then(|temp| homes[temp]).filter(|&home| home != id) {
                can_skip[home] = false;
            }
        });
    }

    let mut has_changed = false;
    for &id in &flow.order {
        for position in 0..function.blocks[id].terminator.edges().len() {
            let edge = &function.blocks[id].terminator.edges()[position];
            if let Some(onward) =
                way_on(&function.blocks[edge.target], &edge.arguments).filter(|_| can_skip[edge.target])
            {
                function.blocks[id].terminator.edges_mut()[position] = onward;
                has_changed = true;
            }
        }
    }
    has_changed
}

/// The edge by which a block is left when it gets these arguments, if they decide that.
fn way_on(block: &Block, arguments: &[Operand]) -> Option<Edge> {
    let Terminator::Branch(condition, edges) = &block.terminator else { return None };
    let passed = |operand: Operand| {
        block
            .parameters
            .iter()
            .position(|&parameter| operand == parameter.into())
            .map_or(operand, |position| arguments[position])
    };
    let holds = match block.quads[..] {
        [] => passed(*condition).as_bool()?,
        [Quad { result: Some(result), op: Op::Compare(comparison, left, Operand::Constant(ty, right)), .. }]
            if *condition == result.into()
                && let Operand::Constant(_, left) = passed(left) =>
        {
            evaluate::compare(comparison, ty, left, right)
        }
        _ => return None,
    };
    let edge = &edges[usize::from(!holds)];
    let argument = |&argument: &Operand| if argument == *condition { Operand::bool(holds) } else { passed(argument) };
    Some(Edge { target: edge.target, arguments: edge.arguments.iter().map(argument).collect() })
}

/// Turns a branch on `a & b` or `a | b` into two, which saves making each side a value. Conditions on elements stay
/// joined unless they end a loop: they are hard to predict, and one branch is mispredicted less often than two.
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
            if !ends_loop && [first, second].iter().all(|side| side.as_temp().is_some_and(|temp| is_data[temp])) {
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
