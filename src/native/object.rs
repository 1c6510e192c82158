//! Writes a program as an ELF object file.

use cranelift_module::{Module, default_libcall_names};
use cranelift_object::{ObjectBuilder, ObjectModule};

use super::Options;
use super::debug::{DebugInfo, Symbol, UnwindTable};
use super::imports::Imports;
use super::module::Compiler;
use super::target::{Output, Target};
use crate::diagnostic::Diagnostic;
use crate::index::IndexVec;
use crate::quad::{FuncId, Program};
use crate::source::Source;

/// An object file that becomes an executable when it is linked with the runtime.
pub struct Object {
    pub bytes: Vec<u8>,
    pub needs_full_runtime: bool,
}

pub fn object(program: &Program, source: &Source, options: &Options) -> Result<Object, Box<Diagnostic>> {
    let mut compiler = Compiler::for_object(program, source, options);
    let mut frames = UnwindTable::new(compiler.module.isa());
    let mut debug_info = options.debug_info.then(|| DebugInfo::new(program, source, options.optimise));
    compiler.compile(source, |compiler, lowered, context| {
        let code = context.compiled_code().expect("the function is compiled");
        frames.add_function(lowered.id, code, compiler.module.isa());
        if let Some(debug_info) = &mut debug_info {
            debug_info.add_function(lowered, code);
        }
    })?;

    let mut product = compiler.module.finish();
    let header = product.data_symbol(compiler.header);
    let symbols: IndexVec<FuncId, _> =
        compiler.functions.values().map(|id| id.map(|id| product.function_symbol(id))).collect();
    // The symbols are local, so each can now have its function's own name, even `main` or `sqrt`.
    for (function, &symbol) in program.functions.values().zip(symbols.values()) {
        if let Some(symbol) = symbol {
            product.object.symbol_mut(symbol).name = function.name.clone().into_bytes();
        }
    }
    let resolve = |symbol| match symbol {
        Symbol::Header => header,
        Symbol::Function(id) => symbols[id].expect("only compiled functions are described"),
    };
    frames.write(&mut product.object, resolve);
    if let Some(debug_info) = debug_info {
        debug_info.write(&mut product.object, resolve);
    }
    let bytes = product.emit().expect("an object can be written to memory");
    Ok(Object { bytes, needs_full_runtime: compiler.imports.needs_full_runtime })
}

impl<'a> Compiler<'a, ObjectModule> {
    pub fn for_object(program: &'a Program, source: &Source, options: &Options) -> Self {
        let target = Target::new(options, Output::Object);
        let builder = ObjectBuilder::new(target.isa(), source.name.as_bytes(), default_libcall_names());
        let module = ObjectModule::new(builder.expect("x86-64 Linux has an object format"));
        Self::new(program, module, target, Imports::default())
    }
}
