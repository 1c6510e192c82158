//! Writes a program as an ELF object file.

use cranelift_module::default_libcall_names;
use cranelift_object::{ObjectBuilder, ObjectModule};

use super::Options;
use super::imports::Imports;
use super::module::Compiler;
use super::target::{Output, Target};
use crate::diagnostic::Diagnostic;
use crate::quad::Program;
use crate::source::Source;

/// An object file that defines `main`.
pub struct Object {
    pub bytes: Vec<u8>,
    pub needs_full_runtime: bool,
}

pub fn object(program: &Program, source: &Source, options: &Options) -> Result<Object, Diagnostic> {
    let mut compiler = Compiler::for_object(program, source, options);
    compiler.compile(source, |_, _, _| ())?;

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

impl<'a> Compiler<'a, ObjectModule> {
    pub fn for_object(program: &'a Program, source: &Source, options: &Options) -> Self {
        let target = Target::new(options, Output::Object);
        let builder = ObjectBuilder::new(target.isa(), source.name.as_bytes(), default_libcall_names());
        let module = ObjectModule::new(builder.expect("x86-64 Linux has an object format"));
        Self::new(program, module, target, Imports::default())
    }
}
