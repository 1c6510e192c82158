//! Replaces a call by a copy of its callee. A site names the function that it was written in, so errors stay the same.
//!
//! A small recursive function is also inlined into itself. The calls that remain keep their checks of the stack, so
//! runaway recursion still ends in its error.

use rustc_hash::FxHashMap;

use super::duplicate::add_copies;
use super::loops::blocks_in_loops;
use super::tail;
use crate::quad::*;

/// The most quads in a callee that is inlined anywhere, and in one whose call is repeated.
const TINY: usize = 30;
const SMALL: usize = 150;

/// The most quads in a function that is inlined into itself, and how far it then grows.
const SELF_INLINED: usize = 40;
const SELF_GROWTH: usize = 160;

/// A caller stops growing here.
const LARGEST_CALLER: usize = 3_000;

pub fn inline(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut budget = 2_000 + graph.bottom_up().map(|id| program.functions[id].size()).sum::<usize>() / 2;
    for id in graph.bottom_up() {
        let mut caller = std::mem::take(&mut program.functions[id]);
        let is_recursive = graph.is_recursive(id);
        let mut room = LARGEST_CALLER.saturating_sub(caller.size());
        inline_calls(program, &mut caller, |program, callee, is_in_loop| {
            let function = &program.functions[callee];
            let limit = if is_in_loop || is_recursive { SMALL } else { TINY };
            // Counting the quads of a large function for each of its calls would take too long.
            if function.blocks.len() > limit || graph.is_recursive(callee) {
                return None;
            }
            let size = function.size();
            let is_worth_it = size <= limit && (limit == SMALL || !blocks_in_loops(function).values().any(|&is| is));
            (is_worth_it && size <= room.min(budget)).then(|| {
                (room, budget) = (room - size, budget - size);
                function.clone()
            })
        });

        let shortcut = graph.callees[id].contains(&id).then(|| shortcut(id, &caller)).flatten();
        let is_scalar = is_scalar(&caller);
        tail::calls_to_loop(id, &mut caller);
        let size = caller.size();
        if graph.callees[id].contains(&id) && size <= SELF_INLINED && is_scalar {
            let original = caller.clone();
            let calls = |function: &Function| function.quads().filter(|quad| quad.op.callee() == Some(id)).count();
            while let Some(growth) = Some(calls(&caller) * size).filter(|&it| it > 0 && it <= budget)
                && caller.size() + growth <= SELF_GROWTH
            {
                budget -= growth;
                inline_calls(program, &mut caller, |_, callee, _| (callee == id).then(|| original.clone()));
            }
        }
        if let Some(shortcut) = shortcut {
            inline_calls(program, &mut caller, |_, callee, _| (callee == id).then(|| shortcut.clone()));
        }
        program.functions[id] = caller;
    }
}

/// Most calls of a recursive function end at once, in its base case. This is a body with only that case, which calls
/// the function for every other. Its test then runs twice, so that must only compute.
fn shortcut(id: FuncId, function: &Function) -> Option<Function> {
    const LARGEST: usize = 6;
    let is_quick = |block: &Block| block.size() <= LARGEST && block.quads.iter().all(|quad| quad.op.is_pure());
    let start = Some(&function.blocks[function.start()])
        .filter(|start| is_quick(start) && function.array_parameters.is_empty())?;
    let Terminator::Branch(condition, edges) = &start.terminator else { return None };
    let targets = edges.each_ref().map(|edge| &function.blocks[edge.target]);
    let base = targets.iter().position(|block| is_quick(block) && matches!(block.terminator, Terminator::Return(_)))?;

    let mut body = Function { temps: function.temps.clone(), ..Function::default() };
    let [test, quick, slow] =
        [start.clone(), targets[base].clone(), Block::default()].map(|block| body.blocks.push(block));
    let mut ways = [Edge { target: quick, ..edges[base].clone() }, slow.into()];
    ways.rotate_left(base);
    body.blocks[test].terminator = Terminator::Branch(*condition, ways);
    let arguments = start.parameters.iter().map(|&parameter| parameter.into()).collect();
    let op = Call { function: id, arguments, arrays: Vec::new() }.into();
    let result = function.result.map(|ty| body.temps.push(ty));
    let (quads, terminator) =
        (vec![Quad { result, op, span: start.span }], Terminator::Return(result.map(Operand::Temp)));
    body.blocks[slow] = Block { quads, terminator, span: start.span, ..Block::default() };
    Some(body)
}

