//! A column, which keeps its numbers until a cell shows that it is text.

use super::rows::Cell;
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

    /// Takes a cell that is not empty. Rows that were passed over since the last number become missing.
    #[inline]
    pub fn add(&mut self, row: usize, cell: &Cell) -> Result<()> {
        if matches!(self.content, Content::Text(_)) || cell.text == MISSING {
            return Ok(());
        }
        let number = parse_number(cell);
        let Some((value, mark)) = number.filter(|&(_, mark)| mark.or(self.mark) == self.mark.or(mark)) else {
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
    let sign = usize::from(matches!(text.as_bytes(), [b'+' | b'-', ..]));
    match text.bytes().enumerate().skip(sign).find(|(_, byte)| !byte.is_ascii_digit()) {
        Some((_, b'.')) => Some((text.parse().ok()?, Some(b'.'))),
        Some((comma, b',')) if cell.allows_comma => Some((parse_with_comma(text, comma)?, Some(b','))),
        // Words such as `inf` and `nan` are text.
        Some((position, _)) if position == sign => None,
        _ => Some((text.parse().ok()?, None)),
    }
}

fn parse_with_comma(text: &str, comma: usize) -> Option<f64> {
    // A copy on the stack saves an allocation for each cell.
    let mut buffer = [0; 32];
    let Some(copy) = buffer.get_mut(..text.len()) else { return text.replacen(',', ".", 1).parse().ok() };
    copy.copy_from_slice(text.as_bytes());
    copy[comma] = b'.';
    str::from_utf8(copy).ok()?.parse().ok()
}

/// Makes room for `length` cells in all.
#[inline]
fn reserve(cells: &mut Vec<f64>, length: usize) -> Result<()> {
    cells.try_reserve(length - cells.len()).map_err(|_| Fault::out_of_memory(length * size_of::<f64>()))
}

/// Adds missing cells up to `length`.
pub fn pad(cells: &mut Vec<f64>, length: usize) -> Result<()> {
    reserve(cells, length)?;
    cells.resize(length, f64::NAN);
    Ok(())
}
