//! Tells the runtime how far a large local array was written, so that the next call need not refill all of it.
//!
//! A variable follows the highest position that is stored to. It may be too high, and never is too low.

use rustc_hash::FxHashMap;

use super::Unit;
use super::duplicate::new_variable;
use crate::quad::vector::VectorLoop;
use crate::quad::*;
use crate::source::Span;

/// A smaller array is filled in a moment.
const SMALLEST_BYTES: u64 = 16 << 10;

pub fn is_costly_to_refill(array: &Array) -> bool {
    array.storage == Storage::Local && array.initial != Initial::Anything && array.bytes() > SMALLEST_BYTES
}

pub fn track(unit: &mut Unit) -> bool {
    let (in_loop, is_entry) = (super::loops::blocks_in_loops(unit.function), unit.id == unit.program.entry());
    let mut extents: FxHashMap<ArrayId, VarId> = FxHashMap::default();
    for (_, block) in unit.function.blocks.iter().filter(|&(id, _)| !is_entry || in_loop[id]) {
        for quad in &block.quads {
            if let Op::Allocate(array) = quad.op
                && is_costly_to_refill(&unit.program.arrays[array])
            {
                extents.insert(array, new_variable(unit.program, unit.id, Ty::Int));
            }
        }
    }
    for block in unit.function.blocks.ids().filter(|_| !extents.is_empty()) {
        for quad in std::mem::take(&mut unit.function.blocks[block].quads) {
            let mut named = Vec::new();
            quad.op.each_array(|array, _| named.extend(extents.get(&array).map(|&extent| (array, extent))));
            named.retain(|&(array, _)| unit.effects.writes(unit.program, &quad.op, array));
            for (array, extent) in named {
                let (length, size) = (unit.program.arrays[array].len(), unit.program.arrays[array].ty.bytes());
                let mut tracker = Tracker { function: unit.function, block, span: quad.span, extent };
                match &quad.op {
                    Op::Allocate(_) => tracker.set(Operand::int(-1)),
                    Op::Release(_) => tracker.effect(Op::Written(array, Operand::Var(extent))),
                    Op::StoreElement(element, ..) => tracker.reach(*element, Operand::int(0)),
                    Op::Vector(vector) => tracker.vector_loop(vector, array, 8 / size as i64),
                    _ => tracker.set(Operand::int(length as i64 - 1)),
                }
            }
            unit.function.blocks[block].quads.push(quad);
        }
    }
    !extents.is_empty()
}

struct Tracker<'a> {
    function: &'a mut Function,
    block: BlockId,
    span: Span,
    extent: VarId,
}

impl Tracker<'_> {
    /// As if it ran all its rounds. `scale` is the number of elements in a lane.
    fn vector_loop(&mut self, vector: &VectorLoop, array: ArrayId, scale: i64) {
        for place in vector.all_stores().map(|store| store.place).filter(|&place| vector.array_at(place) == array) {
            let pointer = vector.pointers[place.pointer];
            let lanes = i64::from(place.offset) + i64::from(place.per_lane.max(0)) * i64::from(vector.lanes) + 1;
            let moved =
                self.int(Binary::Multiply, vector.rounds, Operand::int(scale * i64::from(pointer.per_round.max(0))));
            let beyond = self.int(Binary::Add, moved, Operand::int(scale * lanes));
            self.reach(pointer.start, beyond);
        }
    }

    fn reach(&mut self, element: Element, beyond: Operand) {
        let parts = [element.index, Operand::int(element.offset.into()), beyond];
        let position = parts.into_iter().fold(element.base, |sum, part| self.int(Binary::Add, sum, part));
        let is_higher = self.compute(Ty::Bool, Op::Compare(Comparison::Greater, position, Operand::Var(self.extent)));
        let highest = self.compute(Ty::Int, Op::Select(is_higher, position, Operand::Var(self.extent)));
        self.set(highest);
    }

    fn set(&mut self, position: Operand) {
        self.effect(Op::Store(self.extent, position));
    }

    fn int(&mut self, op: Binary, left: Operand, right: Operand) -> Operand {
        self.compute(Ty::Int, Op::Binary(op, left, right, Overflow::Wraps))
    }

    fn compute(&mut self, ty: Ty, op: Op) -> Operand {
        self.function.compute(self.block, ty, op, self.span)
    }

    fn effect(&mut self, op: Op) {
        self.function.blocks[self.block].quads.push(Quad::effect(op, self.span));
    }
}
