//! When printed text is written.

use std::io::{self, ErrorKind};

use super::buffer::{Buffer, Unflushed};
use super::{Console, End};
use crate::fault::{Fault, Result};
use crate::host::Host;

/// What a Linux pipe holds.
const CAPACITY: usize = 64 * 1024;
/// Room for the number that fills the buffer.
const SLACK: usize = 64;

pub struct Output {
    buffer: Buffer,
    /// The length from which a flush may be due. It is zero on a terminal or after a loss, so one comparison serves.
    check_from: usize,
    /// Why some output was lost. Every later print or flush fails with it, so a caller that cannot fail may ignore it.
    loss: Option<Fault>,
}

impl Output {
    pub fn new(is_terminal: bool) -> Self {
        Self { buffer: Buffer::new(CAPACITY + SLACK), check_from: if is_terminal { 0 } else { CAPACITY }, loss: None }
    }

    fn record(&mut self, outcome: io::Result<()>) {
        if let Err(error) = outcome {
            (self.check_from, self.loss) = (0, Some(write_fault(&error)));
        }
    }
}

#[cold]
pub fn write_fault(error: &io::Error) -> Fault {
    match error.kind() {
        ErrorKind::BrokenPipe => Fault::closed_pipe(),
        _ => Fault::from_io("cannot write to standard output", error),
    }
}

impl<H: Host> Console<H> {
    pub fn flush(&mut self) -> Result<()> {
        let Self { host, output, .. } = self;
        let is_lost = output.loss.is_some();
        let outcome = output.buffer.drain(|text| if is_lost { Ok(()) } else { host.write_output(text) });
        output.record(outcome);
        output.loss.clone().map_or(Ok(()), Err)
    }

    pub(crate) fn unflushed(&self) -> Unflushed {
        self.output.buffer.unflushed()
    }

    /// Adds a part of an item. A failure to write shows when the item ends.
    #[inline(always)]
    pub(super) fn push(&mut self, text: &str) {
        if !self.output.buffer.try_push(text) {
            self.write_past_buffer(text);
        }
    }

    pub(super) fn push_char(&mut self, character: char) {
        self.push(character.encode_utf8(&mut [0; 4]));
    }

    #[cold]
    fn write_past_buffer(&mut self, text: &str) {
        if self.flush().is_ok() {
            self.output.record(self.host.write_output(text));
        }
    }

    /// Ends an item that was just added to the buffer.
    #[inline]
    pub(super) fn end_item(&mut self, end: End) -> Result<()> {
        match end {
            End::Nothing => {}
            End::Space => self.push(" "),
            End::Line => self.push("\n"),
        }
        if self.output.buffer.text().len() < self.output.check_from { Ok(()) } else { self.flush_if_due() }
    }

    #[cold]
    fn flush_if_due(&mut self) -> Result<()> {
        let text = self.output.buffer.text();
        if text.len() >= CAPACITY || text.contains('\n') || self.output.loss.is_some() { self.flush() } else { Ok(()) }
    }
}
