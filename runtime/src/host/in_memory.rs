//! A host that keeps everything in memory, and never waits.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, ErrorKind, Read};

use super::Host;
use crate::fault::Result;

#[derive(Default)]
pub struct InMemory {
    input: VecDeque<u8>,
    input_has_ended: bool,
    /// The most input that one read gives, if there is such a bound.
    piece: Option<usize>,
    pub is_terminal: bool,
    pub output: String,
    pub errors: String,
    /// What a program can load, and the plots that it has drawn.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl InMemory {
    /// This is all the input, and it arrives `piece` bytes at a time.
    pub fn with_input(input: &[u8], piece: usize) -> Self {
        Self { input: input.to_vec().into(), input_has_ended: true, piece: Some(piece.max(1)), ..Self::default() }
    }

    /// Adds a line and its end to the input.
    pub fn type_line(&mut self, line: &str) {
        self.input.extend(line.bytes().chain([b'\n']));
    }

    pub fn end_input(&mut self) {
        self.input_has_ended = true;
    }
}

impl Host for InMemory {
    fn input_is_terminal(&self) -> bool {
        self.is_terminal
    }

    fn output_is_terminal(&self) -> bool {
        self.is_terminal
    }

    fn takes_colour(&self) -> bool {
        false
    }

    fn has_input(&self) -> bool {
        self.input_has_ended || !self.input.is_empty()
    }

    fn read_input(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.input).take(self.piece.unwrap_or(buffer.len()) as u64).read(buffer)
    }

    fn write_output(&mut self, text: &str) -> io::Result<()> {
        self.output += text;
        Ok(())
    }

    fn write_error(&mut self, text: &str) {
        self.errors += text;
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        self.files.get(path).cloned().ok_or_else(|| io::Error::new(ErrorKind::NotFound, "No such file or directory"))
    }

    fn save_plot(&mut self, name: &str, svg: &str) -> Result<String> {
        self.files.insert(name.to_owned(), svg.into());
        Ok(name.to_owned())
    }

    fn memory_limit() -> Option<u64> {
        None
    }
}
