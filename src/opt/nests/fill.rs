//! A loop that only fills bools or chars with a constant. Several of those make one lane of a vector loop.

use super::dependence::Address;
use super::facts::Facts;
use super::lanes::{Draft, Source};
use super::tree::{Loop, Step};
use crate::quad::vector::{Place, Store, VectorOp};
use crate::quad::{Op, Operand, Quad, Ty};

/// Also gives the elements that a round fills.
pub fn draft(each: &Loop, lanes: u32, facts: &Facts) -> Option<(Draft, i64)> {
    let mut effects = each.body.iter().filter(|step| !matches!(step, Step::Quad(quad) if quad.op.is_pure()));
    let Step::Quad(Quad { op: Op::StoreElement(element, value, marking), .. }) = *effects.next()? else { return None };
    let (word, per_lane) = match value {
        Operand::Constant(Ty::Bool, bits) => (bits * 0x0101_0101_0101_0101, 8),
        Operand::Constant(Ty::Char, bits) => (bits << 32 | bits, 2),
        _ => return None,
    };
    let address = Address::of(element, facts);
    if effects.next().is_some()
        || !each.carried.is_empty()
        || (each.step, address.position.factor(each.counter)) != (1, 1)
    {
        return None;
    }
    let mut draft = Draft::new(lanes);
    let place =
        Place { pointer: draft.pointers.push((Source::Element(address), lanes as i32)), offset: 0, per_lane: 1 };
    let value = draft.vector.ops.push(VectorOp::Constant(word));
    draft.vector.stores.push(Store { place, value, marking });
    Some((draft, per_lane * i64::from(lanes)))
}
