//! Tasks and their calls. See [`honk_runtime::abi::tasks::Task`] for what a task takes and gives.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value, types};
use cranelift_codegen::isa::CallConv;
use honk_runtime::threads::WORTH_THREADS;

use super::code::Symbol;
use super::function::{Lowerer, MEMORY, clif_type};
use super::imports::{Pointer, Word, call};
use crate::quad::Call;

pub fn signature(call_conv: CallConv) -> Signature {
    Signature { params: vec![AbiParam::new(types::I64); 4], returns: vec![AbiParam::new(types::I64)], call_conv }
}

impl Lowerer<'_> {
    /// Gives what any other function would get as its parameters. All but the first two are in the record.
    pub fn start_task(&mut self, parameters: &[Value]) -> Vec<Value> {
        let &[record, from, to, failure] = parameters else { unreachable!("it has the signature of a task") };
        self.failure_of_task = Some(failure);
        let scalars = self.function.blocks[self.function.start()].parameters[2..].iter();
        let arrays = self.function.array_parameters.iter().map(|_| types::I64);
        let types = scalars.map(|&temp| clif_type(self.function.temps[temp])).chain(arrays);
        let words = (0..).zip(types).map(|(word, ty)| self.builder.ins().load(ty, MEMORY, record, 8 * word));
        [from, to].into_iter().chain(words).collect()
    }

    /// A small one runs at once on this thread.
    pub fn call_task(&mut self, call: &Call, arguments: &[Value], grain: u32) {
        let (symbol, &[from, rounds, cycles, ..]) = (Symbol::Function(call.function), arguments) else {
            unreachable!("a task has three parameters or more")
        };
        let (record, failure) = (self.record(&arguments[2..]), self.failure_address());
        let [alone, shared, join] = [(); 3].map(|()| self.builder.create_block());
        let is_small = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, cycles, WORTH_THREADS as i64);
        self.builder.ins().brif(is_small, alone, &[], shared, &[]);

        self.builder.switch_to_block(alone);
        let signature = || signature(self.shared.frontend.default_call_conv);
        let direct = self.references.call(&mut self.builder, symbol, signature, &[record, from, rounds, failure]);
        let has_failed = self.builder.inst_results(direct)[0];
        self.builder.ins().jump(join, &[has_failed.into()]);

        self.builder.switch_to_block(shared);
        let task = Pointer(self.references.address(&mut self.builder, symbol));
        let Word(has_failed) = call!(
            self,
            honk_share(task, Pointer(record), Word(rounds), u64::from(grain), Word(cycles), Pointer(failure))
        );
        self.builder.ins().jump(join, &[has_failed.into()]);

        self.builder.switch_to_block(join);
        let has_failed = self.builder.append_block_param(join, types::I64);
        let has_failed = self.builder.ins().icmp_imm_s(IntCC::NotEqual, has_failed, 0);
        self.rarely(has_failed, |lowerer, _| lowerer.go_to_exit());
    }
}
