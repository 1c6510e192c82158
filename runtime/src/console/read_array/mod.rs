//! Reads a whole array from plain words, from lines separated by commas or semicolons, or from a list in brackets.
//!
//! Plain words count one by one. A separated line or a list in brackets counts only if it holds one whole row or the
//! whole array, which is also what tells `3,5` as a row from `3,5` as a decimal comma.

mod list;
mod separated;

use list::List;

use super::read::{Attempt, end_of_input};
use super::word::{Complaint, Readable};
use super::{Console, ReadStyle};
use crate::fault::{Fault, Result, Warning};
use crate::host::Host;
use crate::text::is_blank;
use crate::value::{ElementsMut, Ty};

const SEPARATORS: [char; 2] = [',', ';'];

/// Bounds how far to look for the end of a separated line.
const WIDEST_FIELD: usize = 512;

impl<H: Host> Console<H> {
    pub fn read_array(&mut self, elements: ElementsMut, columns: usize, rank: usize, style: ReadStyle) -> Result<()> {
        let columns = (rank > 1).then_some(columns);
        match elements {
            ElementsMut::Ints(elements) => ArrayReader::fill(self, elements, columns, style),
            ElementsMut::Floats(elements) => ArrayReader::fill(self, elements, columns, style),
            ElementsMut::Chars(elements) => ArrayReader::fill(self, elements, columns, style),
            ElementsMut::Bools(elements) => ArrayReader::fill(self, elements, columns, style),
        }
    }
}

/// How far the reading of an array has come.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    filled: usize,
    /// The input line of the latest value, and the index of the first value that came from that line.
    line: usize,
    first_of_line: usize,
    has_complained: bool,
    /// The list in brackets that goes on in the next line.
    open_list: Option<List>,
}

struct ArrayReader<'a, T, H> {
    console: &'a mut Console<H>,
    elements: &'a mut [T],
    columns: usize,
    is_matrix: bool,
    style: ReadStyle,
    at: Progress,
}

impl<'a, T: Readable, H: Host> ArrayReader<'a, T, H> {
    fn fill(
        console: &'a mut Console<H>,
        elements: &'a mut [T],
        columns: Option<usize>,
        style: ReadStyle,
    ) -> Result<()> {
        let (is_matrix, columns) = (columns.is_some(), columns.unwrap_or(elements.len()));
        let at = console.input.unfinished_array.take().unwrap_or_default();
        let mut reader = Self { console, elements, columns, is_matrix, style, at };
        let outcome = reader.take_all();
        if outcome.as_ref().is_err_and(Fault::wants_input) {
            reader.console.input.unfinished_array = Some(reader.at);
        }
        outcome
    }

    fn take_all(&mut self) -> Result<()> {
        if let Some(list) = self.at.open_list.take()
            && let Err(complaint) = self.take_list(list)?
        {
            self.reject(complaint)?;
        }
        while self.at.filled < self.elements.len() {
            if let Some(value) = self.console.take_plain_value(self.style) {
                self.track_line();
                self.push(value);
            } else if let Err(complaint) = self.take_any_form()? {
                self.reject(complaint)?;
            }
        }
        Ok(())
    }

    fn reject(&mut self, complaint: Complaint) -> Result<()> {
        self.at.has_complained = true;
        self.console.reject(complaint, T::TYPE, self.style)
    }

    #[inline]
    fn track_line(&mut self) {
        if self.at.line != self.console.input.line {
            if self.at.first_of_line == 0 {
                self.check_first_line();
            }
            (self.at.line, self.at.first_of_line) = (self.console.input.line, self.at.filled);
        }
    }

    /// The lines of a matrix of another shape would give their values to the wrong rows.
    #[cold]
    fn check_first_line(&mut self) {
        let (Progress { filled, line, has_complained, .. }, columns) = (self.at, self.columns);
        if self.is_matrix && filled >= 2 && !filled.is_multiple_of(columns) && !has_complained {
            let message = format!("input line {line} has {filled} values, but a row of this matrix has {columns}");
            let help = "values fill the rows in order, whatever lines they are on; check the matrix's dimensions";
            self.console.warn(Warning::new(message, help));
        }
    }

    fn push(&mut self, value: T) {
        self.elements[self.at.filled] = value;
        self.at.filled += 1;
    }

    fn seek_word(&mut self) -> Result<char> {
        let first = self.console.seek_word(self.style.prompt())?;
        first.ok_or_else(|| end_of_input(&format!("{} {} of {}", T::TYPE, self.at.filled + 1, self.elements.len())))
    }

    #[inline(never)]
    fn take_any_form(&mut self) -> Result<Attempt<()>> {
        self.seek_word()?;
        self.track_line();
        let word = self.console.peek_until(WIDEST_FIELD, is_blank)?;
        let is_char = T::TYPE == Ty::Char;
        let opens_list = word.starts_with('[') && (!is_char || word.trim_start_matches('[').starts_with(['\'', '"']));
        if opens_list {
            return self.take_list(List::default());
        }
        let is_separated = match (self.at.filled - self.at.first_of_line, word.find(SEPARATORS)) {
            (0, Some(position)) => !is_char || position > 0,
            (1, Some(0)) => !is_char,
            _ => false,
        };
        if is_separated {
            let attempt = self.take_separated_line()?;
            // Any word is a char, so a line that is no row of chars is still words.
            if attempt.is_ok() || !is_char {
                return Ok(attempt);
            }
        }
        Ok(self.console.take_value(self.style)?.map(|value| self.push(value)))
    }

    /// Whether `count` more values are the next row or the whole array.
    fn is_whole(&self, count: usize) -> bool {
        (count == self.columns && self.at.filled.is_multiple_of(count))
            || (count == self.elements.len() && self.at.filled == 0)
    }

    fn wrong_count(&self, what: &str, count: usize) -> Complaint {
        let (name, columns) = (T::TYPE, self.columns);
        let whole = if columns == self.elements.len() { "array" } else { "row" };
        let wanted = match self.at.filled % columns {
            0 => format!("the {name} {whole} has {columns}"),
            begun => format!("the {name} {whole} already has {begun} of its {columns}"),
        };
        let values = if count == 1 { "value" } else { "values" };
        Complaint { problem: format!("{what} has {count} {values}, but {wanted}"), advice: None }
    }
}
