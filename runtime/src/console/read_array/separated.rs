//! A line of an array whose values are separated by commas or semicolons.

use super::{ArrayReader, WIDEST_FIELD};
use crate::console::ReadStyle;
use crate::console::read::Attempt;
use crate::console::word::{Complaint, Readable, comma_advice, has_decimal_comma};
use crate::fault::{Result, Warning};
use crate::host::Host;
use crate::text::{excerpt, is_blank, number};
use crate::value::Ty;

impl<T: Readable, H: Host> ArrayReader<'_, T, H> {
    /// In `1 , 2` the first value has been taken as a plain word, and the cursor is at the separator.
    pub(super) fn take_separated_line(&mut self) -> Result<Attempt<()>> {
        let taken = self.at.filled - self.at.first_of_line;
        self.at.filled = self.at.first_of_line;
        let limit = WIDEST_FIELD.saturating_mul(self.elements.len());
        let length = self.console.peek_until(limit, |character| character == '\n')?.len();
        let line = &self.console.input.unread()[..length];
        let separator = if line.contains(';') { ';' } else { ',' };
        // Spreadsheets pad short rows, and empty ones, with separators.
        let line = line.trim_end_matches(|character| character == separator || is_blank(character));
        let separators = if separator == ';' && self.holds_all_rows(line) { [';', ','] } else { [separator; 2] };
        let count = if line.is_empty() { taken } else { line.split(separators).count() };
        // Two floats alone have no shape that could tell them from one float.
        let is_ambiguous = T::TYPE == Ty::Float && self.elements.len() == 2 && separator == ',' && is_one_decimal(line);
        if is_ambiguous {
            let problem = format!("`{}` could be one float or two", excerpt(line));
            return Ok(Err(Complaint { problem, advice: Some("write a decimal point, or a space after the comma") }));
        }
        if length > limit || (count > 0 && !self.is_whole(count)) {
            let complaint = self.wrong_count(&format!("`{}`", excerpt(line)), count);
            let allows_comma = separator == ';' && T::TYPE == Ty::Float;
            return Ok(Err(Complaint { advice: comma_advice(line, T::TYPE).filter(|_| !allows_comma), ..complaint }));
        }
        if taken > 0 && !line.is_empty() && !line.starts_with(separators) {
            return Ok(Err(separated_in_two_ways(line, T::TYPE)));
        }
        for (element, field) in
            self.elements[self.at.filled..][..count].iter_mut().zip(line.split(separators)).skip(taken)
        {
            let field = field.trim_matches(is_blank);
            let is_value = |word| T::parse(word, self.style).is_some();
            match unquote(field).and_then(|word| parse_field(word, self.style)) {
                Some(value) => *element = value,
                None if field.contains(is_blank) && field.split(is_blank).all(is_value) => {
                    return Ok(Err(separated_in_two_ways(line, T::TYPE)));
                }
                None => return Ok(Err(Complaint::about_word(field, T::TYPE))),
            }
        }
        self.at.filled += count;
        if separators == [';', ','] {
            self.check_decimal_commas(length);
        }
        self.console.input.advance(length);
        Ok(Ok(()))
    }

    /// `1,5;2,5` is a whole matrix, but may be meant as a row of two floats.
    fn check_decimal_commas(&mut self, length: usize) {
        let line = self.console.input.unread()[..length].trim_matches(is_blank);
        let is_row = line.split(';').count() == self.columns && line.split(';').all(is_one_decimal);
        if T::TYPE == Ty::Float && is_row {
            let message = format!("`{}` was read as the whole matrix, not as a row with decimal commas", excerpt(line));
            self.console.warn(Warning::new(message, "write decimal points, or else a space after each comma"));
        }
    }

    /// Whether the line is the whole matrix, as in `1,2;3,4`.
    fn holds_all_rows(&self, line: &str) -> bool {
        let rows = self.elements.len() / self.columns;
        let is_row = |row: &str| row.split(',').count() == self.columns;
        self.at.filled == 0 && rows > 1 && line.split(';').count() == rows && line.split(';').all(is_row)
    }
}

/// A field has a comma only where `;` separates, and there it is a decimal mark.
fn parse_field<T: Readable>(word: &str, style: ReadStyle) -> Option<T> {
    if T::TYPE == Ty::Float && has_decimal_comma(word) {
        return T::parse(&word.replacen(',', ".", 1), style);
    }
    T::parse(word, style)
}

fn is_one_decimal(line: &str) -> bool {
    has_decimal_comma(line) && number::plain(line.replacen(',', ".", 1)).is_some()
}

fn separated_in_two_ways(line: &str, ty: Ty) -> Complaint {
    Complaint { problem: format!("`{}` separates {ty}s in two ways", excerpt(line)), advice: comma_advice(line, ty) }
}

/// The one word in a field, which may be in quotes.
fn unquote(field: &str) -> Option<&str> {
    match field.chars().next()? {
        quote @ ('"' | '\'') => field[1..].strip_suffix(quote).filter(|word| !word.contains(quote)),
        _ => Some(field).filter(|word| !word.contains(is_blank)),
    }
}
