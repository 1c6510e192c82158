//! The cold blocks that checks branch to.
//!
//! A cold block puts its site and its values in memory, and all of a function's blocks then share one call of the
//! runtime. A call of its own would want them in certain registers, and the register allocator would pay for that with
//! moves in the hot code.

use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, StackSlot, StackSlotData, StackSlotKind, Value, types};

use super::function::{Lowerer, MEMORY, UNREACHABLE};
use super::imports::{AnySite, Word, call};
use crate::index::Id;
use crate::quad::SiteId;

/// The slot for the arguments of `honk_fail` and a spare word, and the block that calls it.
#[derive(Clone, Copy)]
pub struct Exit(StackSlot, Block);

const WORD: i32 = 8;

impl Lowerer<'_> {
    /// Emits code that seldom runs, out of the way. It gets the block to go on with, and ends its own.
    pub fn rarely(&mut self, condition: Value, emit: impl FnOnce(&mut Self, Block)) {
        let (cold, next) = (self.cold_block(), self.builder.create_block());
        if self.shared.is_huge {
            // The second target is laid out first.
            let is_usual = self.not(condition);
            self.builder.ins().brif(is_usual, next, &[], cold, &[]);
        } else {
            self.builder.ins().brif(condition, cold, &[], next, &[]);
        }
        self.builder.switch_to_block(cold);
        emit(self, next);
        self.builder.switch_to_block(next);
    }

    /// In a huge function it stays beside its check. At the end, it would keep its values alive all the way there, which
    /// costs the quick register allocator quadratic time.
    pub fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        if !self.shared.is_huge {
            self.builder.set_cold_block(block);
        }
        block
    }

    pub fn fail_if(&mut self, condition: Value, site: SiteId, seen: &[Value]) {
        self.rarely(condition, |lowerer, next| lowerer.fail_or_postpone(site, seen, next));
    }

    pub fn fail_or_postpone(&mut self, site: SiteId, seen: &[Value], next: Block) {
        if self.shared.program.postponed_sites.contains(&site) {
            self.postpone(site, seen, next)
        } else {
            self.fail(site, seen)
        }
    }

    /// `seen` holds up to two numbers for the message.
    pub fn fail(&mut self, site: SiteId, seen: &[Value]) {
        self.store_failure(site, seen);
        self.go_to_exit();
    }

    pub fn store_failure(&mut self, site: SiteId, seen: &[Value]) {
        let Exit(slot, _) = self.exit();
        let site = self.int(site.index() as i64);
        for (position, &value) in (0..).zip([&site].into_iter().chain(seen)) {
            self.builder.ins().stack_store(types::I64, value, slot, position * WORD);
        }
    }

    /// Where a task leaves its failure.
    pub fn failure_address(&mut self) -> Value {
        let Exit(slot, _) = self.exit();
        self.builder.ins().stack_addr(types::I64, slot, 0)
    }

    /// Fails with what the slot holds.
    pub fn go_to_exit(&mut self) {
        let Exit(slot, exit) = self.exit();
        // A backtrace shows the line of the call.
        if self.shared.options.has_debug_info() {
            return self.call_fail(slot);
        }
        self.builder.ins().jump(exit, &[]);
    }

    /// The same int or float, by way of memory, so that Cranelift cannot trace it back and keep its sources alive instead.
    /// It would see through a load of the type that was stored.
    pub fn hidden(&mut self, value: Value) -> Value {
        let (Exit(slot, _), ty) = (self.exit(), self.builder.func.dfg.value_type(value));
        let other = if ty == types::F64 { types::I64 } else { types::F64 };
        let bits = self.builder.ins().bitcast(other, MemFlagsData::new(), value);
        self.builder.ins().stack_store(types::I64, bits, slot, 3 * WORD);
        self.builder.ins().stack_load(types::I64, ty, slot, 3 * WORD)
    }

    fn exit(&mut self) -> Exit {
        let Exit(slot, exit) = self.exit.unwrap_or_else(|| {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 4 * WORD as u32, 3);
            Exit(self.builder.create_sized_stack_slot(slot), self.cold_block())
        });
        self.exit = Some(Exit(slot, exit));
        Exit(slot, exit)
    }

    /// Fills in the shared block, after all others.
    pub fn finish_failures(&mut self) {
        if let Some(Exit(slot, exit)) = self.exit.filter(|_| !self.shared.options.has_debug_info()) {
            self.builder.switch_to_block(exit);
            self.call_fail(slot);
        }
    }

    fn call_fail(&mut self, slot: StackSlot) {
        let [site, first, second] =
            [0, 1, 2].map(|position| self.builder.ins().stack_load(types::I64, types::I64, slot, position * WORD));
        if let Some(failure) = self.failure_of_task {
            for (position, word) in (0..).zip([site, first, second]) {
                self.builder.ins().store(MEMORY, word, failure, position * WORD);
            }
            let has_failed = self.int(1);
            self.builder.ins().return_(&[has_failed]);
            return;
        }
        call!(self, honk_fail(AnySite(site), Word(first), Word(second)));
        self.builder.ins().trap(UNREACHABLE);
    }
}
