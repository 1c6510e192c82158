//! What lets a run-time error list the calls that led to it. [`honk_runtime::abi::calls`] reads it.
//!
//! A call of the program's own costs nothing more: its return address is on the stack anyway, and a table gives the
//! site for that address.

use std::mem::offset_of;

use cranelift_codegen::CompiledCode;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::{Function, GlobalValue, Inst, InstBuilder, types};
use honk_runtime::abi::calls::record;
use honk_runtime::abi::start::Header;

use super::code::{Piece, Relocation, Symbol};
use super::function::{Lowered, MEMORY};
use super::references::References;
use crate::index::Id;
use crate::quad::{FuncId, Program};

/// Stores the function's frame pointer in the header before it calls a routine that can fail. The runtime's own frames
/// need not be chained, so it could not find this one by itself.
///
/// The store goes at the start of the block, or after the last call of another function. Right before the routine, it
/// would keep Cranelift from merging loads into the arithmetic of the arguments, and each would take a register.
pub fn publish_frame(function: &mut Function, references: &mut References) {
    // Each is a new address to Cranelift, which would else keep the one of the hot code alive for the cold.
    let mut headers = [None, None];
    let mut cursor = FuncCursor::new(function);
    while let Some(block) = cursor.next_block() {
        let mut place = cursor.func.layout.first_inst(block);
        while let Some(instruction) = cursor.next_inst() {
            if references.calls_function(cursor.func, instruction) {
                place = cursor.func.layout.next_inst(instruction);
            } else if references.failing_calls.contains(&instruction)
                && let Some(place) = place.take()
            {
                let is_cold = cursor.func.layout.is_cold(block);
                let header = *headers[usize::from(is_cold)]
                    .get_or_insert_with(|| references.new_address(cursor.func, Symbol::Header));
                store_frame(cursor.func, header, place);
            }
        }
    }
}

fn store_frame(function: &mut Function, header: GlobalValue, before: Inst) {
    let location = function.srcloc(before);
    let mut cursor = FuncCursor::new(function).at_inst(before).with_srcloc(location);
    let (header, frame) = (cursor.ins().symbol_value(types::I64, header), cursor.ins().get_frame_pointer(types::I64));
    cursor.ins().store(MEMORY, frame, header, offset_of!(Header, frame) as i32);
}

#[derive(Default)]
pub struct CallTable {
    bytes: Vec<u8>,
    relocations: Vec<Relocation>,
}

impl CallTable {
    /// Functions must come in the order of their pieces.
    pub fn add_function(&mut self, lowered: &Lowered, code: &CompiledCode, piece: &Piece) {
        /// On both processors, the gap for the callee is the last four bytes of its call.
        const GAP: u32 = 4;
        let ranges = code.buffer.get_srclocs_sorted();
        for gap in piece.relocations.iter().filter(|gap| matches!(gap.target, Symbol::Function(_))) {
            let quad = ranges[ranges.partition_point(|range| range.end <= gap.offset)].loc.bits();
            // A task is never on the stack when a failure is reported, and its call has no entry.
            if let Some(site) = lowered.call_sites.get(&quad) {
                self.push(lowered.id, gap.offset + GAP, site.index() as u32);
            }
        }
    }

    pub fn finish(mut self, program: &Program) -> Piece {
        self.push(program.entry(), 0, 0);
        let (symbol, Self { bytes, relocations }) = (Symbol::Calls, self);
        Piece { symbol, name: symbol.name(program).into(), alignment: 8, bytes, relocations }
    }

    fn push(&mut self, caller: FuncId, return_offset: u32, site: u32) {
        let offset = self.bytes.len() as u32;
        self.relocations.push(Relocation { offset, kind: Reloc::Abs8, target: Symbol::Function(caller), addend: 0 });
        self.bytes.extend(record(return_offset, site));
    }
}