/// Copies of arrays would multiply the size of a frame, and a loop gains little from one call less.
fn is_scalar(function: &Function) -> bool {
    let has_arrays =
        !function.array_parameters.is_empty() || function.quads().any(|quad| matches!(quad.op, Op::Allocate(_)));
    !has_arrays && !blocks_in_loops(function).values().any(|&is| is)
}

/// `choose` gets each callee and whether its call is in a loop, and gives the body to put there.
fn inline_calls(
    program: &mut Program,
    caller: &mut Function,
    mut choose: impl FnMut(&Program, FuncId, bool) -> Option<Function>,
) {
    let in_loop = blocks_in_loops(caller);
    let mut blocks: Vec<BlockId> = caller.blocks.ids().collect();
    blocks.sort_by_key(|&block| !in_loop[block]);
    for block in blocks {
        // From the end, so that splitting the block leaves the earlier calls where they are.
        for position in (0..caller.blocks[block].quads.len()).rev() {
            let Op::Call(call) = &caller.blocks[block].quads[position].op else { continue };
            let lends_whole_arrays = call.arrays.iter().all(|view| view.len() == program.arrays[view.array].len());
            if lends_whole_arrays
                && let Some(callee) = choose(program, call.function, in_loop[block])
                && !names_own_variable(program, &callee)
            {
                splice(program, caller, block, position, callee);
            }
        }
    }
}

fn names_own_variable(program: &Program, function: &Function) -> bool {
    let stored = |op: &Op| if let Op::Store(variable, _) = op { Some(*variable) } else { op.loaded_variable() };
    function.quads().filter_map(|quad| stored(&quad.op)).any(|variable| program.variables[variable].owner.is_some())
}

fn splice(program: &mut Program, caller: &mut Function, block: BlockId, position: usize, mut callee: Function) {
    let before = &mut caller.blocks[block];
    let quads = before.quads.split_off(position + 1);
    let Some(Quad { result, op: Op::Call(call), span }) = before.quads.pop() else {
        unreachable!("a call stands there")
    };
    let terminator = std::mem::take(&mut before.terminator);
    let after =
        Block { parameters: result.into_iter().collect(), quads, terminator, span: before.span, is_fallback: false };
    let after = caller.blocks.push(after);
    caller.inlined_calls.extend(callee.inlined_calls.drain(..).chain([(call.function, span)]));

    let lent = call.arrays.iter().map(|view| view.array);
    let mut arrays: FxHashMap<ArrayId, ArrayId> = callee.array_parameters.iter().copied().zip(lent).collect();
    for quad in callee.quads_mut() {
        quad.op.each_array_mut(|array, _| {
            if program.arrays[*array].storage != Storage::Global {
                *array = *arrays.entry(*array).or_insert_with(|| program.arrays.push(program.arrays[*array].clone()));
            }
        });
    }

    let blocks = callee.blocks.ids().map(|id| (id, std::mem::take(&mut callee.blocks[id]))).collect();
    let copies = add_copies(caller, blocks, Some(&callee.temps));
    for &copy in &copies {
        if let Terminator::Return(value) = caller.blocks[copy].terminator {
            caller.blocks[copy].terminator =
                Terminator::Jump(Edge { target: after, arguments: value.into_iter().collect() });
        }
    }
    let before = &mut caller.blocks[block];
    (before.terminator, before.span) = (Terminator::Jump(Edge { target: copies[0], arguments: call.arguments }), span);
}
