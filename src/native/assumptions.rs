//! What honkc trusts Cranelift to do, each as a test. `docs/cranelift.md` has the list, with the places in its source.
//!
//! Most build a few instructions by hand, so that no change to the lowering can make them pass by accident.

#![expect(unsafe_code, reason = "some tests call the code that they make")]

use cranelift_codegen::Context;
use cranelift_codegen::binemit::Reloc;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::{AbiParam, Block, InstBuilder, Opcode, Signature, StackSlotData, StackSlotKind};
use cranelift_codegen::ir::{Type, Value, types};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use super::code::{MachineCode, Piece, Symbol};
use super::compile::{frame_bytes, quad_starts};
use super::function::{CONSTANT_MEMORY, MEMORY};
use super::references::References;
use super::{Options, Placement, Target, alias, host};
use crate::index::Id;
use crate::quad::FuncId;
use types::{F64, I32, I64};

fn options(target: Target, placement: Placement) -> Options {
    Options {
        target,
        placement,
        optimise: true,
        debug_folder: None,
        verify: true,
        all_huge: false,
        narrow_vectors: false,
    }
}

/// A function of three ints that gives one.
struct Sample {
    options: Options,
    context: Context,
    references: References,
}

/// What a test writes a sample with.
struct Pen<'a> {
    builder: FunctionBuilder<'a>,
    references: &'a mut References,
}

impl Pen<'_> {
    fn call(&mut self, callee: Symbol) {
        let signature = Signature::new(self.builder.func.signature.call_conv);
        self.references.call(&mut self.builder, callee, || signature, &[]);
    }

    fn load(&mut self, ty: Type, address: Value, offset: i32) -> Value {
        self.builder.ins().load(ty, MEMORY, address, offset)
    }

    fn store(&mut self, value: Value, address: Value) {
        self.builder.ins().store(MEMORY, value, address, 0);
    }

    /// Goes on in a new block if the condition holds, and else returns it.
    fn only_if(&mut self, condition: Value) -> Block {
        let [yes, no] = [(); 2].map(|()| self.builder.create_block());
        self.builder.ins().brif(condition, yes, &[], no, &[]);
        self.builder.switch_to_block(no);
        let zero = self.builder.ins().iconst(I64, 0);
        self.builder.ins().return_(&[zero]);
        self.builder.switch_to_block(yes);
        yes
    }

    fn slot(&mut self, bytes: u32) -> Value {
        let slot = self.builder.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, 4));
        self.builder.ins().stack_addr(I64, slot, 0)
    }
}

const ROUTINE: Symbol = Symbol::Routine("honk_flush");

impl Sample {
    /// For this machine, and prepared as the lowering prepares a function.
    fn new(write: impl FnOnce(&mut Pen, [Value; 3]) -> Value) -> Self {
        Self::with(options(host::machine(), Placement::Memory), alias::share_one_region, write)
    }

    fn with(
        options: Options,
        prepare: fn(&mut cranelift_codegen::ir::Function),
        write: impl FnOnce(&mut Pen, [Value; 3]) -> Value,
    ) -> Self {
        let (isa, mut context, mut scratch) = (options.isa(), Context::new(), FunctionBuilderContext::new());
        let (params, returns) = (vec![AbiParam::new(I64); 3], vec![AbiParam::new(I64)]);
        context.func.signature = Signature { params, returns, call_conv: isa.default_call_conv() };
        let mut references = References::new(options.placement);
        let mut pen =
            Pen { builder: FunctionBuilder::new(&mut context.func, &mut scratch), references: &mut references };
        let start = pen.builder.create_block();
        pen.builder.append_block_params_for_function_params(start);
        pen.builder.switch_to_block(start);
        let parameters = pen.builder.block_params(start).try_into().unwrap();
        let result = write(&mut pen, parameters);
        pen.builder.ins().return_(&[result]);
        pen.builder.seal_all_blocks();
        pen.builder.finalize(isa.frontend_config());
        prepare(&mut context.func);
        context.compile(&*isa, &mut ControlPlane::default()).unwrap();
        Self { options, context, references }
    }

    fn code(&self) -> &cranelift_codegen::CompiledCode {
        self.context.compiled_code().unwrap()
    }

    /// The block of each instruction of this kind that Cranelift's optimiser has left.
    fn blocks_of(&self, opcode: Opcode) -> Vec<Block> {
        let (graph, layout) = (&self.context.func.dfg, &self.context.func.layout);
        let instructions = layout.blocks().flat_map(|block| layout.block_insts(block));
        instructions.filter(|&it| graph.insts[it].opcode() == opcode).filter_map(|it| layout.inst_block(it)).collect()
    }

