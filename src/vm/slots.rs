//! Gives every variable, array, constant and temp its slot.

use rustc_hash::FxHashMap;

use super::instruction::{NO_SLOT, Slot};
use crate::index::IndexVec;
use crate::quad::*;

/// Constants and globals come first, and then one run of slots for each function.
pub struct Slots {
    /// What each slot holds at the start.
    pub initial: Vec<u64>,
    pub variables: IndexVec<VarId, Slot>,
    pub arrays: IndexVec<ArrayId, Slot>,
    /// Takes the results that nobody wants.
    pub discard: Slot,
    constants: FxHashMap<u64, Slot>,
    temps: IndexVec<Temp, Life>,
    free: Vec<Slot>,
}

#[derive(Clone, Copy)]
struct Life {
    slot: Slot,
    uses: u32,
    uses_left: u32,
    /// Whether all its uses are in its own block, so that its slot is free after the last.
    is_brief: bool,
}

impl Slots {
    pub fn new(program: &Program) -> Self {
        let mut slots = Self {
            initial: vec![0],
            arrays: IndexVec::filled(NO_SLOT, program.arrays.len()),
            discard: 0,
            constants: FxHashMap::default(),
            variables: IndexVec::filled(NO_SLOT, program.variables.len()),
            temps: IndexVec::default(),
            free: Vec::new(),
        };
        let mut constants = vec![0, 1];
        for block in program.functions.values().flat_map(|function| function.blocks.values()) {
            block.each_operand(|operand| {
                if let Operand::Constant(_, bits) = operand {
                    constants.push(bits);
                }
            });
            for quad in &block.quads {
                if let Op::Map(map) = &quad.op {
                    constants.push(map.output.len());
                }
            }
        }
        for bits in constants {
            slots.constants.entry(bits).or_insert_with(|| push(&mut slots.initial, bits));
        }
        for (id, _) in program.variables.iter().filter(|(_, variable)| variable.owner.is_none()) {
            slots.variable(id);
        }
        for (id, _) in program.arrays.iter().filter(|(_, array)| array.storage == Storage::Global) {
            slots.array(id);
        }
        slots
    }

    pub fn start_function(&mut self, function: &Function) {
        self.free.clear();
        self.temps =
            IndexVec::filled(Life { slot: NO_SLOT, uses: 0, uses_left: 0, is_brief: false }, function.temps.len());
        let mut homes = IndexVec::filled(None, function.temps.len());
        for (id, block) in function.blocks.iter() {
            for temp in block.quads.iter().filter_map(|quad| quad.result) {
                (homes[temp], self.temps[temp].is_brief) = (Some(id), true);
            }
        }
        for (id, block) in function.blocks.iter() {
            block.each_operand(|operand| {
                if let Some(temp) = operand.as_temp() {
                    self.temps[temp].uses += 1;
                    self.temps[temp].is_brief &= homes[temp] == Some(id);
                }
            });
        }
    }

    pub fn is_used_once(&self, temp: Temp) -> bool {
        self.temps[temp].uses == 1
    }

    /// The slot that a quad writes its result to.
    pub fn define(&mut self, temp: Temp) -> Slot {
        let life = self.temps[temp];
        if life.uses == 0 {
            return self.discard;
        }
        if life.is_brief || life.slot == NO_SLOT {
            let slot = if life.is_brief { self.scratch() } else { push(&mut self.initial, 0) };
            self.temps[temp] = Life { slot, uses_left: life.uses, ..life };
        }
        self.temps[temp].slot
    }

    /// Notes that a quad has read an operand.
    pub fn used(&mut self, operand: Operand) {
        if let Some(life) = operand.as_temp().map(|temp| &mut self.temps[temp]).filter(|life| life.is_brief) {
            life.uses_left -= 1;
            if life.uses_left == 0 {
                self.free.push(life.slot);
            }
        }
    }

    pub fn scratch(&mut self) -> Slot {
        self.free.pop().unwrap_or_else(|| push(&mut self.initial, 0))
    }

    pub fn release_scratch(&mut self, slot: Slot) {
        self.free.push(slot);
    }

    pub fn of(&mut self, operand: Operand) -> Slot {
        match operand {
            Operand::Temp(temp) => self.temps[temp].slot,
            Operand::Var(variable) => self.variable(variable),
            Operand::Constant(_, bits) => self.constants[&bits],
        }
    }

    pub fn variable(&mut self, id: VarId) -> Slot {
        claim(&mut self.variables[id], &mut self.initial)
    }

    pub fn array(&mut self, id: ArrayId) -> Slot {
        claim(&mut self.arrays[id], &mut self.initial)
    }
}

fn claim(slot: &mut Slot, initial: &mut Vec<u64>) -> Slot {
    if *slot == NO_SLOT {
        *slot = push(initial, 0);
    }
    *slot
}

fn push(initial: &mut Vec<u64>, bits: u64) -> Slot {
    initial.push(bits);
    initial.len() as Slot - 1
}
