//! The edge to generated code: every `honk_` function here is called from it, and from nowhere else.
//!
//! Generated code calls one of these at a time, but see [`tasks`]. Each argument is a 64-bit register. A pointer
//! is aligned and valid for the elements that the other arguments count. An input is initialised. An output overlaps no
//! input, and is initialised too if it has [`layout::MAPPED_FROM`] bytes or more. That is the safety contract of all
//! the unsafe functions here. One that fails reports at its `site` and ends the process. Before a call
//! with a site, the caller stores the address of its frame in the header.

#![allow(unsafe_code, reason = "generated code passes raw pointers")]
#![expect(clippy::missing_safety_doc, reason = "the contract above serves every function")]

pub mod arrays;
pub mod calls;
pub mod console;
pub mod directory;
mod heap;
pub mod large_matrices;
pub mod layout;
pub mod matrices;
pub mod numbers;
pub mod plots;
pub mod start;
pub mod tables;
pub mod tasks;
pub mod template;

use std::cell::UnsafeCell;

use crate::blank::Blank;
use crate::console::Console;
use crate::fault::Result;
use crate::host::{Host, Process};
use crate::platform;
use crate::site::{Cause, SiteTable};
use crate::value::{Elements, Ty};

/// What the routines keep between calls.
struct Runtime {
    console: Console<Process>,
    sites: SiteTable<'static>,
    calls: calls::CallTable,
    heap: heap::Heap,
    stack: start::Stack,
    entry: extern "C" fn(),
    data: crate::data::Data,
}

struct OnProgramThread(UnsafeCell<Option<Runtime>>);

// SAFETY: only the thread that runs the generated code calls into this module.
unsafe impl Sync for OnProgramThread {}

static RUNTIME: OnProgramThread = OnProgramThread(UnsafeCell::new(None));

/// Runs one routine. If it fails, the program ends.
#[inline(always)]
unsafe fn attempt<T>(site: u32, routine: impl FnOnce(&mut Runtime) -> Result<T>) -> T {
    // SAFETY: the module's contract.
    unsafe {
        with_runtime(|runtime| {
            runtime.console.host.reach_site(site);
            let result = routine(runtime).unwrap_or_else(|fault| runtime.fail(site, &Cause::Routine(fault)));
            runtime.sites.show_warnings(&mut runtime.console, site);
            result
        })
    }
}

#[inline(always)]
unsafe fn with_runtime<T>(routine: impl FnOnce(&mut Runtime) -> T) -> T {
    // SAFETY: one routine runs at a time, and none calls generated code or this function, so this is the only reference.
    routine(unsafe { &mut *RUNTIME.0.get() }.as_mut().expect("`honk_start` runs first"))
}

impl Runtime {
    #[cold]
    fn fail(&mut self, site: u32, failure: &Cause) -> ! {
        // SAFETY: the function that called this routine has left its frame there, or none has run yet.
        let mut callers = unsafe { self.calls.callers(self.stack.innermost_frame()) };
        platform::exit(self.sites.fail(&mut self.console, site, failure, &mut callers))
    }
}

unsafe fn elements<'a>(ty: Ty, first: *const u8, count: usize) -> Elements<'a> {
    // SAFETY: the module's contract.
    Elements::new(ty, unsafe { std::slice::from_raw_parts(first, count * ty.bytes() as usize) })
}

/// An output, for a kernel that only writes.
unsafe fn blanks<'a, T>(first: *mut T, count: usize) -> &'a mut [Blank<T>] {
    // SAFETY: the module's contract, and a blank need not be initialised.
    unsafe { std::slice::from_raw_parts_mut(first.cast(), count) }
}

/// An output as an ordinary slice. A small one is zeroed for that, which is little beside the work of these routines.
unsafe fn initialised<'a, T: bytemuck::Pod>(first: *mut T, count: usize) -> &'a mut [T] {
    // SAFETY: the module's contract, and any initialised bytes are a `T`.
    unsafe {
        if count * size_of::<T>() < layout::MAPPED_FROM as usize {
            first.write_bytes(0, count);
        }
        std::slice::from_raw_parts_mut(first, count)
    }
}
