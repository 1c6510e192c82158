//! Splits CSV text into cells.
//!
//! The csv crate cannot serve here: it hides whether a cell was quoted, which tells R's files from others, takes a
//! quote after a space as text, and accepts a quote that never closes.

use crate::fault::Fault;
use crate::text::{excerpt, is_blank};

/// The separator of a table with one column.
pub const NO_SEPARATOR: u8 = b'\n';

/// Spreadsheets have 16,384.
const MOST_COLUMNS: usize = 65_536;

/// Why text is not CSV.
#[derive(Debug)]
pub struct Malformed {
    pub line: usize,
    pub problem: String,
}

impl Malformed {
    #[cold]
    pub fn into_fault(self, origin: &str) -> Fault {
        Fault::new(format!("malformed CSV in {origin}, line {}: {}", self.line, self.problem))
    }
}

pub struct Cell<'a> {
    /// Without surrounding spaces and quotes. A quote inside quotes is still doubled.
    pub text: &'a str,
    pub is_quoted: bool,
    /// The line on which the cell starts.
    pub line: usize,
    pub ends_row: bool,
}

impl Cell<'_> {
    /// The text as its author sees it.
    pub fn unescaped(&self) -> String {
        if self.is_quoted { self.text.replace("\"\"", "\"") } else { self.text.to_owned() }
    }

    /// Whether it is a row by itself although it is empty, as the `""` that stands for a gap in a lone column.
    pub fn is_lone_gap(&self, position: usize) -> bool {
        position == 0 && self.ends_row && self.is_quoted
    }

    #[cold]
    pub fn cite(&self) -> Citation {
        Citation { text: excerpt(self.text), line: self.line }
    }
}

/// A cell that a message may have to show.
#[derive(Debug)]
pub struct Citation {
    pub text: String,
    pub line: usize,
}

/// A cursor in text with LF line ends.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    text: &'a str,
    /// One past the end after a last row without a line end.
    position: usize,
    line: usize,
    separator: u8,
}

impl<'a> Rows<'a> {
    /// The separator is ASCII.
    pub fn new(text: &'a str, separator: u8) -> Self {
        Self { text, position: 0, line: 1, separator }
    }

    /// A cursor at the same place with another separator.
    pub fn with_separator(self, separator: u8) -> Self {
        Self { separator, ..self }
    }

