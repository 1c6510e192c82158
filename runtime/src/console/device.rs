//! Where bytes come from and go to: the process's descriptors, or memory.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, IsTerminal, Read};

use libc::{POLLIN, POLLOUT, STDERR_FILENO, STDIN_FILENO, STDOUT_FILENO, c_int, c_short};

use crate::fault::{Fault, Result};

pub enum Device {
    Standard,
    Memory(Memory),
}

pub struct Memory {
    input: VecDeque<u8>,
    piece: usize,
    pub is_terminal: bool,
    pub output: String,
    pub errors: String,
}

impl Memory {
    pub fn new(input: &[u8], piece: usize) -> Self {
        let (output, errors) = Default::default();
        Self { input: input.to_vec().into(), piece: piece.max(1), is_terminal: false, output, errors }
    }
}

impl Device {
    pub fn input_is_terminal(&self) -> bool {
        match self {
            Self::Standard => io::stdin().is_terminal(),
            Self::Memory(memory) => memory.is_terminal,
        }
    }

    pub fn output_is_terminal(&self) -> bool {
        match self {
            Self::Standard => io::stdout().is_terminal(),
            Self::Memory(memory) => memory.is_terminal,
        }
    }

    /// Waits for some input and gives its length, which is zero at the end.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let length = match self {
            Self::Standard => persist(STDIN_FILENO, POLLIN, || {
                // SAFETY: the pointer and the length are those of a slice that is ours to write.
                unsafe { libc::read(STDIN_FILENO, buffer.as_mut_ptr().cast(), buffer.len()) }
            }),
            Self::Memory(memory) => (&mut memory.input).take(memory.piece as u64).read(buffer),
        };
        length.map_err(|error| Fault::from_io("cannot read standard input", &error))
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        match self {
            Self::Standard => write_all(STDOUT_FILENO, text.as_bytes()).map_err(|error| match error.kind() {
                ErrorKind::BrokenPipe => Fault::closed_pipe(),
                _ => Fault::from_io("cannot write to standard output", &error),
            })?,
            Self::Memory(memory) => memory.output += text,
        }
        Ok(())
    }

    pub fn write_error(&mut self, text: &str) {
        match self {
            // There is nowhere left to report a failure.
            Self::Standard => _ = write_all(STDERR_FILENO, text.as_bytes()),
            Self::Memory(memory) => memory.errors += text,
        }
    }
}

fn write_all(descriptor: c_int, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length are those of a live slice.
        match persist(descriptor, POLLOUT, || unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) })? {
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
