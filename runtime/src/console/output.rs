//! The buffer of standard output.

use super::{Console, End};
use crate::fault::{Fault, Result};

/// What a Linux pipe holds.
const CAPACITY: usize = 64 * 1024;

pub struct Output {
    pub text: String,
    /// The length from which a flush may be due. It is zero on a terminal or after a loss, so one comparison serves.
    check_from: usize,
    /// Why some output was lost. Every later print or flush fails with it, so a caller that cannot fail may ignore it.
    loss: Option<Fault>,
}

impl Output {
    pub fn new(is_terminal: bool) -> Self {
        Self { text: String::new(), check_from: if is_terminal { 0 } else { CAPACITY }, loss: None }
    }
}

impl Console {
    pub fn flush(&mut self) -> Result<()> {
        let Output { text, check_from, loss } = &mut self.output;
        if loss.is_none()
            && let Err(fault) = self.device.write(text)
        {
            (*check_from, *loss) = (0, Some(fault));
        }
        text.clear();
        loss.clone().map_or(Ok(()), Err)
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
        let Output { text, loss, .. } = &self.output;
        if text.len() >= CAPACITY || text.contains('\n') || loss.is_some() { self.flush() } else { Ok(()) }
    }
}
