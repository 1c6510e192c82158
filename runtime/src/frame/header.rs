//! Finds the header of a table whose separator is known.

use super::missing::is_missing;
use super::rows::{Cell, Malformed, Rows, filled, width};
use crate::text::number::is_number;

/// Instruments write long preambles. More rows than this with one cell each are a lone column.
const MOST_TITLES: usize = 100;

/// How many rows under the header are looked at, to judge it or its separator.
pub const SAMPLE_ROWS: usize = 20;

pub struct Header<'a> {
    pub cells: Vec<Cell<'a>>,
    /// The number of rows above it that the separator does not split.
    pub unsplit_titles: usize,
    /// Whether the rows have a first cell more than the header, as R writes them.
    pub lacks_first_name: bool,
    /// Whether titles were skipped, though this row could also be data under them.
    pub may_be_data: bool,
    /// The rows under the header.
    pub body: Rows<'a>,
}

impl<'a> Header<'a> {
    /// `None` if there are no rows at all.
    pub fn find(mut rows: Rows<'a>) -> Result<Option<Self>, Malformed> {
        let Some(cells) = rows.next_row()? else { return Ok(None) };
        let first = Self::new(cells, 0, rows);
        if first.lacks_first_name {
            return Ok(Some(first));
        }
        Ok(Some(first.under_titles()?.unwrap_or(first)))
    }

    fn new(cells: Vec<Cell<'a>>, unsplit_titles: usize, body: Rows<'a>) -> Self {
        Self { lacks_first_name: lacks_first_name(&cells, body), cells, unsplit_titles, may_be_data: false, body }
    }

    /// The real header, if this row is the first of some titles.
    fn under_titles(&self) -> Result<Option<Self>, Malformed> {
        if filled(&self.cells).count() > 1 || has_value(&self.cells) {
            return Ok(None);
        }
        let (mut rows, mut title_is_first_cell) = (self.body, width(&self.cells) == 1);
        let mut unsplit_titles = usize::from(self.cells.len() == 1);
        let mut is_under_year = false;
        for _ in 0..MOST_TITLES {
            let Some(cells) = rows.next_row()? else { break };
            if filled(&cells).count() > 1 {
                let fits_first_row = width(&cells) <= self.cells.len();
                let has_one_number = count_numbers(&cells) == 1;
                let is_data = has_value(&cells[..1]) || (fits_first_row && has_one_number && has_value(&cells));
                if is_data || !are_names(&cells, title_is_first_cell && !is_under_year) {
                    break;
                }
                let may_be_data =
                    !cells[0].text.is_empty() && (has_value(&cells) || (fits_first_row && has_one_number));
                return Ok(Some(Self { may_be_data, ..Self::new(cells, unsplit_titles, rows) }));
            }
            if has_value(&cells) {
                break;
            }
            is_under_year |= count_numbers(&cells) > 0;
            title_is_first_cell = width(&cells) == 1;
            unsplit_titles += usize::from(cells.len() == 1);
        }
        Ok(None)
    }

    pub fn columns(&self) -> usize {
        self.cells.len() + usize::from(self.lacks_first_name)
    }

    pub fn line(&self) -> usize {
        self.cells[0].line
    }

