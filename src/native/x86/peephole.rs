//! Makes the checks for overflow in Cranelift's machine code cheaper.
//!
//! Cranelift puts the overflow flag in a register and then tests that: `add; seto al; test al, al; jne`. If nothing
//! else reads the register, the branch can be a `jo`, and the two instructions between become padding. No instruction
//! moves, so every offset stays right.
//!
//! With that padding to grow into, a product also gets the quicker `imul` that leaves out the unused upper half.

use cranelift_codegen::ir::{Function, Opcode};
use iced_x86::{Code, Instruction, Mnemonic, OpKind, Register};
use rustc_hash::FxHashMap;

use super::{decode, place};

/// The recommended no-ops of one to eight bytes.
const NOPS: [&[u8]; 8] = [
    &[0x90],
    &[0x66, 0x90],
    &[0x0F, 0x1F, 0x00],
    &[0x0F, 0x1F, 0x40, 0x00],
    &[0x0F, 0x1F, 0x44, 0x00, 0x00],
    &[0x66, 0x0F, 0x1F, 0x44, 0x00, 0x00],
    &[0x0F, 0x1F, 0x80, 0x00, 0x00, 0x00, 0x00],
    &[0x0F, 0x1F, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
];

const SETO: [u8; 2] = [0x0F, 0x90];

/// The second bytes of the long forms of these jumps.
const JO: u8 = 0x80;
const JNO: u8 = 0x81;

pub fn branch_on_overflow(function: &Function, code: &mut [u8]) {
    // The decoder takes a while to start.
    if !code.windows(SETO.len()).any(|pair| pair == SETO) || !each_flag_has_one_reader(function) {
        return;
    }
    let instructions = decode(code);
    for position in 0..instructions.len() {
        if let Some(check) = OverflowCheck::starting(&instructions[position..]) {
            check.shorten(code);
        }
    }
}

/// The lowering uses an overflow only for its branch, but Cranelift's optimiser has been at the function since.
fn each_flag_has_one_reader(function: &Function) -> bool {
    let (graph, layout) = (&function.dfg, &function.layout);
    let instructions = || layout.blocks().flat_map(|block| layout.block_insts(block));
    let mut readers = FxHashMap::default();
    for instruction in instructions() {
        if let Opcode::SaddOverflow | Opcode::SsubOverflow | Opcode::SmulOverflow = graph.insts[instruction].opcode() {
            readers.insert(graph.inst_results(instruction)[1], 0);
        }
    }
    for value in instructions().flat_map(|instruction| graph.inst_values(instruction)) {
        readers.entry(graph.resolve_aliases(value)).and_modify(|count| *count += 1);
    }
    readers.values().all(|&count| count <= 1)
}

/// `operation; seto; test; jump`
struct OverflowCheck<'a> {
    operation: &'a Instruction,
    set: &'a Instruction,
    /// The register allocator may have put moves after the `seto`, and those leave the flags alone.
    has_moves: bool,
    test: &'a Instruction,
    jump: &'a Instruction,
}

impl<'a> OverflowCheck<'a> {
    fn starting(instructions: &'a [Instruction]) -> Option<Self> {
        let [operation, set, rest @ ..] = instructions else { return None };
        if set.code() != Code::Seto_rm8 {
            return None;
        }
        let flag = set.op0_register();
        let moves = rest.iter().take_while(|it| it.mnemonic() == Mnemonic::Mov).count();
        let [test, jump, ..] = &rest[moves..] else { return None };
        let tests_flag = test.code() == Code::Test_rm8_r8 && [test.op0_register(), test.op1_register()] == [flag; 2];
        let is_long_jump = matches!(jump.code(), Code::Jne_rel32_64 | Code::Je_rel32_64);
        (tests_flag && is_long_jump).then_some(Self { operation, set, has_moves: moves > 0, test, jump })
    }

    fn shorten(&self, code: &mut [u8]) {
        let Self { operation, set, has_moves, test, jump } = *self;
        code[place(jump).start + 1] = if jump.code() == Code::Jne_rel32_64 { JO } else { JNO };
        if has_moves {
            pad(&mut code[place(set)]);
            pad(&mut code[place(test)]);
        } else if operation.code() == Code::Imul_rm64 && operation.op0_kind() == OpKind::Register {
            let (product, rest) = code[place(operation).start..place(test).end].split_at_mut(4);
            product.copy_from_slice(&multiply_rax_by(operation.op0_register()));
            pad(rest);
        } else {
            pad(&mut code[place(set).start..place(test).end]);
        }
    }
}

fn pad(bytes: &mut [u8]) {
    bytes.copy_from_slice(NOPS[bytes.len() - 1]);
}

/// `imul rax, register`
fn multiply_rax_by(register: Register) -> [u8; 4] {
    let number = register as u8 - Register::RAX as u8;
    [0x48 | (number >> 3), 0x0F, 0xAF, 0xC0 | (number & 7)]
}

#[cfg(test)]
mod tests {
    use super::*;

    const ADD: [u8; 3] = [0x48, 0x01, 0xFE];
    const IMUL_R9: [u8; 3] = [0x49, 0xF7, 0xE9];
    const SETO_CL: [u8; 3] = [0x0F, 0x90, 0xC1];
    const MOV: [u8; 3] = [0x48, 0x89, 0xF2];
    const TEST_CL: [u8; 2] = [0x84, 0xC9];
    const TEST_DL: [u8; 2] = [0x84, 0xD2];
    const JNE: [u8; 6] = [0x0F, 0x85, 0, 0, 0, 0];
    const JE: [u8; 6] = [0x0F, 0x84, 0, 0, 0, 0];

    fn shortened(instructions: &[&[u8]]) -> Vec<String> {
        let mut code = instructions.concat();
        branch_on_overflow(&Function::new(), &mut code);
        let name = |it: &Instruction| match it.mnemonic() {
            Mnemonic::Imul => format!("Imul {:?} {:?}", it.op0_register(), it.op1_register()),
            other => format!("{other:?}"),
        };
        decode(&code).iter().map(name).collect()
    }

    #[test]
    fn the_jump_keeps_its_sense() {
        assert_eq!(shortened(&[&ADD, &SETO_CL, &TEST_CL, &JNE]), ["Add", "Nop", "Jo"]);
        assert_eq!(shortened(&[&ADD, &SETO_CL, &TEST_CL, &JE]), ["Add", "Nop", "Jno"]);
    }

    #[test]
    fn a_product_keeps_its_factor() {
        assert_eq!(shortened(&[&IMUL_R9, &SETO_CL, &TEST_CL, &JNE]), ["Imul RAX R9", "Nop", "Jo"]);
    }

    #[test]
    fn moves_in_between_stay() {
        assert_eq!(shortened(&[&ADD, &SETO_CL, &MOV, &TEST_CL, &JNE]), ["Add", "Nop", "Mov", "Nop", "Jo"]);
    }

    #[test]
    fn a_test_of_another_register_stays() {
        assert_eq!(shortened(&[&ADD, &SETO_CL, &TEST_DL, &JNE]), ["Add", "Seto", "Test", "Jne"]);
    }
}
