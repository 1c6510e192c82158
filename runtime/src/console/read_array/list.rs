//! An array in brackets, as Python prints it, `[[1, 2], [3, 4]]`, as NumPy does, `[[1 2] [3 4]]`, or as MATLAB takes it,
//! `[1 2; 3 4]`. It may span lines.

use super::ArrayReader;
use crate::console::input::LONGEST_WORD;
use crate::console::read::Attempt;
use crate::console::word::{Complaint, Readable};
use crate::fault::Result;
use crate::host::Host;
use crate::text::is_blank;
use crate::value::Ty;

/// How far a list has come.
#[derive(Clone, Copy, Default)]
pub struct List {
    depth: usize,
    depth_of_values: Option<usize>,
    last: Last,
    count: usize,
    /// The number of values before the current row.
    row_start: usize,
    /// The length of the rows that `;` or a line end has closed.
    row_length: Option<usize>,
    has_commas: bool,
    /// Whether a comma has a value right before and after it, and whether two values have only blanks between them.
    /// A list with both, such as `[1,5 2,5]`, has decimal commas.
    has_tight_comma: bool,
    has_blank_gap: bool,
}

impl List {
    fn comma_advice(&self, ty: Ty) -> Option<&'static str> {
        (self.has_tight_comma && ty == Ty::Float).then_some(NO_DECIMAL_COMMA)
    }
}

const NO_DECIMAL_COMMA: &str = "in brackets, a comma is never a decimal point";

/// What was taken last.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// Or the end of a MATLAB row, after which also a new row starts.
    #[default]
    Opening,
    Value,
    /// A value and then the end of its line.
    Line,
    Comma,
    Closing,
}