    pub fn separator(&self) -> u8 {
        self.separator
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.position..).unwrap_or_default()
    }

    #[inline(always)]
    fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.position..).unwrap_or_default()
    }

    pub fn is_finished(&self) -> bool {
        self.position >= self.text.len()
    }

    /// The cells of the next row that has a filled one.
    pub fn next_row(&mut self) -> Result<Option<Vec<Cell<'a>>>, Malformed> {
        let mut cells = Vec::new();
        while !self.is_finished() {
            cells.clear();
            while !cells.last().is_some_and(|cell: &Cell| cell.ends_row) {
                if cells.len() == MOST_COLUMNS {
                    let problem = format!("a row may have at most {MOST_COLUMNS} cells");
                    return Err(Malformed { line: self.line, problem });
                }
                cells.push(self.next_cell()?);
            }
            if filled(&cells).next().is_some() {
                return Ok(Some(cells));
            }
        }
        Ok(None)
    }

    #[inline(always)]
    pub fn next_cell(&mut self) -> Result<Cell<'a>, Malformed> {
        let (line, bytes) = (self.line, self.bytes());
        let is_quoted = bytes.first() == Some(&b'"');
        let start = usize::from(is_quoted);
        let stop = find(bytes, start, if is_quoted { b'"' } else { self.separator });
        let end = stop + start;
        // The usual cell has no spaces around it, and no quote or line end inside.
        let is_closed = !is_quoted || (bytes.get(stop) == Some(&b'"') && self.is_terminator(end));
        match self.text.get(self.position + start..self.position + stop) {
            Some(text) if is_closed && is_trimmed(text) => Ok(Cell { text, is_quoted, line, ends_row: self.pass(end) }),
            _ => self.any_cell(),
        }
    }

    #[inline(never)]
    fn any_cell(&mut self) -> Result<Cell<'a>, Malformed> {
        let line = self.line;
        let mut end = self.end_of_cell(0);
        let mut text = trim(&self.rest()[..end]);
        let is_quoted = text.starts_with('"');
        if is_quoted {
            (text, end) = self.quoted_cell()?;
        }
        Ok(Cell { text, is_quoted, line, ends_row: self.pass(end) })
    }

    /// Takes the next cell if it is just what `scan` reads from its start, which saves searching for its end.
    /// Gives the value and whether the row has ended.
    #[inline(always)]
    pub fn take_bare_cell<T>(&mut self, scan: impl FnOnce(&[u8]) -> Option<(T, usize)>) -> Option<(T, bool)> {
        let (value, end) = scan(self.bytes())?;
        self.is_terminator(end).then(|| (value, self.pass(end)))
    }

    #[inline]
    fn is_terminator(&self, position: usize) -> bool {
        self.bytes().get(position).is_some_and(|&byte| byte == b'\n' || byte == self.separator)
    }

    /// Moves past the separator or line end at `end`, and tells whether the row has ended.
    #[inline]
    fn pass(&mut self, end: usize) -> bool {
        let ends_row = self.bytes().get(end).is_none_or(|&byte| byte == b'\n');
        self.position += end + 1;
        self.line += usize::from(ends_row);
        ends_row
    }

    #[inline]
    fn end_of_cell(&self, from: usize) -> usize {
        find(self.bytes(), from, self.separator)
    }

    /// The text and the end of a cell that starts with a quote.
    fn quoted_cell(&mut self) -> Result<(&'a str, usize), Malformed> {
        let (rest, line) = (self.rest(), self.line);
        let unclosed = || Malformed { line, problem: "a quote opens here and is never closed".to_owned() };
        let mut quotes = memchr::memchr_iter(b'"', rest.as_bytes());
        let open = quotes.next().ok_or_else(unclosed)?;
        let mut close = quotes.next().ok_or_else(unclosed)?;
        while rest[close + 1..].starts_with('"') {
            close = quotes.nth(1).ok_or_else(unclosed)?;
        }
        let (inside, end) = (&rest[open + 1..close], self.end_of_cell(close + 1));
        let line_ends = inside.bytes().filter(|&byte| byte == b'\n').count();
        self.line += line_ends;
        match (trim(&rest[close + 1..end]), line_ends) {
            ("", _) => Ok((trim(inside), end)),
            // As in `"Best" of 2026`, the quotes are a part of the text.
            (_, 0) => Ok((trim(&rest[..end]), end)),
            // What closed the quote was meant to open a cell of a later row.
            _ => Err(unclosed()),
        }
    }
}

pub fn filled<'a, 'b>(cells: &'b [Cell<'a>]) -> impl Iterator<Item = &'b Cell<'a>> {
    cells.iter().filter(|cell| !cell.text.is_empty())
}

/// The number of cells up to the last filled one.
pub fn width(cells: &[Cell]) -> usize {
    cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
}

/// The position of the next `wanted` byte or line end, or else the length.
#[inline(always)]
fn find(bytes: &[u8], from: usize, wanted: u8) -> usize {
    /// Most cells end within so many bytes, sooner than `memchr` gets going.
    const NEAR: usize = 12;
    let rest = &bytes[from..];
    let near =
        rest.first_chunk::<NEAR>().and_then(|near| near.iter().position(|&byte| byte == wanted || byte == b'\n'));
    from + near.or_else(|| memchr::memchr2(wanted, b'\n', rest)).unwrap_or(rest.len())
}

#[inline]
fn is_trimmed(text: &str) -> bool {
    let is_bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
    is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last())
}

#[inline]
fn trim(text: &str) -> &str {
    if is_trimmed(text) { text } else { text.trim_matches(is_blank) }
}
