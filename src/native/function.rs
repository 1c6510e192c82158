//! Lowers one function: its blocks, its variables and its calls.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, *};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_frontend::FunctionBuilder;
use honk_runtime::abi::start::Header;
use rustc_hash::FxHashMap;

use super::arrays::Home;
use super::code::Symbol;
use super::failure::Exit;
use super::references::References;
use super::storage::{FrameRoom, Globals, Location};
use super::vector::routine::Routine;
use super::{Options, alias, calls};
use crate::index::IndexVec;
use crate::quad::{self, ArrayId, BlockId, Check, Comparison, Edge, Flow, FuncId, Op, Operand, Program, Quad};
use crate::quad::{SiteId, Temp, Terminator, Ty, VarId};

/// Stands after a call that never returns.
pub const UNREACHABLE: TrapCode = TrapCode::unwrap_user(1);

/// Every address in the generated code is valid. Vectors need not be aligned.
pub const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();

/// For what never changes once the program runs. Cranelift may share, move or drop such a load.
pub const CONSTANT_MEMORY: MemFlagsData = MEMORY.with_readonly().with_can_move();

pub fn clif_type(ty: Ty) -> Type {
    match ty {
        Ty::Int => types::I64,
        Ty::Float => types::F64,
        Ty::Char => types::I32,
        Ty::Bool => types::I8,
    }
}

pub fn float_condition(comparison: Comparison) -> FloatCC {
    match comparison {
        Comparison::Equal => FloatCC::Equal,
        Comparison::NotEqual => FloatCC::NotEqual,
        Comparison::Less => FloatCC::LessThan,
        Comparison::LessOrEqual => FloatCC::LessThanOrEqual,
        Comparison::Greater => FloatCC::GreaterThan,
        Comparison::GreaterOrEqual => FloatCC::GreaterThanOrEqual,
    }
}

fn int_condition(comparison: Comparison) -> IntCC {
    match comparison {
        Comparison::Equal => IntCC::Equal,
        Comparison::NotEqual => IntCC::NotEqual,
        Comparison::Less => IntCC::SignedLessThan,
        Comparison::LessOrEqual => IntCC::SignedLessThanOrEqual,
        Comparison::Greater => IntCC::SignedGreaterThan,
        Comparison::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
    }
}

/// What all functions of a program have in common.
pub struct Shared<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub globals: &'a Globals,
    pub frontend: TargetFrontendConfig,
    /// Whether this one gets the quick register allocator.
    pub is_huge: bool,
}

/// Where a function's locals lie, and what else it refers to.
pub struct Lowered {
    pub id: FuncId,
    /// The local variables that the optimiser has not turned into temps.
    pub variables: FxHashMap<VarId, StackSlot>,
    /// Filled in only for a debugger.
    pub arrays: FxHashMap<ArrayId, Location>,
    /// By the number of the quad.
    pub call_sites: FxHashMap<u32, SiteId>,
    pub references: References,
    /// Those that it calls, still to be compiled.
    pub vector_loops: Vec<(Symbol, Routine)>,
}

pub struct Lowerer<'a> {
    pub shared: Shared<'a>,
    pub id: FuncId,
    pub function: &'a quad::Function,
    pub builder: FunctionBuilder<'a>,
    pub values: IndexVec<Temp, Option<Value>>,
    pub homes: FxHashMap<ArrayId, Home>,
    pub frame_room: FrameRoom,
    /// The address of the globals. Cranelift drops its load from a function that uses none.
    pub globals: Value,
    pub exit: Option<Exit>,
    /// In a task, the address at which its caller wants a failure.
    pub failure_of_task: Option<Value>,
    pub ranks: Option<StackSlot>,
    pub references: References,
    /// See [`Lowered`].
    pub variables: FxHashMap<VarId, StackSlot>,
    pub arrays: FxHashMap<ArrayId, Location>,
    pub vector_loops: Vec<(Symbol, Routine)>,
    call_sites: FxHashMap<u32, SiteId>,
    blocks: IndexVec<BlockId, clif::Block>,
    next_quad: u32,
}

