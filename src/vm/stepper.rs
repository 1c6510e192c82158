//! Runs a program one quad at a time, and notes what the machine itself has no need to know.
//!
//! The machine is decoded as for a trace, where a marker comes before the instructions of each quad. The stepper gives it
//! fuel for one instruction at a time, and passes over the markers itself. So the machine's own loop does nothing for it.

use std::ops::Range;

use honk_runtime::console::Console;
use honk_runtime::host::Host;

use super::instruction::{ArrayWork, Instruction, NO_SLOT, Slot, Traced};
use super::{Fuel, Machine, Phase, State, arrays};
use crate::quad::{Program, Storage};
use crate::source::Source;

pub struct Stepper<'a, H> {
    pub(super) machine: Machine<'a, H>,
    /// The marker of the quad that is next, or with which the program has ended.
    pub(super) marker: usize,
    steps: u64,
    arrival: Arrival,
    /// For each marker: its source line, and the latest visit to that line in which its quad ran.
    lines: Vec<(usize, u64)>,
    visit: u64,
    /// For each slot: whether it holds a variable's value, or an array that lives.
    pub(super) is_assigned: Vec<bool>,
    /// The same for each word that a call has saved.
    pub(super) was_assigned: Vec<bool>,
    is_variable: Vec<bool>,
    /// The variable that was stored to last.
    pub(super) last_store: Option<Slot>,
    /// For each buffer: the latest step that wrote to it, and the elements that this wrote.
    pub(super) last_writes: Vec<(u64, Range<usize>)>,
}

/// How the latest step has come to its source line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    Stayed,
    /// From another line, or from the same by a call or by the next round of a loop.
    Entered,
    Returned,
}

/// What an instruction does that the stepper must note.
enum Effect {
    Store(Slot),
    /// An array's handle, and the positions in it.
    Write(u64, Range<usize>),
    Allocate(Slot),
    Release(Slot),
    Call,
    /// To the call at this position.
    Return(usize),
}

impl<'a, H: Host> Stepper<'a, H> {
    /// Stops before the first quad. `program` must be as sema made it, with its variables. `starts_at_zero` says whether
    /// the language counts a global as assigned from the start.
    pub fn new(program: &'a Program, source: &Source, console: Console<H>, starts_at_zero: bool) -> Self {
        let mut machine = Machine::new(program, source, console, true);
        let has_globals = machine.run(Fuel::Instructions(0)) == State::Paused;
        let code = &machine.code;
        let (mut is_assigned, mut is_variable) = (vec![false; machine.slots.len()], vec![false; machine.slots.len()]);
        for (id, &slot) in code.variable_slots.iter().filter(|&(_, &slot)| slot != NO_SLOT) {
            is_variable[slot as usize] = true;
            is_assigned[slot as usize] = starts_at_zero && program.variables[id].owner.is_none();
        }
        for (id, _) in program.arrays.iter().filter(|(_, array)| array.storage == Storage::Global) {
            is_assigned[code.array_slots[id] as usize] = has_globals;
        }
        let line = |instruction: &Instruction| match instruction {
            Instruction::Trace(traced) => source.line(traced.span.start),
            _ => 0,
        };
        let mut stepper = Self {
            marker: code.entry,
            steps: 0,
            arrival: Arrival::Entered,
            lines: code.instructions.iter().map(|instruction| (line(instruction), 0)).collect(),
            visit: 0,
            is_assigned,
            was_assigned: Vec::new(),
            is_variable,
            last_store: None,
            last_writes: Vec::new(),
            machine,
        };
        stepper.arrive(Arrival::Entered);
        stepper
    }

    /// The host, with all that the program has printed.
    pub fn host(&mut self) -> &mut H {
        // A failure to write shows again at the program's next print or flush.
        _ = self.machine.processor.console.flush();
        self.machine.host()
    }

