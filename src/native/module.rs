//! Compiles a whole program into a Cranelift module: its functions, its data and the C `main` that starts it.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, types};
use cranelift_codegen::isa::CallConv;
use cranelift_codegen::{CompiledCode, Context};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{self as clif, DataDescription, DataId, Linkage, Module};
use cranelift_module::{ModuleDeclarations, ModuleError, ModuleReloc, ModuleRelocTarget};
use honk_runtime::abi::start::Header;
use rustc_hash::FxHashMap;

use super::function::{self, Lowered, Shared, UNREACHABLE, clif_type};
use super::imports::{Imports, import};
use super::peephole::machine_code;
use super::storage::Globals;
use super::target::Target;
use crate::diagnostic::Diagnostic;
use crate::index::{Id, IndexVec};
use crate::quad::{CallGraph, FuncId, Function, Program};
use crate::source::Source;

/// A function with more quads than this gets the quick register allocator.
const HUGE_FUNCTION: usize = 40_000;

/// The linker's `--wrap` makes this the C `main`. The plain name is left to the program's own function, so that a
/// breakpoint on `main` stops only there.
const C_MAIN: &str = "__wrap_main";

/// The return address and the frame pointer.
const FRAME_HEADER: usize = 16;

pub struct Compiler<'a, M> {
    program: &'a Program,
    target: Target,
    pub module: M,
    pub imports: Imports,
    /// The [`Header`].
    pub header: DataId,
    /// `None` for a function that never runs.
    pub functions: IndexVec<FuncId, Option<clif::FuncId>>,
    /// The other way round.
    origins: FxHashMap<clif::FuncId, FuncId>,
}

impl<'a, M: Module> Compiler<'a, M> {
    pub fn new(program: &'a Program, mut module: M, target: Target, imports: Imports) -> Self {
        let functions = IndexVec::filled(None, program.functions.len());
        let header = module.declare_data("honk_header", Linkage::Local, true, false).expect("declared once");
        Self { program, target, module, imports, header, functions, origins: FxHashMap::default() }
    }

    /// Gives the C `main`. `inspect` sees each function once it is compiled.
    pub fn compile(
        &mut self,
        source: &Source,
        mut inspect: impl FnMut(&Self, &Lowered, &Context),
    ) -> Result<clif::FuncId, Box<Diagnostic>> {
        let program = self.program;
        let graph = CallGraph::new(program);
        let globals = Globals::new(program);
        for id in graph.bottom_up() {
            let declared = self.module.declare_anonymous_function(&signature(&program.functions[id]));
            let declared = declared.expect("a function without a name clashes with none");
            self.functions[id] = Some(declared);
            self.origins.insert(declared, id);
        }
        let header = self.header;

        let (mut context, mut scratch) = (Context::new(), FunctionBuilderContext::new());
        let mut frames = IndexVec::filled(0, program.functions.len());
        for id in program.functions.ids() {
            let Some(declared) = self.functions[id] else { continue };
            context.clear();
            context.func.signature = signature(&program.functions[id]);
            let Self { target, module, imports, functions, .. } = self;
            let is_huge = target.options.all_huge || program.functions[id].size() > HUGE_FUNCTION;
            let shared =
                Shared { program, target: *target, module, imports, functions, globals: &globals, header, is_huge };
            let builder = FunctionBuilder::new(&mut context.func, &mut scratch);
            let lowered = function::lower(shared, id, graph.is_recursive(id), builder);
            frames[id] = self.define(declared, &mut context, is_huge).map_err(|error| refusal(program, id, &error))?;
            inspect(self, &lowered, &context);
        }

        let table = program.site_table(source);
        let recursive = graph.bottom_up().filter(|&id| graph.is_recursive(id));
        let needs = Header {
            table_bytes: table.len() as u64,
            globals_bytes: globals.bytes,
            globals_site: globals.site.map_or(0, Id::index) as u64,
            unchecked_stack: unchecked_stack(&graph, &frames) as u64,
            recursive_frame: recursive.map(|id| frames[id]).max().unwrap_or(0) as u64,
            ..Header::default()
        };
        self.define_data(header, needs.to_bytes());
        let sites = self.module.declare_data("honk_sites", Linkage::Local, false, false).expect("declared once");
        self.define_data(sites, table);
        self.define_main(header, sites).map_err(|error| refusal(program, program.entry(), &error))
    }

    /// The name of a function or of data that the code refers to.
    pub fn name_of(&self, target: &ModuleRelocTarget) -> String {
        let declarations = self.module.declarations();
        match target {
            ModuleRelocTarget::User { .. } if ModuleDeclarations::is_function(target) => {
                let id = clif::FuncId::from_name(target);
                match self.origins.get(&id) {
                    Some(&origin) => self.program.functions[origin].name.clone(),
                    None => declarations.get_function_decl(id).linkage_name(id).into_owned(),
                }
            }
            ModuleRelocTarget::User { .. } => {
                let id = DataId::from_name(target);
                declarations.get_data_decl(id).linkage_name(id).into_owned()
            }
            ModuleRelocTarget::LibCall(call) => clif::default_libcall_names()(*call),
            _ => target.to_string(),
        }
    }

