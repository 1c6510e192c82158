//! Makes the checks for overflow in Cranelift's machine code cheaper.
//!
//! Cranelift puts the overflow flag in a register and then tests that: `add; seto al; test al, al; jne`. Nothing else
//! reads the register, since the lowering uses an overflow only for its branch. So the branch can be a `jo`, and the two
//! instructions between become padding. No instruction moves, so every offset stays right.
//!
//! With that padding to grow into, a product also gets the quicker `imul` that leaves out the unused upper half.

use std::ops::Range;

use cranelift_codegen::CompiledCode;
use iced_x86::{Code, Decoder, DecoderOptions, Instruction, Mnemonic, OpKind, Register};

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

/// A function's final bytes: its instructions and then its constants.
pub fn machine_code(compiled: &CompiledCode) -> Vec<u8> {
    let mut bytes = compiled.code_buffer().to_vec();
    let code = &compiled.code_buffer()[..code_size(compiled)];
    // The decoder takes a while to start.
    if code.windows(SETO.len()).any(|pair| pair == SETO) {
        let instructions: Vec<Instruction> = Decoder::new(64, code, DecoderOptions::NONE).into_iter().collect();
        instructions
            .iter()
            .enumerate()
            .for_each(|(at, op)| _ = branch_on_overflow(op, &instructions[at + 1..], &mut bytes));
    }
    bytes
}

/// The instructions come first, then those that only trap, and then the constants.
pub fn code_size(compiled: &CompiledCode) -> usize {
    const TRAP_BYTES: u32 = 2;
    let body = compiled.buffer.get_srclocs_sorted().last().map(|range| range.end);
    let traps = compiled.buffer.traps().last().map(|trap| trap.offset + TRAP_BYTES);
    body.max(traps).unwrap_or(0) as usize
}

/// The register allocator may have put moves after the `seto`, and those leave the flags alone.
fn branch_on_overflow(op: &Instruction, after: &[Instruction], bytes: &mut [u8]) -> Option<()> {
    let (set, rest) = after.split_first().filter(|(set, _)| set.code() == Code::Seto_rm8)?;
    let moves = rest.iter().take_while(|it| it.mnemonic() == Mnemonic::Mov).count();
    let [test, jump, ..] = &rest[moves..] else { return None };
    let flag = set.op0_register();
    (test.code() == Code::Test_rm8_r8 && [test.op0_register(), test.op1_register()] == [flag; 2]).then_some(())?;
    bytes[place(jump).start + 1] = match jump.code() {
        Code::Jne_rel32_64 => JO,
        Code::Je_rel32_64 => JNO,
        _ => return None,
    };
    if moves > 0 {
        [set, test].into_iter().for_each(|it| pad(&mut bytes[place(it)]));
    } else if op.code() == Code::Imul_rm64 && op.op0_kind() == OpKind::Register {
        let (product, rest) = bytes[place(op).start..place(test).end].split_at_mut(4);
        product.copy_from_slice(&multiply_rax_by(op.op0_register()));
        pad(rest);
    } else {
        pad(&mut bytes[place(set).start..place(test).end]);
    }
    Some(())
}

fn pad(bytes: &mut [u8]) {
    bytes.copy_from_slice(NOPS[bytes.len() - 1]);
}

/// `imul rax, register`
fn multiply_rax_by(register: Register) -> [u8; 4] {
    let number = register as u8 - Register::RAX as u8;
    [0x48 | (number >> 3), 0x0F, 0xAF, 0xC0 | (number & 7)]
}

fn place(instruction: &Instruction) -> Range<usize> {
    instruction.ip() as usize..instruction.next_ip() as usize
}
