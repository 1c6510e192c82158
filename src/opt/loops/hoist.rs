//! Moves work that is the same in every round to before its loop.

use super::{Loops, uses_none_of};
use crate::opt::Unit;
use crate::quad::{Check, Op};

/// The header runs at least once, so its checks and loads move too, as long as they pass no effect or other check.
pub fn hoist_from_tests(unit: &mut Unit) {
    for each in Loops::with_preheaders(unit.function).all.values().filter(|each| !each.blocks.is_empty()) {
        let mut varying = each.definitions(unit.function);
        let mut is_first = true;
        let header = unit.function.blocks[each.header].quads.iter();
        let moves: Vec<bool> = header
            .map(|quad| {
                let can_move = match quad.op {
                    Op::Unary(..)
                    | Op::Binary(..)
                    | Op::Check(Check::Index(..) | Check::NonZero(_) | Check::Assigned(_), _) => true,
                    Op::LoadElement(it, _) => {
                        !each.ops(unit.function).any(|op| unit.effects.writes(unit.program, op, it.array))
                    }
                    _ => false,
                };
                let moves = is_first && can_move && uses_none_of(&quad.op, &varying);
                is_first &= moves || quad.op.is_pure();
                quad.result.filter(|_| moves).inspect(|result| _ = varying.remove(result));
                moves
            })
            .collect();
        for (quad, moves) in std::mem::take(&mut unit.function.blocks[each.header].quads).into_iter().zip(moves) {
            unit.function.blocks[if moves { each.preheader } else { each.header }].quads.push(quad);
        }
    }
}

/// A quad from the body may then run when it otherwise would not, so only what cannot fail or trap moves. Peeling deals
/// with the rest, and Cranelift with the outer loops.
pub fn hoist(unit: &mut Unit) {
    let function = &mut *unit.function;
    for each in Loops::with_preheaders(function).all.values().filter(|each| each.is_innermost()) {
        let mut varying = each.definitions(function);
        for &block in &each.blocks {
            for mut quad in std::mem::take(&mut function.blocks[block].quads) {
                let moves = is_harmless(&quad.op) && uses_none_of(&quad.op, &varying);
                if moves {
                    quad.result.inspect(|result| _ = varying.remove(result));
                    quad.op.forget_proof();
                }
                function.blocks[if moves { each.preheader } else { block }].quads.push(quad);
            }
        }
    }
}

/// Whether an operation is safe on any operands.
pub fn is_harmless(op: &Op) -> bool {
    op.is_pure()
        && match *op {
            Op::Binary(op, _, divisor, _) if op.divides() => divisor.as_int().is_some_and(|divisor| divisor > 0),
            Op::Binary(..) | Op::Unary(..) | Op::Compare(..) | Op::Select(..) => true,
            _ => false,
        }
}
