//! Quads to machine code, through Cranelift. Nothing outside this module imports Cranelift.
//!
//! One lowering serves an object file and a run in memory. Checks become branches to cold blocks, which pass a site
//! number to the runtime.

mod alias;
mod arithmetic;
mod arrays;
mod debug;
mod failure;
mod function;
mod imports;
mod listing;
mod module;
mod object;
mod peephole;
mod routine;
mod storage;
mod target;
mod vector;

pub use listing::{assembly, clif};
pub use object::{Object, object};

use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, default_libcall_names};

use crate::diagnostic::Diagnostic;
use crate::quad::Program;
use crate::source::Source;
use imports::Imports;
use module::Compiler;
use target::{Output, Target};

#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    pub optimise: bool,
    /// Whether the code may use all the instructions of this machine.
    pub host_cpu: bool,
    pub debug_info: bool,
    /// Whether Cranelift checks its own IR.
    pub verify: bool,
    /// Whether small functions are lowered like huge ones, which lets tests reach that lowering cheaply.
    pub all_huge: bool,
}

/// A program's machine code, in this process's memory.
pub struct Loaded {
    module: Box<JITModule>,
    main: FuncId,
}

impl Loaded {
    /// The process ends with the program.
    pub fn run(self) -> ! {
        // SAFETY: `main` was compiled for this machine with no parameters. It ends in `honk_start`, which never returns.
        let main: extern "C" fn() -> ! = unsafe { std::mem::transmute(self.module.get_finalized_function(self.main)) };
        main()
    }
}

pub fn load(program: &Program, source: &Source, options: &Options) -> Result<Loaded, Box<Diagnostic>> {
    let target = Target::new(options, Output::Memory);
    let imports = Imports::default();
    let mut builder = JITBuilder::with_isa(target.isa(), default_libcall_names());
    builder.symbol_lookup_fn(imports.address_finder());
    let mut compiler = Compiler::new(program, JITModule::new(builder), target, imports);
    let main = compiler.compile(source, |_, _, _| ())?;
    compiler.module.finalize_definitions().map_err(|error| module::refusal(program, program.entry(), &error))?;
    Ok(Loaded { module: Box::new(compiler.module), main })
}
