//! Where bytes come from and go to: the process's descriptors, or memory.

use std::collections::VecDeque;
use std::io::{ErrorKind, Read};

use crate::fault::{Fault, Result};
use crate::platform::{self, Stream, write_all};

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
            Self::Standard => platform::input_is_terminal(),
            Self::Memory(memory) => memory.is_terminal,
        }
    }

    pub fn output_is_terminal(&self) -> bool {
        match self {
            Self::Standard => platform::is_terminal(Stream::Output),
            Self::Memory(memory) => memory.is_terminal,
        }
    }

    /// Waits for some input and gives its length, which is zero at the end.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let length = match self {
            Self::Standard => platform::read_input(buffer),
            Self::Memory(memory) => (&mut memory.input).take(memory.piece as u64).read(buffer),
        };
        length.map_err(|error| Fault::from_io("cannot read standard input", &error))
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        match self {
            Self::Standard => write_all(Stream::Output, text.as_bytes()).map_err(|error| match error.kind() {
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
            Self::Standard => _ = write_all(Stream::Error, text.as_bytes()),
            Self::Memory(memory) => memory.errors += text,
        }
    }
}
