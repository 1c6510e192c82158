//! Where the globals lie, and which local arrays go on the stack.

use cranelift_codegen::ir::StackSlot;
use honk_runtime::abi::layout::Layout;

use crate::index::IndexVec;
use crate::quad::{Array, ArrayId, Program, SiteId, Storage, VarId};

/// The largest local array that may go on the stack, in bytes.
const LARGEST_ON_STACK: u64 = 16 << 10;
// The runtime counts on a large array being initialised, which a stack slot is not.
const _: () = assert!(LARGEST_ON_STACK < honk_runtime::abi::layout::MAPPED_FROM);

/// The bytes that a function's frame may give to arrays.
const FRAME_ROOM: u64 = 256 << 10;
const RECURSIVE_FRAME_ROOM: u64 = 1 << 10;

const CACHE_LINE: u64 = 64;

pub fn layout(array: &Array) -> Layout {
    Layout::new(array.ty, array.len(), array.initial)
}

/// All globals share one region that the runtime maps, so one register reaches them all.
pub struct Globals {
    /// Offsets in the region. Those of locals mean nothing.
    pub variables: IndexVec<VarId, u64>,
    pub arrays: IndexVec<ArrayId, u64>,
    pub bytes: u64,
    /// The site of the largest array, which takes the blame for a lack of memory.
    pub site: Option<SiteId>,
}

impl Globals {
    pub fn new(program: &Program) -> Self {
        let mut bytes = 0;
        let mut place = |size: u64, alignment| {
            let start = u64::next_multiple_of(bytes, alignment);
            bytes = start + size;
            start
        };
        let variables = program.variables.values().map(|it| if it.owner.is_none() { place(8, 8) } else { 0 }).collect();

        let mut globals: Vec<_> = program.arrays.iter().filter(|(_, array)| array.storage == Storage::Global).collect();
        globals.sort_by_key(|(_, array)| std::cmp::Reverse(array.bytes()));
        let mut arrays = IndexVec::filled(0, program.arrays.len());
        // Small ones first, since an offset of up to 2 GiB fits in an instruction.
        for &(id, array) in globals.iter().rev() {
            arrays[id] = place(layout(array).bytes, CACHE_LINE);
        }
        Self { variables, arrays, bytes, site: globals.first().map(|(_, array)| array.site) }
    }
}

/// Where a debugger finds a local.
#[derive(Clone, Copy)]
pub enum Location {
    Value(StackSlot),
    Pointer(StackSlot),
}

/// The room for arrays that is left in a function's frame.
pub struct FrameRoom(u64);

impl FrameRoom {
    pub fn new(is_recursive: bool) -> Self {
        Self(if is_recursive { RECURSIVE_FRAME_ROOM } else { FRAME_ROOM })
    }

    pub fn take(&mut self, bytes: u64) -> bool {
        let fits = bytes <= self.0.min(LARGEST_ON_STACK);
        if fits {
            self.0 -= bytes;
        }
        fits
    }
}