    fn piece(&self, symbol: Symbol) -> Piece {
        let relocations = self.references.relocations(&self.context.func, self.code());
        let (alignment, bytes) = (self.code().buffer.alignment.into(), self.code().code_buffer().to_vec());
        Piece { symbol, name: "sample".into(), alignment, bytes, relocations }
    }

    fn machine_code(&self, others: Vec<Piece>) -> MachineCode {
        let pieces = [self.piece(Symbol::Start)].into_iter().chain(others).collect();
        let (options, source_name) = (self.options.clone(), String::new());
        MachineCode { options, source_name, pieces, unwind_table: None, debug_sections: Vec::new() }
    }

    fn run(&self, arguments: [i64; 3]) -> i64 {
        run(&host::Loaded::new(&self.machine_code(Vec::new())).unwrap(), arguments)
    }
}

fn run(loaded: &host::Loaded, [a, b, c]: [i64; 3]) -> i64 {
    // SAFETY: every sample has this signature, and each test passes the addresses that its sample uses.
    let sample: extern "C" fn(i64, i64, i64) -> i64 = unsafe { std::mem::transmute(loaded.address(Symbol::Start)) };
    sample(a, b, c)
}

fn address_of(words: &mut [i64]) -> i64 {
    words.as_mut_ptr().expose_provenance() as i64
}

#[test]
fn a_call_counts_as_reading_a_store_only_if_that_has_a_region() {
    let write = |pen: &mut Pen, [address, first, second]: [Value; 3]| {
        let [round, again, done] = [(); 3].map(|()| pen.builder.create_block());
        pen.builder.ins().jump(round, &[]);
        pen.builder.switch_to_block(round);
        pen.store(first, address);
        pen.builder.ins().brif(second, again, &[], done, &[]);
        pen.builder.switch_to_block(again);
        pen.call(ROUTINE);
        pen.builder.ins().jump(round, &[]);
        pen.builder.switch_to_block(done);
        pen.store(second, address);
        first
    };
    assert_eq!(Sample::new(write).blocks_of(Opcode::Store).len(), 2);
    // Once this fails, `alias.rs` can go.
    assert_eq!(
        Sample::with(options(host::machine(), Placement::Memory), |_| (), write).blocks_of(Opcode::Store).len(),
        1
    );
}

#[test]
#[cfg(target_arch = "x86_64")]
fn a_caller_saves_what_a_system_v_callee_may_change() {
    use cranelift_codegen::isa::CallConv;

    let callee = Symbol::Function(FuncId::new(0));
    let caller = Sample::new(|pen, [address, ..]| {
        let ints: Vec<_> = (0..8).map(|word| pen.load(I64, address, 8 * word)).collect();
        let floats: Vec<_> = (0..8).map(|word| pen.load(F64, address, 8 * word)).collect();
        pen.references.call(&mut pen.builder, callee, || Signature::new(CallConv::SystemV), &[]);
        let bits = floats
            .into_iter()
            .map(|float| pen.builder.ins().bitcast(I64, cranelift_codegen::ir::MemFlagsData::new(), float));
        let all: Vec<_> = bits.chain(ints).collect();
        all.into_iter().reduce(|sum, term| pen.builder.ins().iadd(sum, term)).unwrap()
    });
    // `xor esi, esi`, `xor edi, edi`, `xorps` on each of the 16 vector registers, and `ret`.
    let clear = |number: u8| [0x40 | ((number >> 3) * 5), 0x0F, 0x57, 0xC0 | ((number & 7) * 9)];
    let bytes = [0x31, 0xF6, 0x31, 0xFF].into_iter().chain((0..16).flat_map(clear)).chain([0xC3]).collect();
    let piece = Piece { symbol: callee, name: "clear".into(), alignment: 16, bytes, relocations: Vec::new() };
    let loaded = host::Loaded::new(&caller.machine_code(vec![piece])).unwrap();
    assert_eq!(run(&loaded, [address_of(Box::leak(Box::new([1, 2, 3, 4, 5, 6, 7, 8]))), 0, 0]), 72);
}

