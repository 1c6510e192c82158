//! The functions of the runtime that the generated code calls.

use std::sync::{Arc, Mutex};

use cranelift_codegen::ir::Signature;
use cranelift_module::{FuncId, Linkage, Module};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Import {
    pub name: &'static str,
    /// In the runtime that is part of this process.
    pub address: usize,
    pub needs_full_runtime: bool,
}

/// Names a function of [`honk_runtime::abi`], so that a misspelt one does not compile.
macro_rules! import {
    ($module:ident :: $name:ident) => {
        $crate::native::imports::Import {
            name: stringify!($name),
            address: honk_runtime::abi::$module::$name as *const () as usize,
            needs_full_runtime: stringify!($module) == "full",
        }
    };
}
pub(super) use import;

type AddressFinder = Box<dyn Fn(&str) -> Option<*const u8> + Send>;

#[derive(Default)]
pub struct Imports {
    addresses: Arc<Mutex<FxHashMap<&'static str, usize>>>,
    pub needs_full_runtime: bool,
}

impl Imports {
    pub fn declare(&mut self, module: &mut dyn Module, import: Import, signature: &Signature) -> FuncId {
        self.needs_full_runtime |= import.needs_full_runtime;
        self.addresses.lock().expect("one thread compiles").insert(import.name, import.address);
        module.declare_function(import.name, Linkage::Import, signature).expect("a routine has one signature")
    }

    /// What stands in for the linker when the program runs in memory.
    pub fn address_finder(&self) -> AddressFinder {
        let addresses = Arc::clone(&self.addresses);
        Box::new(move |name| addresses.lock().ok()?.get(name).map(|&address| address as *const u8))
    }
}