pub fn lower<'a>(shared: Shared<'a>, id: FuncId, is_recursive: bool, mut builder: FunctionBuilder<'a>) -> Lowered {
    let function = &shared.program.functions[id];
    let blocks: IndexVec<BlockId, _> = function.blocks.ids().map(|_| builder.create_block()).collect();
    let start = blocks[function.start()];
    builder.append_block_params_for_function_params(start);
    builder.switch_to_block(start);
    let mut references = References::new(shared.options.placement);
    let address = references.address(&mut builder, Symbol::Header);
    let globals = builder.ins().load(types::I64, CONSTANT_MEMORY, address, offset_of!(Header, globals) as i32);

    let mut lowerer = Lowerer {
        values: IndexVec::filled(None, function.temps.len()),
        exit: None,
        failure_of_task: None,
        ranks: None,
        vector_loops: Vec::new(),
        id,
        homes: FxHashMap::default(),
        frame_room: FrameRoom::new(is_recursive),
        variables: FxHashMap::default(),
        arrays: FxHashMap::default(),
        call_sites: FxHashMap::default(),
        next_quad: 0,
        shared,
        function,
        builder,
        globals,
        references,
        blocks,
    };
    let mut parameters = lowerer.builder.block_params(start).to_vec();
    if function.is_task() {
        parameters = lowerer.start_task(&parameters);
    }
    lowerer.start_ranks();
    let (scalars, arrays) = parameters.split_at(parameters.len() - function.array_parameters.len());
    for (&temp, &value) in function.blocks[function.start()].parameters.iter().zip(scalars) {
        lowerer.values[temp] = Some(value);
    }
    for (&id, &pointer) in function.array_parameters.iter().zip(arrays) {
        lowerer.settle(id, Home::Lent(pointer));
    }
    if id == lowerer.shared.program.entry() {
        lowerer.initialise_globals();
    }
    Flow::new(function).order.into_iter().for_each(|block| lowerer.block(block));
    // The block that all checks share belongs to no quad, so it gets the number after the last.
    lowerer.start_quad();
    lowerer.finish_failures();
    let Lowerer { shared, mut builder, variables, arrays, call_sites, mut references, vector_loops, .. } = lowerer;
    builder.seal_all_blocks();
    calls::publish_frame(builder.func, &mut references);
    if shared.is_huge {
        super::spill::spill(builder.func);
    }
    alias::share_one_region(builder.func);
    builder.finalize(shared.frontend);
    Lowered { id, variables, arrays, call_sites, references, vector_loops }
}

/// The scalar parameters, and then a pointer for each array.
pub fn signature(function: &quad::Function, call_conv: CallConv) -> Signature {
    if function.is_task() {
        return super::task::signature(call_conv);
    }
    let scalars = function.blocks[function.start()].parameters.iter().map(|&temp| clif_type(function.temps[temp]));
    let arrays = function.array_parameters.iter().map(|_| types::I64);
    Signature {
        params: scalars.chain(arrays).map(AbiParam::new).collect(),
        returns: function.result.map(clif_type).map(AbiParam::new).into_iter().collect(),
        call_conv,
    }
}

