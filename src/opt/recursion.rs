//! Inlines a small recursive function into itself, and the base case of any other.
//!
//! The calls that remain keep their checks of the stack, so runaway recursion still ends in its error. An error
//! never lists a function's calls of itself, so it does not miss those that go.

use rustc_hash::FxHashMap;

use super::inline::{has_loops, inline_calls, names_own_variable};
use super::{Growth, Unit};
use crate::quad::*;

/// The most quads in a function that is inlined into itself, and how far it then grows.
const SELF_INLINED: usize = 40;
const SELF_GROWTH: usize = 160;

/// What a function that calls itself is like, before its tail calls become a loop.
pub struct Recursion {
    is_scalar: bool,
    shortcut: Option<Function>,
}

pub fn survey(program: &Program) -> FxHashMap<FuncId, Recursion> {
    let recursive = program.functions.iter().filter(|&(id, function)| own_calls(id, function).next().is_some());
    let describe = |id, function| Recursion { is_scalar: is_scalar(function), shortcut: shortcut(id, function) };
    recursive.map(|(id, function)| (id, describe(id, function))).collect()
}

pub fn inline(unit: &mut Unit, recursions: &FxHashMap<FuncId, Recursion>, growth: &mut Growth) {
    let Unit { id, function, program, .. } = unit;
    let Some(recursion) = recursions.get(id) else { return };
    let weight = function.weight();
    if weight <= SELF_INLINED && recursion.is_scalar && !names_own_variable(&program.variables, function) {
        let original = function.clone();
        loop {
            let added = own_calls(*id, function).count() * weight;
            if added == 0 || function.weight() + added > SELF_GROWTH || !growth.take(added) {
                break;
            }
            inline_calls(&mut program.arrays, &mut program.sites, function, |callee, _| {
                (callee == *id).then_some(&original)
            });
        }
    }
    // This adds a few quads for each call, and so needs no limit.
    if let Some(shortcut) = recursion.shortcut.as_ref().filter(|it| !names_own_variable(&program.variables, it)) {
        inline_calls(&mut program.arrays, &mut program.sites, function, |callee, _| {
            (callee == *id).then_some(shortcut)
        });
    }
}

fn own_calls(id: FuncId, function: &Function) -> impl Iterator<Item = &Call> {
    function.quads().filter_map(move |quad| match &quad.op {
        Op::Call(call) if call.function == id => Some(&**call),
        _ => None,
    })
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
    let op = Call { function: id, arguments, arrays: Vec::new(), site: own_calls(id, function).next()?.site }.into();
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
    !has_arrays && !has_loops(function)
}
