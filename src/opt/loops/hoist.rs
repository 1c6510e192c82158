//! Moves arithmetic that is the same in every round to before its loop.
//!
//! It may then run when it otherwise would not, so only what cannot fail or trap moves. Peeling deals with the rest.

use rustc_hash::FxHashSet;

use super::{Loops, add_preheaders};
use crate::opt::Unit;
use crate::quad::{Op, Temp};

pub fn hoist(unit: &mut Unit) {
    let function = &mut *unit.function;
    add_preheaders(function);
    for each in Loops::new(function).all.values().filter(|each| each.is_innermost) {
        let mut varying: FxHashSet<Temp> =
            each.blocks.iter().flat_map(|&block| function.blocks[block].definitions()).collect();
        for &block in &each.blocks {
            for mut quad in std::mem::take(&mut function.blocks[block].quads) {
                let mut moves = is_harmless(&quad.op);
                quad.op.each_operand(|operand| moves &= operand.as_temp().is_none_or(|temp| !varying.contains(&temp)));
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
