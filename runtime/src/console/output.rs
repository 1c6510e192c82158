//! The buffer of standard output.

use super::{Console, End};
use crate::fault::Result;

/// What a Linux pipe holds.
const CAPACITY: usize = 64 * 1024;

pub struct Output {
    pub text: String,
    /// The length from which a flush may be due. It is zero on a terminal, so one comparison serves both cases.
    check_from: usize,
}

impl Output {
    pub fn new(is_terminal: bool) -> Self {
        Self { text: String::new(), check_from: if is_terminal { 0 } else { CAPACITY } }
    }
}

impl Console {
    pub fn flush(&mut self) -> Result<()> {
        let written = self.device.write(&self.output.text);
        self.output.text.clear();
        written
    }

    /// Ends an item that was just added to the buffer.
    #[inline]
    pub(super) fn end_item(&mut self, end: End) -> Result<()> {
        match end {
            End::Nothing => {}
            End::Space => self.output.text.push(' '),
            End::Line => self.output.text.push('\n'),
        }
        if self.output.text.len() < self.output.check_from { Ok(()) } else { self.flush_if_due() }
    }

    #[cold]
    fn flush_if_due(&mut self) -> Result<()> {
        if self.output.text.len() >= CAPACITY || self.output.text.contains('\n') { self.flush() } else { Ok(()) }
    }
}
