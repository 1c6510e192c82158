//! Failures that are noted, and reported later: see [`crate::quad::Op::Rank`].
//!
//! The note is where any failure would be, in the slot for the arguments of `honk_fail`. Beside it the frame holds its
//! rank, and that of the code at hand.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value, types};

use super::function::Lowerer;
use crate::quad::{Op, Operand, SiteId};

/// Offsets in the slot of ranks. Each rank is two words.
const CURRENT: i32 = 0;
const NOTED: i32 = 16;

/// The first word of the noted rank while there is no note. A counter never is so large while its loop has a round.
const NONE: i64 = i64::MAX;

impl Lowerer<'_> {
    /// At the start of a function. A note always ends in a report, so none has to be taken back.
    pub fn start_ranks(&mut self) {
        if self.function.quads().any(|quad| matches!(quad.op, Op::Rank(..) | Op::Report)) {
            let slot = self.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 32, 3));
            self.ranks = Some(slot);
            let none = self.int(NONE);
            self.store_rank(NOTED, [none, none]);
        }
    }

    pub fn rank(&mut self, major: Operand, minor: Operand) {
        let rank = [self.value(major), self.value(minor)];
        self.store_rank(CURRENT, rank);
    }

    /// Ends a cold block.
    pub fn postpone(&mut self, site: SiteId, seen: &[Value], next: Block) {
        let (current, noted) = (self.load_rank(CURRENT), self.load_rank(NOTED));
        let is_lower = self.builder.ins().icmp(IntCC::SignedLessThan, current[0], noted[0]);
        let is_tied = self.builder.ins().icmp(IntCC::Equal, current[0], noted[0]);
        let wins_tie = self.builder.ins().icmp(IntCC::SignedLessThan, current[1], noted[1]);
        let is_earlier = self.builder.ins().select(is_tied, wins_tie, is_lower);
        let note = self.cold_block();
        self.builder.ins().brif(is_earlier, note, &[], next, &[]);
        self.builder.switch_to_block(note);
        self.store_rank(NOTED, current);
        self.store_failure(site, seen);
        self.builder.ins().jump(next, &[]);
    }

    pub fn report(&mut self) {
        let [major, _] = self.load_rank(NOTED);
        let has_note = self.builder.ins().icmp_imm_s(IntCC::NotEqual, major, NONE);
        self.rarely(has_note, |lowerer, _| lowerer.go_to_exit());
    }

    fn slot_of_ranks(&self) -> StackSlot {
        self.ranks.expect("a function with a postponed check has ranks")
    }

    fn load_rank(&mut self, offset: i32) -> [Value; 2] {
        let slot = self.slot_of_ranks();
        [offset, offset + 8].map(|offset| self.builder.ins().stack_load(types::I64, types::I64, slot, offset))
    }

    fn store_rank(&mut self, offset: i32, rank: [Value; 2]) {
        let slot = self.slot_of_ranks();
        for (value, offset) in rank.into_iter().zip([offset, offset + 8]) {
            self.builder.ins().stack_store(types::I64, value, slot, offset);
        }
    }
}
