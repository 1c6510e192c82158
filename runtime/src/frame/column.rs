//! A column, which keeps its numbers until a cell shows that it is text.

use super::marks::{Guess, Marks};
use super::missing::is_missing;
use super::rows::{Cell, Citation, Rows};
use super::storage::lengthen;
use crate::fault::Result;
use crate::text::number::{self, Mark, Prefix, is_number};

#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub content: Content,
}

#[derive(Debug)]
pub enum Content {
    /// Every cell is missing.
    Missing,
    Numbers(Numbers),
    Text(Text),
}

#[derive(Debug, Default)]
pub struct Numbers {
    /// NaN where a cell is missing.
    pub values: Vec<f64>,
    /// How the decimal mark was chosen, if only by a guess.
    pub guess: Option<Guess>,
    marks: Marks,
}

#[derive(Debug)]
pub struct Text {
    /// The first cell that keeps the column from being numeric.
    pub offender: Citation,
    /// How many cells are numbers, and how many are neither that nor missing.
    pub numbers: usize,
    pub others: usize,
}

impl Column {
    pub fn new(name: String) -> Self {
        Self { name, content: Content::Missing }
    }

    /// The common case: the next cell is a plain number that tells nothing new. Gives whether the row has ended.
    #[inline(always)]
    pub fn take_plain_number(&mut self, row: usize, rows: &mut Rows) -> Option<bool> {
        let Content::Numbers(Numbers { values, marks, .. }) = &mut self.content else { return None };
        let decimal = marks.settled.unwrap_or(Mark::Point);
        if values.len() != row || values.len() == values.capacity() || decimal as u8 == rows.separator() {
            return None;
        }
        let (value, ends_row) = rows.take_bare_cell(|bytes| {
            let Prefix { value, length, has_mark } = number::prefix(bytes, decimal)?;
            let is_clear = marks.settled.is_some() || !has_mark;
            (value.is_finite() && is_clear).then_some((value, length))
        })?;
        values.push(value);
        Some(ends_row)
    }

    /// Rows that were passed over since the last number become missing.
    #[inline]
    pub fn add(&mut self, row: usize, cell: &Cell) -> Result<()> {
        if is_missing(cell.text) {
            return Ok(());
        }
        if self.text().is_none() {
            self.add_if_number(row, cell)?;
        }
        if let Content::Text(text) = &mut self.content {
            *(if is_number(cell.text) { &mut text.numbers } else { &mut text.others }) += 1;
        }
        Ok(())
    }

    /// Any other cell makes the column text.
    #[inline(never)]
    fn add_if_number(&mut self, row: usize, cell: &Cell) -> Result<()> {
        if let Content::Missing = self.content {
            self.content = Content::Numbers(Numbers::default());
        }
        if let Content::Numbers(Numbers { values, marks, .. }) = &mut self.content {
            if let Some(value) = marks.read(row, cell)? {
                lengthen(values, row + 1, f64::NAN)?;
                values[row] = value;
                return Ok(());
            }
            let numbers = values.iter().filter(|value| !value.is_nan()).count();
            self.content = Content::Text(Text { offender: cell.cite(), numbers, others: 0 });
        }
        Ok(())
    }

    pub fn numbers(&self) -> Option<&Numbers> {
        if let Content::Numbers(numbers) = &self.content { Some(numbers) } else { None }
    }

    pub fn text(&self) -> Option<&Text> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }
}

/// After the last row: gives every numeric column its full length and its decimal mark.
pub fn finish(columns: &mut [Column], rows: usize, separator: u8) -> Result<()> {
    let mut settled = columns.iter().filter_map(|column| column.numbers()?.marks.settled);
    let agreed = settled.next().filter(|&first| settled.all(|mark| mark == first));
    for column in columns {
        if let Content::Numbers(Numbers { values, guess, marks }) = &mut column.content {
            lengthen(values, rows, f64::NAN)?;
            *guess = std::mem::take(marks).finish(values, separator, agreed);
        }
    }
    Ok(())
}
