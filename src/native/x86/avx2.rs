//! Assembles a vector loop with AVX2's 256-bit instructions. None of them needs an aligned address, and none is fused.
//!
//! It follows the System V convention: the record comes in `rdi`, the rounds in `rsi`, and the rounds done leave in `rax`.

use iced_x86::Code::{self, *};
use iced_x86::{Encoder, IcedError, Instruction as Machine, MemoryOperand, Register};

use super::homes::{Home, Homes, REGISTERS};
use crate::index::Id;
use crate::native::vector::routine::{Instruction, Operation, Routine, Section, Value};
use crate::quad::Comparison;
use crate::quad::vector::Place;

/// A caller expects to get the last five back as they were.
const POINTERS: [Register; 12] = {
    use Register::*;
    [RCX, RDX, R8, R9, R10, R11, RDI, RBX, R12, R13, R14, R15]
};
const FREE_POINTERS: usize = 7;

/// For operands and results that live in the frame, and for gathering.
const SPARE: [usize; 3] = [REGISTERS, REGISTERS + 1, REGISTERS + 2];

const SLOT_BYTES: usize = 32;

/// Windows grows a stack only when its next page is touched, so the frame must be smaller than one.
pub fn can_assemble(routine: &Routine) -> bool {
    (Homes::new(routine).slots + 6) * SLOT_BYTES < 4096
}

/// Two passes: the first finds where the end lies, which the jumps of the second need.
pub fn assemble(routine: &Routine) -> Vec<u8> {
    let homes = Homes::new(routine);
    let pass = |end| {
        let mut assembler = Assembler { routine, homes: &homes, encoder: Encoder::new(64), here: 0, end };
        assembler.function();
        (assembler.end, assembler.encoder.take_buffer())
    };
    pass(pass(0).0).1
}

struct Assembler<'a> {
    routine: &'a Routine,
    homes: &'a Homes,
    encoder: Encoder,
    here: u64,
    /// Where the loop is left.
    end: u64,
}

fn ymm(number: usize) -> Register {
    Register::YMM0 + number as u32
}

fn xmm(number: usize) -> Register {
    Register::XMM0 + number as u32
}

fn at(base: Register, bytes: i64) -> MemoryOperand {
    MemoryOperand::with_base_displ(base, bytes)
}

fn slot(number: usize) -> MemoryOperand {
    at(Register::RSP, (number * SLOT_BYTES) as i64)
}

fn lane(place: Place, number: i32) -> MemoryOperand {
    at(POINTERS[place.pointer.index()], 8 * i64::from(place.offset + place.per_lane * number))
}

