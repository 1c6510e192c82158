//! Disassembles Arm code, in which every instruction has four bytes.

use cranelift_codegen::CompiledCode;
use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::{InstDecoder, Operand};

use super::assembly::{Disassembly, label};
use crate::native::code::Piece;
use crate::quad::Program;

pub fn disassemble(piece: &Piece, code: Option<&CompiledCode>, program: &Program) -> Disassembly {
    let buffer = &code.expect("all code for Arm comes from Cranelift").buffer;
    let body = buffer.get_srclocs_sorted().last().map(|range| range.end);
    let traps = buffer.traps().last().map(|trap| trap.offset + 4);
    let mut disassembly = Disassembly { end: body.max(traps).unwrap_or(0) as usize, ..Disassembly::default() };
    let mut relocations = piece.relocations.iter().peekable();
    let (words, _) = piece.bytes[..disassembly.end].as_chunks::<4>();
    for (offset, word) in (0u64..).step_by(4).zip(words) {
        let Ok(instruction) = InstDecoder::default().decode(&mut U8Reader::new(word)) else {
            disassembly.instructions.push((offset, format!(".word {:#010x}", u32::from_le_bytes(*word))));
            continue;
        };
        let text = instruction.to_string();
        let distance = instruction.operands.iter().find_map(|operand| match *operand {
            Operand::PCOffset(distance) => Some(distance),
            _ => None,
        });
        // An address is an instruction's last operand.
        let with_address = |name: &str| format!("{} {name}", text.rsplit_once(' ').map_or("", |(start, _)| start));
        let text = match (relocations.next_if(|it| u64::from(it.offset) == offset), distance) {
            (Some(relocation), Some(_)) => with_address(relocation.target.name(program)),
            (Some(relocation), None) => with_address(&format!(":lo12:{}", relocation.target.name(program))),
            (None, Some(distance)) => {
                let target = offset.wrapping_add_signed(distance);
                disassembly.labelled.insert(target);
                with_address(&label(target))
            }
            (None, None) => text.clone(),
        };
        disassembly.instructions.push((offset, text));
    }
    disassembly
}