impl<T: Readable, H: Host> ArrayReader<'_, T, H> {
    pub(super) fn take_list(&mut self, mut list: List) -> Result<Attempt<()>> {
        loop {
            // A step waits for input before it changes anything, so it can be repeated.
            if let Err(complaint) = self.step(&mut list).inspect_err(|_| self.at.open_list = Some(list))? {
                return Ok(Err(complaint));
            }
            if list.depth == 0 {
                break;
            }
        }
        if !self.is_whole(list.count) {
            let advice = list.comma_advice(T::TYPE);
            return Ok(Err(Complaint { advice, ..self.wrong_count("the list", list.count) }));
        }
        self.at.filled += list.count;
        if T::TYPE != Ty::Char {
            // As a statement of MATLAB ends.
            let length = self.console.peek_until(0, |character| character != ';')?.len();
            self.console.input.advance(length);
        }
        Ok(Ok(()))
    }

    /// Takes a value, a line end after one, or a bracket or separator.
    fn step(&mut self, list: &mut List) -> Result<Attempt<()>> {
        if list.last == Last::Value && self.console.skip_until(|it| it == '\n' || !is_blank(it))? == Some('\n') {
            return self.take_line_end(list);
        }
        let next = self.seek_word()?;
        let is_flat = list.depth == 1 && list.depth_of_values == Some(1);
        let follows_item = matches!(list.last, Last::Value | Last::Line | Last::Closing);
        let mut outcome = Ok(());
        match next {
            '[' if list.depth < 2 && !is_flat => {
                (list.depth, list.row_start, list.last) = (list.depth + 1, list.count, Last::Opening);
            }
            ',' if follows_item => {
                list.has_tight_comma |= self.is_at_tight_comma(list)?;
                (list.has_commas, list.last) = (true, Last::Comma);
            }
            ';' if follows_item && list.depth == 1 => {
                if is_flat {
                    outcome = self.end_flat_row(list);
                }
                list.last = Last::Opening;
            }
            ']' if list.depth == 2 && list.count - list.row_start != self.columns => {
                return Ok(Err(self.wrong_count("a row in brackets", list.count - list.row_start)));
            }
            ']' => {
                if list.row_length.is_some() && list.count > list.row_start {
                    outcome = self.end_flat_row(list);
                }
                (list.depth, list.last) = (list.depth - 1, Last::Closing);
            }
            '[' | ',' | ';' => return Ok(Err(broken_list(T::TYPE))),
            _ => return self.take_list_value(list),
        }
        self.console.input.advance(1);
        Ok(outcome)
    }

    /// NumPy wraps a long row, and MATLAB starts a new one. After commas, the writer may have forgotten the `]`.
    fn take_line_end(&mut self, list: &mut List) -> Result<Attempt<()>> {
        if list.has_commas {
            let mut line_ends = 0;
            let ends_next_line = |character| {
                line_ends += usize::from(character == '\n');
                line_ends == 2
            };
            let next_line = self.console.peek_until(LONGEST_WORD, ends_next_line)?.trim_start();
            if next_line.starts_with('[') || !next_line.contains([',', ']']) {
                return Ok(Err(broken_list(T::TYPE)));
            }
        }
        list.last = Last::Line;
        Ok(Ok(()))
    }

    fn is_at_tight_comma(&mut self, list: &List) -> Result<bool> {
        let comma_and_next = self.console.peek_until(1, is_blank)?;
        Ok(list.last == Last::Value && comma_and_next.ends_with(|next: char| next.is_ascii_digit()))
    }

    /// Rows must have the matrix's length, or else all have one value, as in a column vector.
    fn end_flat_row(&self, list: &mut List) -> Attempt<()> {
        let length = list.count - std::mem::replace(&mut list.row_start, list.count);
        let first_length = *list.row_length.get_or_insert(length);
        if length == first_length && (length == self.columns || length == 1) {
            return Ok(());
        }
        let advice = list.comma_advice(T::TYPE);
        let wrong_length = if length == self.columns { first_length } else { length };
        Err(Complaint { advice, ..self.wrong_count("a row in brackets", wrong_length) })
    }

    fn take_list_value(&mut self, list: &mut List) -> Result<Attempt<()>> {
        let starts_row = list.last == Last::Line && list.depth == 1 && self.columns < self.elements.len();
        if starts_row && let Err(complaint) = self.end_flat_row(list) {
            return Ok(Err(complaint));
        }
        list.has_blank_gap |= matches!(list.last, Last::Value | Last::Line) && !starts_row;
        if *list.depth_of_values.get_or_insert(list.depth) != list.depth || (list.has_blank_gap && list.has_tight_comma)
        {
            return Ok(Err(broken_list(T::TYPE)));
        }
        Ok(self.take_list_item()?.map(|value| {
            if let Some(element) = self.elements.get_mut(self.at.filled + list.count) {
                *element = value;
            }
            (list.count, list.last) = (list.count + 1, Last::Value);
        }))
    }

    fn take_list_item(&mut self) -> Result<Attempt<T>> {
        let is_quoted = T::TYPE == Ty::Char && self.console.input.unread().starts_with(['\'', '"']);
        // The character after a quote is the value, even if it is a comma.
        let mut protected = if is_quoted { 2 } else { 0 };
        let item = self.console.peek_until(LONGEST_WORD, |character| {
            protected -= 1;
            character == '\n' || (protected < 0 && (matches!(character, ',' | ';' | ']') || is_blank(character)))
        })?;
        let value = if is_quoted {
            char_literal(item).and_then(|character| T::parse(character.encode_utf8(&mut [0; 4]), self.style))
        } else {
            T::parse(item, self.style)
        };
        let Some(value) = value else { return Ok(Err(Complaint::about_word(item, T::TYPE))) };
        let length = item.len();
        self.console.input.advance(length);
        Ok(Ok(value))
    }
}

fn broken_list(ty: Ty) -> Complaint {
    let problem = format!("a `,` or `]` is missing or out of place in the {ty} list");
    Complaint { problem, advice: (ty == Ty::Float).then_some(NO_DECIMAL_COMMA) }
}

/// The value of a char as lists print it, such as `'a'` or `'\n'`.
fn char_literal(item: &str) -> Option<char> {
    let inner = item[1..].strip_suffix(&item[..1])?;
    match inner.strip_prefix('\\') {
        None | Some("") => inner.chars().next(),
        Some("n") => Some('\n'),
        Some("r") => Some('\r'),
        Some("t") => Some('\t'),
        Some(escaped @ ("\\" | "'" | "\"")) => escaped.chars().next(),
        Some(code) => char::from_u32(u32::from_str_radix(code.strip_prefix(['x', 'u'])?, 16).ok()?),
    }
}
