//! Finds an instruction that would fault on an address that is no multiple of 16.
//!
//! Whether it does fault depends on the data, so a test of results may miss it. `--verify` reads the code instead.

use iced_x86::{Instruction, MemorySize, Mnemonic, OpKind};

use super::{decode, place};

pub fn first_risk(code: &[u8]) -> Option<Instruction> {
    decode(code).into_iter().find(|it| needs_alignment(it, &code[place(it)]) && !reads_aligned_constant(it))
}

/// In SSE, all that take 16 bytes of memory do, except the moves made for the purpose. In AVX only a few moves do.
fn needs_alignment(instruction: &Instruction, bytes: &[u8]) -> bool {
    use {MemorySize::*, Mnemonic::*};
    let is_avx = matches!(bytes[0], 0xC4 | 0xC5 | 0x62);
    let takes_memory = instruction.op_kinds().any(|kind| kind == OpKind::Memory);
    let is_narrow = matches!(
        instruction.memory_size(),
        Unknown | UInt8 | UInt16 | UInt32 | UInt64 | Int8 | Int16 | Int32 | Int64 | Float32 | Float64 | QwordOffset
    );
    if !takes_memory || is_narrow {
        false
    } else if is_avx {
        matches!(instruction.mnemonic(), Vmovaps | Vmovapd | Vmovdqa)
    } else {
        !matches!(instruction.mnemonic(), Movups | Movupd | Movdqu)
    }
}

/// A function starts at a multiple of 64, and its constants follow it.
fn reads_aligned_constant(instruction: &Instruction) -> bool {
    instruction.is_ip_rel_memory_operand() && instruction.ip_rel_memory_address().is_multiple_of(16)
}
