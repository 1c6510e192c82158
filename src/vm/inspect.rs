//! What a stepper shows between two quads: the next one, the calls in progress and their variables.

use std::ops::Range;

use honk_runtime::host::Host;

use super::arrays::{self, Arrays};
use super::instruction::{NO_SLOT, Slot};
use super::{Stepper, callers};
use crate::index::Id;
use crate::quad::{Array, FuncId, Operand, Storage, Variable};
use crate::source::Span;

pub struct NextQuad<'a> {
    /// Its function's position in the listing, and its own number there.
    pub function: usize,
    pub number: usize,
    pub text: &'a str,
    /// The name and the value of each variable and temp that it reads.
    pub operands: Vec<(&'a str, Operand)>,
}

/// One call of a function.
pub struct Frame<'a> {
    pub function: &'a str,
    /// The quad that it is at.
    pub span: Span,
    pub locals: Scope<'a>,
}

/// With the variables and the arrays that sema has made up.
pub struct Scope<'a> {
    pub scalars: Vec<ScalarState<'a>>,
    pub arrays: Vec<ArrayState<'a>>,
}

pub struct ScalarState<'a> {
    pub variable: &'a Variable,
    /// A constant, once it is assigned.
    pub value: Option<Operand>,
    pub is_last_written: bool,
}

pub struct ArrayState<'a> {
    pub array: &'a Array,
    /// The positions of the elements that its latest write has changed.
    pub last_write: Range<usize>,
    /// A local array has none before it is allocated or after it is released.
    handle: Option<u64>,
    storage: &'a Arrays,
}

impl ArrayState<'_> {
    /// A constant, if the element at this position is assigned.
    pub fn element(&self, position: usize) -> Option<Operand> {
        let handle = self.handle?;
        let is_tracked = !self.storage.find(handle, 0..0).0.assigned.is_empty();
        Some(Operand::Constant(self.array.ty, self.storage.load(handle, position, is_tracked)?))
    }
}

/// The slots that a call has saved, and where they start among the saved words.
#[derive(Clone, Default)]
struct Saved {
    slots: Range<usize>,
    at: usize,
}

impl<H: Host> Stepper<'_, H> {
    pub fn next_quad(&self) -> NextQuad<'_> {
        let traced = self.traced(self.marker);
        let value = |ty, slot: Slot| Operand::Constant(ty, self.machine.slots[slot as usize]);
        let operands = traced.operands.iter().map(|(name, ty, slot)| (name.as_str(), value(*ty, *slot))).collect();
        NextQuad { function: traced.function.index(), number: traced.number, text: &traced.text, operands }
    }

    /// The number of frames.
    pub fn depth(&self) -> usize {
        1 + callers(&self.machine.code, &self.machine.processor.saved).count()
    }

    /// Innermost first.
    pub fn frames(&self) -> impl Iterator<Item = Frame<'_>> {
        let outer = callers(&self.machine.code, &self.machine.processor.saved)
            .map(|caller| (caller.position, Saved { slots: caller.call.saves.clone(), at: caller.saved_at }));
        std::iter::once((self.marker, Saved::default())).chain(outer).map(|(position, saved)| {
            let traced = self.traced(position);
            let function = &self.machine.processor.program.functions[traced.function].name;
            Frame { function, span: traced.span, locals: self.scope(Some(traced.function), &saved) }
        })
    }

    pub fn globals(&self) -> Scope<'_> {
        self.scope(None, &Saved::default())
    }

    fn scope(&self, owner: Option<FuncId>, saved: &Saved) -> Scope<'_> {
        let (program, code) = (self.machine.processor.program, &self.machine.code);
        let scalars = program.variables.iter().filter(|(_, variable)| variable.owner == owner).map(|(id, variable)| {
            let slot = code.variable_slots[id];
            let value = self.content(slot, saved).map(|bits| Operand::Constant(variable.ty, bits));
            ScalarState { variable, value, is_last_written: saved.slots.is_empty() && self.last_store == Some(slot) }
        });
        let arrays = program.arrays.iter().filter(|&(id, array)| match owner {
            None => array.storage == Storage::Global,
            Some(owner) => code.functions[owner].frame.contains(&(code.array_slots[id] as usize)),
        });
        let arrays = arrays.map(|(id, array)| {
            let handle = self.content(code.array_slots[id], saved);
            let last_write = handle.and_then(|handle| self.last_write(handle)).unwrap_or_default();
            ArrayState { array, last_write, handle, storage: &self.machine.processor.arrays }
        });
        Scope { scalars: scalars.collect(), arrays: arrays.collect() }
    }

    /// What a slot holds for one frame, if it is assigned there.
    fn content(&self, slot: Slot, saved: &Saved) -> Option<u64> {
        if slot == NO_SLOT {
            return None;
        }
        let slot = slot as usize;
        if saved.slots.contains(&slot) {
            let position = saved.at + slot - saved.slots.start;
            return self.was_assigned[position].then(|| self.machine.processor.saved[position]);
        }
        self.is_assigned[slot].then(|| self.machine.slots[slot])
    }

    /// An array parameter may start in the middle of its buffer.
    fn last_write(&self, handle: u64) -> Option<Range<usize>> {
        let (buffer, start) = arrays::split(handle);
        let (_, elements) = self.last_writes.get(buffer)?;
        Some(elements.start.saturating_sub(start)..elements.end.saturating_sub(start))
    }
}
