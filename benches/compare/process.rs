//! Runs one process and reads its time and peak memory.

#![allow(unsafe_code, reason = "it calls the operating system")]

use std::fs::File;
use std::io;
use std::mem;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::time::Instant;

use crate::Result;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The largest resident set of the process or of any one of its children.
    ///
    /// Linux starts this count at the parent's peak, which is why the harness streams its large files.
    pub peak_bytes: u64,
}

pub fn run(command: &mut Command, input: &Path, output: &Path) -> Result<Cost> {
    command.stdin(File::open(input)?).stdout(File::create(output)?);
    let start = Instant::now();
    let (status, usage) = wait(command.spawn()?)?;
    let seconds = start.elapsed().as_secs_f64();
    if !status.success() {
        return Err(format!("{command:?} ended with {status}").into());
    }
    Ok(Cost { seconds, peak_bytes: usage.ru_maxrss as u64 * 1024 })
}

/// `Child::wait`, but with the resource usage that the standard library drops.
fn wait(child: Child) -> io::Result<(ExitStatus, libc::rusage)> {
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, for which zero is valid.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live locals, and nothing else waits for this child.
    if unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) } < 0 {
        return Err(io::Error::last_os_error());
    }
    Ok((ExitStatus::from_raw(status), usage))
}
