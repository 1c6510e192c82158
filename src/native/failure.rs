//! The cold blocks that checks branch to.
//!
//! A cold block puts its site and its values in memory, and all of a function's blocks then share one call of the
//! runtime. A call of its own would want them in certain registers, and the register allocator would pay for that with
//! moves in the hot code.

use cranelift_codegen::ir::{Block, InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};

use super::function::{Lowerer, UNREACHABLE};
use super::imports::{AnySite, Word, call};
use crate::index::Id;
use crate::quad::SiteId;

/// The slot for the arguments of `honk_fail`, and the block that calls it.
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
        self.rarely(condition, |lowerer, _| lowerer.fail(site, seen));
    }

    /// `seen` holds up to two numbers for the message.
    pub fn fail(&mut self, site: SiteId, seen: &[Value]) {
        let Exit(slot, exit) = self.exit();
        let site = self.int(site.index() as i64);
        for (position, &value) in (0..).zip([&site].into_iter().chain(seen)) {
            self.builder.ins().stack_store(types::I64, value, slot, position * WORD);
        }
        // A backtrace shows the line of the call.
        if self.shared.options.has_debug_info() {
            return self.call_fail(slot);
        }
        self.builder.ins().jump(exit, &[]);
    }

    /// The same value, by way of memory, so that Cranelift cannot trace it back and keep its sources alive instead.
    pub fn hidden(&mut self, value: Value) -> Value {
        let Exit(slot, _) = self.exit();
        self.builder.ins().stack_store(types::I64, value, slot, 0);
        self.builder.ins().stack_load(types::I64, types::I64, slot, 0)
    }

    fn exit(&mut self) -> Exit {
        let Exit(slot, exit) = self.exit.unwrap_or_else(|| {
            let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 3 * WORD as u32, 3);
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
        call!(self, honk_fail(AnySite(site), Word(first), Word(second)));
        self.builder.ins().trap(UNREACHABLE);
    }
}