#[test]
fn accesses_in_one_region_may_overlap() {
    let through_another_address = Sample::new(|pen, [first, second, value]| {
        pen.store(first, first);
        pen.store(value, second);
        pen.load(I64, first, 0)
    });
    let address = address_of(Box::leak(Box::new([0])));
    assert_eq!(through_another_address.run([address, address, 7]), 7);

    let in_part = Sample::new(|pen, [address, first, second]| {
        pen.store(first, address);
        let upper_half = pen.load(I32, address, 4);
        pen.store(second, address);
        pen.builder.ins().uextend(I64, upper_half)
    });
    assert_eq!(in_part.run([address, 5 << 32, 0]), 5);
}

#[test]
fn a_call_ends_what_is_known_of_memory() {
    let sample = Sample::new(|pen, [address, value, _]| {
        pen.store(value, address);
        pen.call(ROUTINE);
        pen.load(I64, address, 0)
    });
    assert_eq!(sample.blocks_of(Opcode::Load).len(), 1);
}

#[test]
fn what_a_check_guards_stays_behind_it_even_in_a_loop() {
    let mut guarded = None;
    let sample = Sample::new(|pen, [address, divisor, _]| {
        let [round, done] = [(); 2].map(|()| pen.builder.create_block());
        pen.builder.ins().jump(round, &[]);
        pen.builder.switch_to_block(round);
        guarded = Some(pen.only_if(divisor));
        let loaded = pen.load(I64, address, 0);
        let quotient = pen.builder.ins().sdiv(address, divisor);
        let float = pen.builder.ins().fcvt_from_sint(F64, divisor);
        let whole = pen.builder.ins().fcvt_to_sint(I64, float);
        let sum = pen.builder.ins().iadd(loaded, quotient);
        pen.builder.ins().brif(sum, round, &[], done, &[]);
        pen.builder.switch_to_block(done);
        whole
    });
    for opcode in [Opcode::Load, Opcode::Sdiv, Opcode::FcvtToSint] {
        assert_eq!(sample.blocks_of(opcode), [guarded.unwrap()], "{opcode}");
    }
}

#[test]
fn a_load_of_constant_memory_is_shared_across_calls_and_dropped_if_unused() {
    let sample = Sample::new(|pen, [address, unused, _]| {
        pen.builder.ins().load(I64, CONSTANT_MEMORY, unused, 0);
        let before = pen.builder.ins().load(I64, CONSTANT_MEMORY, address, 0);
        pen.call(ROUTINE);
        let after = pen.builder.ins().load(I64, CONSTANT_MEMORY, address, 0);
        pen.builder.ins().imul(before, after)
    });
    assert_eq!(sample.blocks_of(Opcode::Load).len(), 1);
}

#[test]
fn the_remainder_of_the_least_int_by_minus_one_does_not_trap() {
    assert_eq!(Sample::new(|pen, [a, b, _]| pen.builder.ins().srem(a, b)).run([i64::MIN, -1, 0]), 0);
}

#[test]
fn a_comparison_gives_zero_or_one_and_its_complement_holds_for_nan() {
    use cranelift_codegen::ir::condcodes::CondCode;
    for condition in [FloatCC::LessThan, FloatCC::LessThanOrEqual, FloatCC::GreaterThan, FloatCC::Equal] {
        let compare = |condition| {
            Sample::new(|pen, [address, ..]| {
                let (a, b) = (pen.load(F64, address, 0), pen.load(F64, address, 8));
                let holds = pen.builder.ins().fcmp(condition, a, b);
                pen.builder.ins().uextend(I64, holds)
            })
            .run([address_of(&mut [f64::NAN.to_bits() as i64, 0]), 0, 0])
        };
        assert_eq!([compare(condition), compare(condition.complement())], [0, 1], "{condition}");
    }
}

/// Runs a function of two floats, and gives the bits of its result.
fn on_floats(a: f64, b: f64, write: impl FnOnce(&mut FunctionBuilder, Value, Value) -> Value) -> u64 {
    let mut words = [a, b].map(|float| float.to_bits() as i64);
    let sample = Sample::new(|pen, [address, ..]| {
        let (a, b) = (pen.load(F64, address, 0), pen.load(F64, address, 8));
        let result = write(&mut pen.builder, a, b);
        pen.store(result, address);
        address
    });
    sample.run([address_of(&mut words), 0, 0]);
    words[0] as u64
}

