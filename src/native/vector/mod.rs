//! Each [`VectorLoop`] becomes a small function of its own, in up to two widths.
//!
//! [`routine`] spells the loop out in simple instructions on registers. [`narrow`] has Cranelift compile these to the
//! 128-bit vectors that every processor has. Cranelift has none wider, so [`super::x86::avx2`] assembles the 256-bit form.
//! A portable program carries both, and asks the runtime which one the processor can run.
//!
//! Such a function takes a record of words and the most rounds to run. The record holds the pointers and then the inputs.

pub mod narrow;
pub mod routine;

use std::mem::offset_of;

use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, StackSlotData, StackSlotKind, Value, types};
use cranelift_codegen::isa::CallConv;
use honk_runtime::abi::start::Header;

use super::arrays::Address;
use super::code::Symbol;
use super::function::{CONSTANT_MEMORY, Lowerer};
use super::{Architecture, Options};
use crate::quad::vector::VectorLoop;
use routine::Routine;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Width {
    Bits128,
    Bits256,
}

impl Width {
    pub fn lanes(self) -> u32 {
        match self {
            Self::Bits128 => 2,
            Self::Bits256 => 4,
        }
    }
}

/// The assembled form knows one convention, on Windows too.
pub fn signature(options: &Options, usual: CallConv) -> Signature {
    let call_conv = if options.target.architecture == Architecture::X86_64 { CallConv::SystemV } else { usual };
    Signature { params: vec![AbiParam::new(types::I64); 2], returns: vec![AbiParam::new(types::I64)], call_conv }
}

impl Lowerer<'_> {
    /// Gives the number of rounds that it has run.
    pub fn vector_loop(&mut self, vector: &VectorLoop) -> Value {
        let mut words = Vec::new();
        for pointer in &vector.pointers {
            let Address(base, offset) = self.element_address(pointer.start);
            words.push(self.builder.ins().iadd_imm_s(base, i64::from(offset)));
        }
        words.extend(vector.inputs.iter().map(|&input| self.value(input)));
        let arguments = [self.record(&words), self.value(vector.rounds)];

        let (program, options) = (self.shared.program, self.shared.options);
        let may_be_wide = options.target.architecture == Architecture::X86_64 && !options.narrow_vectors;
        let wide =
            may_be_wide.then(|| Routine::new(vector, program, Width::Bits256)).filter(super::x86::avx2::can_assemble);
        let narrow = || Routine::new(vector, program, Width::Bits128);
        match wide {
            None => self.call_vector_loop(narrow(), arguments),
            Some(wide) if options.target.features.iter().any(|it| it == "has_avx2") => {
                self.call_vector_loop(wide, arguments)
            }
            Some(wide) => self.call_either([wide, narrow()], arguments),
        }
    }

    fn call_either(&mut self, routines: [Routine; 2], arguments: [Value; 2]) -> Value {
        let [wide, narrow, join] = [self.builder.create_block(), self.cold_block(), self.builder.create_block()];
        let header = self.references.address(&mut self.builder, Symbol::Header);
        let has_avx2 =
            self.builder.ins().load(types::I64, CONSTANT_MEMORY, header, offset_of!(Header, has_avx2) as i32);
        self.builder.ins().brif(has_avx2, wide, &[], narrow, &[]);
        for (block, routine) in [wide, narrow].into_iter().zip(routines) {
            self.builder.switch_to_block(block);
            let done = self.call_vector_loop(routine, arguments);
            self.builder.ins().jump(join, &[done.into()]);
        }
        self.builder.switch_to_block(join);
        self.builder.append_block_param(join, types::I64)
    }

    fn call_vector_loop(&mut self, routine: Routine, arguments: [Value; 2]) -> Value {
        let symbol = Symbol::VectorLoop(self.id, self.vector_loops.len() as u32, routine.width);
        self.vector_loops.push((symbol, routine));
        let signature = || signature(self.shared.options, self.shared.frontend.default_call_conv);
        let call = self.references.call(&mut self.builder, symbol, signature, &arguments);
        self.builder.inst_results(call)[0]
    }

    /// Puts each value in a word of the frame, and gives the address of the first.
    pub fn record(&mut self, values: &[Value]) -> Value {
        let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 8 * values.len() as u32, 3);
        let slot = self.builder.create_sized_stack_slot(slot);
        for (position, &value) in (0..).zip(values) {
            self.builder.ins().stack_store(types::I64, value, slot, 8 * position);
        }
        self.builder.ins().stack_addr(types::I64, slot, 0)
    }
}