impl Assembler<'_> {
    fn function(&mut self) {
        use Register::{RAX, RBP, RDI, RSI, RSP};
        let routine = self.routine;
        let pointers = &POINTERS[..routine.steps.len()];
        let saved = pointers.get(FREE_POINTERS..).unwrap_or_default();
        self.emit(Machine::with1(Push_r64, RBP));
        self.emit(Machine::with2(Mov_r64_rm64, RBP, RSP));
        saved.iter().for_each(|&register| self.emit(Machine::with1(Push_r64, register)));
        // One more slot is for building constants.
        self.emit(Machine::with2(Sub_rm64_imm32, RSP, ((self.homes.slots + 1) * SLOT_BYTES) as i32));
        self.emit(Machine::with2(And_rm64_imm8, RSP, -(SLOT_BYTES as i32)));
        self.emit(Machine::with2(Mov_r64_rm64, RAX, RDI));
        for (word, &register) in (0..).zip(pointers) {
            self.emit(Machine::with2(Mov_r64_rm64, register, at(RAX, 8 * word)));
        }
        routine.before.values.iter().for_each(|&value| self.instruction(value));
        routine.carried.iter().for_each(|it| self.copy(it.current, it.first));
        self.emit(Machine::with2(Xor_r64_rm64, RAX, RAX));
        self.leave_in_doubt(&routine.before);

        while !self.here.is_multiple_of(32) {
            self.emit(Ok(Machine::with(Nopd)));
        }
        let round = self.here;
        routine.round.values.iter().for_each(|&value| self.instruction(value));
        self.leave_in_doubt(&routine.round);
        routine.stores.iter().for_each(|&(place, value)| self.store(place, value));
        routine.carried.iter().for_each(|it| self.copy(it.current, it.next));
        for (&register, &step) in pointers.iter().zip(&routine.steps).filter(|&(_, &step)| step != 0) {
            self.emit(Machine::with2(Add_rm64_imm32, register, step));
        }
        self.emit(Machine::with1(Inc_rm64, RAX));
        self.emit(Machine::with2(Cmp_r64_rm64, RAX, RSI));
        self.emit(Machine::with_branch(Jl_rel32_64, round));

        self.end = self.here;
        for carried in &routine.carried {
            carried.home.inspect(|&place| self.store(place, carried.current));
        }
        // SSE code after this would be slow otherwise.
        self.emit(Ok(Machine::with(VEX_Vzeroupper)));
        self.emit(Machine::with2(Lea_r64_m, RSP, at(RBP, -8 * saved.len() as i64)));
        saved.iter().rev().chain([&RBP]).for_each(|&register| self.emit(Machine::with1(Pop_r64, register)));
        self.emit(Ok(Machine::with(Retnq)));
    }

    fn leave_in_doubt(&mut self, section: &Section) {
        if let Some(doubt) = section.doubt {
            let doubt = ymm(self.in_register(doubt, SPARE[0]));
            self.emit(Machine::with2(VEX_Vtestpd_ymm_ymmm256, doubt, doubt));
            self.emit(Machine::with_branch(Jne_rel32_64, self.end));
        }
    }

    fn instruction(&mut self, value: Value) {
        let result = if let Home::Register(register) = self.homes.of[value] { ymm(register) } else { ymm(SPARE[0]) };
        match self.routine.instructions[value] {
            // Until the loop starts, `rax` holds the record.
            Instruction::Input(word) => {
                self.emit(Machine::with2(VEX_Vbroadcastsd_ymm_m64, result, at(Register::RAX, 8 * word as i64)))
            }
            Instruction::Constant { first, step } => self.constant(result, first, step),
            Instruction::Load(place) => self.load(result, place),
            Instruction::Carried => unreachable!("it is only copied"),
            Instruction::Sqrt(a) => {
                let a = ymm(self.in_register(a, SPARE[0]));
                self.emit(Machine::with2(VEX_Vsqrtpd_ymm_ymmm256, result, a));
            }
            Instruction::Binary(operation, a, b) => {
                let a = ymm(self.in_register(a, SPARE[0]));
                self.emit(match (encoding(operation), self.homes.of[b]) {
                    ((code, None), Home::Register(b)) => Machine::with3(code, result, a, ymm(b)),
                    ((code, None), Home::Slot(b)) => Machine::with3(code, result, a, slot(b)),
                    ((code, Some(test)), Home::Register(b)) => Machine::with4(code, result, a, ymm(b), test),
                    ((code, Some(test)), Home::Slot(b)) => Machine::with4(code, result, a, slot(b), test),
                });
            }
            Instruction::Select(mask, a, b) => {
                let [mask, a, b] =
                    [(mask, 0), (a, 1), (b, 2)].map(|(it, spare)| ymm(self.in_register(it, SPARE[spare])));
                self.emit(Machine::with4(VEX_Vblendvpd_ymm_ymm_ymmm256_ymm, result, b, a, mask));
            }
        }
        if let Home::Slot(number) = self.homes.of[value] {
            self.emit(Machine::with2(VEX_Vmovupd_ymmm256_ymm, slot(number), result));
        }
    }

    fn constant(&mut self, result: Register, first: i64, step: i64) {
        let word = |number: i64| at(Register::RSP, (self.homes.slots * SLOT_BYTES) as i64 + 8 * number);
        let (start, words) = (word(0), [0, 1, 2, 3].map(word));
        // No other register is free, so `rsi` waits in a vector.
        self.emit(Machine::with2(VEX_Vmovq_xmm_rm64, xmm(SPARE[1]), Register::RSI));
        for (number, word) in (0..).zip(words).take(if step == 0 { 1 } else { 4 }) {
            self.emit(Machine::with2(Mov_r64_imm64, Register::RSI, first + step * number));
            self.emit(Machine::with2(Mov_rm64_r64, word, Register::RSI));
        }
        self.emit(Machine::with2(VEX_Vmovq_rm64_xmm, Register::RSI, xmm(SPARE[1])));
        self.emit(Machine::with2(
            if step == 0 { VEX_Vbroadcastsd_ymm_m64 } else { VEX_Vmovupd_ymm_ymmm256 },
            result,
            start,
        ));
    }

    /// Loads and blends are quicker than the processor's own gather.
    fn load(&mut self, result: Register, place: Place) {
        let first = if place.per_lane == 1 { VEX_Vmovupd_ymm_ymmm256 } else { VEX_Vbroadcastsd_ymm_m64 };
        self.emit(Machine::with2(first, result, lane(place, 0)));
        for number in (1..4).filter(|_| !matches!(place.per_lane, 0 | 1)) {
            self.emit(Machine::with2(VEX_Vbroadcastsd_ymm_m64, ymm(SPARE[1]), lane(place, number)));
            self.emit(Machine::with4(VEX_Vblendpd_ymm_ymm_ymmm256_imm8, result, result, ymm(SPARE[1]), 1 << number));
        }
    }

    fn store(&mut self, place: Place, value: Value) {
        let register = self.in_register(value, SPARE[0]);
        if place.per_lane == 1 {
            return self.emit(Machine::with2(VEX_Vmovupd_ymmm256_ymm, lane(place, 0), ymm(register)));
        }
        self.emit(Machine::with3(VEX_Vextractf128_xmmm128_ymm_imm8, xmm(SPARE[1]), ymm(register), 1));
        for (number, half) in [(0, register), (2, SPARE[1])] {
            self.emit(Machine::with2(VEX_Vmovlpd_m64_xmm, lane(place, number), xmm(half)));
            self.emit(Machine::with2(VEX_Vmovhpd_m64_xmm, lane(place, number + 1), xmm(half)));
        }
    }

    fn copy(&mut self, to: Value, from: Value) {
        let from = ymm(self.in_register(from, SPARE[0]));
        self.emit(match self.homes.of[to] {
            Home::Register(register) => Machine::with2(VEX_Vmovupd_ymm_ymmm256, ymm(register), from),
            Home::Slot(number) => Machine::with2(VEX_Vmovupd_ymmm256_ymm, slot(number), from),
        });
    }

    fn in_register(&mut self, value: Value, spare: usize) -> usize {
        match self.homes.of[value] {
            Home::Register(register) => register,
            Home::Slot(number) => {
                self.emit(Machine::with2(VEX_Vmovupd_ymm_ymmm256, ymm(spare), slot(number)));
                spare
            }
        }
    }

    fn emit(&mut self, instruction: Result<Machine, IcedError>) {
        let bytes =
            instruction.and_then(|it| self.encoder.encode(&it, self.here)).expect("the operands suit the instruction");
        self.here += bytes as u64;
    }
}

