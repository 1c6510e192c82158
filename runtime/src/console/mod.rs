//! A program's standard input, output and error, in the styles of the five languages.
//!
//! `print` and `read` hold the forms of values. Below them `output` and `input` buffer text, and `device` moves bytes.

mod device;
mod float;
mod input;
mod output;
mod print;
mod read;
mod read_array;
#[cfg(test)]
mod tests;
mod word;

use device::{Device, Memory};
pub use float::float_text;
use input::Input;
use output::Output;

use crate::fault::Result;

/// How floats, bools and arrays print.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PrintStyle {
    /// `2.0`, `True`, `[1, 2]`
    Python,
    /// `2`, `true`, `1 2`
    Go,
}

/// What a language adds to the common rules of input.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ReadStyle {
    /// Prompts with `> ` on a terminal.
    AnglePrompt,
    /// Prompts with `-> ` on a terminal.
    ArrowPrompt,
    /// A char may be typed in quotes.
    QuotedChars,
    /// A bool may be `#t` or `#f`.
    HashBools,
    /// An invalid value ends the run, and a char is a word of one character.
    Strict,
}

impl ReadStyle {
    fn prompt(self) -> &'static str {
        match self {
            Self::AnglePrompt => "> ",
            Self::ArrowPrompt => "-> ",
            Self::QuotedChars | Self::HashBools | Self::Strict => "",
        }
    }
}

/// What follows a printed value.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    Nothing,
    Space,
    Line,
}

/// The streams of one run. Its owner calls [`Console::flush`] at the end.
pub struct Console {
    device: Device,
    input: Input,
    output: Output,
}

impl Console {
    /// The streams of this process.
    pub fn standard() -> Self {
        crate::platform::prepare_streams();
        Self::new(Device::Standard)
    }

    /// A console whose `input` arrives `piece` bytes at a time, and whose output is kept for [`Console::captured`].
    pub fn in_memory(input: &[u8], piece: usize) -> Self {
        Self::new(Device::Memory(Memory::new(input, piece)))
    }

    fn new(device: Device) -> Self {
        Self { input: Input::new(device.input_is_terminal()), output: Output::new(device.output_is_terminal()), device }
    }

    /// The output and the notes that a console in memory has flushed.
    pub fn captured(&self) -> Option<(&str, &str)> {
        match &self.device {
            Device::Standard => None,
            Device::Memory(memory) => Some((&memory.output, &memory.errors)),
        }
    }

    /// Writes a line on standard error, after all that was printed so far.
    pub fn note(&mut self, line: &str) -> Result<()> {
        self.flush()?;
        self.device.write_error(&(crate::text::visible(line) + "\n"));
        Ok(())
    }
}