impl Lowerer<'_> {
    fn block(&mut self, id: BlockId) {
        let block = &self.function.blocks[id];
        if id != self.function.start() {
            self.builder.switch_to_block(self.blocks[id]);
            for &temp in &block.parameters {
                let ty = clif_type(self.function.temps[temp]);
                self.values[temp] = Some(self.builder.append_block_param(self.blocks[id], ty));
            }
        }
        for quad in &block.quads {
            self.start_quad();
            self.quad(quad);
        }
        self.start_quad();
        match &block.terminator {
            Terminator::Jump(edge) => {
                self.mark_jump(block.span);
                let (target, arguments) = self.edge(edge);
                self.builder.ins().jump(target, &arguments);
            }
            // Blocks are numbered in order, so this closes a loop. Its first target gets the conditional jump.
            Terminator::Branch(condition, [again, done]) if again.target <= id => {
                let (condition, again, done) = (self.value(*condition), self.edge(again), self.edge(done));
                self.builder.ins().brif(condition, again.0, &again.1, done.0, &done.1);
            }
            Terminator::Branch(condition, [yes, no]) => {
                // Cranelift lays out the second target first, and the quads expect that of the first.
                let condition = self.value(*condition);
                let fails = self.not(condition);
                let (yes, no) = (self.edge(yes), self.edge(no));
                self.builder.ins().brif(fails, no.0, &no.1, yes.0, &yes.1);
            }
            Terminator::Return(result) => {
                let result =
                    result.or(self.function.is_task().then_some(Operand::int(0))).map(|result| self.value(result));
                self.builder.ins().return_(result.as_slice());
            }
            Terminator::Fail(site) => self.fail(*site, &[]),
        }
    }

    /// An instruction's `SourceLoc` is its quad's number in the listing.
    fn start_quad(&mut self) {
        self.builder.set_srcloc(SourceLoc::new(self.next_quad));
        self.next_quad += 1;
    }

    fn edge(&mut self, edge: &Edge) -> (clif::Block, Vec<BlockArg>) {
        (self.blocks[edge.target], edge.arguments.iter().map(|&argument| self.value(argument).into()).collect())
    }

    pub fn quad(&mut self, quad: &Quad) {
        match quad.result {
            Some(temp) => self.values[temp] = Some(self.compute(&quad.op, self.function.temps[temp])),
            None => self.effect(&quad.op),
        }
    }

    fn compute(&mut self, op: &Op, ty: Ty) -> Value {
        match *op {
            Op::Copy(value) => self.value(value),
            Op::Detach(value) => {
                let value = self.value(value);
                self.hidden(value)
            }
            Op::Unary(op, operand, overflow) => self.unary(op, operand, overflow),
            Op::Binary(op, left, right, overflow) => self.binary(op, left, right, overflow),
            Op::Compare(comparison, left, right) => self.compare(comparison, left, right),
            Op::Select(condition, first, second) => {
                let [condition, first, second] = [condition, first, second].map(|operand| self.value(operand));
                self.builder.ins().select(condition, first, second)
            }
            Op::LoadElement(element, site) => self.load_element(element, site),
            Op::Call(ref call) => self.call(call).expect("the verifier saw a result"),
            Op::Routine(ref call) => self.routine_for(call, ty),
            Op::Vector(ref vector) => self.vector_loop(vector),
            _ => unreachable!("{op:?} has no result"),
        }
    }

    fn effect(&mut self, op: &Op) {
        match *op {
            Op::Store(variable, value) => {
                let (value, (address, offset)) = (self.value(value), self.variable_address(variable));
                self.builder.ins().store(MEMORY, value, address, offset);
            }
            Op::StoreElement(element, value, marking) => self.store_element(element, value, marking),
            Op::Check(check, site) => self.check(check, site),
            Op::Allocate(array) => self.allocate(array),
            Op::Release(array) => self.release(array),
            Op::MarkAssigned(view) => self.mark_assigned(view),
            Op::Call(ref call) => _ = self.call(call),
            Op::Map(ref map) => self.map(map),
            Op::Rank(major, minor) => self.rank(major, minor),
            Op::Written(array, position) => self.note_written(array, position),
            Op::Report => self.report(),
            Op::Routine(ref call) => self.routine(call),
            _ => unreachable!("{op:?} has a result"),
        }
    }

    fn check(&mut self, check: Check, site: SiteId) {
        match check {
            Check::Index(index, length) => {
                let index = self.value(index);
                let is_outside = self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThanOrEqual, index, length as i64);
                self.fail_if(is_outside, site, &[index]);
            }
            Check::NonZero(value) | Check::Assigned(value) => {
                let is_zero = self.compare(Comparison::Equal, value, Operand::zero(self.type_of(value)));
                self.fail_if(is_zero, site, &[]);
            }
            Check::Full(view) => self.check_full(view, Operand::int(view.len() as i64), site),
            Check::Stack => {
                let header = self.references.address(&mut self.builder, Symbol::Header);
                let limit = self.builder.ins().load(types::I64, MEMORY, header, offset_of!(Header, stack_limit) as i32);
                let pointer = self.builder.ins().get_stack_pointer(types::I64);
                let is_full = self.builder.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
                self.fail_if(is_full, site, &[]);
            }
        }
    }

    pub fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Value {
        let (ty, left, right) = (self.type_of(left), self.value(left), self.value(right));
        match ty {
            // A test for NaN takes one jump on x86-64, where equality takes two.
            Ty::Float if left == right && comparison == Comparison::Equal => {
                self.builder.ins().fcmp(FloatCC::Ordered, left, right)
            }
            Ty::Float => self.builder.ins().fcmp(float_condition(comparison), left, right),
            _ => self.builder.ins().icmp(int_condition(comparison), left, right),
        }
    }

    /// The opposite of a comparison is a comparison, which a branch can still fuse with.
    pub fn not(&mut self, condition: Value) -> Value {
        let graph = &self.builder.func.dfg;
        match graph.value_def(condition).inst().map(|inst| graph.insts[inst]) {
            Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
                self.builder.ins().icmp(cond.complement(), a, b)
            }
            Some(InstructionData::FloatCompare { cond, args: [a, b], .. }) => {
                self.builder.ins().fcmp(cond.complement(), a, b)
            }
            _ => self.builder.ins().icmp_imm_s(IntCC::Equal, condition, 0),
        }
    }

    pub fn value(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Temp(temp) => self.values[temp].expect("a definition comes before its uses"),
            Operand::Var(variable) => {
                let (ty, (address, offset)) = (self.type_of(operand), self.variable_address(variable));
                self.builder.ins().load(clif_type(ty), MEMORY, address, offset)
            }
            Operand::Constant(Ty::Float, bits) => self.builder.ins().f64const(f64::from_bits(bits)),
            Operand::Constant(ty, bits) => self.builder.ins().iconst(clif_type(ty), bits as i64),
        }
    }

    pub fn int(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(types::I64, value)
    }

    pub fn type_of(&self, operand: Operand) -> Ty {
        self.shared.program.type_of(self.function, operand)
    }

    fn variable_address(&mut self, variable: VarId) -> (Value, i32) {
        if self.shared.program.variables[variable].owner.is_none() {
            return (self.globals, self.shared.globals.variables[variable] as i32);
        }
        let word = StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3);
        let slot = *self.variables.entry(variable).or_insert_with(|| self.builder.create_sized_stack_slot(word));
        (self.builder.ins().stack_addr(types::I64, slot, 0), 0)
    }

    fn call(&mut self, call: &quad::Call) -> Option<Value> {
        let mut arguments: Vec<Value> = call.arguments.iter().map(|&argument| self.value(argument)).collect();
        arguments.extend(call.arrays.iter().map(|&view| self.view_address(view)));
        if let Some(grain) = self.shared.program.functions[call.function].grain {
            self.call_task(call, &arguments, grain);
            return None;
        }
        let signature =
            || signature(&self.shared.program.functions[call.function], self.shared.frontend.default_call_conv);
        let instruction =
            self.references.call(&mut self.builder, Symbol::Function(call.function), signature, &arguments);
        self.call_sites.insert(self.builder.func.srcloc(instruction).bits(), call.site);
        self.builder.inst_results(instruction).first().copied()
    }

    /// A scalar as the runtime takes it.
    pub fn bits(&mut self, value: Value) -> Value {
        match self.builder.func.dfg.value_type(value) {
            types::I64 => value,
            types::F64 => self.builder.ins().bitcast(types::I64, MemFlagsData::new(), value),
            _ => self.builder.ins().uextend(types::I64, value),
        }
    }
}
