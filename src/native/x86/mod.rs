//! What honkc does for x86-64 beyond Cranelift.

pub mod alignment;
pub mod avx2;
mod homes;
pub mod peephole;

use std::ops::Range;

use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::Function;
use iced_x86::{Decoder, DecoderOptions, Instruction};

/// A function's instructions and then its constants.
pub fn final_bytes(function: &Function, code: &CompiledCode, verify: bool) -> Vec<u8> {
    let mut bytes = code.code_buffer().to_vec();
    let instructions = &mut bytes[..code_size(code)];
    peephole::branch_on_overflow(function, instructions);
    if verify && let Some(instruction) = alignment::first_risk(instructions) {
        panic!("{:?} at offset {} needs an aligned address", instruction.code(), instruction.ip());
    }
    bytes
}

/// The instructions come first, then those that only trap, and then the constants.
pub fn code_size(code: &CompiledCode) -> usize {
    const TRAP_BYTES: u32 = 2;
    let body = code.buffer.get_srclocs_sorted().last().map(|range| range.end);
    let traps = code.buffer.traps().last().map(|trap| trap.offset + TRAP_BYTES);
    body.max(traps).unwrap_or(0) as usize
}

pub fn decode(bytes: &[u8]) -> Vec<Instruction> {
    Decoder::new(64, bytes, DecoderOptions::NONE).into_iter().collect()
}

/// The offsets of an instruction's bytes.
fn place(instruction: &Instruction) -> Range<usize> {
    instruction.ip() as usize..instruction.next_ip() as usize
}
