//! Keeps Ctrl-C, Ctrl-Break and a closing console from ending honkc while it has temporary files.

use std::io;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use windows_sys::Win32::Foundation::{FALSE, TRUE};
use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
use windows_sys::core::BOOL;

/// Held by the [`Shield`], or else for good by a thread that is about to end the process.
static TURN: Mutex<()> = Mutex::new(());

/// Puts off Ctrl-C and its like until it is dropped. Temporary files that are made after it are dropped before it.
/// There is one at a time.
pub struct Shield {
    _turn: MutexGuard<'static, ()>,
}

impl Shield {
    pub fn raise() -> io::Result<Self> {
        static HANDLER: Once = Once::new();
        // SAFETY: the handler is a function, so it outlives every call, and it may run on any thread.
        HANDLER.call_once(|| _ = unsafe { SetConsoleCtrlHandler(Some(wait_for_shield), TRUE) });
        Ok(Self { _turn: take_turn() })
    }
}

/// Windows calls this on a new thread. Declining the event passes it to the default handler, which ends the process.
extern "system" fn wait_for_shield(_event: u32) -> BOOL {
    std::mem::forget(take_turn());
    FALSE
}

fn take_turn() -> MutexGuard<'static, ()> {
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A process inherits only whether Ctrl-C is ignored, which is its parent's choice to make.
pub fn reset_signals() {}
