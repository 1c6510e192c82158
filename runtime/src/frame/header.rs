//! Finds the header of a CSV file, and with it the separator.

use super::column::{MISSING, parse_number};
use super::rows::{Cell, Malformed, Rows, SEPARATORS};

/// How many rows under the header to search for a better one.
const ROWS_SEARCHED: usize = 10;

/// Spreadsheets have 16,384.
const MOST_COLUMNS: usize = 65_536;

pub struct Header<'a> {
    pub names: Vec<String>,
    pub line: usize,
    /// The line of a row of names soon after this one, which may then be a title.
    pub later_header: Option<usize>,
    /// The rows under the header.
    pub body: Rows<'a>,
}

impl<'a> Header<'a> {
    pub fn find(text: &'a str) -> Result<Self, Malformed> {
        if text.lines().next().is_some_and(|line| line.contains('\0')) {
            let problem =
                "this is a workbook, other binary data or UTF-16 without a byte-order mark; save it as CSV in UTF-8";
            return Err(Malformed { line: 1, problem: problem.to_owned() });
        }
        let no_header = || Malformed { line: 1, problem: "there is no header, and no data".to_owned() };
        let mut header = Row::first_of(&Rows::new(text))?.ok_or_else(no_header)?;
        if let Some(second) = header.next().filter(|second| header.is_title_over(second)) {
            header = second;
        }
        let mut later_rows = std::iter::successors(header.next(), Row::next).take(ROWS_SEARCHED);
        let name = |cell: &Cell| if cell.is_quoted { cell.text.replace("\"\"", "\"") } else { cell.text.to_owned() };
        Ok(Self {
            later_header: later_rows.find(|row| row.is_better_header_than(&header)).map(|row| row.start.line()),
            names: header.cells.iter().map(name).collect(),
            line: header.start.line(),
            body: header.end,
        })
    }
}

/// A row, split as it would be if it were the header.
struct Row<'a> {
    start: Rows<'a>,
    /// Empty if the row has none.
    separator: &'static [u8],
    cells: Vec<Cell<'a>>,
    end: Rows<'a>,
}

impl<'a> Row<'a> {
    /// The first row that is not empty.
    fn first_of(rows: &Rows<'a>) -> Result<Option<Self>, Malformed> {
        let mut cursor = rows.with_separators(SEPARATORS);
        while !cursor.is_finished() {
            let start = cursor;
            let pieces = take_row(&mut cursor)?;
            if filled(&pieces).next().is_some() {
                let occurs = |separator: &&[u8]| pieces.iter().any(|cell| cell.terminator == separator[0]);
                let separator = SEPARATORS.chunks(1).find(occurs).unwrap_or_default();
                let mut end = start.with_separators(separator);
                return Ok(Some(Self { cells: take_row(&mut end)?, start, separator, end }));
            }
        }
        Ok(None)
    }

    /// A malformed row is none. It is reported, if it still is one, when the body is read.
    fn next(&self) -> Option<Self> {
        Self::first_of(&self.end).ok().flatten()
    }

    fn is_title_over(&self, next: &Self) -> bool {
        // A title may hold commas if the row under it has none.
        let has_prose_commas = self.separator == b"," && next.has_no_commas();
        next.names() >= 2 && (filled(&self.cells).count() == 1 || has_prose_commas)
    }

    fn is_better_header_than(&self, header: &Self) -> bool {
        let width = filled(&self.cells).count();
        let is_wider = filled(&header.cells).count() == 1 && width > 1 && self.names() > 0;
        let has_numbers_below = || self.next().is_some_and(|next| next.names() < filled(&next.cells).count());
        (is_wider || self.names() == width) && has_numbers_below()
    }

    fn has_no_commas(&self) -> bool {
        take_row(&mut self.start.with_separators(b",")).is_ok_and(|cells| cells.len() == 1)
    }

    fn names(&self) -> usize {
        filled(&self.cells).filter(|cell| cell.text != MISSING && parse_number(cell).is_none()).count()
    }
}

fn take_row<'a>(rows: &mut Rows<'a>) -> Result<Vec<Cell<'a>>, Malformed> {
    let mut cells = Vec::new();
    while !cells.last().is_some_and(Cell::ends_row) {
        if cells.len() == MOST_COLUMNS {
            return Err(Malformed {
                line: rows.line(),
                problem: format!("a row may have at most {MOST_COLUMNS} cells"),
            });
        }
        cells.push(rows.next_cell()?);
    }
    Ok(cells)
}

fn filled<'a, 'b>(cells: &'b [Cell<'a>]) -> impl Iterator<Item = &'b Cell<'a>> {
    cells.iter().filter(|cell| !cell.text.is_empty())
}
