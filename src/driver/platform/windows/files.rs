//! Files and devices on Windows.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, Prefix};
use std::thread;
use std::time::Duration;

use windows_sys::Win32::Foundation::{ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION};

/// Whether the name of `path` shows that it is no plain file. Here that is a device or a pipe, such as `NUL` or
/// `\\.\pipe\name`. Which names are reserved depends on the version, so the system is asked: it expands `NUL` to
/// `\\.\NUL`.
pub fn names_a_stream(path: &Path) -> bool {
    let Ok(path) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = path.components().next() else { return false };
    // `\\.\C:\prog` is a plain file.
    matches!(prefix.kind(), Prefix::DeviceNS(device) if !device.as_encoded_bytes().ends_with(b":"))
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    // Opening a pipe would use up its connection.
    !names_a_stream(one) && !names_a_stream(other) && same_file::is_same_file(one, other).unwrap_or(false)
}

/// No path stands for standard output here.
pub fn is_standard_output(_path: &Path) -> bool {
    false
}

/// Writes into a device or a pipe.
pub fn write_stream(path: &Path, bytes: &[u8]) -> io::Result<()> {
    OpenOptions::new().write(true).open(path)?.write_all(bytes)
}

/// Makes a file that did not exist. Only its extension makes it executable.
pub fn create(path: &Path, _is_executable: bool) -> io::Result<File> {
    File::create_new(path)
}

/// A draft has the permissions that its folder gives to every new file.
pub fn copy_permissions(_old: &Metadata, _draft: &File) -> io::Result<()> {
    Ok(())
}

/// Puts `draft` in the place of `target` in one step. That fails while a program runs `target` or holds it open.
/// A virus scanner holds each new file for a moment, so this tries for half a second.
pub fn rename(draft: &Path, target: &Path) -> io::Result<()> {
    const ATTEMPTS: usize = 20;
    const PAUSE: Duration = Duration::from_millis(25);
    for _ in 0..ATTEMPTS {
        match fs::rename(draft, target) {
            Err(error) if is_refusal(&error) => thread::sleep(PAUSE),
            outcome => return outcome,
        }
    }
    Err(io::Error::new(ErrorKind::ResourceBusy, "it is running, open in another program, or protected"))
}

fn is_refusal(error: &io::Error) -> bool {
    error.raw_os_error().is_some_and(|code| matches!(code as u32, ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION))
}
