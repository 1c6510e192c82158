//! A vector loop in Cranelift's IR, with 128-bit vectors. Every value is kept as two ints, and cast for an operation on floats.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, F64X2, I16X8, I32, I64, I64X2};
use cranelift_codegen::ir::{self as clif, BlockArg, Endianness, InstBuilder, MemFlagsData, Type};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::FunctionBuilder;

use super::routine::{Instruction, Operation, Routine, Section, Value};
use crate::index::{Id, IndexVec};
use crate::native::alias;
use crate::native::function::{MEMORY, float_condition};
use crate::quad::vector::Place;

/// For a cast between vectors with different numbers of lanes.
const LANE_ORDER: MemFlagsData = MemFlagsData::new().with_endianness(Endianness::Little);

/// A vector at any address.
///
/// An SSE instruction faults on a memory operand that is not aligned, and Cranelift forgets that for some, such as
/// `cmppd`. But it folds a load only into an instruction that uses its result directly. Here that is always a cast, from
/// lanes that no type of ours has, and a cast costs nothing.
pub fn load_vector(builder: &mut FunctionBuilder, ty: Type, base: clif::Value, offset: i32) -> clif::Value {
    let bits = builder.ins().load(I16X8, MEMORY, base, offset);
    builder.ins().bitcast(ty, LANE_ORDER, bits)
}

pub fn lower(routine: &Routine, mut builder: FunctionBuilder, frontend: TargetFrontendConfig) {
    let [start, round, commit, done] = [(); 4].map(|()| builder.create_block());
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    // The places of instructions also tell where the constants after them start.
    builder.set_srcloc(clif::SourceLoc::new(0));
    let &[record, rounds] = builder.block_params(start) else { unreachable!("it has the signature of a vector loop") };
    let firsts: Vec<_> =
        (0..routine.steps.len()).map(|word| builder.ins().load(I64, MEMORY, record, 8 * word as i32)).collect();
    let values = IndexVec::filled(None, routine.instructions.len());
    let mut lowerer = Lowerer { routine, builder, record, pointers: firsts.clone(), values };

    // The state is the number of rounds done, the carried values, and for a round also the pointers.
    lowerer.section(&routine.before);
    let zero = lowerer.builder.ins().iconst(I64, 0);
    let state: Vec<_> = [zero].into_iter().chain(routine.carried.iter().map(|it| lowerer.get(it.first))).collect();
    let doubt = lowerer.signs(&routine.before);
    lowerer.builder.ins().brif(doubt, done, &arguments(&state, &[]), round, &arguments(&state, &firsts));

    let state = lowerer.enter(round);
    lowerer.pointers = firsts.iter().map(|_| lowerer.builder.append_block_param(round, I64)).collect();
    lowerer.section(&routine.round);
    let doubt = lowerer.signs(&routine.round);
    lowerer.builder.ins().brif(doubt, done, &arguments(&state, &[]), commit, &[]);

    lowerer.builder.switch_to_block(commit);
    routine.stores.iter().for_each(|&(place, value)| lowerer.store(place, value));
    let count = lowerer.builder.ins().iadd_imm_s(state[0], 1);
    let state: Vec<_> = [count].into_iter().chain(routine.carried.iter().map(|it| lowerer.get(it.next))).collect();
    let moved = lowerer.pointers.iter().zip(&routine.steps);
    let moved: Vec<_> =
        moved.map(|(&pointer, &step)| lowerer.builder.ins().iadd_imm_s(pointer, i64::from(step))).collect();
    let has_more = lowerer.builder.ins().icmp(IntCC::SignedLessThan, count, rounds);
    lowerer.builder.ins().brif(has_more, round, &arguments(&state, &moved), done, &arguments(&state, &[]));

    let state = lowerer.enter(done);
    lowerer.pointers = firsts;
    for carried in &routine.carried {
        carried.home.inspect(|&place| lowerer.store(place, carried.current));
    }
    let mut builder = lowerer.builder;
    builder.ins().return_(&state[..1]);
    builder.seal_all_blocks();
    alias::share_one_region(builder.func);
    builder.finalize(frontend);
}

fn arguments(state: &[clif::Value], pointers: &[clif::Value]) -> Vec<BlockArg> {
    state.iter().chain(pointers).map(|&value| value.into()).collect()
}

struct Lowerer<'a> {
    routine: &'a Routine,
    builder: FunctionBuilder<'a>,
    record: clif::Value,
    pointers: Vec<clif::Value>,
    values: IndexVec<Value, Option<clif::Value>>,
}

