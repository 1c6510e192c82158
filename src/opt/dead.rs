//! Drops what nothing needs. A quad that can fail is always needed.

use rustc_hash::FxHashSet;

use super::tidy::retain_parameters;
use crate::index::IndexVec;
use crate::quad::{CallGraph, Check, Function, Op, Operand, Program, Temp, Terminator};

pub fn drop_dead_code(function: &mut Function) {
    // What each temp is made from, as linked lists in one vector.
    let mut first_source: IndexVec<Temp, Option<u32>> = IndexVec::filled(None, function.temps.len());
    let mut sources: Vec<(Temp, Option<u32>)> = Vec::new();
    let mut needed = Vec::new();
    let mut flows = |from: Operand, to: Option<Temp>| match (from.as_temp(), to) {
        (Some(from), Some(to)) => sources.push((from, first_source[to].replace(sources.len() as u32))),
        (from, _) => needed.extend(from),
    };
    for block in function.blocks.values() {
        for quad in &block.quads {
            quad.op.each_operand(|operand| flows(operand, quad.result.filter(|_| quad.op.is_pure())));
        }
        if let Terminator::Branch(operand, _) | Terminator::Return(Some(operand)) = block.terminator {
            flows(operand, None);
        }
        for edge in block.terminator.edges() {
            let parameters = &function.blocks[edge.target].parameters;
            edge.arguments.iter().zip(parameters).for_each(|(&argument, &parameter)| flows(argument, Some(parameter)));
        }
    }

    let mut is_live = IndexVec::filled(false, function.temps.len());
    while let Some(temp) = needed.pop() {
        is_live[temp] = true;
        let list = std::iter::successors(first_source[temp].take(), |&link| sources[link as usize].1);
        needed.extend(list.map(|link| sources[link as usize].0));
    }
    retain_parameters(function, |parameter| is_live[parameter]);
    for block in function.blocks.values_mut() {
        block.quads.retain(|quad| !quad.op.is_pure() || quad.result.is_some_and(|result| is_live[result]));
    }
}

/// Once the globals are promoted, most of those in `main` are never loaded.
pub fn drop_unread_stores(program: &mut Program) {
    let quads = program.functions.values().flat_map(Function::quads);
    let loaded: FxHashSet<_> = quads.filter_map(|quad| quad.op.loaded_variable()).collect();
    for block in program.functions.values_mut().flat_map(|function| function.blocks.values_mut()) {
        block.quads.retain(|quad| !matches!(quad.op, Op::Store(variable, _) if !loaded.contains(&variable)));
    }
}

/// For functions whose recursion has been optimised away. A program without any gets no spare stack, so these checks
/// could fail for its local arrays alone.
pub fn drop_stale_stack_checks(program: &mut Program) {
    let graph = CallGraph::new(program);
    for id in graph.bottom_up().filter(|&id| !graph.is_recursive(id)) {
        for block in program.functions[id].blocks.values_mut() {
            block.quads.retain(|quad| !matches!(quad.op, Op::Check(Check::Stack, _)));
        }
    }
}
