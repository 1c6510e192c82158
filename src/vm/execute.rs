//! The loop that runs the instructions.

use honk_runtime::allocator::fallibly;
use honk_runtime::host::Host;

use super::instruction::{Address, Arithmetic, Bound, Call, Code, Instruction, Slot, Traced};
use super::{Processor, State, Stop, failed};
use crate::index::Id;
use crate::quad::{Binary, Printer, SiteId, Storage, evaluate};

/// A quad without a site is proved not to fail.
#[cold]
fn failed_at(site: Option<SiteId>, first: u64, second: u64) -> Stop {
    failed(site.expect("a proof of the optimiser is wrong"), first, second)
}

#[inline(always)]
fn checked_index(bound: Bound, slots: &[u64]) -> Result<u64, Stop> {
    let index = slots[bound.index as usize];
    if index <= bound.last.into() { Ok(index) } else { Err(failed(bound.site, index, 0)) }
}

impl<H: Host> Processor<'_, H> {
    pub(super) fn allocate_globals(&mut self, code: &Code, slots: &mut [u64]) -> Result<(), Stop> {
        let mut globals: Vec<_> = self.program.arrays.iter().filter(|(_, it)| it.storage == Storage::Global).collect();
        // Native code blames the largest one for a lack of memory.
        globals.sort_by_key(|(_, array)| std::cmp::Reverse(array.bytes()));
        for &(id, array) in &globals {
            self.console.host.reach_site(globals[0].1.site.index() as u32);
            let handle = self.arrays.allocate(array, &mut self.quota);
            slots[code.array_slots[id] as usize] = handle.ok_or_else(|| failed(globals[0].1.site, 0, 0))?;
        }
        if let Some(words) = code.largest_recursive_frame {
            self.stack_limit = self.quota.stack_for((words + 1) * size_of::<u64>()) / size_of::<u64>();
        }
        Ok(())
    }

    /// The copy of this loop that is not `METERED` spends no time on counting its `fuel`.
    #[inline(never)]
    pub(super) fn execute<const METERED: bool>(
        &mut self,
        code: &Code,
        slots: &mut [u64],
        mut fuel: u64,
    ) -> Result<State, Stop> {
        let instructions = code.instructions.as_slice();
        let mut next = self.next;
        macro_rules! slot {
            ($slot:expr) => {
                slots[$slot as usize]
            };
        }
        macro_rules! int {
            ($op:expr, $on:expr) => {{
                let (left, right) = (slot!($on.left), slot!($on.right));
                let result = evaluate::int_binary($op, left as i64, right as i64);
                slot!($on.to) = result.ok_or_else(|| failed_at($on.site, left, right))? as u64
            }};
        }
        macro_rules! float {
            ($op:expr, $on:expr) => {{
                let (left, right) = (f64::from_bits(slot!($on.left)), f64::from_bits(slot!($on.right)));
                slot!($on.to) = evaluate::float_binary($op, left, right).to_bits()
            }};
        }
        loop {
            if METERED {
                if fuel == 0 {
                    self.next = next;
                    return Ok(State::Paused);
                }
                fuel -= 1;
            }
            let instruction = &instructions[next];
            next += 1;
            match *instruction {
                Instruction::Copy { to, from } => slot!(to) = slot!(from),
                Instruction::AddInts(on) => int!(Binary::Add, on),
                Instruction::SubtractInts(on) => int!(Binary::Subtract, on),
                Instruction::MultiplyInts(on) => int!(Binary::Multiply, on),
                Instruction::Ints(op, on) => int!(op, on),
                Instruction::AddFloats(on) => float!(Binary::Add, on),
                Instruction::SubtractFloats(on) => float!(Binary::Subtract, on),
                Instruction::MultiplyFloats(on) => float!(Binary::Multiply, on),
                Instruction::Floats(op, on) => float!(op, on),
                Instruction::Wrapping(op, Arithmetic { to, left, right, .. }) => {
                    let result = evaluate::wrapping(op, slot!(left) as i64, slot!(right) as i64);
                    slot!(to) = result.expect("a divisor was proved not to be zero") as u64;
                }
                Instruction::Unary { op, ty, to, from, site } => {
                    slot!(to) = match (evaluate::unary(op, ty, slot!(from)), site) {
                        (None, Some(site)) => return Err(failed(site, slot!(from), 0)),
                        // Only the least int overflows without a check, and it wraps to itself.
                        (result, _) => result.unwrap_or(slot!(from)),
                    };
                }
                Instruction::Compare { test, to } => slot!(to) = test.holds(slots).into(),
                Instruction::Select { to, condition, first, second } => {
                    slot!(to) = slot!(if slot!(condition) != 0 { first } else { second });
                }
                Instruction::Load { to, at, site } => slot!(to) = self.load(at, site, slots)?,
                Instruction::CheckAndLoad { bound, to, at, site } => {
                    checked_index(bound, slots)?;
                    slot!(to) = self.load(at, site, slots)?;
                }
                Instruction::Store { at, from } => {
                    let (handle, position) = at.locate(slots);
                    self.arrays.store(handle, position, slot!(from));
                }
                Instruction::CheckIndex(bound) => _ = checked_index(bound, slots)?,
                Instruction::CheckAndScale { bound, to, factor } => {
                    slot!(to) = checked_index(bound, slots)?.wrapping_mul(slot!(factor));
                }
                Instruction::Require { test, site } => {
                    if !test.holds(slots) {
                        return Err(failed(site, 0, 0));
                    }
                }
                Instruction::CheckStack(site) => self.check_stack(site)?,
                Instruction::Jump(target) => next = target as usize,
                Instruction::JumpIf { test, target } => {
                    if test.holds(slots) {
                        // Keeps this a branch, which the processor can predict, where a conditional move would stall.
                        std::hint::black_box(());
                        next = target as usize;
                    }
                }
                Instruction::Call(ref call) => next = self.enter(call, next - 1, code, slots),
                Instruction::Return(value) => {
                    let Some(caller) = self.saved.pop() else { return Ok(State::Ended(0)) };
                    let call = instructions[caller as usize].as_call();
                    let result = slot!(value);
                    if !call.saves.is_empty() {
                        let kept = self.saved.len() - call.saves.len();
                        slots[call.saves.clone()].copy_from_slice(&self.saved[kept..]);
                        self.saved.truncate(kept);
                    }
                    slot!(call.result) = result;
                    next = caller as usize + 1;
                }
                Instruction::Fail(site) => return Err(failed(site, 0, 0)),
                Instruction::OnArrays(ref work) => {
                    // A read that finds no input yet is run again.
                    self.next = next - 1;
                    self.work_on_arrays(work, slots)?;
                    if METERED {
                        fuel = fuel.saturating_sub(work.elements_read());
                    }
                }
                Instruction::Trace(ref traced) => self.trace(traced, slots),
            }
        }
    }

    #[inline(always)]
    fn load(&self, at: Address, site: Option<SiteId>, slots: &[u64]) -> Result<u64, Stop> {
        let (handle, position) = at.locate(slots);
        self.arrays.load(handle, position, site.is_some()).ok_or_else(|| failed_at(site, position as u64, 0))
    }

    fn check_stack(&mut self, site: SiteId) -> Result<(), Stop> {
        const ROOM: usize = 1 << 16;
        let has_room = self.saved.len() + self.arrays.stack_words() < self.stack_limit
            && (self.saved.capacity() - self.saved.len() >= ROOM || self.grow_stack(ROOM, site));
        if has_room { Ok(()) } else { Err(failed(site, 0, 0)) }
    }

    #[cold]
    fn grow_stack(&mut self, room: usize, site: SiteId) -> bool {
        self.console.host.reach_site(site.index() as u32);
        fallibly(|| self.saved.try_reserve_exact(2 * room + self.saved.len() / 4)).is_ok()
    }

    /// Gives the position of the callee's first instruction.
    #[inline(always)]
    fn enter(&mut self, call: &Call, position: usize, code: &Code, slots: &mut [u64]) -> usize {
        let frame = self.saved.len();
        if !call.saves.is_empty() {
            self.saved.extend_from_slice(&slots[call.saves.clone()]);
        }
        self.saved.push(position as u64);
        let callee = &code.functions[call.function];
        // A function that calls itself overwrites its parameters, so arguments come from the saved copy.
        let before = |slots: &[u64], slot: Slot| match slot as usize {
            slot if call.saves.contains(&slot) => self.saved[frame + slot - call.saves.start],
            slot => slots[slot],
        };
        for (&parameter, &argument) in callee.parameters.iter().zip(&call.arguments) {
            slots[parameter as usize] = before(slots, argument);
        }
        for (&parameter, lent) in callee.array_parameters.iter().zip(&call.arrays) {
            slots[parameter as usize] = before(slots, lent.array) + before(slots, lent.start);
        }
        callee.start
    }

    #[cold]
    fn trace(&mut self, traced: &Traced, slots: &[u64]) {
        let function = &self.program.functions[traced.function];
        let printer = Printer::new(self.program, function);
        let value = |ty, slot: Slot| printer.operand(crate::quad::Operand::Constant(ty, slots[slot as usize]));
        let values: Vec<_> =
            traced.operands.iter().map(|(name, ty, slot)| format!("{name} = {}", value(*ty, *slot))).collect();
        let quad = format!("{} {:4}  {}", function.name, traced.number, traced.text);
        // A failure to write the program's own output shows again at its next print or flush.
        _ = self.console.note(format!("{quad:<56} {}", values.join(", ")).trim_end());
    }
}
