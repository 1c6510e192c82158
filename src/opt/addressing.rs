//! Splits an element's position into the parts of a machine address. Neighbours such as `a[i + 1]` and `m[i - 1][j]`
//! then share their registers. The sum of the parts wraps, so it is the same however they are grouped, and a quad with
//! a check stays for its check.

use super::Unit;
use super::definitions::{Definitions, Shift};
use crate::quad::{Binary, Element, Op, Operand, Overflow, Ty};

pub fn split(unit: &mut Unit) {
    let definitions = Definitions::new(unit.function);
    for id in unit.function.blocks.ids() {
        for mut quad in std::mem::take(&mut unit.function.blocks[id].quads) {
            let span = quad.span;
            if let Op::LoadElement(element, _) | Op::StoreElement(element, ..) = &mut quad.op {
                *element = regroup(*element, &definitions, |op| unit.function.compute(id, Ty::Int, op, span));
            }
            unit.function.blocks[id].quads.push(quad);
        }
    }
}

fn regroup(mut element: Element, definitions: &Definitions, mut compute: impl FnMut(Op) -> Operand) -> Element {
    element.index = without_constant(element.index, 1, &mut element.offset, definitions);
    match (definitions.of(element.base), definitions.of(element.index)) {
        (Some(&Op::Binary(Binary::Multiply, row, length, _)), _) if let Some(scale) = length.as_int() => {
            let origin = without_constant(row, scale, &mut element.offset, definitions);
            if origin != row {
                element.base = compute(Op::Binary(Binary::Multiply, origin, length, Overflow::Wraps));
            }
        }
        // A matrix that is kept in a vector, as in `a[i * n + j]`.
        (_, Some(&Op::Binary(Binary::Add, start, column, _)))
            if element.base == Operand::int(0)
                && matches!(definitions.of(start), Some(Op::Binary(Binary::Multiply, ..))) =>
        {
            (element.base, element.index) = (start, without_constant(column, 1, &mut element.offset, definitions));
        }
        _ => {}
    }
    element
}

/// Moves a constant term of the operand, times `scale`, into the offset.
fn without_constant(operand: Operand, scale: i64, offset: &mut i32, definitions: &Definitions) -> Operand {
    /// Keeps the offset in bytes within an instruction's displacement.
    const LARGEST: i128 = 1 << 24;
    let Some(shift) = definitions.of(operand).and_then(Shift::of) else { return operand };
    let sum = i128::from(*offset) + shift.by * i128::from(scale);
    if sum.abs() > LARGEST {
        return operand;
    }
    *offset = sum as i32;
    shift.origin
}
