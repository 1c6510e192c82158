//! How one function's Cranelift IR refers to other functions and to data.

use cranelift_codegen::ir::{ExtFuncData, ExternalName, FuncRef, Function, GlobalValue, GlobalValueData, Inst};
use cranelift_codegen::ir::{InstBuilder, InstructionData, Signature, UserExternalName, Value, types};
use cranelift_codegen::{CompiledCode, FinalizedRelocTarget};
use cranelift_frontend::FunctionBuilder;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Placement;
use super::code::{Relocation, Symbol};

pub struct References {
    placement: Placement,
    /// Cranelift knows a symbol by its position here.
    symbols: Vec<Symbol>,
    callees: FxHashMap<Symbol, FuncRef>,
    addresses: FxHashMap<Symbol, GlobalValue>,
    /// The calls of routines that can end the program with an error.
    pub failing_calls: FxHashSet<Inst>,
}

impl References {
    pub fn new(placement: Placement) -> Self {
        let (symbols, callees, addresses, failing_calls) = Default::default();
        Self { placement, symbols, callees, addresses, failing_calls }
    }

    /// Emits a call. The signature is asked for only at the first call of each callee.
    pub fn call(
        &mut self,
        builder: &mut FunctionBuilder,
        callee: Symbol,
        signature: impl FnOnce() -> Signature,
        arguments: &[Value],
    ) -> Inst {
        if !self.callees.contains_key(&callee) {
            let (name, colocated) = (self.declare(builder.func, callee), self.is_near(callee));
            let signature = builder.import_signature(signature());
            let reference = builder.import_function(ExtFuncData { name, signature, colocated, patchable: false });
            self.callees.insert(callee, reference);
        }
        builder.ins().call(self.callees[&callee], arguments)
    }

    pub fn address(&mut self, builder: &mut FunctionBuilder, symbol: Symbol) -> Value {
        if !self.addresses.contains_key(&symbol) {
            let address = self.new_address(builder.func, symbol);
            self.addresses.insert(symbol, address);
        }
        builder.ins().symbol_value(types::I64, self.addresses[&symbol])
    }

    pub fn new_address(&mut self, function: &mut Function, symbol: Symbol) -> GlobalValue {
        let (name, colocated) = (self.declare(function, symbol), self.is_near(symbol));
        function.create_global_value(GlobalValueData::Symbol { name, offset: 0.into(), colocated, tls: false })
    }

    /// Whether an instruction calls one of the program's own functions.
    pub fn calls_function(&self, function: &Function, instruction: Inst) -> bool {
        let InstructionData::Call { func_ref, .. } = function.dfg.insts[instruction] else { return false };
        matches!(self.symbol(function, &function.dfg.ext_funcs[func_ref].name), Symbol::Function(_))
    }

    fn declare(&mut self, function: &mut Function, symbol: Symbol) -> ExternalName {
        let name = UserExternalName::new(0, self.symbols.len() as u32);
        self.symbols.push(symbol);
        ExternalName::user(function.declare_imported_user_function(name))
    }

    /// Whether an instruction can hold the distance to a symbol. In memory, the runtime may lie anywhere.
    fn is_near(&self, symbol: Symbol) -> bool {
        self.placement == Placement::File || !matches!(symbol, Symbol::Routine(_))
    }

    pub fn symbol(&self, function: &Function, name: &ExternalName) -> Symbol {
        let ExternalName::User(name) = *name else { unreachable!("Cranelift calls {name:?} by itself") };
        self.symbols[function.params.user_named_funcs()[name].index as usize]
    }

    /// The gaps in the compiled `function`, in the order of their offsets.
    pub fn relocations(&self, function: &Function, code: &CompiledCode) -> Vec<Relocation> {
        let mut relocations = Vec::new();
        for gap in code.buffer.relocs() {
            let FinalizedRelocTarget::ExternalName(name) = &gap.target else { unreachable!("jumps need no linker") };
            let target = self.symbol(function, name);
            relocations.push(Relocation { offset: gap.offset, kind: gap.kind, target, addend: gap.addend });
        }
        relocations
    }
}
