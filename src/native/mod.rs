//! Quads to machine code, through Cranelift. Nothing outside this module imports Cranelift.
//!
//! One lowering serves an object file and a run in memory. Checks become branches to cold blocks, which pass a site
//! number to the runtime.

mod arithmetic;
mod arrays;
mod function;
mod imports;
mod module;
mod routine;
mod storage;
mod target;
mod vector;

use std::convert::Infallible;

use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::default_libcall_names;
use cranelift_object::{ObjectBuilder, ObjectModule};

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
}

/// An object file that defines `main`.
pub struct Object {
    pub bytes: Vec<u8>,
    pub needs_full_runtime: bool,
}

pub fn object(program: &Program, source: &Source, options: &Options) -> Result<Object, Diagnostic> {
    let target = Target::new(options, Output::Object);
    let builder = ObjectBuilder::new(target.isa(), source.name.as_bytes(), default_libcall_names());
    let module = ObjectModule::new(builder.expect("x86-64 Linux has an object format"));
    let mut compiler = Compiler::new(program, module, target, Imports::default());
    compiler.compile(source, |_, _| ())?;

    let mut product = compiler.module.finish();
    // The symbols are local, so each can now have its function's own name, even `main` or `sqrt`.
    for (function, declared) in program.functions.values().zip(compiler.functions.values()) {
        if let Some(declared) = declared {
            product.object.symbol_mut(product.function_symbol(*declared)).name = function.name.clone().into_bytes();
        }
    }
    let bytes = product.emit().expect("an object can be written to memory");
    Ok(Object { bytes, needs_full_runtime: compiler.imports.needs_full_runtime })
}

/// Cranelift's IR for each function.
pub fn clif(program: &Program, source: &Source, options: &Options) -> Result<String, Diagnostic> {
    listing(program, source, options, |context| context.func.display().to_string())
}

/// The machine instructions of each function.
pub fn assembly(program: &Program, source: &Source, options: &Options) -> Result<String, Diagnostic> {
    listing(program, source, options, |context| {
        format!("{:02x?}\n", context.compiled_code().map(|code| code.code_buffer()))
    })
}

fn listing(
    program: &Program,
    source: &Source,
    options: &Options,
    show: fn(&cranelift_codegen::Context) -> String,
) -> Result<String, Diagnostic> {
    let target = Target::new(options, Output::Object);
    let builder = ObjectBuilder::new(target.isa(), source.name.as_bytes(), default_libcall_names());
    let module = ObjectModule::new(builder.expect("x86-64 Linux has an object format"));
    let mut text = String::new();
    Compiler::new(program, module, target, Imports::default()).compile(source, |_, context| text += &show(context))?;
    Ok(text)
}

/// Compiles and runs a program. The process ends with it.
pub fn run_in_memory(program: &Program, source: &Source, options: &Options) -> Result<Infallible, Diagnostic> {
    let target = Target::new(options, Output::Memory);
    let imports = Imports::default();
    let mut builder = JITBuilder::with_isa(target.isa(), default_libcall_names());
    builder.symbol_lookup_fn(imports.address_finder());
    let mut compiler = Compiler::new(program, JITModule::new(builder), target, imports);
    let main = compiler.compile(source, |_, _| ())?;
    compiler.module.finalize_definitions().map_err(|error| module::refusal(program, program.entry(), &error))?;
    // SAFETY: `main` was compiled for this machine with no parameters, and it ends in `honk_start`, which never returns.
    let main: extern "C" fn() -> ! = unsafe { std::mem::transmute(compiler.module.get_finalized_function(main)) };
    main()
}
