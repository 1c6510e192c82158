//! Drops the copies of arrays that a call makes, where no one can tell.
//!
//! An argument is lent as it is if the callee never writes to that parameter, and nothing writes to the original from
//! the copy until the call returns. A result is written straight to its destination if the callee cannot see that. The
//! checks that the elements are assigned are quads of their own, and stay where they are.

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::Effects;
use crate::quad::{ArrayId, Call, Op, Program, Quad, Routine, View};

/// How many quads may lie between a copy and its call.
const REACH: usize = 200;

pub fn elide(program: &mut Program, effects: &Effects) {
    for id in program.functions.ids() {
        for block in program.functions[id].blocks.ids() {
            let mut quads = std::mem::take(&mut program.functions[id].blocks[block].quads);
            elide_in(program, effects, &mut quads);
            program.functions[id].blocks[block].quads = quads;
        }
    }
}

/// The input and the output of a copy.
fn as_copy(op: &Op) -> Option<(View, View)> {
    match op {
        Op::Routine(call) if matches!(call.routine, Routine::Copy | Routine::CopyPartial) => {
            Some((call.inputs[0], call.output?))
        }
        _ => None,
    }
}

fn elide_in(program: &Program, effects: &Effects, quads: &mut Vec<Quad>) {
    let mut copies_into: FxHashMap<ArrayId, (usize, View)> = FxHashMap::default();
    let mut needless: FxHashSet<ArrayId> = FxHashSet::default();
    for position in 0..quads.len() {
        if let Some((input, output)) = as_copy(&quads[position].op) {
            copies_into.insert(output.array, (position, input));
        }
        let Op::Call(call) = &quads[position].op else { continue };
        let mut call = Call::clone(call);
        for parameter in 0..call.arrays.len() {
            let copy = call.arrays[parameter].array;
            let Some(&(copied, original)) = copies_into.get(&copy) else { continue };
            let stays =
                || quads[copied..=position].iter().all(|quad| !effects.writes(program, &quad.op, original.array));
            if !effects.writes_parameter(call.function, parameter) && position - copied <= REACH && stays() {
                call.arrays[parameter] = original;
                needless.insert(copy);
            }
        }
        if let Some(destination) = destination(program, effects, &call, &quads[position + 1..]) {
            needless.extend(call.arrays.pop().map(|result| result.array));
            call.arrays.push(destination);
        }
        quads[position].op = call.into();
    }
    quads.retain(|quad| match quad.op {
        Op::Allocate(array) | Op::Release(array) => !needless.contains(&array),
        _ => as_copy(&quad.op)
            .is_none_or(|(input, output)| !needless.contains(&input.array) && !needless.contains(&output.array)),
    });
}

/// Where the quads after a call copy its result, if the callee may write there itself.
fn destination(program: &Program, effects: &Effects, call: &Call, after: &[Quad]) -> Option<View> {
    let result = call.arrays.last().filter(|_| program.functions[call.function].gives_array)?;
    let next = after.iter().find(|quad| !matches!(quad.op, Op::Release(_)))?;
    let (input, output) = as_copy(&next.op)?;
    let is_seen =
        effects.names(program, call.function, output.array) || call.arrays.iter().any(|it| it.array == output.array);
    (input.array == result.array && !is_seen).then_some(output)
}
