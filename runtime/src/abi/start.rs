//! Starts and stops a compiled program. It gets its globals and a stack of its own, whatever `ulimit -s` says.

use super::heap::Heap;
use super::stack::Stack;
use super::{RUNTIME, Runtime, exit, with_runtime};
use crate::console::Console;
use crate::fault::Fault;
use crate::site::{Failure, SiteTable};

/// The stack that the routines may use, below the frames of the program.
const ROUTINE_STACK: usize = 1 << 20;

/// The one writable data object of a compiled program. The compiler fills in what it needs, and the runtime the rest.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Header {
    /// The address of the globals.
    pub globals: usize,
    /// No recursive call is made when the stack pointer is below this.
    pub stack_limit: usize,
    pub table_bytes: usize,
    pub globals_bytes: usize,
    /// Where a lack of memory at the start is reported.
    pub globals_site: usize,
    /// The most stack that a chain of calls can take between two checks.
    pub unchecked_stack: usize,
    /// The largest frame of a recursive function, or 0 if there is none.
    pub recursive_frame: usize,
}

impl Header {
    pub fn to_bytes(self) -> Vec<u8> {
        let Self { globals, stack_limit, table_bytes, globals_bytes, globals_site, unchecked_stack, recursive_frame } =
            self;
        let words = [globals, stack_limit, table_bytes, globals_bytes, globals_site, unchecked_stack, recursive_frame];
        words.into_iter().flat_map(usize::to_ne_bytes).collect()
    }
}

/// A failed write then gives an error, where it would have killed the process.
pub fn ignore_write_signals() {
    for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
        // SAFETY: ignoring a signal installs no handler.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}

/// Runs before `main`, where Rust's own start-up would hide from honkc that a stream was closed.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = hold_closed_streams;

/// Otherwise the first file to be opened would become a standard stream. Reading one gives nothing, and writing fails.
extern "C" fn hold_closed_streams() {
    for stream in 0..=libc::STDERR_FILENO {
        // SAFETY: the first call only asks about a descriptor, and the second opens the lowest free one.
        unsafe {
            if libc::fcntl(stream, libc::F_GETFD) == -1 {
                libc::open(c"/dev/null".as_ptr(), libc::O_RDONLY);
            }
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_start(header: *mut Header, table: *const u8, entry: extern "C" fn()) -> ! {
    ignore_write_signals();
    // SAFETY: the generated `main` passes its header and its site table, and no other code of the program runs yet.
    let header = unsafe {
        *RUNTIME.0.get() = Some(Runtime {
            console: Console::standard(),
            sites: SiteTable(std::slice::from_raw_parts(table, (*header).table_bytes)),
            heap: Heap::default(),
            stack: None,
            stack_limit: &raw mut (*header).stack_limit,
            #[cfg(feature = "full")]
            data: crate::data::Data::default(),
        });
        &mut *header
    };
    let top = with_runtime(|runtime| {
        let site = header.globals_site as u32;
        let globals = runtime.heap.permanent(header.globals_bytes);
        header.globals = globals.unwrap_or_else(|| runtime.fail(site, &Failure::Check([0; 2]))).expose_provenance();

        let reserve = header.unchecked_stack + ROUTINE_STACK;
        let wanted =
            if header.recursive_frame == 0 { 0 } else { runtime.heap.budget.stack_for(header.recursive_frame) };
        let mut sizes = std::iter::successors(Some(wanted), |&size| (size > 0).then_some(size / 2));
        let stack = sizes.find_map(|size| Stack::map(size, reserve));
        let stack = stack.unwrap_or_else(|| runtime.fail(site, &Failure::Routine(Fault::out_of_memory(reserve))));
        header.stack_limit = stack.limit();
        runtime.stack.insert(stack).top()
    });
    // SAFETY: `top` is the aligned end of a mapping that nothing else uses.
    unsafe { switch_stack(entry, top) }
}

/// The cold block of a check calls this with the values that it saw.
#[unsafe(no_mangle)]
pub extern "C" fn honk_fail(site: u32, first: u64, second: u64) -> ! {
    with_runtime(|runtime| runtime.fail(site, &Failure::Check([first, second])))
}

extern "C" fn run(entry: extern "C" fn()) -> ! {
    entry();
    exit(0)
}

/// Calls [`run`] on another stack. The directives tell a debugger that the backtrace ends here.
#[unsafe(naked)]
unsafe extern "C" fn switch_stack(entry: extern "C" fn(), top: *mut u8) -> ! {
    std::arch::naked_asm!(
        ".cfi_startproc",
        ".cfi_undefined rip",
        "xor ebp, ebp",
        "mov rsp, rsi",
        "call {run}",
        "ud2",
        ".cfi_endproc",
        run = sym run,
    )
}
