//! Reads a whole array from plain words, from lines separated by commas or semicolons, or from its printed form.
//!
//! Plain words count one by one. A separated line or a list in brackets counts only if it holds one whole row or the
//! whole array, which is also what tells `3,5` as a row from `3,5` as a decimal comma.

use super::input::LONGEST_WORD;
use super::read::{Attempt, end_of_input};
use super::word::{Complaint, Readable, comma_advice, has_decimal_comma};
use super::{Console, ReadStyle};
use crate::fault::{Fault, Result};
use crate::host::Host;
use crate::text::{excerpt, is_blank};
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
    /// The list in brackets that goes on in the next line.
    open_list: Option<List>,
}

/// How far a list in brackets has come.
#[derive(Clone, Copy)]
struct List {
    depth: usize,
    count: usize,
    row_start: usize,
    wants_value: bool,
    depth_of_values: Option<usize>,
}

struct ArrayReader<'a, T, H> {
    console: &'a mut Console<H>,
    elements: &'a mut [T],
    columns: usize,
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
        let columns = columns.unwrap_or(elements.len());
        let at = console.input.unfinished_array.take().unwrap_or_default();
        let mut reader = Self { console, elements, columns, style, at };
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
            self.console.reject(complaint, T::TYPE, self.style)?;
        }
        while self.at.filled < self.elements.len() {
            if let Some(value) = self.console.take_plain_value(self.style) {
                self.track_line();
                self.push(value);
            } else if let Err(complaint) = self.take_any_form()? {
                self.console.reject(complaint, T::TYPE, self.style)?;
            }
        }
        Ok(())
    }

    fn track_line(&mut self) {
        if self.at.line != self.console.input.line {
            (self.at.line, self.at.first_of_line) = (self.console.input.line, self.at.filled);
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
            return self.take_list(List { depth: 0, count: 0, row_start: 0, wants_value: true, depth_of_values: None });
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

    /// In `1 , 2` the first value has been taken as a plain word, and the cursor is at the separator.
    fn take_separated_line(&mut self) -> Result<Attempt<()>> {
        let taken = self.at.filled - self.at.first_of_line;
        self.at.filled = self.at.first_of_line;
        let limit = WIDEST_FIELD.saturating_mul(self.elements.len());
        let length = self.console.peek_until(limit, |character| character == '\n')?.len();
        let line = &self.console.input.unread()[..length];
        let separator = if line.contains(';') { ';' } else { ',' };
        // Spreadsheets pad short rows, and empty ones, with separators.
        let line = line.trim_end_matches(|character| character == separator || is_blank(character));
        let count = if line.is_empty() { taken } else { line.split(separator).count() };
        // Two floats alone have no shape that could tell them from one float.
        let is_ambiguous = T::TYPE == Ty::Float && self.elements.len() == 2 && separator == ',' && is_one_decimal(line);
        if is_ambiguous {
            let problem = format!("`{}` could be one float or two", excerpt(line));
            return Ok(Err(Complaint { problem, advice: Some("write a decimal point, or a space after the comma") }));
        }
        if length > limit || (count > 0 && !self.is_whole(count)) {
            let complaint = self.wrong_count(&format!("`{}`", excerpt(line)), count);
            return Ok(Err(Complaint { advice: comma_advice(line, T::TYPE), ..complaint }));
        }
        for (element, field) in
            self.elements[self.at.filled..][..count].iter_mut().zip(line.split(separator)).skip(taken)
        {
            let field = field.trim_matches(is_blank);
            match unquote(field).and_then(|word| T::parse(word, self.style)) {
                Some(value) => *element = value,
                None if field.contains(is_blank)
                    && field.split(is_blank).all(|word| T::parse(word, self.style).is_some()) =>
                {
                    let problem = format!("`{}` separates {}s in two ways", excerpt(line), T::TYPE);
                    return Ok(Err(Complaint { problem, advice: comma_advice(line, T::TYPE) }));
                }
                None => return Ok(Err(Complaint::about_word(field, T::TYPE))),
            }
        }
        self.at.filled += count;
        self.console.input.advance(length);
        Ok(Ok(()))
    }

    /// Takes `[1, 2]` or `[[1, 2], [3, 4]]`, which may go on to another line except right after a value.
    fn take_list(&mut self, mut list: List) -> Result<Attempt<()>> {
        loop {
            let next = self.seek_word().inspect_err(|_| self.at.open_list = Some(list))?;
            match (next, list.wants_value) {
                ('[', true) if list.depth < 2 => (list.depth, list.row_start) = (list.depth + 1, list.count),
                (',', false) => list.wants_value = true,
                (']', false) if list.depth == 2 && list.count - list.row_start != self.columns => {
                    return Ok(Err(self.wrong_count("a row in brackets", list.count - list.row_start)));
                }
                (']', false) => list.depth -= 1,
                (_, true) if *list.depth_of_values.get_or_insert(list.depth) != list.depth => {
                    return Ok(Err(Self::broken_list()));
                }
                (_, true) => {
                    let value = match self.take_list_item()? {
                        Ok(value) => value,
                        Err(complaint) => return Ok(Err(complaint)),
                    };
                    if let Some(element) = self.elements.get_mut(self.at.filled + list.count) {
                        *element = value;
                    }
                    (list.count, list.wants_value) = (list.count + 1, false);
                    match self.console.skip_until(|character| character == '\n' || !is_blank(character))? {
                        Some('\n') => return Ok(Err(Self::broken_list())),
                        _ => continue,
                    }
                }
                (_, false) => return Ok(Err(Self::broken_list())),
            }
            self.console.input.advance(1);
            if list.depth == 0 {
                break;
            }
        }
        if !self.is_whole(list.count) {
            return Ok(Err(self.wrong_count("the list", list.count)));
        }
        self.at.filled += list.count;
        Ok(Ok(()))
    }

    fn take_list_item(&mut self) -> Result<Attempt<T>> {
        let is_quoted = T::TYPE == Ty::Char && self.console.input.unread().starts_with(['\'', '"']);
        // The character after a quote is the value, even if it is a comma.
        let mut protected = if is_quoted { 2 } else { 0 };
        let item = self.console.peek_until(LONGEST_WORD, |character| {
            protected -= 1;
            character == '\n' || (protected < 0 && (matches!(character, ',' | ']') || is_blank(character)))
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

    fn broken_list() -> Complaint {
        let problem = format!("a `,` or `]` is missing or out of place in the {} list", T::TYPE);
        Complaint { problem, advice: (T::TYPE == Ty::Float).then_some("a comma is never a decimal point") }
    }
}

fn is_one_decimal(line: &str) -> bool {
    has_decimal_comma(line) && line.replacen(',', ".", 1).parse::<f64>().is_ok()
}

/// The one word in a field, which may be in quotes.
fn unquote(field: &str) -> Option<&str> {
    match field.chars().next()? {
        quote @ ('"' | '\'') => field[1..].strip_suffix(quote).filter(|word| !word.contains(quote)),
        _ => Some(field).filter(|word| !word.contains(is_blank)),
    }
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
