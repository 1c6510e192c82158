//! The one part of the back end that knows the machine it runs on: it describes that machine, and runs code on it.

#![expect(unsafe_code, reason = "this is where generated code is called")]

use cranelift_codegen::settings::{Configurable, SetError};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::default_libcall_names;
use honk_runtime::abi::directory;

use super::code::{MachineCode, Symbol};
use super::link::module::{self, Declared};
use super::{Architecture, System, Target};

/// Every machine of this one's platform.
pub fn platform() -> Target {
    let architecture = match std::env::consts::ARCH {
        "x86_64" => Architecture::X86_64,
        "aarch64" => Architecture::Aarch64,
        other => unreachable!("the runtime does not build for {other}"),
    };
    let system = match std::env::consts::OS {
        "windows" => System::Windows,
        "macos" => System::MacOs,
        _ => System::Linux,
    };
    Target { architecture, system, features: Vec::new() }
}

/// This machine, with all of its processor's instructions.
pub fn machine() -> Target {
    let mut features = Features(Vec::new());
    cranelift_native::infer_native_flags(&mut features).expect("every processor of the platform has its basics");
    // A signed return address would not be found in the table of calls.
    features.0.retain(|name| !name.starts_with("sign_return_address"));
    Target { features: features.0, ..platform() }
}

/// Stands in for Cranelift's settings, to learn which ones it would turn on.
struct Features(Vec<String>);

impl Configurable for Features {
    fn enable(&mut self, name: &str) -> Result<(), SetError> {
        self.0.push(name.to_owned());
        Ok(())
    }

    fn set(&mut self, name: &str, _: &str) -> Result<(), SetError> {
        Err(SetError::BadName(name.to_owned()))
    }
}

/// A program's machine code, in this process's memory.
pub struct Loaded {
    module: Box<JITModule>,
    symbols: module::Symbols,
}

impl Loaded {
    /// The error is the system's reason for refusing the memory.
    pub fn new(code: &MachineCode) -> Result<Self, String> {
        let mut builder = JITBuilder::with_isa(code.options.isa(), default_libcall_names());
        builder.symbols(directory::NAMES.iter().zip(directory::ADDRESSES).map(|(&name, it)| (name, it.0.cast())));
        // The pieces find each other by 32-bit distances. By default each would be mapped wherever the system likes.
        let arena = ArenaMemoryProvider::new_with_size(arena_bytes(code)).map_err(|error| error.to_string())?;
        builder.memory_provider(Box::new(arena));
        let mut module = Box::new(JITModule::new(builder));
        let symbols = module::add(code, &mut *module).map_err(|error| error.to_string())?;
        module.finalize_definitions().map_err(|error| error.to_string())?;
        Ok(Self { module, symbols })
    }

    pub(super) fn address(&self, symbol: Symbol) -> *const u8 {
        match self.symbols[&symbol] {
            Declared::Function(id) => self.module.get_finalized_function(id),
            Declared::Data(id) => self.module.get_finalized_data(id).0,
        }
    }

    /// The process ends with the program.
    pub fn run(self) -> ! {
        // SAFETY: this piece was compiled for this machine, has no parameters and calls `honk_start`, which never returns.
        let start: extern "C" fn() -> ! = unsafe { std::mem::transmute(self.address(Symbol::Start)) };
        start()
    }
}

/// Address space for all pieces. The arena grows by a whole piece when one does not fit, so half of it may stay unused.
pub(super) fn arena_bytes(code: &MachineCode) -> usize {
    /// On Arm, each call gets room for a longer jump.
    const VENEER: usize = 32;
    /// Code, constants and variables each start a page, of up to 64 KiB.
    const PAGES: usize = 4 << 16;
    let sizes = code.pieces.iter().map(|it| it.bytes.len() + it.alignment as usize + VENEER * it.relocations.len());
    2 * sizes.sum::<usize>() + PAGES
}
