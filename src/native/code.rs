//! A compiled program before linking: pieces of code and data, with gaps where one needs the address of another.

use cranelift_codegen::binemit::Reloc;

use super::Options;
use super::debug::{DebugSection, UnwindTable};
use super::vector::Width;
use crate::quad::{FuncId, Program};

/// Something whose address only the linker knows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Function(FuncId),
    /// One of those that a function calls.
    VectorLoop(FuncId, u32, Width),
    /// Where the process starts. It hands the program to the runtime.
    Start,
    /// The [`honk_runtime::abi::start::Header`].
    Header,
    /// The table of sites.
    Sites,
    /// The table of return addresses.
    Calls,
    /// A function of the runtime.
    Routine(&'static str),
}

impl Symbol {
    /// What listings, debuggers and profilers call it.
    pub fn name(self, program: &Program) -> &str {
        match self {
            Self::Function(id) => &program.functions[id].name,
            Self::VectorLoop(.., Width::Bits128) => "vector_loop_128",
            Self::VectorLoop(.., Width::Bits256) => "vector_loop_256",
            // A system linker's `--wrap` makes this the C `main`. The plain name is left to the program's own function,
            // so that a breakpoint on `main` stops only there.
            Self::Start => "__wrap_main",
            Self::Header => "honk_header",
            Self::Sites => "honk_sites",
            Self::Calls => "honk_calls",
            Self::Routine(name) => name,
        }
    }
}

pub struct MachineCode {
    pub(super) options: Options,
    pub(super) source_name: String,
    /// The functions, each with its vector loops, then the start, the header, the sites and the calls.
    pub(super) pieces: Vec<Piece>,
    pub(super) unwind_table: Option<UnwindTable>,
    pub(super) debug_sections: Vec<DebugSection>,
}

impl MachineCode {
    /// The routines that the program calls, some more than once.
    pub(super) fn routines(&self) -> impl Iterator<Item = &'static str> {
        let relocations = self.pieces.iter().flat_map(|piece| &piece.relocations);
        relocations.filter_map(|it| if let Symbol::Routine(name) = it.target { Some(name) } else { None })
    }
}

pub struct Piece {
    pub symbol: Symbol,
    pub name: String,
    pub alignment: u64,
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
}

impl Piece {
    pub fn is_code(&self) -> bool {
        !matches!(self.symbol, Symbol::Header | Symbol::Sites | Symbol::Calls)
    }
}

/// A gap at `offset`, to be filled from the address of `target` plus `addend`.
#[derive(Debug, Clone, Copy)]
pub struct Relocation {
    pub offset: u32,
    pub kind: Reloc,
    pub target: Symbol,
    pub addend: i64,
}
