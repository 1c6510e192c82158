//! Undoes the signal state that honkc inherits, and keeps signals from ending it while it has temporary files.

use std::ffi::c_int;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

/// A handler cannot be taken back, so while there is no [`Shield`] it does what the signal would have done.
static UNSHIELDED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

/// Puts off Ctrl-C and its like until it is dropped. Temporary files that are made after it are dropped before it.
/// There is one at a time.
pub struct Shield {
    signals: Signals,
    caught: Option<c_int>,
}

impl Shield {
    pub fn raise() -> io::Result<Self> {
        // Watching for a child's end also undoes an inherited `SIG_IGN`, which would throw its status away.
        let signals = Signals::new([SIGCHLD])?;
        for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !is_ignored(signal)) {
            signals.add_signal(signal)?;
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&UNSHIELDED))?;
        }
        // Last, so that there is no moment in which a signal is neither obeyed nor remembered.
        UNSHIELDED.store(false, Ordering::SeqCst);
        Ok(Self { signals, caught: None })
    }

    /// Runs a command to its end. A signal kills it, and whatever it has started.
    pub fn run(&mut self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut child = command.process_group(0).spawn()?;
        while self.caught.is_none() {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            self.caught = self.signals.wait().find(|&signal| signal != SIGCHLD);
        }
        // SAFETY: the call takes no pointer. The child has not been reaped, so the group's number is still its own.
        unsafe { libc::killpg(child.id() as libc::pid_t, libc::SIGKILL) };
        child.wait()
    }
}

impl Drop for Shield {
    fn drop(&mut self) {
        UNSHIELDED.store(true, Ordering::SeqCst);
        if let Some(signal) = self.caught.or_else(|| self.signals.pending().find(|&signal| signal != SIGCHLD)) {
            // Dying of the signal, not exiting, is what stops a shell loop or `make`.
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    }
}

/// Makes a write past `ulimit -f` an error like a full disk, and unblocks every signal, for honkc and so for its
/// linker. A blocked signal is something that a parent forgot, unlike one that it ignores.
pub fn reset_signals() {
    // SAFETY: ignoring a signal installs no handler, and the set is filled in before it is read.
    unsafe {
        libc::signal(SIGXFSZ, libc::SIG_IGN);
        let mut none: libc::sigset_t = std::mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::pthread_sigmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
    }
}

/// Whether our parent chose that the signal should do nothing, as `nohup` does.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}