#[test]
fn float_arithmetic_is_neither_fused_nor_simplified() {
    let near_one = 1.0 + 2f64.powi(-30);
    let fusable = on_floats(near_one, -(near_one * near_one), |builder, a, b| {
        let product = builder.ins().fmul(a, a);
        builder.ins().fadd(product, b)
    });
    assert_eq!(fusable, 0);
    let plus_zero = on_floats(-0.0, 0.0, |builder, a, _| {
        let zero = builder.ins().f64const(0.0);
        builder.ins().fadd(a, zero)
    });
    assert_eq!(plus_zero, 0);
    let there_and_back = on_floats(1.0, 1e20, |builder, a, b| {
        let sum = builder.ins().fadd(a, b);
        builder.ins().fsub(sum, b)
    });
    assert_eq!(there_and_back, 0);
}

#[test]
fn a_signalling_nan_is_moved_unchanged() {
    let pattern = honk_runtime::abi::layout::UNASSIGNED_FLOAT;
    let selected = on_floats(1.0, f64::from_bits(pattern), |builder, a, b| {
        let is_less = builder.ins().fcmp(FloatCC::LessThan, a, b);
        builder.ins().select(is_less, a, b)
    });
    assert_eq!(selected, pattern);
}

#[test]
fn code_in_a_file_finds_everything_by_distance_and_code_in_memory_all_but_the_runtime() {
    let is_absolute = |placement| {
        let sample = Sample::with(options(host::platform(), placement), alias::share_one_region, |pen, _| {
            pen.call(ROUTINE);
            pen.call(Symbol::Function(FuncId::new(0)));
            pen.references.address(&mut pen.builder, Symbol::Header)
        });
        let by_distance =
            [Reloc::X86CallPCRel4, Reloc::Arm64Call, Reloc::Aarch64AdrPrelPgHi21, Reloc::Aarch64AddAbsLo12Nc];
        let relocations = sample.piece(Symbol::Start).relocations;
        assert!(relocations.len() >= 3);
        relocations.into_iter().filter(|it| !by_distance.contains(&it.kind)).map(|it| it.target).collect::<Vec<_>>()
    };
    assert_eq!(is_absolute(Placement::File), []);
    assert_eq!(is_absolute(Placement::Memory), [ROUTINE]);
}

#[test]
fn a_frame_starts_with_its_callers_frame_and_the_end_of_the_call() {
    let symbol = Symbol::Function(FuncId::new(0));
    let callee = Sample::new(|pen, [seen, ..]| {
        // Large enough to be probed on Windows.
        let room = pen.slot(20_000);
        pen.store(seen, room);
        let frame = pen.builder.ins().get_frame_pointer(I64);
        let start = pen.load(types::I64X2, frame, 0);
        pen.store(start, seen);
        seen
    });
    let caller = Sample::new(|pen, arguments| {
        let signature = pen.builder.func.signature.clone();
        pen.references.call(&mut pen.builder, symbol, || signature, &arguments);
        pen.builder.ins().get_frame_pointer(I64)
    });
    let code = caller.machine_code(vec![callee.piece(symbol)]);
    let (loaded, mut seen) = (host::Loaded::new(&code).unwrap(), [0; 2]);
    let frame = run(&loaded, [address_of(&mut seen), 0, 0]);
    let gap = loaded.address(Symbol::Start).addr() + code.pieces[0].relocations[0].offset as usize;
    assert_eq!(seen, [frame, gap as i64 + 4]);
}

#[test]
fn code_and_data_in_memory_lie_in_one_arena_whatever_their_sizes() {
    let sample = Sample::new(|pen, _| pen.references.address(&mut pen.builder, Symbol::Sites));
    let filler =
        |symbol, size| Piece { symbol, name: String::new(), alignment: 64, bytes: vec![0; size], relocations: vec![] };
    let sizes = [1, 4097, 70_000, 1, 3 << 20, 4095, 3 << 20];
    let functions = sizes.into_iter().enumerate().map(|(id, size)| filler(Symbol::Function(FuncId::new(id)), size));
    let code =
        sample.machine_code(functions.chain([filler(Symbol::Header, 56), filler(Symbol::Sites, 9 << 20)]).collect());
    let loaded = host::Loaded::new(&code).unwrap();
    let start = loaded.address(Symbol::Start).addr();
    for piece in &code.pieces {
        assert!((start..start + host::arena_bytes(&code)).contains(&loaded.address(piece.symbol).addr()));
    }
    assert!(code.pieces.iter().filter(|piece| piece.is_code()).map(|piece| loaded.address(piece.symbol)).is_sorted());
    assert_eq!(run(&loaded, [0; 3]) as usize, loaded.address(Symbol::Sites).addr());
}

