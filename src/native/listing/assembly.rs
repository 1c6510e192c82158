//! Disassembles the final bytes of one function, in Intel's syntax. A label is named after its offset.

use std::fmt::{self, Write};

use cranelift_codegen::Context;
use cranelift_codegen::binemit::Reloc;
use cranelift_module::{FuncId, ModuleReloc};
use iced_x86::{Decoder, DecoderOptions, Formatter, Instruction, IntelFormatter, OpKind, SymbolResolver, SymbolResult};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Notes;
use crate::native::module::quad_starts;
use crate::native::peephole::{code_size, machine_code};

pub fn write(out: &mut String, context: &Context, mut notes: Notes) -> fmt::Result {
    let compiled = context.compiled_code().expect("the function is compiled");
    let bytes = machine_code(compiled);
    let (code, constants) = bytes.split_at(code_size(compiled));
    let instructions: Vec<Instruction> = Decoder::new(64, code, DecoderOptions::NONE).into_iter().collect();
    let (targets, labelled) = find_targets(&instructions, context, &notes);
    let mut formatter = formatter(targets);

    writeln!(out, "{}:", notes.function)?;
    let mut starts = quad_starts(compiled).peekable();
    for instruction in &instructions {
        if labelled.contains(&instruction.ip()) {
            writeln!(out, "{}:", label(instruction.ip()))?;
        }
        while let Some((_, quad)) = starts.next_if(|&(start, _)| u64::from(start) <= instruction.ip()) {
            notes.headings.write(out, quad)?;
        }
        out.push_str("        ");
        formatter.format(instruction, out);
        out.push('\n');
    }
    write_constants(out, constants, code.len() as u64, &labelled)
}

fn label(offset: u64) -> String {
    format!(".at_{offset:x}")
}

/// The name that each instruction refers to, by the instruction's offset.
#[derive(Default)]
struct Targets(FxHashMap<u64, String>);

/// Also gives the offsets that need a label.
fn find_targets(instructions: &[Instruction], context: &Context, notes: &Notes) -> (Targets, FxHashSet<u64>) {
    let (mut targets, mut labelled) = (Targets::default(), FxHashSet::default());
    let mut relocations = context.compiled_code().into_iter().flat_map(|code| code.buffer.relocs()).peekable();
    for instruction in instructions {
        let name = if let Some(relocation) = relocations.next_if(|it| u64::from(it.offset) < instruction.next_ip()) {
            // The id would only serve a reference to the function's own labels, which needs no relocation on x86-64.
            let target = ModuleReloc::from_mach_reloc(relocation, &context.func, FuncId::from_u32(0)).name;
            (notes.name_of)(&target) + if relocation.kind == Reloc::X86GOTPCRel4 { "@GOTPCREL" } else { "" }
        } else if let Some(offset) = local_target(instruction) {
            labelled.insert(offset);
            label(offset)
        } else {
            continue;
        };
        targets.0.insert(instruction.ip(), name);
    }
    (targets, labelled)
}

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

/// Leaves out the padding before the first constant.
fn write_constants(out: &mut String, bytes: &[u8], start: u64, labelled: &FxHashSet<u64>) -> fmt::Result {
    let bytes: Vec<(u64, &u8)> = (start..).zip(bytes).skip_while(|(offset, _)| !labelled.contains(offset)).collect();
    for constant in bytes.chunk_by(|_, (offset, _)| !labelled.contains(offset)) {
        let digits: Vec<String> = constant.iter().map(|(_, byte)| format!("{byte:#04x}")).collect();
        writeln!(out, "{}:\n        .byte   {}", label(constant[0].0), digits.join(", "))?;
    }
    Ok(())
}
