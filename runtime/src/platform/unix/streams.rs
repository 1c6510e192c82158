//! The standard streams as descriptors, and the end of the process.

use std::io::{self, ErrorKind};

use libc::{POLLIN, POLLOUT, STDERR_FILENO, STDIN_FILENO, STDOUT_FILENO, c_int, c_short};

use crate::platform::Stream;

/// A failed write then gives an error, where it would have killed the process.
pub fn prepare_streams() {
    for signal in [libc::SIGPIPE, libc::SIGXFSZ] {
        // SAFETY: ignoring a signal installs no handler.
        unsafe { libc::signal(signal, libc::SIG_IGN) };
    }
}

/// Runs before `main`, where Rust's own start-up would hide from honkc that a stream was closed.
#[used]
#[cfg_attr(target_os = "linux", unsafe(link_section = ".init_array"))]
#[cfg_attr(target_os = "macos", unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs"))]
static AT_LOAD: extern "C" fn() = hold_closed_streams;

/// Otherwise the first file to be opened would become a standard stream. Reading one gives nothing, and writing fails.
extern "C" fn hold_closed_streams() {
    for stream in 0..=STDERR_FILENO {
        // SAFETY: the first call only asks about a descriptor, and the second opens the lowest free one.
        unsafe {
            if libc::fcntl(stream, libc::F_GETFD) == -1 {
                libc::open(c"/dev/null".as_ptr(), libc::O_RDONLY);
            }
        }
    }
}

fn descriptor(stream: Stream) -> c_int {
    match stream {
        Stream::Output => STDOUT_FILENO,
        Stream::Error => STDERR_FILENO,
    }
}

pub fn input_is_terminal() -> bool {
    // SAFETY: the call only asks about a descriptor.
    unsafe { libc::isatty(STDIN_FILENO) == 1 }
}

pub fn is_terminal(stream: Stream) -> bool {
    // SAFETY: the call only asks about a descriptor.
    unsafe { libc::isatty(descriptor(stream)) == 1 }
}

/// A terminal shows colours unless the user forbids them. Unlike [`std::env::var_os`], this needs no memory.
pub fn enable_colour() -> bool {
    // SAFETY: `getenv` gives null or a C string, and nothing in this process changes the environment.
    unsafe { libc::getenv(c"NO_COLOR".as_ptr()).as_ref().is_none_or(|&first| first == 0) }
}

/// Waits for some input and gives its length, which is zero at the end.
pub fn read_input(buffer: &mut [u8]) -> io::Result<usize> {
    // SAFETY: the pointer and the length are those of a slice that is ours to write.
    persist(STDIN_FILENO, POLLIN, || unsafe { libc::read(STDIN_FILENO, buffer.as_mut_ptr().cast(), buffer.len()) })
}

pub fn write_all(stream: Stream, mut bytes: &[u8]) -> io::Result<()> {
    /// macOS refuses a write of 2 GiB.
    const LONGEST: usize = 1 << 30;
    let descriptor = descriptor(stream);
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length lie within a live slice.
        let write = || unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len().min(LONGEST)) };
        match persist(descriptor, POLLOUT, write)? {
            0 => return Err(ErrorKind::WriteZero.into()),
            written => bytes = &bytes[written..],
        }
    }
    Ok(())
}

/// Repeats a system call that a signal interrupts, and waits on a descriptor that the parent left non-blocking.
fn persist(descriptor: c_int, events: c_short, mut call: impl FnMut() -> isize) -> io::Result<usize> {
    loop {
        if let Ok(length) = usize::try_from(call()) {
            return Ok(length);
        }
        let error = io::Error::last_os_error();
        match error.kind() {
            ErrorKind::Interrupted => {}
            ErrorKind::WouldBlock => {
                // SAFETY: the pointer is to one live entry. If the wait fails, the next call tells why.
                unsafe { libc::poll(&mut libc::pollfd { fd: descriptor, events, revents: 0 }, 1, -1) };
            }
            _ => return Err(error),
        }
    }
}

pub fn error_text(error: &io::Error) -> String {
    error.to_string()
}

/// Ends the process at once, from any thread.
pub fn exit(status: u8) -> ! {
    // SAFETY: the call takes no pointer, and runs no more code of this process.
    unsafe { libc::_exit(status.into()) }
}