/// The instruction, and for a comparison of floats its predicate.
fn encoding(operation: Operation) -> (Code, Option<i32>) {
    let compare = |predicate| (VEX_Vcmppd_ymm_ymm_ymmm256_imm8, Some(predicate));
    let code = match operation {
        Operation::CompareFloats(Comparison::Equal) => return compare(0),
        Operation::CompareFloats(Comparison::Less) => return compare(1),
        Operation::CompareFloats(Comparison::LessOrEqual) => return compare(2),
        Operation::EitherIsNan => return compare(3),
        Operation::CompareFloats(Comparison::NotEqual) => return compare(4),
        Operation::CompareFloats(Comparison::GreaterOrEqual) => return compare(13),
        Operation::CompareFloats(Comparison::Greater) => return compare(14),
        Operation::AddFloats => VEX_Vaddpd_ymm_ymm_ymmm256,
        Operation::SubtractFloats => VEX_Vsubpd_ymm_ymm_ymmm256,
        Operation::MultiplyFloats => VEX_Vmulpd_ymm_ymm_ymmm256,
        Operation::DivideFloats => VEX_Vdivpd_ymm_ymm_ymmm256,
        Operation::Add => VEX_Vpaddq_ymm_ymm_ymmm256,
        Operation::Subtract => VEX_Vpsubq_ymm_ymm_ymmm256,
        Operation::Multiply => VEX_Vpmuldq_ymm_ymm_ymmm256,
        Operation::Equal => VEX_Vpcmpeqq_ymm_ymm_ymmm256,
        Operation::Greater => VEX_Vpcmpgtq_ymm_ymm_ymmm256,
        Operation::And => VEX_Vandpd_ymm_ymm_ymmm256,
        Operation::Or => VEX_Vorpd_ymm_ymm_ymmm256,
        Operation::Xor => VEX_Vxorpd_ymm_ymm_ymmm256,
    };
    (code, None)
}