    /// The name of each column, with the `# ` that NumPy puts before the first.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.lacks_first_name.then(String::new).into_iter().chain(self.cells.iter().map(Cell::unescaped))
    }

    /// Whether it looks like a row of data. Years beside an empty corner do not.
    pub fn is_all_numbers(&self) -> bool {
        let has_corner = self.lacks_first_name || self.cells[0].text.is_empty();
        !has_corner && count_names(&self.cells) == 0 && self.cells.iter().any(|cell| is_number(cell.text))
    }

    /// The line of a row of names soon after this one, which may then be a title that no rule has caught.
    pub fn rival(&self) -> Option<usize> {
        let mut rows = self.body;
        let mut row = rows.next_row().ok()??;
        for _ in 0..SAMPLE_ROWS {
            let next = rows.next_row().ok()??;
            if count_numbers(&row) == 0 && width(&row) >= width(&next) && count_numbers(&next) > 0 {
                return Some(row[0].line).filter(|_| self.is_rivalled_by(&row, &next));
            }
            if count_numbers(&row) > 0 {
                break;
            }
            row = next;
        }
        None
    }

    /// One word above a number is only a bad cell, unless this header itself looks like a title.
    fn is_rivalled_by(&self, row: &[Cell], next: &[Cell]) -> bool {
        let is_word = |cell: &Cell| cell.text.contains(char::is_alphabetic);
        let is_title = width(&self.cells) < width(row).max(2) || count_numbers(&self.cells) > 0;
        let mut above_numbers = row.iter().zip(next).filter(|(_, below)| is_number(below.text)).map(|(it, _)| it.text);
        let heads_two_columns = above_numbers.next().is_some_and(|first| above_numbers.any(|other| other != first));
        count_names(row) == width(row) && filled(row).all(is_word) && (is_title || heads_two_columns)
    }

    /// The character that splits a lone column's name, and each of its first cells, into equally many parts.
    pub fn hidden_separator(&self) -> Option<char> {
        let [name] = &self.cells[..] else { return None };
        [' ', ','].into_iter().find(|&separator| {
            let (parts, mut body) = (name.text.split(separator).filter(|part| !part.is_empty()).count(), self.body);
            let parts = parts - usize::from(separator == ' ' && name.text.starts_with("# "));
            let splits = |text: &str| text.split(separator).count() == parts && text.split(separator).all(is_number);
            let mut rows = std::iter::from_fn(|| body.next_row().ok().flatten()).take(SAMPLE_ROWS);
            parts > 1 && rows.all(|row| is_missing(row[0].text) || splits(row[0].text))
        })
    }
}

/// Whether some cell is a number other than a year, which titles and headers seldom have.
fn has_value(cells: &[Cell]) -> bool {
    let is_year = |text: &str| text.parse().is_ok_and(|year: u16| (1800..2200).contains(&year));
    cells.iter().any(|cell| is_number(cell.text) && !is_year(cell.text))
}

/// Whether a row under a title is a header. A title in any cell but the first could be a header itself, as pandas
/// writes it for one column, so then the row must hold no number.
fn are_names(cells: &[Cell], allows_numbers: bool) -> bool {
    let names = count_names(cells);
    if !allows_numbers {
        return names == filled(cells).count();
    }
    // `(1,50)` in a lone column is one number, though neither half is.
    let is_split_number = || is_number(&cells.iter().map(|cell| cell.text).collect::<Vec<_>>().join(","));
    cells[0].text.is_empty() || (names > 0 && !is_split_number())
}

/// Whether each of the first rows starts with a quoted cell, and has one more than the header.
fn lacks_first_name(header: &[Cell], mut body: Rows) -> bool {
    let (columns, mut has_full_row) = (header.len() + 1, false);
    if let [only] = header {
        // Over anything but a row's name and a value, one cell is a title.
        let mut below = body;
        let is_value = |cell: &Cell| !cell.is_quoted && (is_number(cell.text) || cell.text == "NA");
        let has_value_below = below.next_row().ok().flatten().is_some_and(|row| row.get(1).is_some_and(is_value));
        if !only.is_quoted || !has_value_below {
            return false;
        }
    }
    // A malformed row is reported when the body is read.
    for row in std::iter::from_fn(|| body.next_row().ok().flatten()).take(SAMPLE_ROWS) {
        if !row[0].is_quoted || row.len() < columns || width(&row) > columns {
            return false;
        }
        has_full_row |= width(&row) == columns;
    }
    has_full_row
}

fn count_names(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| !is_missing(cell.text) && !is_number(cell.text)).count()
}

fn count_numbers(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| is_number(cell.text)).count()
}
