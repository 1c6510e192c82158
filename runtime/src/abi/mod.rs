//! The edge to generated code: every `honk_` function here is called from it, and from nowhere else.
//!
//! Generated code runs on one thread and calls one of these at a time. Each argument is a 64-bit register. A pointer
//! is aligned and valid for the elements that the other arguments count, and an output overlaps no input. That is the
//! safety contract of all the unsafe functions here. One that fails reports at its `site` and ends the process.

#![expect(clippy::missing_safety_doc, reason = "the contract above serves every function")]

pub mod arrays;
pub mod console;
pub mod directory;
#[cfg(feature = "full")]
pub mod full;
mod heap;
pub mod layout;
pub mod matrices;
pub mod numbers;
pub mod start;
pub mod template;

use std::cell::UnsafeCell;

use crate::console::Console;
use crate::fault::Result;
use crate::platform;
use crate::site::{Cause, SiteTable};
use crate::value::{Elements, ElementsMut, Ty};

/// What the routines keep between calls.
struct Runtime {
    console: Console,
    sites: SiteTable<'static>,
    heap: heap::Heap,
    stack: start::Stack,
    entry: extern "C" fn(),
    #[cfg(feature = "full")]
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
        with_runtime(|runtime| routine(runtime).unwrap_or_else(|fault| runtime.fail(site, &Cause::Routine(fault))))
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
        platform::exit(self.sites.fail(&mut self.console, site, failure))
    }
}

unsafe fn elements<'a>(ty: Ty, first: *const u8, count: usize) -> Elements<'a> {
    // SAFETY: the module's contract.
    Elements::new(ty, unsafe { std::slice::from_raw_parts(first, count * ty.bytes() as usize) })
}

unsafe fn elements_mut<'a>(ty: Ty, first: *mut u8, count: usize) -> ElementsMut<'a> {
    // SAFETY: the module's contract.
    ElementsMut::new(ty, unsafe { std::slice::from_raw_parts_mut(first, count * ty.bytes() as usize) })
}
