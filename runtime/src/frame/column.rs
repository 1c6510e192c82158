//! A column, which keeps its numbers until a cell shows that it is text.

use super::rows::{Cell, Rows};
use crate::fault::{Fault, Result};
use crate::text::excerpt;

/// Besides an empty cell.
pub const MISSING: &str = "NA";

#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub content: Content,
    /// The decimal mark of the numbers so far.
    mark: Option<u8>,
}

#[derive(Debug)]
pub enum Content {
    /// Every cell is missing.
    Missing,
    Numbers(Vec<f64>),
    Text(Offender),
}

/// The first cell that keeps a column from being numeric.
#[derive(Debug)]
pub struct Offender {
    text: String,
    line: usize,
    mixes_marks: bool,
}

impl Column {
    pub fn new(name: String) -> Self {
        Self { name, content: Content::Missing, mark: None }
    }

    /// The common case: the next cell is one more number like those above it. Gives whether the row has ended.
    #[inline]
    pub fn take_plain_number(&mut self, row: usize, rows: &mut Rows) -> Option<bool> {
        let Content::Numbers(cells) = &mut self.content else { return None };
        if cells.len() != row || cells.len() == cells.capacity() || self.mark == Some(b',') {
            return None;
        }
        let (value, ends_row) = rows.take_bare_cell(|bytes| {
            let (value, length) = fast_float2::parse_partial::<f64, _>(bytes).ok()?;
            let is_first_point = self.mark.is_none() && bytes[..length].contains(&b'.');
            (value.is_finite() && !is_first_point).then_some((value, length))
        })?;
        cells.push(value);
        Some(ends_row)
    }

    /// Takes a cell that is not empty. Rows that were passed over since the last number become missing.
    #[inline]
    pub fn add(&mut self, row: usize, cell: &Cell) -> Result<()> {
        if matches!(self.content, Content::Text(_)) || cell.text == MISSING {
            return Ok(());
        }
        let number = parse_number(cell);
        let marks_agree = |mark: Option<u8>| mark.is_none() || self.mark.is_none() || mark == self.mark;
        let Some((value, mark)) = number.filter(|&(_, mark)| marks_agree(mark)) else {
            let offender = Offender { text: excerpt(cell.text), line: cell.line, mixes_marks: number.is_some() };
            self.content = Content::Text(offender);
            return Ok(());
        };
        self.mark = self.mark.or(mark);
        if let Content::Missing = self.content {
            self.content = Content::Numbers(Vec::new());
        }
        if let Content::Numbers(cells) = &mut self.content {
            reserve(cells, row + 1)?;
            cells.resize(row, f64::NAN);
            cells.push(value);
        }
        Ok(())
    }
}

impl Offender {
    #[cold]
    pub fn fault(&self, header: &str, origin: &str) -> Fault {
        let Self { text, line, mixes_marks } = self;
        let fault = Fault::new(format!("the column `{header}` is not numeric: line {line} of {origin} has `{text}`"));
        fault.with_help(if *mixes_marks {
            "earlier cells use the other decimal mark; write a point in all of them, and no thousands separator"
        } else if text.contains(|character: char| character.is_ascii_digit()) {
            "write a number with a decimal point and a plain `-`, and without a thousands separator, unit or currency"
        } else {
            "a cell of a numeric column is a number, or else empty or `NA` if it is missing"
        })
    }
}

/// The value of a cell that is a number, and its decimal mark.
#[inline]
pub fn parse_number(cell: &Cell) -> Option<(f64, Option<u8>)> {
    let text = cell.text;
    let (sign, unsigned) = match text.as_bytes() {
        [b'-', rest @ ..] => (-1.0, rest),
        [b'+', rest @ ..] | rest => (1.0, rest),
    };
    let whole = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (whole, mark, fraction) = match unsigned.split_at(whole) {
        (_, [b',', ..]) if !cell.allows_comma => return None,
        (whole, [mark @ (b'.' | b','), fraction @ ..]) => (whole, Some(*mark), fraction),
        // Words such as `inf` and `nan` are text.
        ([], _) => return None,
        (whole, rest) => (whole, None, rest),
    };
    let value = match short_decimal(whole, fraction) {
        Some(magnitude) => sign * magnitude,
        None if mark == Some(b',') => text.replacen(',', ".", 1).parse().ok()?,
        None => text.parse().ok()?,
    };
    Some((value, mark))
}

/// The usual cell, of at most 15 digits and no exponent. Its digits and its power of ten are both exact floats, so
/// their quotient is correctly rounded.
#[inline]
fn short_decimal(whole: &[u8], fraction: &[u8]) -> Option<f64> {
    if !(1..=15).contains(&(whole.len() + fraction.len())) {
        return None;
    }
    let append = |digits: i64, byte: &u8| digits * 10 + i64::from(byte - b'0');
    let (digits, scale) =
        fraction.iter().try_fold((whole.iter().fold(0, append), 1_i64), |(digits, scale), byte| {
            byte.is_ascii_digit().then(|| (append(digits, byte), scale * 10))
        })?;
    Some(digits as f64 / scale as f64)
}

/// Makes room for `length` cells in all.
#[inline]
fn reserve(cells: &mut Vec<f64>, length: usize) -> Result<()> {
    cells.try_reserve(length - cells.len()).map_err(|_| Fault::out_of_memory(length.saturating_mul(size_of::<f64>())))
}

/// Adds missing cells up to `length`.
pub fn pad(cells: &mut Vec<f64>, length: usize) -> Result<()> {
    reserve(cells, length)?;
    cells.resize(length, f64::NAN);
    Ok(())
}