    /// Gives the size of the function's frame.
    fn define(&mut self, id: clif::FuncId, context: &mut Context, is_huge: bool) -> Result<usize, Box<ModuleError>> {
        let quick = is_huge.then(|| self.target.quick_isa());
        let isa = quick.as_deref().unwrap_or(self.module.isa());
        context.compile(isa, &mut ControlPlane::default()).map_err(ModuleError::from)?;
        let compiled = context.compiled_code().expect("just compiled");
        let code = &compiled.buffer;
        let relocations: Vec<_> =
            code.relocs().iter().map(|it| ModuleReloc::from_mach_reloc(it, &context.func, id)).collect();
        self.module.define_function_bytes(id, code.alignment.into(), &machine_code(compiled), &relocations)?;
        Ok(frame_bytes(compiled))
    }

    fn define_data(&mut self, id: DataId, bytes: Vec<u8>) {
        let mut data = DataDescription::new();
        data.define(bytes.into());
        data.set_align(8);
        self.module.define_data(id, &data).expect("defined once");
    }

    fn define_main(&mut self, header: DataId, sites: DataId) -> Result<clif::FuncId, Box<ModuleError>> {
        let (mut context, mut scratch) = (self.module.make_context(), FunctionBuilderContext::new());
        let main = self.module.declare_function(C_MAIN, Linkage::Export, &context.func.signature)?;
        let mut start = self.module.make_signature();
        start.params = vec![AbiParam::new(types::I64); 3];
        let start = self.imports.declare(&mut self.module, import!(start::honk_start), &start);
        let entry = self.functions[self.program.entry()].expect("the entry runs");

        let mut builder = FunctionBuilder::new(&mut context.func, &mut scratch);
        let block = builder.create_block();
        builder.switch_to_block(block);
        let [start, entry] = [start, entry].map(|function| self.module.declare_func_in_func(function, builder.func));
        let [header, sites] = [header, sites].map(|data| {
            let symbol = self.module.declare_data_in_func(data, builder.func);
            builder.ins().symbol_value(types::I64, symbol)
        });
        let entry = builder.ins().func_addr(types::I64, entry);
        builder.ins().call(start, &[header, sites, entry]);
        builder.ins().trap(UNREACHABLE);
        builder.seal_all_blocks();
        builder.finalize(self.module.target_config());
        self.define(main, &mut context, false)?;
        Ok(main)
    }
}

pub fn frame_bytes(code: &CompiledCode) -> usize {
    code.buffer.frame_layout().map_or(0, |frame| frame.frame_to_fp_offset as usize) + FRAME_HEADER
}

/// The offset at which each piece of a quad's code starts, with the quad's number. The prologue lies before the first.
///
/// Code that Cranelift has added counts as a part of the next quad in its block, for which it prepares.
pub fn quad_starts(code: &CompiledCode) -> impl Iterator<Item = (u32, usize)> {
    let ranges = code.buffer.get_srclocs_sorted().iter().filter(|range| !range.loc.is_default());
    ranges.scan(None, |end, range| {
        let block = code.bb_starts[..code.bb_starts.partition_point(|&start| start <= range.start)].last();
        let start = end.replace(range.end).map_or(range.start, |end| end.max(block.copied().unwrap_or(0)));
        Some((start, range.loc.bits() as usize))
    })
}

/// The scalar parameters, and then a pointer for each array.
fn signature(function: &Function) -> Signature {
    let scalars = function.blocks[function.start()].parameters.iter().map(|&temp| clif_type(function.temps[temp]));
    let arrays = function.array_parameters.iter().map(|_| types::I64);
    Signature {
        params: scalars.chain(arrays).map(AbiParam::new).collect(),
        returns: function.result.map(clif_type).map(AbiParam::new).into_iter().collect(),
        call_conv: CallConv::SystemV,
    }
}

/// The stack that the longest chain of calls takes, if none of them leads back to its caller.
fn unchecked_stack(graph: &CallGraph, frames: &IndexVec<FuncId, usize>) -> usize {
    let mut chains = IndexVec::filled(0, frames.len());
    for id in graph.bottom_up() {
        let callees = graph.callees[id].iter().filter(|&&callee| !graph.is_recursive_call(id, callee));
        chains[id] = frames[id] + callees.map(|&callee| chains[callee]).max().unwrap_or(0);
    }
    chains.values().copied().max().unwrap_or(0)
}

/// Cranelift or the system has met a limit.
pub fn refusal(program: &Program, id: FuncId, error: &ModuleError) -> Box<Diagnostic> {
    let Function { name, span, .. } = &program.functions[id];
    assert!(!matches!(error, ModuleError::Compilation(cranelift_codegen::CodegenError::Verifier(_))), "{error:?}");
    Diagnostic::new(format!("cannot make native code for `{name}`"), *span)
        .note(error.to_string())
        .help("`--interp` runs the program without it")
        .into()
}
