//! A program's standard input, output and error, in the styles of the five languages.
//!
//! `print` and `read` hold the forms of values. Below them `output` and `input` buffer text, and the host moves bytes.

mod buffer;
mod fixed;
mod float;
mod input;
mod output;
mod print;
mod read;
mod read_array;
#[cfg(test)]
mod tests;
mod word;

pub(crate) use buffer::Unflushed;
pub use float::float_text;
use input::Input;
use output::Output;
pub(crate) use output::write_fault;

use crate::fault::{Result, Warning};
use crate::host::Host;
use crate::site::Warnings;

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
pub struct Console<H> {
    pub host: H,
    input: Input,
    output: Output,
    pub(crate) warnings: Warnings,
}

impl<H: Host> Console<H> {
    pub fn new(host: H) -> Self {
        let (input, output) = (Input::new(host.input_is_terminal()), Output::new(host.output_is_terminal()));
        Self { host, input, output, warnings: Warnings::default() }
    }

    /// The warning is shown when the running routine ends, since only its caller knows the place.
    pub fn warn(&mut self, warning: Warning) {
        self.warnings().push(warning);
    }

    /// Those of the running routine, for code that needs no more of the console.
    pub fn warnings(&mut self) -> &mut Vec<Warning> {
        &mut self.warnings.pending
    }

    /// Writes a line on standard error, after all that was printed so far.
    pub fn note(&mut self, line: &str) -> Result<()> {
        self.flush()?;
        self.host.write_error(&(crate::text::visible(line) + "\n"));
        Ok(())
    }
}
