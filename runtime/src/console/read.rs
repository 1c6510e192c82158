//! Reads single values, and asks again after an invalid one.

use super::input::LONGEST_WORD;
use super::word::{Complaint, Readable};
use super::{Console, ReadStyle};
use crate::fault::{Fault, Result};
use crate::host::Host;
use crate::text::is_blank;
use crate::value::Ty;

/// A value, or why the input at the cursor is none.
pub type Attempt<T> = std::result::Result<T, Complaint>;

impl<H: Host> Console<H> {
    pub fn read_int(&mut self, style: ReadStyle) -> Result<i64> {
        self.read(style)
    }

    pub fn read_float(&mut self, style: ReadStyle) -> Result<f64> {
        self.read(style)
    }

    pub fn read_bool(&mut self, style: ReadStyle) -> Result<bool> {
        Ok(self.read::<u8>(style)? != 0)
    }

    pub fn read_char(&mut self, style: ReadStyle) -> Result<u32> {
        self.read(style)
    }

    #[inline]
    fn read<T: Readable>(&mut self, style: ReadStyle) -> Result<T> {
        self.take_plain_value(style).map_or_else(|| self.read_until_valid(style), Ok)
    }

    /// The quick way, for numbers and bools. Any word is a char, so parsing would not tell a plain one from the rest.
    #[inline]
    pub(super) fn take_plain_value<T: Readable>(&mut self, style: ReadStyle) -> Option<T> {
        if T::TYPE == Ty::Char { None } else { self.input.take_plain_word(|word| T::parse(word, style)) }
    }

    #[inline(never)]
    fn read_until_valid<T: Readable>(&mut self, style: ReadStyle) -> Result<T> {
        loop {
            if self.seek_word(style.prompt())?.is_none() {
                return Err(end_of_input(&format!("one more {}", T::TYPE)));
            }
            match self.take_value(style)? {
                Ok(value) => return Ok(value),
                Err(complaint) => self.reject(complaint, T::TYPE, style)?,
            }
        }
    }

    /// Takes the word at the cursor if it is a value.
    pub(super) fn take_value<T: Readable>(&mut self, style: ReadStyle) -> Result<Attempt<T>> {
        if T::TYPE == Ty::Char
            && style == ReadStyle::QuotedChars
            && let Some(value) = self.take_quoted_char()?
        {
            return Ok(Ok(value));
        }
        let word = self.peek_until(LONGEST_WORD, is_blank)?;
        let value = T::parse(word, style).filter(|_| word.len() <= LONGEST_WORD || T::TYPE == Ty::Char);
        let Some(value) = value else { return Ok(Err(Complaint::about_word(word, T::TYPE))) };
        self.skip_until(is_blank)?;
        Ok(Ok(value))
    }

    /// Takes a quote that closes on its line around at least one character, of which the first is the value.
    fn take_quoted_char<T: Readable>(&mut self) -> Result<Option<T>> {
        let Some(quote @ ('\'' | '"')) = self.input.unread().chars().next() else { return Ok(None) };
        let mut seen = 0;
        let closes = |character| {
            seen += 1;
            character == '\n' || (character == quote && seen > 2)
        };
        let length = self.peek_until(usize::MAX, closes)?.len();
        let (opened, rest) = self.input.unread().split_at(length);
        if !rest.starts_with(quote) {
            return Ok(None);
        }
        let value = T::parse(&opened[1..], ReadStyle::QuotedChars);
        self.input.advance(length + 1);
        Ok(value)
    }

    /// Reports invalid input and drops the rest of its line, or ends the run if the style gives no second try.
    #[cold]
    pub(super) fn reject(&mut self, complaint: Complaint, wanted: Ty, style: ReadStyle) -> Result<()> {
        let problem = format!("input line {}: {}", self.input.line, complaint.problem);
        if style == ReadStyle::Strict {
            let title = if wanted == Ty::Char { "NOT A CHAR" } else { "TYPE MISMATCH" };
            let fault = Fault::new(format!("{title} on {problem}"));
            return Err(complaint.advice.into_iter().fold(fault, Fault::with_help));
        }
        let advice = complaint.advice.map_or_else(String::new, |advice| format!("; {advice}"));
        self.note(&format!("! Invalid type! Try again... ({problem}{advice})"))?;
        self.skip_until(|character| character == '\n')?;
        Ok(())
    }
}

#[cold]
pub fn end_of_input(wanted: &str) -> Fault {
    Fault::new(format!("end of input while waiting for {wanted}"))
}