#[test]
fn a_frame_is_as_large_as_its_layout_says_and_aligns_its_slots() {
    let caller = Sample::new(|pen, [address, ..]| {
        let callee = Symbol::Function(FuncId::new(0));
        let signature = pen.builder.func.signature.clone();
        let call = pen.references.call(&mut pen.builder, callee, || signature, &[address; 3]);
        let (deeper, here) = (pen.builder.inst_results(call)[0], pen.builder.ins().get_stack_pointer(I64));
        pen.builder.ins().isub(here, deeper)
    });
    let callee = Sample::new(|pen, [address, ..]| {
        pen.slot(8);
        let array = pen.slot(1000);
        pen.store(array, address);
        pen.builder.ins().get_stack_pointer(I64)
    });
    let loaded = host::Loaded::new(&caller.machine_code(vec![callee.piece(Symbol::Function(FuncId::new(0)))])).unwrap();
    let mut array = [1];
    assert_eq!(run(&loaded, [address_of(&mut array), 0, 0]) as u64, frame_bytes(callee.code()));
    assert_eq!(array[0] % 16, 0);
}

#[test]
fn functions_are_aligned_and_cold_blocks_come_last_with_their_source_locations() {
    let sample = Sample::with(options(host::platform(), Placement::File), alias::share_one_region, |pen, [a, b, c]| {
        let [cold, next] = [(); 2].map(|()| pen.builder.create_block());
        pen.builder.set_cold_block(cold);
        pen.builder.set_srcloc(cranelift_codegen::ir::SourceLoc::new(0));
        pen.builder.ins().brif(a, next, &[], cold, &[]);
        for (quad, block) in [(1, cold), (2, next)] {
            pen.builder.switch_to_block(block);
            pen.builder.set_srcloc(cranelift_codegen::ir::SourceLoc::new(quad));
            pen.store([b, c][quad as usize - 1], a);
            if block == cold {
                pen.builder.ins().jump(next, &[]);
            }
        }
        b
    });
    let mut quads: Vec<_> = quad_starts(sample.code()).map(|(_, quad)| quad).collect();
    quads.dedup();
    assert_eq!((quads, sample.code().buffer.alignment), (vec![0, 2, 1], 64));
}

#[cfg(target_arch = "x86_64")]
mod on_x86 {
    use cranelift_codegen::ir::condcodes::IntCC;
    use iced_x86::{Instruction, Mnemonic};

    use super::*;
    use crate::native::vector::narrow::load_vector;
    use crate::native::{System, x86};

    fn portable(system: System, write: impl FnOnce(&mut Pen, [Value; 3]) -> Value) -> Sample {
        Sample::with(options(Target { system, ..host::platform() }, Placement::File), alias::share_one_region, write)
    }

    fn instructions(sample: &Sample) -> Vec<Instruction> {
        x86::decode(&x86::final_bytes(&sample.context.func, sample.code(), false))
    }

    fn count(sample: &Sample, wanted: &[Mnemonic]) -> usize {
        instructions(sample).iter().filter(|it| wanted.contains(&it.mnemonic())).count()
    }

    /// The length of the code is known from source locations, and every real function has them.
    fn locate(pen: &mut Pen) {
        pen.builder.set_srcloc(cranelift_codegen::ir::SourceLoc::new(0));
    }

    #[test]
    fn no_instruction_takes_a_cast_vector_straight_from_memory() {
        type Load = fn(&mut FunctionBuilder, Type, Value, i32) -> Value;
        type Operation = fn(&mut FunctionBuilder, Value, Value) -> Value;
        let is_risky = |load: Load, ty, operation: Operation| {
            let sample = portable(System::Linux, |pen, [first, second, _]| {
                locate(pen);
                let [a, b] = [first, second].map(|address| load(&mut pen.builder, ty, address, 8));
                let result = operation(&mut pen.builder, a, b);
                pen.store(result, first);
                first
            });
            x86::alignment::first_risk(&sample.code().code_buffer()[..x86::code_size(sample.code())]).is_some()
        };
        let is_nan: Operation = |builder, a, b| builder.ins().fcmp(FloatCC::Unordered, a, b);
        let operations: [(Type, Operation); 12] = [
            (types::F64X2, is_nan),
            (types::F64X2, |builder, a, b| builder.ins().fcmp(FloatCC::Equal, a, b)),
            (types::F64X2, |builder, a, b| builder.ins().fadd(a, b)),
            (types::F64X2, |builder, a, b| builder.ins().fdiv(a, b)),
            (types::F64X2, |builder, _, b| builder.ins().sqrt(b)),
            (types::F64X2, |builder, _, b| builder.ins().fneg(b)),
            (types::F64X2, |builder, _, b| builder.ins().fabs(b)),
            (types::I64X2, |builder, a, b| builder.ins().isub(a, b)),
            (types::I64X2, |builder, a, b| builder.ins().imul(a, b)),
            (types::I64X2, |builder, a, b| builder.ins().bxor(a, b)),
            (types::I32X4, |builder, a, b| builder.ins().icmp(IntCC::Equal, a, b)),
            (types::I8X16, |builder, a, b| builder.ins().band(a, b)),
        ];
        for (number, (ty, operation)) in operations.into_iter().enumerate() {
            assert!(!is_risky(load_vector, ty, operation), "operation {number}");
        }
        // Once this fails, `load_vector` can be a plain load.
        assert!(is_risky(
            |builder, ty, address, offset| builder.ins().load(ty, MEMORY, address, offset),
            types::F64X2,
            is_nan
        ));
    }

