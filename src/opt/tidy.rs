//! Tidies the flow graph: decided branches, empty blocks, needless parameters and straight chains go.

use crate::index::IndexVec;
use crate::quad::{BlockId, Flow, Function, Operand, Temp, Terminator};

/// Removing one parameter can make another needless. A few rounds find nearly all.
const ROUNDS: usize = 4;

pub fn tidy(function: &mut Function) {
    decide_branches(function);
    function.remove_unreachable_blocks();
    for _ in 0..ROUNDS {
        if !drop_needless_parameters(function) {
            break;
        }
    }
    skip_empty_blocks(function);
    decide_branches(function);
    merge_chains(function);
    function.remove_unreachable_blocks();
}

fn decide_branches(function: &mut Function) {
    for block in function.blocks.values_mut() {
        if let Terminator::Branch(condition, edges) = &block.terminator
            && let Some(holds) = condition.as_bool().or((edges[0] == edges[1]).then_some(true))
        {
            block.terminator = Terminator::Jump(edges[usize::from(!holds)].clone());
        }
    }
}

/// A parameter is needless if every edge brings one value, or brings the parameter back to itself.
fn drop_needless_parameters(function: &mut Function) -> bool {
    let mut only_value: IndexVec<Temp, Option<Operand>> = IndexVec::filled(None, function.temps.len());
    let mut varies = IndexVec::filled(false, function.temps.len());
    for edge in function.blocks.values().flat_map(|block| block.terminator.edges()) {
        for (&parameter, &argument) in function.blocks[edge.target].parameters.iter().zip(&edge.arguments) {
            varies[parameter] |=
                argument != parameter.into() && *only_value[parameter].get_or_insert(argument) != argument;
        }
    }
    // A value dominates the parameter that it replaces, so in reverse postorder its own replacement is known.
    let mut replacements = IndexVec::filled(None, function.temps.len());
    let mut any = false;
    for &parameter in function.blocks.values().flat_map(|block| &block.parameters).filter(|&&it| !varies[it]) {
        replacements[parameter] = only_value[parameter].map(|value| replaced(&replacements, value));
        any |= replacements[parameter].is_some();
    }
    if any {
        retain_parameters(function, |parameter| replacements[parameter].is_none());
        function.blocks.values_mut().for_each(|block| block.each_operand_mut(|it| *it = replaced(&replacements, *it)));
    }
    any
}

pub fn replaced(replacements: &IndexVec<Temp, Option<Operand>>, operand: Operand) -> Operand {
    operand.as_temp().and_then(|temp| *replacements.get(temp)?).unwrap_or(operand)
}

/// Removes the other parameters, with their arguments. Those of the function itself stay.
pub fn retain_parameters(function: &mut Function, stays: impl Fn(Temp) -> bool) {
    for id in function.blocks.ids() {
        let mut terminator = std::mem::take(&mut function.blocks[id].terminator);
        for edge in terminator.edges_mut() {
            let mut parameters = function.blocks[edge.target].parameters.iter();
            edge.arguments.retain(|_| parameters.next().is_some_and(|&parameter| stays(parameter)));
        }
        function.blocks[id].terminator = terminator;
    }
    function.blocks.values_mut().skip(1).for_each(|block| block.parameters.retain(|&parameter| stays(parameter)));
}

fn skip_empty_blocks(function: &mut Function) {
    for id in function.blocks.ids().rev() {
        for position in 0..function.blocks[id].terminator.edges().len() {
            let target = &function.blocks[function.blocks[id].terminator.edges()[position].target];
            if let (Terminator::Jump(onward), [], []) = (&target.terminator, &target.parameters[..], &target.quads[..])
                && onward.is_short()
            {
                function.blocks[id].terminator.edges_mut()[position] = onward.clone();
            }
        }
    }
}

fn merge_chains(function: &mut Function) {
    let flow = Flow::new(function);
    let is_chained = |function: &Function, next: BlockId| {
        flow.predecessors[next].len() == 1 && function.blocks[next].parameters.is_empty()
    };
    for &id in &flow.order {
        while let Terminator::Jump(edge) = &function.blocks[id].terminator
            && is_chained(function, edge.target)
        {
            let next = edge.target;
            let next = std::mem::take(&mut function.blocks[next]);
            let block = &mut function.blocks[id];
            block.quads.extend(next.quads);
            (block.terminator, block.span) = (next.terminator, next.span);
        }
    }
}
