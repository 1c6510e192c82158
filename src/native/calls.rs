//! What lets a run-time error list the calls that led to it. [`honk_runtime::abi::calls`] reads it.
//!
//! A call of the program's own costs nothing more: its return address is on the stack anyway, and a table gives the
//! site for that address.

use std::mem::offset_of;

use cranelift_codegen::CompiledCode;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::ir::{InstBuilder, types};
use cranelift_frontend::FunctionBuilder;
use honk_runtime::abi::calls::record;
use honk_runtime::abi::start::Header;

use super::code::{Piece, Relocation, Symbol};
use super::function::{Lowered, MEMORY};
use super::references::References;
use crate::index::Id;
use crate::quad::{FuncId, Program};

/// Goes before a call of a routine that can fail. The runtime's own frames need not be chained, so it could not find
/// this one by itself.
pub fn publish_frame(builder: &mut FunctionBuilder, references: &mut References) {
    let (header, frame) = (references.address(builder, Symbol::Header), builder.ins().get_frame_pointer(types::I64));
    builder.ins().store(MEMORY, frame, header, offset_of!(Header, frame) as i32);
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
            self.push(lowered.id, gap.offset + GAP, lowered.call_sites[&quad].index() as u32);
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
