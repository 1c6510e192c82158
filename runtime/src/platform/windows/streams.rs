//! The standard streams as handles.
//!
//! A console goes through Rust's own streams, which translate between UTF-8 and the console's UTF-16, join a letter
//! that is split between two writes, and take Ctrl-Z as the end of input. Pipes and files get raw bytes, and bypass
//! them because they hide a missing handle and give up on a pipe that does not wait.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::os::windows::io::FromRawHandle;
use std::ptr::null_mut;
use std::thread::sleep;
use std::time::Duration;

use windows_sys::Win32::Foundation::{ERROR_INVALID_HANDLE, ERROR_PIPE_NOT_CONNECTED, HANDLE, INVALID_HANDLE_VALUE};
use windows_sys::Win32::System::Console::{
    CONSOLE_MODE, ENABLE_PROCESSED_OUTPUT, ENABLE_VIRTUAL_TERMINAL_PROCESSING, GetConsoleMode, GetStdHandle,
    STD_ERROR_HANDLE, STD_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, SetConsoleMode,
};
use windows_sys::Win32::System::Environment::GetEnvironmentVariableW;
use windows_sys::Win32::System::Pipes::PeekNamedPipe;

use crate::platform::Stream;

/// A pipe that does not wait cannot tell when it is ready, so it is asked again after this time.
const PAUSE: Duration = Duration::from_millis(1);

/// Has Rust allocate its buffer now, so that a last write needs no memory.
pub fn prepare_streams() {
    _ = io::stdout();
}

pub fn input_is_terminal() -> bool {
    io::stdin().is_terminal()
}

pub fn is_terminal(stream: Stream) -> bool {
    match stream {
        Stream::Output => io::stdout().is_terminal(),
        Stream::Error => io::stderr().is_terminal(),
    }
}

/// Makes the terminal on standard error show colours, unless the user forbids them or the console is too old.
pub fn enable_colour() -> bool {
    // SAFETY: the name is a C string. Without a buffer, the call gives the value's length with its terminator.
    if unsafe { GetEnvironmentVariableW(windows_sys::w!("NO_COLOR"), null_mut(), 0) } > 1 {
        return false;
    }
    let Some(handle) = handle(STD_ERROR_HANDLE) else { return false };
    // A terminal that is no console is an emulator, such as Git Bash's.
    let Some(mode) = console_mode(handle) else { return true };
    // SAFETY: the call takes no pointer.
    unsafe { SetConsoleMode(handle, mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0 }
}

/// Waits for some input and gives its length, which is zero at the end.
pub fn read_input(buffer: &mut [u8]) -> io::Result<usize> {
    let Some(handle) = handle(STD_INPUT_HANDLE) else { return Ok(0) };
    if console_mode(handle).is_some() {
        return io::stdin().read(buffer);
    }
    loop {
        match file(handle).read(buffer) {
            // Rust reads an empty pipe that does not wait as one that has ended.
            Ok(0) if is_open_pipe(handle) => sleep(PAUSE),
            Err(error) if has_code(&error, ERROR_PIPE_NOT_CONNECTED) => return Ok(0),
            outcome => return outcome,
        }
    }
}

pub fn write_all(stream: Stream, bytes: &[u8]) -> io::Result<()> {
    let handle = handle(if stream == Stream::Output { STD_OUTPUT_HANDLE } else { STD_ERROR_HANDLE });
    let Some(handle) = handle else {
        return if bytes.is_empty() { Ok(()) } else { Err(io::Error::from_raw_os_error(ERROR_INVALID_HANDLE as i32)) };
    };
    match stream {
        _ if console_mode(handle).is_none() => write_raw(&mut file(handle), bytes),
        Stream::Output => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        Stream::Error => io::stderr().write_all(bytes),
    }
}

fn write_raw(file: &mut File, mut bytes: &[u8]) -> io::Result<()> {
    let mut most = bytes.len();
    while !bytes.is_empty() {
        match file.write(&bytes[..most.min(bytes.len())]) {
            // A pipe that does not wait may take nothing of a piece that is larger than its room.
            Ok(0) if most > 512 => most /= 2,
            Ok(0) => sleep(PAUSE),
            Ok(written) => bytes = &bytes[written..],
            Err(error) if has_code(&error, ERROR_PIPE_NOT_CONNECTED) => return Err(ErrorKind::BrokenPipe.into()),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// `None` if the process was started without it.
fn handle(which: STD_HANDLE) -> Option<HANDLE> {
    // SAFETY: the call takes no pointer.
    let handle = unsafe { GetStdHandle(which) };
    (!handle.is_null() && handle != INVALID_HANDLE_VALUE).then_some(handle)
}

fn file(handle: HANDLE) -> ManuallyDrop<File> {
    // SAFETY: a standard handle stays open, and this file never closes it.
    ManuallyDrop::new(unsafe { File::from_raw_handle(handle) })
}

/// `None` unless the handle is a console's.
fn console_mode(handle: HANDLE) -> Option<CONSOLE_MODE> {
    let mut mode = 0;
    // SAFETY: the call only fills in `mode`.
    (unsafe { GetConsoleMode(handle, &mut mode) } != 0).then_some(mode)
}

/// Whether the handle is a pipe that has more to give, or whose writer is still there.
fn is_open_pipe(handle: HANDLE) -> bool {
    // SAFETY: every pointer of this call is optional.
    unsafe { PeekNamedPipe(handle, null_mut(), 0, null_mut(), null_mut(), null_mut()) != 0 }
}

fn has_code(error: &io::Error, code: u32) -> bool {
    error.raw_os_error() == Some(code as i32)
}
