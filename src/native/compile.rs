//! Compiles a whole program: its functions, its data and the code that starts it.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{InstBuilder, Signature};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::{CodegenError, CompiledCode, Context};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use honk_runtime::abi::start::Header;

use super::calls::CallTable;
use super::code::{MachineCode, Piece, Symbol};
use super::debug::{DebugInfo, UnwindTable};
use super::function::{self, Lowered, Shared, UNREACHABLE};
use super::imports::{Pointer, call};
use super::references::References;
use super::storage::Globals;
use super::vector::routine::Routine;
use super::vector::{self, Width};
use super::{Architecture, Options, Placement, System, x86};
use crate::diagnostic::Diagnostic;
use crate::index::{Id, IndexVec};
use crate::quad::{CallGraph, FuncId, Function, Program};
use crate::source::Source;

/// The return address and the frame pointer.
const FRAME_HEADER: u64 = 16;

pub fn compile(program: &Program, source: &Source, options: &Options) -> Result<MachineCode, Box<Diagnostic>> {
    let isa = options.isa();
    let is_elf = options.placement == Placement::File && options.target.system == System::Linux;
    let mut unwind_table = is_elf.then(|| UnwindTable::new(&*isa));
    let mut debug_info =
        options.debug_folder.as_ref().map(|folder| DebugInfo::new(program, source, folder, options.optimise));
    let pieces = compile_pieces(program, source, options, |inspected| {
        let Inspected::Function(function) = inspected else { return };
        if let Some(table) = &mut unwind_table {
            table.add_function(function.lowered.id, function.code(), &*isa);
        }
        if let Some(debug_info) = &mut debug_info {
            debug_info.add_function(function.lowered, function.code());
        }
    })?;
    let debug_sections = debug_info.map(DebugInfo::finish).unwrap_or_default();
    Ok(MachineCode { options: options.clone(), source_name: source.name.clone(), pieces, unwind_table, debug_sections })
}

/// One function, while all that Cranelift knows of it is still at hand.
pub struct Compiled<'a> {
    pub lowered: &'a Lowered,
    pub context: &'a Context,
    pub piece: &'a Piece,
}

impl Compiled<'_> {
    pub fn code(&self) -> &CompiledCode {
        self.context.compiled_code().expect("the function is compiled")
    }
}

pub enum Inspected<'a> {
    Function(&'a Compiled<'a>),
    /// With a context if Cranelift has made it.
    VectorLoop(&'a Piece, Option<&'a Context>),
}

/// `inspect` sees each function once it is compiled.
pub fn compile_pieces(
    program: &Program,
    source: &Source,
    options: &Options,
    mut inspect: impl FnMut(Inspected),
) -> Result<Vec<Piece>, Box<Diagnostic>> {
    let (graph, globals) = (CallGraph::new(program), Globals::new(program));
    let mut compiler = Compiler::new(program, options);
    let (mut pieces, mut calls) = (Vec::new(), CallTable::default());
    let mut frames = IndexVec::filled(0, program.functions.len());
    for id in program.functions.ids().filter(|&id| graph.runs(id)) {
        let is_huge = options.all_huge || super::effort::is_huge(program, &program.functions[id]);
        let shared = Shared { program, options, globals: &globals, frontend: compiler.isa.frontend_config(), is_huge };
        let signature = function::signature(&program.functions[id], compiler.isa.default_call_conv());
        let lowered = function::lower(shared, id, graph.is_recursive(id), compiler.begin(signature));
        let piece = compiler
            .finish(Symbol::Function(id), &lowered.references, is_huge)
            .map_err(|error| refusal(&program.functions[id], &error))?;
        let compiled = Compiled { lowered: &lowered, context: &compiler.context, piece: &piece };
        frames[id] = frame_bytes(compiled.code());
        calls.add_function(&lowered, compiled.code(), &piece);
        inspect(Inspected::Function(&compiled));
        pieces.push(piece);
        for (symbol, routine) in &lowered.vector_loops {
            let piece = compiler.vector_loop(*symbol, routine);
            inspect(Inspected::VectorLoop(&piece, (routine.width == Width::Bits128).then_some(&compiler.context)));
            pieces.push(piece);
        }
    }
    pieces.push(compiler.start());

    let (table, calls) = (program.site_table(source), calls.finish(program));
    let recursive = graph.bottom_up().filter(|&id| graph.is_recursive(id));
    let header = Header {
        table_bytes: table.len() as u64,
        globals_bytes: globals.bytes,
        globals_site: globals.site.map_or(0, Id::index) as u64,
        unchecked_stack: unchecked_stack(&graph, &frames),
        recursive_frame: recursive.map(|id| frames[id]).max().unwrap_or(0),
        calls_bytes: calls.bytes.len() as u64,
        ..Header::default()
    };
    for (symbol, bytes) in [(Symbol::Header, header.to_bytes()), (Symbol::Sites, table)] {
        pieces.push(Piece { symbol, name: symbol.name(program).into(), alignment: 8, bytes, relocations: Vec::new() });
    }
    pieces.push(calls);
    Ok(pieces)
}