    #[test]
    fn a_scalar_is_not_read_as_a_whole_vector() {
        let sample = portable(System::Linux, |pen, [address, condition, _]| {
            locate(pen);
            let negated = pen.load(F64, address, 8);
            let negated = pen.builder.ins().fneg(negated);
            let absolute = pen.load(F64, address, 24);
            let absolute = pen.builder.ins().fabs(absolute);
            let other = pen.load(F64, address, 40);
            let chosen = pen.builder.ins().select(condition, negated, other);
            let sum = pen.builder.ins().fadd(chosen, absolute);
            pen.store(sum, address);
            for ty in [F64, I64, I32, types::I8] {
                let scalar = pen.load(ty, address, 56);
                let vector = pen.builder.ins().splat(ty.by(16 / ty.bytes()).unwrap(), scalar);
                pen.store(vector, condition);
            }
            address
        });
        assert!(x86::alignment::first_risk(&sample.code().code_buffer()[..x86::code_size(sample.code())]).is_none());
    }

    #[test]
    fn equal_checked_sums_keep_a_flag_each_and_branch_on_it() {
        let sample = portable(System::Linux, |pen, [a, b, _]| {
            locate(pen);
            let mut sum = a;
            for _ in 0..2 {
                let flag;
                (sum, flag) = pen.builder.ins().sadd_overflow(a, b);
                pen.only_if(flag);
            }
            sum
        });
        assert_eq!((count(&sample, &[Mnemonic::Seto]), count(&sample, &[Mnemonic::Jo, Mnemonic::Jno])), (0, 2));
    }

    #[test]
    fn a_flag_with_a_second_reader_keeps_its_register() {
        let sample = portable(System::Linux, |pen, [a, b, _]| {
            locate(pen);
            let (_, flag) = pen.builder.ins().sadd_overflow(a, b);
            pen.only_if(flag);
            pen.builder.ins().uextend(I64, flag)
        });
        assert_eq!((count(&sample, &[Mnemonic::Seto]), count(&sample, &[Mnemonic::Jo, Mnemonic::Jno])), (1, 0));
    }

    #[test]
    fn constants_follow_the_last_instruction() {
        let sample = portable(System::Linux, |pen, [address, divisor, _]| {
            locate(pen);
            let vector = load_vector(&mut pen.builder, types::I8X16, address, 0);
            let constant = pen.builder.func.dfg.constants.insert([0x0F, 0x90].repeat(8).into());
            let constant = pen.builder.ins().vconst(types::I8X16, constant);
            let masked = pen.builder.ins().band(vector, constant);
            pen.store(masked, address);
            pen.builder.ins().sdiv(address, divisor)
        });
        let (code, constants) = sample.code().code_buffer().split_at(x86::code_size(sample.code()));
        assert!(constants.ends_with(&[0x0F, 0x90].repeat(8)));
        let code = x86::decode(code);
        assert!(code.iter().all(|it| !it.is_invalid()));
        assert_eq!(code.last().unwrap().mnemonic(), Mnemonic::Ud2);
    }

    #[test]
    fn a_large_frame_touches_each_of_its_pages_on_windows_without_a_call() {
        let write = |pen: &mut Pen, _| {
            locate(pen);
            pen.slot(3 * 4096 + 100)
        };
        let stores = |system| {
            let sample = portable(system, write);
            assert!(sample.code().buffer.relocs().is_empty());
            instructions(&sample).iter().filter(|it| it.op0_kind() == iced_x86::OpKind::Memory).count()
        };
        assert_eq!([stores(System::Linux), stores(System::Windows)], [0, 3]);
    }
}
