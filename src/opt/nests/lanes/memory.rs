//! The loads and stores of a vector loop. A round does its stores last, so until then they are only remembered.

use rustc_hash::FxHashMap;

use super::{Builder, Result, Source, State};
use crate::opt::nests::dependence::Address;
use crate::opt::nests::obstacle::Obstacle;
use crate::quad::vector::*;
use crate::quad::*;

/// So many pointers fit in registers.
const MOST_POINTERS: usize = 12;

/// Keeps the distance of every lane from its pointer within an instruction's displacement.
const LONGEST_DISTANCE: i128 = 1 << 22;

pub type Stored = FxHashMap<Address, Vector>;

#[derive(Default)]
pub struct Memory {
    /// What the round has stored so far.
    pub stored: Stored,
    /// Every address that is stored to, in order.
    markings: Vec<(Address, Marking)>,
    /// Those that some path leaves as they are.
    blended: Vec<Address>,
    /// What the elements hold when the round starts.
    loaded: Stored,
    /// Each carried vector that stands for an element, and the address whose content it takes for the next round.
    carried: Vec<(usize, Address)>,
}

impl Builder<'_> {
    pub(super) fn load(&mut self, element: Element, is_checked: bool) -> Result<Vector> {
        let address = Address::of(element, self.facts);
        let value = self.content(&address, None)?;
        if is_checked {
            let ty = self.facts.arrays[address.array].ty;
            match self.draft.vector.ops[value] {
                // An element that is assigned at first stays so.
                VectorOp::Carried(number)
                    if self.is_resident(&address) && !self.memory.stored.contains_key(&address) =>
                {
                    self.doubt_always(VectorOp::MayBeUnassigned(ty, self.draft.vector.carried[number].first));
                }
                _ => self.doubt(VectorOp::MayBeUnassigned(ty, value)),
            }
        }
        Ok(value)
    }

    pub(super) fn store(&mut self, element: Element, value: Operand, marking: Marking) -> Result<()> {
        let address = Address::of(element, self.facts);
        // If it has no place, this is the quad to blame.
        self.place(&address)?;
        match self.memory.markings.iter_mut().find(|(known, _)| *known == address) {
            Some((_, known)) => *known = known.join(marking),
            None => self.memory.markings.push((address.clone(), marking)),
        }
        let value = self.value(value)?;
        self.memory.stored.insert(address, value);
        Ok(())
    }

    /// After an `if`. Where only one arm stores, the other lanes will store what the element holds already.
    pub(super) fn join_stores(&mut self, mask: Vector, first: &Stored, second: &Stored) -> Result<()> {
        for (address, _) in self.memory.markings.clone() {
            if first.contains_key(&address) != second.contains_key(&address) {
                self.memory.blended.push(address.clone());
            }
            if first.contains_key(&address) || second.contains_key(&address) {
                let [a, b] = [self.content(&address, Some(first))?, self.content(&address, Some(second))?];
                let value = self.select(mask, a, b);
                self.memory.stored.insert(address, value);
            }
        }
        Ok(())
    }

    pub(super) fn finish_memory(&mut self) -> Result<()> {
        for (address, marking) in self.memory.markings.clone() {
            let (place, value) = (self.place(&address)?, self.memory.stored[&address]);
            let resident = if self.is_resident(&address) { Some(self.at_start(&address)?) } else { None };
            match resident.map(|vector| self.draft.vector.ops[vector]) {
                Some(VectorOp::Carried(number)) if !self.shape.is_jam => {
                    self.draft.states.push((number, State::Cell(address, marking)));
                }
                _ if place.per_lane == 0 => return Err(Obstacle::SameElement),
                Some(VectorOp::Carried(number)) => self.draft.vector.carried[number].home = Some((place, marking)),
                _ => self.draft.vector.stores.push(Store { place, value, marking }),
            }
        }
        while let Some((number, address)) = self.memory.carried.pop() {
            self.draft.vector.carried[number].next = self.content(&address, None)?;
            self.doubt_only_first(number, &address);
        }
        if self.draft.has_room() { Ok(()) } else { Err(Obstacle::TooLarge) }
    }

    /// If each round stores the element that it hands on, or tests it, only the first can be unassigned.
    fn doubt_only_first(&mut self, number: usize, address: &Address) {
        let (vector, ty) = (&self.draft.vector, self.facts.arrays[address.array].ty);
        let Carried { first, next, .. } = vector.carried[number];
        let test_of =
            |value| vector.doubts.iter().position(|&it| vector.ops[it] == VectorOp::MayBeUnassigned(ty, value));
        let is_stored = self.memory.stored.contains_key(address) && !self.memory.blended.contains(address);
        let is_tested = matches!(vector.ops[next], VectorOp::Load(_)) && test_of(next).is_some();
        if let Some(position) = test_of(self.known[&VectorOp::Carried(number)]).filter(|_| is_stored || is_tested) {
            self.draft.vector.doubts.remove(position);
            self.doubt_always(VectorOp::MayBeUnassigned(ty, first));
        }
    }

    /// What an element holds after the stores so far, or after those of one arm.
    fn content(&mut self, address: &Address, stored: Option<&Stored>) -> Result<Vector> {
        match stored.unwrap_or(&self.memory.stored).get(address) {
            Some(&value) => Ok(value),
            None => self.at_start(address),
        }
    }

    fn is_stored(&self, address: &Address) -> bool {
        self.shape.accesses.iter().any(|access| access.is_store && access.at == *address)
    }

    /// Whether an element that the loop stores to can stay in a register until the loop ends.
    fn is_resident(&self, address: &Address) -> bool {
        self.shape.per_round(&address.position) == 0 && self.is_stored(address) && (self.shape.is_private)(address)
    }

    fn at_start(&mut self, address: &Address) -> Result<Vector> {
        if let Some(&value) = self.memory.loaded.get(address) {
            return Ok(value);
        }
        let (place, per_round) = (self.place(address)?, self.shape.per_round(&address.position));
        // This round knows the element under that address, and the next one under this.
        let ahead = address.shifted(per_round);
        let is_gathered = !matches!(place.per_lane, 0 | 1) && self.shape.accesses.iter().any(|it| it.at == ahead);
        let is_handed_on = match per_round {
            0 => self.is_resident(address),
            _ => self.shape.is_jam && (self.is_stored(&ahead) || is_gathered) && (self.shape.is_undisturbed)(&ahead),
        };
        let value = if is_handed_on {
            let first = self.add(VectorOp::LoadFirst(place));
            let (number, current) = self.carry(first, None);
            self.memory.carried.push((number, ahead));
            current
        } else if per_round == 0 && (self.shape.is_private)(address) {
            self.add(VectorOp::LoadFirst(place))
        } else {
            self.add(VectorOp::Load(place))
        };
        self.memory.loaded.insert(address.clone(), value);
        Ok(value)
    }

    /// Addresses at a constant distance share a pointer.
    fn place(&mut self, address: &Address) -> Result<Place> {
        let short = |distance: i128| (distance.abs() <= LONGEST_DISTANCE).then_some(distance as i32);
        let steps = short(self.shape.per_lane(&address.position)).zip(short(self.shape.per_round(&address.position)));
        let is_number = self.facts.arrays[address.array].ty.is_number();
        let (per_lane, per_round) = steps.filter(|_| is_number).ok_or(Obstacle::Scalar(self.span))?;
        let near = self.draft.pointers.iter().find_map(|(pointer, (source, _))| match source {
            Source::Element(start) if start.array == address.array => {
                Some((pointer, short((address.position.clone() - &start.position).as_constant()?)?))
            }
            _ => None,
        });
        let (pointer, offset) =
            near.unwrap_or_else(|| (self.draft.pointers.push((Source::Element(address.clone()), per_round)), 0));
        Ok(Place { pointer, offset, per_lane })
    }

    /// The scratch array of a temp that has one value for each lane.
    pub(super) fn scratch_place(&mut self, temp: Temp) -> Result<Place> {
        match self.facts.types[temp] {
            ty @ (Ty::Int | Ty::Float) => Ok(self.draft.new_scratch(ty, Some(temp))),
            Ty::Bool | Ty::Char => Err(Obstacle::Scalar(self.span)),
        }
    }
}

impl super::Draft {
    pub(super) fn new_scratch(&mut self, ty: Ty, temp: Option<Temp>) -> Place {
        self.scratch.push((ty, temp));
        Place { pointer: self.pointers.push((Source::Scratch(self.scratch.len() - 1), 0)), offset: 0, per_lane: 1 }
    }

    pub fn has_room(&self) -> bool {
        self.pointers.len() <= MOST_POINTERS
    }
}