/// Takes one function after another through Cranelift.
struct Compiler<'a> {
    program: &'a Program,
    options: &'a Options,
    isa: OwnedTargetIsa,
    context: Context,
    scratch: FunctionBuilderContext,
}

impl<'a> Compiler<'a> {
    fn new(program: &'a Program, options: &'a Options) -> Self {
        Self { program, options, isa: options.isa(), context: Context::new(), scratch: FunctionBuilderContext::new() }
    }

    fn begin(&mut self, signature: Signature) -> FunctionBuilder<'_> {
        self.context.clear();
        self.context.func.signature = signature;
        FunctionBuilder::new(&mut self.context.func, &mut self.scratch)
    }

    fn finish(&mut self, symbol: Symbol, references: &References, is_huge: bool) -> Result<Piece, CodegenError> {
        let isa = if is_huge { self.options.quick_isa() } else { self.isa.clone() };
        self.context.compile(&*isa, &mut ControlPlane::default()).map_err(|error| error.inner)?;
        let (function, code) = (&self.context.func, self.context.compiled_code().expect("just compiled"));
        let bytes = match self.options.target.architecture {
            Architecture::X86_64 => x86::final_bytes(function, code, self.options.verify),
            Architecture::Aarch64 => code.code_buffer().to_vec(),
        };
        let (name, relocations) = (symbol.name(self.program).into(), references.relocations(function, code));
        Ok(Piece { symbol, name, alignment: code.buffer.alignment.into(), bytes, relocations })
    }

    fn vector_loop(&mut self, symbol: Symbol, routine: &Routine) -> Piece {
        if routine.width == Width::Bits256 {
            let (name, bytes) = (symbol.name(self.program).into(), x86::avx2::assemble(routine));
            return Piece { symbol, name, alignment: 64, bytes, relocations: Vec::new() };
        }
        let (frontend, references) = (self.isa.frontend_config(), References::new(self.options.placement));
        vector::narrow::lower(
            routine,
            self.begin(vector::signature(self.options, frontend.default_call_conv)),
            frontend,
        );
        self.finish(symbol, &references, false).expect("a vector loop is within every limit")
    }

    /// The C `main`, which gives the runtime the header, the tables and the program's entry.
    fn start(&mut self) -> Piece {
        struct Emitter<'a> {
            builder: FunctionBuilder<'a>,
            references: References,
        }
        let (frontend, entry) = (self.isa.frontend_config(), Symbol::Function(self.program.entry()));
        let references = References::new(self.options.placement);
        let mut start = Emitter { builder: self.begin(Signature::new(frontend.default_call_conv)), references };
        let block = start.builder.create_block();
        start.builder.switch_to_block(block);
        let [header, sites, calls, entry] = [Symbol::Header, Symbol::Sites, Symbol::Calls, entry]
            .map(|symbol| Pointer(start.references.address(&mut start.builder, symbol)));
        call!(start, honk_start(header, sites, calls, entry));
        let Emitter { mut builder, references } = start;
        builder.ins().trap(UNREACHABLE);
        builder.seal_all_blocks();
        builder.finalize(frontend);
        self.finish(Symbol::Start, &references, false).expect("one call is within every limit")
    }
}

pub fn frame_bytes(code: &CompiledCode) -> u64 {
    code.buffer.frame_layout().map_or(0, |frame| frame.frame_to_fp_offset.into()) + FRAME_HEADER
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

/// The stack that the longest chain of calls takes, if none of them leads back to its caller.
fn unchecked_stack(graph: &CallGraph, frames: &IndexVec<FuncId, u64>) -> u64 {
    let mut chains = IndexVec::filled(0, frames.len());
    for id in graph.bottom_up() {
        let callees = graph.callees[id].iter().filter(|&&callee| !graph.is_recursive_call(id, callee));
        chains[id] = frames[id] + callees.map(|&callee| chains[callee]).max().unwrap_or(0);
    }
    chains.values().copied().max().unwrap_or(0)
}

/// Cranelift has met one of its limits.
fn refusal(function: &Function, error: &CodegenError) -> Box<Diagnostic> {
    assert!(!matches!(error, CodegenError::Verifier(_)), "{error:?}");
    Diagnostic::new(format!("cannot make native code for `{}`", function.name), function.span)
        .note(error.to_string())
        .help("`--interp` runs the program without it")
        .into()
}
