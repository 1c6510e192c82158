//! Jump threading: an edge that brings a constant to a block which only branches on it goes straight on. That is
//! what an inlined function with a bool result leaves behind. No quad with an effect or a check is skipped.

use super::Unit;
use crate::index::IndexVec;
use crate::quad::*;

pub fn thread(unit: &mut Unit) -> bool {
    let function = &mut *unit.function;
    let flow = Flow::new(function);
    let homes = function.homes();
    // Going past a loop's header would give the loop a second entrance.
    let mut can_skip: IndexVec<BlockId, bool> = function.blocks.ids().map(|id| !flow.is_header(id)).collect();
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
            if can_skip[edge.target]
                && edge.is_short()
                && let Some(onward) = way_on(&function.blocks[edge.target], &edge.arguments)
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
    if !edge.is_short() {
        return None;
    }
    let argument = |&argument: &Operand| if argument == *condition { Operand::bool(holds) } else { passed(argument) };
    Some(Edge { target: edge.target, arguments: edge.arguments.iter().map(argument).collect() })
}
