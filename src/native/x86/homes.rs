//! Register allocation for a vector loop, by linear scan. A value keeps one home for all its life.
//!
//! Carried values choose first, since a chain runs through them. Then come those of a round, and the invariants take what
//! is left: an instruction reads one from the frame at little cost.

use crate::index::IndexVec;
use crate::native::vector::routine::{Routine, Value};

/// The registers above these are the assembler's own.
pub const REGISTERS: usize = 13;
const MOST_CARRIED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Register(usize),
    Slot(usize),
}

pub struct Homes {
    pub of: IndexVec<Value, Home>,
    pub slots: usize,
}

impl Homes {
    pub fn new(routine: &Routine) -> Self {
        let mut homes = Self { of: IndexVec::filled(Home::Slot(0), routine.instructions.len()), slots: 0 };
        let mut free: Vec<usize> = (0..REGISTERS).rev().collect();
        for (position, carried) in routine.carried.iter().enumerate() {
            homes.of[carried.current] = homes.take(if position < MOST_CARRIED { free.pop() } else { None });
        }

        let round = &routine.round.values;
        let (mut last_use, mut uses) = (IndexVec::filled(0, homes.of.len()), IndexVec::filled(0, homes.of.len()));
        let operands = round
            .iter()
            .enumerate()
            .flat_map(|(time, &it)| routine.instructions[it].operands().map(move |it| (time, it)));
        let stored = routine.stores.iter().map(|&(_, value)| value);
        let at_end = stored.chain(routine.carried.iter().map(|it| it.next)).chain(routine.round.doubt);
        for (time, value) in operands.chain(at_end.map(|value| (round.len(), value))) {
            last_use[value] = time;
            uses[value] += 1;
        }

        let (mut untouched, mut live, mut free_slots) = (free.clone(), Vec::new(), Vec::new());
        for (time, &value) in round.iter().enumerate() {
            for dead in live.extract_if(.., |&mut it| last_use[it] <= time) {
                match homes.of[dead] {
                    Home::Register(register) => free.push(register),
                    slot => free_slots.push(slot),
                }
            }
            let register = free.pop();
            untouched.retain(|&it| Some(it) != register);
            homes.of[value] =
                register.map(Home::Register).or_else(|| free_slots.pop()).unwrap_or_else(|| homes.take(None));
            live.push(value);
        }

        let mut invariants = routine.before.values.clone();
        invariants.sort_by_key(|&value| std::cmp::Reverse(uses[value]));
        for value in invariants {
            homes.of[value] = homes.take(untouched.pop());
        }
        homes
    }

    /// The register, or else a new slot.
    fn take(&mut self, register: Option<usize>) -> Home {
        self.slots += usize::from(register.is_none());
        register.map_or_else(|| Home::Slot(self.slots - 1), Home::Register)
    }
}
