//! Reads a file's rows into the columns of a frame.

use std::cell::OnceCell;

use super::column::{self, Column, Content};
use super::rows::{Malformed, Rows};
use super::storage::lengthen;
use super::{Frame, separator, spaces, total};
use crate::fault::{Result, Warning};
use crate::text;

impl Frame {
    /// Loads a file's content. Messages call it `origin`.
    pub fn parse(bytes: Vec<u8>, origin: &str, warnings: &mut Vec<Warning>) -> Result<Self> {
        Self::from_text(text::try_decode(bytes)?, origin, warnings)
    }

    /// Loads text that is decoded already.
    pub fn from_text(mut text: String, origin: &str, warnings: &mut Vec<Warning>) -> Result<Self> {
        // Old programs close a file with Ctrl-Z, or pad it to a whole block.
        text.truncate(text.trim_end_matches(['\x1a', '\0', '\n']).len());
        if separator::names_space(&text) {
            spaces::tidy(&mut text);
        }
        let malformed = |problem: Malformed| problem.into_fault(origin);
        let header = separator::find_header(&text).map_err(malformed)?;
        let mut body = header.body;
        let mut frame = Self {
            origin: origin.to_owned(),
            columns: header.names().map(Column::new).collect(),
            rows: 0,
            all_missing: Vec::new(),
            first_name_as_written: None,
            header_line: header.line(),
            rival_header: header.rival(),
            total: None,
            text: String::new(),
            separator: body.separator(),
            body_start: text.len() - body.rest().len(),
            row_starts: OnceCell::new(),
        };
        frame.drop_comment_sign();
        if header.is_all_numbers() {
            warnings.push(frame.numeric_header());
        }
        if header.may_be_data {
            warnings.push(frame.doubtful_titles());
        }

        // Each row overwrites the one that came so many before it.
        let mut last_rows = [body; total::LAST_ROWS];
        while !body.is_finished() {
            let start = body;
            let Some(cells) = frame.add_row(&mut body)? else { continue };
            if header.lacks_first_name && (cells < frame.columns.len() || !start.rest().trim_start().starts_with('"')) {
                return Err(frame.unnamed_row(start.line()));
            }
            last_rows[(frame.rows - 1) % total::LAST_ROWS] = start;
        }
        column::finish(&mut frame.columns, frame.rows, frame.separator)?;
        if frame.columns.iter().any(|column| matches!(column.content, Content::Missing)) {
            lengthen(&mut frame.all_missing, frame.rows, f64::NAN)?;
        }
        frame.total = (frame.rows.saturating_sub(total::LAST_ROWS)..frame.rows).find_map(|row| {
            let cells = last_rows[row % total::LAST_ROWS].next_row().ok()??;
            total::label(&cells, row, &frame.columns)
        });
        if frame.columns[0].numbers().is_some() {
            warnings.extend(header.hidden_separator().map(|separator| frame.joined_columns(separator)));
        }
        if frame.columns.iter().any(|column| column.text().is_some()) {
            frame.text = text;
        }
        Ok(frame)
    }

    /// NumPy writes its header as a comment.
    fn drop_comment_sign(&mut self) {
        let name = &mut self.columns[0].name;
        if let Some(bare) = name.strip_prefix("# ") {
            self.first_name_as_written = Some(std::mem::replace(name, bare.trim_start().to_owned()));
        }
    }

    /// Gives the number of the row's cells, or `None` if it is blank, and so does not count.
    #[inline]
    fn add_row(&mut self, body: &mut Rows) -> Result<Option<usize>> {
        let (mut position, mut counts) = (0, false);
        loop {
            let plain = self.columns.get_mut(position).and_then(|column| column.take_plain_number(self.rows, body));
            let ends_row = if let Some(ends_row) = plain {
                counts = true;
                ends_row
            } else {
                let cell = body.next_cell().map_err(|problem| problem.into_fault(&self.origin))?;
                counts |= !cell.text.is_empty() || cell.is_lone_gap(position);
                match self.columns.get_mut(position) {
                    Some(column) => column.add(self.rows, &cell)?,
                    None if cell.text.is_empty() => {}
                    None => return Err(self.surplus_cell(&cell.cite())),
                }
                cell.ends_row
            };
            position += 1;
            if ends_row {
                self.rows += usize::from(counts);
                return Ok(counts.then_some(position));
            }
        }
    }

    /// Where each row starts in the text. Few programs print text cells, so this waits until one does.
    pub(super) fn find_row_starts(&self) -> Result<Vec<usize>> {
        let mut starts = crate::scratch::with_capacity(self.rows)?;
        let mut body = Rows::new(&self.text[self.body_start..], self.separator);
        while !body.is_finished() {
            let (start, mut counts) = (self.text.len() - body.rest().len(), false);
            for position in 0.. {
                let cell = body.next_cell().expect("the rows were read before");
                counts |= !cell.text.is_empty() || cell.is_lone_gap(position);
                if cell.ends_row {
                    break;
                }
            }
            starts.extend(counts.then_some(start));
        }
        Ok(starts)
    }
}