impl Lowerer<'_> {
    /// Goes on in a block that takes the state.
    fn enter(&mut self, block: clif::Block) -> Vec<clif::Value> {
        self.builder.switch_to_block(block);
        let mut state = vec![self.builder.append_block_param(block, I64)];
        for carried in &self.routine.carried {
            state.push(*self.values[carried.current].insert(self.builder.append_block_param(block, I64X2)));
        }
        state
    }

    fn get(&self, value: Value) -> clif::Value {
        self.values[value].expect("a value comes before its uses")
    }

    fn section(&mut self, section: &Section) {
        for &value in &section.values {
            let result = self.instruction(self.routine.instructions[value]);
            self.values[value] = Some(self.cast(I64X2, result));
        }
    }

    fn signs(&mut self, section: &Section) -> clif::Value {
        match section.doubt.map(|doubt| self.get(doubt)) {
            Some(doubt) => self.builder.ins().vhigh_bits(I32, doubt),
            None => self.builder.ins().iconst(I32, 0),
        }
    }

    fn cast(&mut self, ty: Type, value: clif::Value) -> clif::Value {
        if self.builder.func.dfg.value_type(value) == ty {
            value
        } else {
            self.builder.ins().bitcast(ty, LANE_ORDER, value)
        }
    }

    fn floats(&mut self, value: Value) -> clif::Value {
        self.cast(F64X2, self.get(value))
    }

    fn instruction(&mut self, instruction: Instruction) -> clif::Value {
        match instruction {
            Instruction::Input(word) => {
                let input = self.builder.ins().load(I64, MEMORY, self.record, 8 * word as i32);
                self.builder.ins().splat(I64X2, input)
            }
            Instruction::Constant { first, step } => {
                let bytes = [first, first + step].map(i64::to_le_bytes).concat();
                let constant = self.builder.func.dfg.constants.insert(bytes.into());
                self.builder.ins().vconst(I64X2, constant)
            }
            Instruction::Load(place) => self.load(place),
            Instruction::Carried => unreachable!("it is a parameter"),
            Instruction::Sqrt(a) => {
                let a = self.floats(a);
                self.builder.ins().sqrt(a)
            }
            Instruction::Binary(operation, a, b) => self.binary(operation, a, b),
            Instruction::Select(mask, a, b) => {
                let [mask, a, b] = [mask, a, b].map(|value| self.get(value));
                self.builder.ins().bitselect(mask, a, b)
            }
        }
    }

    fn binary(&mut self, operation: Operation, left: Value, right: Value) -> clif::Value {
        let (a, b, x, y) = (self.get(left), self.get(right), self.floats(left), self.floats(right));
        let new = self.builder.ins();
        match operation {
            Operation::AddFloats => new.fadd(x, y),
            Operation::SubtractFloats => new.fsub(x, y),
            Operation::MultiplyFloats => new.fmul(x, y),
            Operation::DivideFloats => new.fdiv(x, y),
            Operation::CompareFloats(comparison) => new.fcmp(float_condition(comparison), x, y),
            Operation::EitherIsNan => new.fcmp(FloatCC::Unordered, x, y),
            Operation::Add => new.iadd(a, b),
            Operation::Subtract => new.isub(a, b),
            Operation::Multiply => new.imul(a, b),
            Operation::Equal => new.icmp(IntCC::Equal, a, b),
            Operation::Greater => new.icmp(IntCC::SignedGreaterThan, a, b),
            Operation::And => new.band(a, b),
            Operation::Or => new.bor(a, b),
            Operation::Xor => new.bxor(a, b),
        }
    }

    fn load(&mut self, place: Place) -> clif::Value {
        let (pointer, offset) = (self.pointers[place.pointer.index()], 8 * place.offset);
        if place.per_lane == 1 {
            return load_vector(&mut self.builder, I64X2, pointer, offset);
        }
        let first = self.builder.ins().load(F64, MEMORY, pointer, offset);
        let both = self.builder.ins().splat(F64X2, first);
        if place.per_lane == 0 {
            return both;
        }
        let second = self.builder.ins().load(F64, MEMORY, pointer, offset + 8 * place.per_lane);
        self.builder.ins().insertlane(both, second, 1)
    }

    fn store(&mut self, place: Place, value: Value) {
        let (pointer, offset, floats) = (self.pointers[place.pointer.index()], 8 * place.offset, self.floats(value));
        if place.per_lane == 1 {
            self.builder.ins().store(MEMORY, floats, pointer, offset);
            return;
        }
        for lane in 0..2 {
            let float = self.builder.ins().extractlane(floats, lane);
            self.builder.ins().store(MEMORY, float, pointer, offset + 8 * place.per_lane * i32::from(lane));
        }
    }
}
