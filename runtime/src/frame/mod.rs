//! Dataframes: the columns of a CSV file, as spreadsheets save it.

mod column;
mod header;
mod rows;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use column::{Column, Content};
use header::Header;
use rows::{Malformed, Rows};

use crate::fault::{Fault, Result};
use crate::host::Host;
use crate::scratch;
use crate::text::{self, excerpt};

#[derive(Debug)]
pub struct Frame {
    /// The name of the file in messages.
    origin: String,
    columns: Vec<Column>,
    rows: usize,
    /// The cells of every column that is empty, of which a spreadsheet may save thousands.
    all_missing: Vec<f64>,
    header_line: usize,
    /// A later line that looks like the real header, in case this one is a title.
    later_header: Option<usize>,
}

impl Frame {
    pub fn load_file(path: &str, host: &mut impl Host) -> Result<Self> {
        let origin = format!("`{path}`");
        let bytes = host.read_file(path).map_err(|error| Fault::from_io(&format!("cannot open {origin}"), &error))?;
        Self::parse(bytes, &origin)
    }

    /// Loads a file's content. Messages call it `origin`.
    pub fn parse(bytes: Vec<u8>, origin: &str) -> Result<Self> {
        let text = text::try_decode(bytes)?;
        let malformed = |problem: Malformed| problem.into_fault(origin);
        let Header { names, line, later_header, mut body } = Header::find(&text).map_err(malformed)?;
        let mut frame = Self {
            origin: origin.to_owned(),
            columns: names.into_iter().map(Column::new).collect(),
            rows: 0,
            all_missing: Vec::new(),
            header_line: line,
            later_header,
        };
        while !body.is_finished() {
            frame.add_row(&mut body)?;
        }
        for column in &mut frame.columns {
            match &mut column.content {
                Content::Missing => column::pad(&mut frame.all_missing, frame.rows)?,
                Content::Numbers(cells) => column::pad(cells, frame.rows)?,
                Content::Text(_) => {}
            }
        }
        Ok(frame)
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The first column with this header: one value for each row, NaN where the cell is missing.
    pub fn cells(&self, header: &str) -> Result<&[f64]> {
        let column = self.columns.iter().find(|column| column.name == header).ok_or_else(|| self.no_column(header))?;
        match &column.content {
            Content::Missing => Ok(&self.all_missing),
            Content::Numbers(cells) => Ok(cells),
            Content::Text(offender) => Err(self.with_title_help(offender.fault(header, &self.origin))),
        }
    }

    /// The header and the cells of each numeric column that holds a number, in file order.
    pub fn numeric_columns(&self) -> impl Iterator<Item = (&str, &[f64])> {
        self.columns.iter().filter_map(|column| match &column.content {
            Content::Numbers(cells) => Some((column.name.as_str(), cells.as_slice())),
            Content::Missing | Content::Text(_) => None,
        })
    }

    /// Fails, with the likely cause, if [`Frame::numeric_columns`] has none.
    pub fn require_numbers(&self) -> Result<()> {
        if self.numeric_columns().next().is_some() {
            return Ok(());
        }
        let last_text = self.columns.iter().rev().find_map(|column| match &column.content {
            Content::Text(offender) => Some(offender.fault(&column.name, &self.origin).message().to_owned()),
            Content::Missing | Content::Numbers(_) => None,
        });
        let cause = last_text.unwrap_or_else(|| format!("{} has nothing under its header", self.origin));
        Err(self.with_title_help(Fault::new(format!("too few values: no column holds numbers; {cause}"))))
    }

    fn add_row(&mut self, body: &mut Rows) -> Result<()> {
        let mut is_blank = true;
        for index in 0.. {
            let plain = self.columns.get_mut(index).and_then(|column| column.take_plain_number(self.rows, body));
            let ends_row = if let Some(ends_row) = plain {
                is_blank = false;
                ends_row
            } else {
                let cell = body.next_cell().map_err(|problem| problem.into_fault(&self.origin))?;
                is_blank &= cell.text.is_empty();
                match self.columns.get_mut(index) {
                    _ if cell.text.is_empty() => {}
                    Some(column) => column.add(self.rows, &cell)?,
                    None => return Err(self.surplus_cell(cell.text, cell.line)),
                }
                cell.ends_row()
            };
            if ends_row {
                break;
            }
        }
        self.rows += usize::from(!is_blank);
        Ok(())
    }

    #[cold]
    fn surplus_cell(&self, text: &str, line: usize) -> Fault {
        let problem =
            format!("the cell `{}` lies past the header's last, which is cell {}", excerpt(text), self.columns.len());
        let fault = Malformed { line, problem }.into_fault(&self.origin);
        let help = "put a cell that holds the separator in quotes; with decimal commas, save with `;` between cells";
        self.with_title_help(fault.with_help(help))
    }

    #[cold]
    fn no_column(&self, header: &str) -> Fault {
        const MOST_LISTED: usize = 100;
        let named = || self.columns.iter().map(|column| &column.name).filter(|name| !name.is_empty());
        let mut headers: Vec<_> = named().take(MOST_LISTED).map(|name| format!("`{}`", excerpt(name))).collect();
        headers.extend(named().nth(MOST_LISTED).map(|_| "...".to_owned()));
        let (origin, line, headers) = (&self.origin, self.header_line, headers.join(", "));
        let mut fault =
            Fault::new(format!("no column `{header}` in {origin}; its header on line {line} has {headers}"));
        if let Some(name) = named().find(|name| name.to_lowercase() == header.to_lowercase()) {
            fault = fault.with_help(format!("letter case matters: did you mean `{}`?", excerpt(name)));
        }
        self.with_title_help(fault)
    }

    fn with_title_help(&self, fault: Fault) -> Fault {
        let Some(later) = self.later_header else { return fault };
        let taken = self.header_line;
        fault.with_help(format!(
            "line {taken} was taken as the header, but line {later} looks like one; keep one header and no title"
        ))
    }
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
