//! Definite initialisation of arrays: drops the checks that elements are assigned, where the whole array is.

use crate::index::{Id, IndexVec};
use crate::quad::must_analysis::{self, Effect, Fact};
use crate::quad::*;

/// An array is full after it is assigned or checked as a whole, on every path, until it is allocated anew.
pub fn drop_checks(program: &mut Program) {
    let certain = must_analysis::analyse(program, |op| {
        let (array, effect) = match *op {
            Op::Check(Check::Full(view), _) | Op::MarkAssigned(view)
                if view.len() == program.arrays[view.array].len() =>
            {
                (view.array, Effect::Makes)
            }
            Op::Check(Check::Full(View { array, .. }), _) | Op::LoadElement(Element { array, .. }, Some(_)) => {
                (array, Effect::Asks)
            }
            Op::Allocate(array) if program.arrays[array].is_tracked() => (array, Effect::Cancels),
            _ => return None,
        };
        Some((Fact { key: array.index(), is_global: program.arrays[array].storage == Storage::Global }, effect))
    });
    for (function, certain) in program.functions.values_mut().zip(certain.values()) {
        let mut certain = certain.iter();
        for block in function.blocks.values_mut() {
            block.quads.retain_mut(|quad| match (&mut quad.op, certain.next()) {
                (Op::Check(Check::Full(_), _), Some(true)) => false,
                (Op::LoadElement(_, site), Some(true)) => {
                    *site = None;
                    true
                }
                _ => true,
            });
        }
    }
}

/// An array that no check asks about needs no record of its assigned elements. Any other gets the range of its ints.
pub fn untrack(program: &mut Program) {
    let mut is_asked = IndexVec::filled(false, program.arrays.len());
    let mut stored = IndexVec::filled(IntRange::EMPTY, program.arrays.len());
    for op in program.functions.values().flat_map(Function::quads).map(|quad| &quad.op) {
        let passes_record = match op {
            Op::Call(call) => {
                program.functions[call.function].array_parameters.iter().any(|&it| program.arrays[it].is_tracked())
            }
            Op::Routine(call) => call.routine == Routine::CopyPartial,
            _ => false,
        };
        // These are all the ways in which an element of a tracked array comes to be assigned.
        if let Op::StoreElement(element, _, Marking::Now(ints)) = *op {
            stored[element.array] = stored[element.array].join(ints);
        } else if passes_record || matches!(op, Op::MarkAssigned(_)) {
            op.each_array(|array, _| stored[array] = IntRange::ANY);
        }
        let checks_prefix = matches!(op, Op::Routine(call) if call.routine == Routine::CheckPrefix);
        if passes_record || checks_prefix || matches!(op, Op::Check(Check::Full(_), _) | Op::LoadElement(_, Some(_))) {
            op.each_array(|array, _| is_asked[array] = true);
        }
    }
    for id in program.arrays.ids() {
        let array = &mut program.arrays[id];
        if !array.is_tracked() || array.storage == Storage::Parameter {
            continue;
        }
        if is_asked[id] {
            array.ints = stored[id];
        } else {
            array.initial = Initial::Anything;
        }
    }
    for block in program.functions.values_mut().flat_map(|function| function.blocks.values_mut()) {
        block
            .quads
            .retain(|quad| !matches!(quad.op, Op::MarkAssigned(view) if !program.arrays[view.array].is_tracked()));
    }
}
