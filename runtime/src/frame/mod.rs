//! Dataframes: the columns of a CSV file, as spreadsheets, R, pandas and NumPy save it.
//!
//! Where a file can be read in two ways, the choice is kept with its column. The warning comes when that is used.

mod column;
mod header;
mod load;
mod marks;
mod messages;
mod missing;
mod rows;
mod separator;
mod spaces;
mod storage;
#[cfg(test)]
mod tests;
mod total;

use std::borrow::Cow;
use std::cell::OnceCell;

use column::{Column, Content};
use rows::{Citation, Rows};

use crate::fault::{Fault, Result, Warning};
use crate::host::Host;
use crate::scratch;
use crate::text::is_invisible;

#[derive(Debug)]
pub struct Frame {
    /// The name of the file in messages.
    origin: String,
    /// At least one.
    columns: Vec<Column>,
    rows: usize,
    /// The cells of every column that is empty, of which a spreadsheet may save thousands.
    all_missing: Vec<f64>,
    /// If it had a `# ` before it.
    first_name_as_written: Option<String>,
    header_line: usize,
    /// A later line that looks like the real header, in case this one is a title.
    rival_header: Option<usize>,
    /// The label of a total among the last rows.
    total: Option<Citation>,
    /// The file, if it has a text column. Such a cell is looked up here when it is printed.
    text: String,
    separator: u8,
    body_start: usize,
    row_starts: OnceCell<Vec<usize>>,
}

/// What a cell prints as.
#[derive(Debug, PartialEq)]
pub enum Printed {
    Number(f64),
    Text(String),
}

impl Frame {
    pub fn load_file(path: &str, host: &mut impl Host, warnings: &mut Vec<Warning>) -> Result<Self> {
        let bytes = host.read_file(path).map_err(|error| messages::cannot_open(path, &error))?;
        Self::parse(bytes, &format!("`{path}`"), warnings)
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The first column with this header: one value for each row, NaN where the cell is missing.
    pub fn cells(&self, header: &str, warnings: &mut Vec<Warning>) -> Result<&[f64]> {
        self.values(self.find(header, warnings)?, warnings)
    }

    pub fn cell(&self, header: &str, row: i64, warnings: &mut Vec<Warning>) -> Result<f64> {
        Ok(self.cells(header, warnings)?[self.checked_row(header, row)?])
    }

    pub fn printed_cell(&self, header: &str, row: i64, warnings: &mut Vec<Warning>) -> Result<Printed> {
        let (position, row) = (self.find(header, warnings)?, self.checked_row(header, row)?);
        if self.columns[position].text().is_some() {
            return self.text_of(position, row).map(Printed::Text);
        }
        Ok(Printed::Number(self.values(position, warnings)?[row]))
    }

    /// What a whole dataframe stands for: the header and the cells of each column that holds numbers, in file order.
    pub fn numeric_columns(&self, warnings: &mut Vec<Warning>) -> Result<Vec<(&str, &[f64])>> {
        if self.data_columns().all(|column| column.numbers().is_none()) {
            return Err(self.no_numbers());
        }
        let mut columns = Vec::new();
        for Column { name, content } in self.data_columns() {
            match content {
                Content::Numbers(numbers) => {
                    warnings.extend(numbers.guess.as_ref().map(|guess| self.guessed_mark(name, guess)));
                    columns.push((name.as_str(), numbers.values.as_slice()));
                }
                Content::Text(text) if text.numbers >= text.others => warnings.push(self.left_out(name, text)),
                Content::Text(_) | Content::Missing => {}
            }
        }
        warnings.extend(self.total.as_ref().map(|label| self.counted_total(label)));
        Ok(columns)
    }

    /// All but the index, which is a first column without a name.
    fn data_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().skip(self.columns[0].name.is_empty().into())
    }

    /// The position of the first column with this header.
    fn find(&self, header: &str, warnings: &mut Vec<Warning>) -> Result<usize> {
        let mut first_where = |is_match: &dyn Fn(&str) -> bool| {
            let mut matches = (0..self.columns.len()).filter(|&position| is_match(&self.columns[position].name));
            let first = matches.next()?;
            warnings.extend(matches.next().map(|second| self.repeated_name(header, [first, second])));
            Some(first)
        };
        first_where(&|name| name == header)
            .or_else(|| self.first_name_as_written.as_ref().filter(|name| looks_like(name, header)).map(|_| 0))
            .or_else(|| first_where(&|name| looks_like(name, header)))
            .ok_or_else(|| self.no_column(header))
    }

    fn values(&self, position: usize, warnings: &mut Vec<Warning>) -> Result<&[f64]> {
        let Column { name, content } = &self.columns[position];
        match content {
            Content::Missing => Ok(&self.all_missing),
            Content::Text(text) => Err(self.not_numeric(name, text)),
            Content::Numbers(numbers) => {
                if let Some(guess) = &numbers.guess {
                    warnings.push(self.guessed_mark(name, guess));
                }
                if let Some(label) = &self.total {
                    warnings.push(self.counted_total(label));
                }
                Ok(&numbers.values)
            }
        }
    }

    fn checked_row(&self, header: &str, row: i64) -> Result<usize> {
        usize::try_from(row).ok().filter(|&row| row < self.rows).ok_or_else(|| {
            Fault::out_of_bounds(format!("row {row} is out of bounds: the column `{header}` has {} row(s)", self.rows))
        })
    }

    fn text_of(&self, position: usize, row: usize) -> Result<String> {
        let starts = match self.row_starts.get() {
            Some(starts) => starts,
            None => {
                let starts = self.find_row_starts()?;
                self.row_starts.get_or_init(|| starts)
            }
        };
        let mut rows = Rows::new(&self.text[starts[row]..], self.separator);
        let mut next_cell = || rows.next_cell().expect("the row was read before");
        let is_short = (0..position).any(|_| next_cell().ends_row);
        Ok(if is_short { String::new() } else { next_cell().unescaped() })
    }
}

/// Whether two names are the same to the eye.
fn looks_like(name: &str, other: &str) -> bool {
    fn seen(name: &str) -> impl Iterator<Item = char> {
        let trimmed = name.trim_matches(|character| character == ' ' || is_invisible(character));
        trimmed.chars().map(|it| if it.is_whitespace() { ' ' } else { it }).filter(|&it| !is_invisible(it))
    }
    seen(name).eq(seen(other))
}

/// The cells that are not missing.
pub fn present(cells: &[f64]) -> Result<Cow<'_, [f64]>> {
    let numbers = || cells.iter().copied().filter(|cell| !cell.is_nan());
    let count = numbers().count();
    if count == cells.len() {
        return Ok(Cow::Borrowed(cells));
    }
    let mut kept = scratch::with_capacity(count)?;
    kept.extend(numbers());
    Ok(Cow::Owned(kept))
}
