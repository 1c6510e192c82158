//! Disassembles x86-64 code, in Intel's syntax.

use cranelift_codegen::CompiledCode;
use iced_x86::{Formatter, Instruction, IntelFormatter, OpKind, SymbolResolver, SymbolResult};
use rustc_hash::FxHashMap;

use super::assembly::{Disassembly, label};
use crate::native::code::Piece;
use crate::native::x86::{code_size, decode};
use crate::quad::Program;

/// Without `code`, the piece holds nothing but instructions.
pub fn disassemble(piece: &Piece, code: Option<&CompiledCode>, program: &Program) -> Disassembly {
    let mut disassembly = Disassembly { end: code.map_or(piece.bytes.len(), code_size), ..Disassembly::default() };
    let instructions = decode(&piece.bytes[..disassembly.end]);
    let mut targets = Targets::default();
    let mut relocations = piece.relocations.iter().peekable();
    for instruction in &instructions {
        if let Some(relocation) = relocations.next_if(|it| u64::from(it.offset) < instruction.next_ip()) {
            targets.0.insert(instruction.ip(), relocation.target.name(program).to_owned());
        } else if let Some(offset) = local_target(instruction) {
            disassembly.labelled.insert(offset);
            targets.0.insert(instruction.ip(), label(offset));
        }
    }
    let mut formatter = formatter(targets);
    for instruction in &instructions {
        let mut text = String::new();
        // On a 32-bit host such as WebAssembly, iced takes a constant for a small one if its lower half is.
        let is_wide = instruction.op1_kind() == OpKind::Immediate64 && instruction.immediate64() > u32::MAX.into();
        formatter.options_mut().set_small_hex_numbers_in_decimal(!is_wide);
        formatter.format(instruction, &mut text);
        disassembly.instructions.push((instruction.ip(), text));
    }
    disassembly
}

/// The name that each instruction refers to, by the instruction's offset.
#[derive(Default)]
struct Targets(FxHashMap<u64, String>);

fn local_target(instruction: &Instruction) -> Option<u64> {
    if instruction.op0_kind() == OpKind::NearBranch64 {
        return Some(instruction.near_branch64());
    }
    instruction.is_ip_rel_memory_operand().then(|| instruction.ip_rel_memory_address())
}

impl SymbolResolver for Targets {
    fn symbol(
        &mut self,
        at: &Instruction,
        _: u32,
        operand: Option<u32>,
        address: u64,
        _: u32,
    ) -> Option<SymbolResult<'_>> {
        let is_address = matches!(at.op_kind(operand?), OpKind::NearBranch64 | OpKind::Memory);
        self.0.get(&at.ip()).filter(|_| is_address).map(|name| SymbolResult::with_str(address, name))
    }
}

fn formatter(targets: Targets) -> IntelFormatter {
    let mut formatter = IntelFormatter::with_options(Some(Box::new(targets)), None);
    let options = formatter.options_mut();
    options.set_first_operand_char_index(8);
    options.set_space_after_operand_separator(true);
    options.set_hex_prefix("0x");
    options.set_hex_suffix("");
    options.set_uppercase_hex(false);
    options.set_signed_immediate_operands(true);
    options.set_show_branch_size(false);
    options.set_rip_relative_addresses(true);
    formatter
}
