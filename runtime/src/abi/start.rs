//! Starts and stops a compiled program. It gets its globals and a stack of its own, whatever `ulimit -s` says.

use super::calls::CallTable;
use super::heap::Heap;
use super::{RUNTIME, Runtime, attempt, with_runtime};
use crate::fault::Fault;
use crate::host::Process;
use crate::platform;
use crate::site::{Cause, SiteTable};

/// The stack that the routines may use, below the frames of the program.
const ROUTINE_STACK: usize = 1 << 20;

/// The one writable data object of a compiled program. The compiler fills in what it needs, and the runtime the rest.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Header {
    /// The address of the globals.
    pub globals: u64,
    /// No recursive call is made when the stack pointer is below this.
    pub stack_limit: u64,
    pub table_bytes: u64,
    pub globals_bytes: u64,
    /// Where a lack of memory at the start is reported.
    pub globals_site: u64,
    /// The most stack that a chain of calls can take between two checks.
    pub unchecked_stack: u64,
    /// The largest frame of a recursive function, or 0 if there is none.
    pub recursive_frame: u64,
    pub calls_bytes: u64,
    /// The frame of the function that last called a routine with a site.
    pub frame: u64,
    /// 1 if the processor can run the 256-bit form of a vector loop.
    pub has_avx2: u64,
}

impl Header {
    /// Every target is little-endian.
    pub fn to_bytes(self) -> Vec<u8> {
        let words = [
            self.globals,
            self.stack_limit,
            self.table_bytes,
            self.globals_bytes,
            self.globals_site,
            self.unchecked_stack,
            self.recursive_frame,
            self.calls_bytes,
            self.frame,
            self.has_avx2,
        ];
        words.into_iter().flat_map(u64::to_le_bytes).collect()
    }
}

/// The stack that generated code runs on.
pub(super) struct Stack {
    bottom: usize,
    /// What must be free below the last check of the stack that passes.
    reserve: usize,
    /// The field of the program's header that those checks read.
    limit: *mut u64,
    /// See [`Header::frame`].
    frame: *const u64,
}

impl Stack {
    pub fn innermost_frame(&self) -> *const [usize; 2] {
        // SAFETY: the header lives as long as the program.
        std::ptr::with_exposed_provenance(unsafe { *self.frame } as usize)
    }

    pub fn raise_limit(&mut self, bytes: usize) {
        // SAFETY: the header lives as long as the program, whose code does not run during a routine.
        unsafe { *self.limit += bytes as u64 };
    }

    pub fn lower_limit(&mut self, bytes: usize) {
        // SAFETY: as above.
        unsafe { *self.limit -= bytes as u64 };
    }

    /// Gives back half of the room that recursion has not reached, and tells whether there was any.
    /// Under `ulimit -v` an array may need that address space more.
    pub fn shrink(&mut self) -> bool {
        let in_this_frame = 0u8;
        let unreached = (&raw const in_this_frame).addr().saturating_sub(self.bottom + 2 * self.reserve);
        // SAFETY: this runs on the stack, so all the frames in use lie above the part that goes.
        let cut = unsafe { platform::shrink_stack(self.bottom, unreached / 2) };
        self.bottom += cut;
        self.raise_limit(cut);
        cut > 0
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_start(
    header: *mut Header,
    table: *const u8,
    calls: *const u8,
    entry: extern "C" fn(),
) -> ! {
    // SAFETY: the generated `main` passes its header and its tables, and no other code of the program runs yet.
    unsafe {
        let needs = *header;
        let (site, reserve) = (needs.globals_site as u32, needs.unchecked_stack as usize + ROUTINE_STACK);
        let sites = SiteTable(std::slice::from_raw_parts(table, needs.table_bytes as usize));
        let mut runtime = Runtime {
            console: Process::console(sites),
            sites,
            calls: CallTable::new(std::slice::from_raw_parts(calls, needs.calls_bytes as usize), entry as usize as u64),
            heap: Heap::new(),
            stack: Stack {
                bottom: 0,
                reserve,
                limit: &raw mut (*header).stack_limit,
                frame: &raw const (*header).frame,
            },
            entry,
            data: crate::data::Data::default(),
        };
        let Some(globals) = runtime.heap.permanent(needs.globals_bytes as usize) else {
            runtime.fail(site, &Cause::Check([0; 2]))
        };
        (*header).globals = globals.expose_provenance() as u64;
        #[cfg(target_arch = "x86_64")]
        {
            (*header).has_avx2 = is_x86_feature_detected!("avx2").into();
        }
        let mut room = match needs.recursive_frame {
            0 => 0,
            frame => runtime.heap.quota.stack_for(frame as usize),
        };
        *RUNTIME.0.get() = Some(runtime);
        loop {
            platform::run_on_new_stack(room + 2 * reserve, run);
            if room == 0 {
                attempt::<()>(site, |_| Err(Fault::out_of_memory(reserve)));
            }
            room /= 2;
        }
    }
}

/// The first function on the program's stack.
unsafe extern "C" fn run(bottom: usize) -> ! {
    // SAFETY: `honk_start` has made the runtime, and does not touch it again.
    let entry = unsafe {
        with_runtime(|Runtime { stack, entry, .. }| {
            stack.bottom = bottom;
            *stack.limit = (bottom + stack.reserve) as u64;
            *entry
        })
    };
    entry();
    platform::exit(0)
}

/// The cold block of a check calls this with the values that it saw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_fail(site: u32, first: u64, second: u64) -> ! {
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.fail(site, &Cause::Check([first, second]))) }
}