    /// How many quads have run. One that failed counts too.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn arrival(&self) -> Arrival {
        self.arrival
    }

    /// The source line of the next quad.
    pub fn line(&self) -> usize {
        self.lines[self.marker].0
    }

    pub fn exit_status(&self) -> Option<u8> {
        if let Phase::Ended(status) = self.machine.phase { Some(status) } else { None }
    }

    /// Runs the next quad. If that wants input, it is still the next.
    pub fn step(&mut self) -> State {
        if let Some(status) = self.exit_status() {
            return State::Ended(status);
        }
        let mut arrival = Arrival::Stayed;
        loop {
            let position = self.machine.processor.next;
            if matches!(self.machine.code.instructions[position], Instruction::Trace(_)) {
                self.steps += 1;
                self.arrive(arrival);
                return State::Paused;
            }
            let effect = self.effect_of(position);
            let state = self.machine.proceed(Fuel::Instructions(1));
            if state != State::Paused {
                self.steps += u64::from(state != State::WantsInput);
                return state;
            }
            match effect {
                Some(Effect::Store(slot)) => (self.is_assigned[slot as usize], self.last_store) = (true, Some(slot)),
                Some(Effect::Write(handle, elements)) => self.note_write(handle, elements),
                Some(Effect::Allocate(slot)) => self.note_new_array(slot),
                Some(Effect::Release(slot)) => self.is_assigned[slot as usize] = false,
                Some(Effect::Call) => arrival = self.note_call(position),
                Some(Effect::Return(caller)) => arrival = self.note_return(caller),
                None => {}
            }
        }
    }

    /// The marker of the quad that an instruction belongs to.
    pub(super) fn traced(&self, position: usize) -> &Traced {
        let mut before = self.machine.code.instructions[..=position].iter().rev();
        let traced = before.find_map(|it| if let Instruction::Trace(traced) = it { Some(traced) } else { None });
        traced.expect("a function starts with a marker")
    }

    /// Passes over the marker that the machine has come to.
    fn arrive(&mut self, arrival: Arrival) {
        let marker = self.machine.processor.next;
        let (line, last_visit) = self.lines[marker];
        let is_new_visit = line != self.line() || last_visit == self.visit;
        self.arrival = if arrival == Arrival::Stayed && is_new_visit { Arrival::Entered } else { arrival };
        self.visit += u64::from(self.arrival != Arrival::Stayed);
        self.lines[marker].1 = self.visit;
        (self.marker, self.machine.processor.next) = (marker, marker + 1);
    }

    fn effect_of(&self, position: usize) -> Option<Effect> {
        let Machine { code, slots, processor, .. } = &self.machine;
        match &code.instructions[position] {
            &Instruction::Copy { to, .. } if self.is_variable[to as usize] => Some(Effect::Store(to)),
            Instruction::Store { at, .. } => {
                let (handle, element) = at.locate(slots);
                Some(Effect::Write(handle, element..element + 1))
            }
            Instruction::Call(_) => Some(Effect::Call),
            Instruction::Return(_) => processor.saved.last().map(|&caller| Effect::Return(caller as usize)),
            Instruction::OnArrays(work) => match **work {
                ArrayWork::Allocate(_, slot) => Some(Effect::Allocate(slot)),
                ArrayWork::Release(slot) => Some(Effect::Release(slot)),
                ArrayWork::Routine(ref call) => {
                    let (handle, elements) = call.output?.locate(slots);
                    Some(Effect::Write(handle, elements))
                }
                ArrayWork::CheckFull(..) | ArrayWork::MarkAssigned(_) => None,
            },
            _ => None,
        }
    }

    /// An element-wise quad stores its elements one after the other, and they all count as one write.
    fn note_write(&mut self, handle: u64, elements: Range<usize>) {
        let ((buffer, start), step) = (arrays::split(handle), self.steps + 1);
        if self.last_writes.len() <= buffer {
            self.last_writes.resize(buffer + 1, (0, 0..0));
        }
        let (earlier_step, earlier) = &self.last_writes[buffer];
        let first = if *earlier_step == step { earlier.start } else { start + elements.start };
        self.last_writes[buffer] = (step, first..start + elements.end);
    }

    /// Its buffer may have been another array's.
    fn note_new_array(&mut self, slot: Slot) {
        self.is_assigned[slot as usize] = true;
        self.note_write(self.machine.slots[slot as usize], 0..0);
    }

    fn note_call(&mut self, position: usize) -> Arrival {
        let call = self.machine.code.instructions[position].as_call();
        self.was_assigned.extend_from_slice(&self.is_assigned[call.saves.clone()]);
        // This stands for the position of the call, which the machine saves too.
        self.was_assigned.push(false);
        let callee = &self.machine.code.functions[call.function];
        self.is_assigned[callee.frame.clone()].fill(false);
        callee.array_parameters.iter().for_each(|&slot| self.is_assigned[slot as usize] = true);
        self.last_store = None;
        Arrival::Entered
    }

    fn note_return(&mut self, caller: usize) -> Arrival {
        let saves = self.machine.code.instructions[caller].as_call().saves.clone();
        let kept = self.machine.processor.saved.len();
        self.is_assigned[saves.clone()].copy_from_slice(&self.was_assigned[kept..][..saves.len()]);
        self.was_assigned.truncate(kept);
        // After recursion, the same slot is the caller's variable again.
        self.last_store = self.last_store.filter(|&slot| !saves.contains(&(slot as usize)));
        Arrival::Returned
    }
}
