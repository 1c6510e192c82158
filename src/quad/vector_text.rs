//! A vector loop as text for people.

use super::text::{Printer, binary_name, unary_name};
use super::vector::{Place, Vector, VectorLoop, VectorOp};
use super::{Element, Operand};
use crate::index::Id;

impl Printer<'_> {
    /// One line. `r` is the number of the round, and `l` that of the lane.
    pub(super) fn vector_loop(&self, vector: &VectorLoop) -> String {
        let is_needed = vector.needed();
        let ops = vector.ops.iter().filter(|&(id, _)| is_needed[id]);
        let mut parts: Vec<_> = ops.map(|(id, &op)| format!("{} = {}", name(id), self.vector_op(vector, op))).collect();
        parts.extend(vector.doubts.iter().map(|&doubt| format!("stop if {}", name(doubt))));
        parts.extend(vector.all_stores().map(|it| format!("{} = {}", self.place(vector, it.place), name(it.value))));
        format!(
            "vector loop of {} rounds in {} lanes {{ {} }}",
            self.operand(vector.rounds),
            vector.lanes,
            parts.join("; ")
        )
    }

    fn vector_op(&self, vector: &VectorLoop, op: VectorOp) -> String {
        match op {
            VectorOp::Input(position) => self.operand(vector.inputs[position]),
            VectorOp::Constant(bits) if (bits as i64).unsigned_abs() < 1 << 32 => {
                self.operand(Operand::int(bits as i64))
            }
            VectorOp::Constant(bits) => format!("{bits:#x}"),
            VectorOp::Ramp(step) => format!("{step} l"),
            VectorOp::Load(place) => self.place(vector, place),
            VectorOp::LoadFirst(place) => format!("at first {}", self.place(vector, place)),
            VectorOp::Carried(position) => {
                let carried = vector.carried[position];
                format!("{} then {}", name(carried.first), name(carried.next))
            }
            VectorOp::Unary(op, _, a) => format!("{} {}", unary_name(op), name(a)),
            VectorOp::Binary(op, _, a, b) => format!("{} {} {}", name(a), binary_name(op), name(b)),
            VectorOp::Compare(comparison, _, a, b) => format!("{} {comparison} {}", name(a), name(b)),
            VectorOp::Select(mask, a, b) => format!("{} ? {} : {}", name(mask), name(a), name(b)),
            VectorOp::MayBeUnassigned(_, a) => format!("{} may be unassigned", name(a)),
            VectorOp::Overflows(op, a, b) => format!("{} {} {} overflows", name(a), binary_name(op), name(b)),
            VectorOp::IsLarge(a) => format!("{} is large", name(a)),
        }
    }

    fn place(&self, vector: &VectorLoop, place: Place) -> String {
        let pointer = vector.pointers[place.pointer];
        let mut text = self.element(&Element { offset: pointer.start.offset + place.offset, ..pointer.start });
        text.pop();
        for (factor, letter) in [(pointer.per_round, 'r'), (place.per_lane, 'l')] {
            match factor {
                0 => {}
                1 => text += &format!(" + {letter}"),
                2.. => text += &format!(" + {factor} {letter}"),
                _ => text += &format!(" - {} {letter}", -factor),
            }
        }
        text + "]"
    }
}

fn name(vector: Vector) -> String {
    format!("v{}", vector.index())
}
