//! Splits CSV text into cells.
//!
//! The csv crate cannot serve here: it hides whether a cell was quoted, which decides what a comma in it means, takes a
//! quote after a space as text, and accepts a quote that never closes.

use crate::fault::Fault;
use crate::text::is_blank;

/// The separators, in the order in which they are tried.
pub const SEPARATORS: &[u8] = b";\t,";

/// Why text is not CSV.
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
    /// Whether a comma in this cell can be a decimal mark.
    pub allows_comma: bool,
    /// The line on which the cell starts.
    pub line: usize,
    /// The separator or line end after the cell.
    pub terminator: u8,
}

impl Cell<'_> {
    pub fn ends_row(&self) -> bool {
        self.terminator == b'\n'
    }
}

/// A cursor in text with LF line ends.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separators: &'static [u8],
}

impl<'a> Rows<'a> {
    /// A cursor that splits at every possible separator.
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, separators: SEPARATORS }
    }

    /// A cursor at the same place with other separators.
    pub fn with_separators(self, separators: &'static [u8]) -> Self {
        Self { separators, ..self }
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn is_finished(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline]
    pub fn next_cell(&mut self) -> Result<Cell<'a>, Malformed> {
        let line = self.line;
        let mut end = self.end_of_cell(0);
        let mut text = trim(&self.rest[..end]);
        let is_quoted = text.starts_with('"');
        if is_quoted {
            (text, end) = self.quoted_cell()?;
        }
        let terminator = self.pass(end);
        Ok(Cell { text, is_quoted, allows_comma: !is_quoted || self.separators == b";", line, terminator })
    }

    /// Takes the next cell if it is just what `scan` reads from its start, which saves searching for its end.
    /// Gives the value and whether the row has ended.
    #[inline]
    pub fn take_bare_cell<T>(&mut self, scan: impl FnOnce(&[u8]) -> Option<(T, usize)>) -> Option<(T, bool)> {
        let (value, end) = scan(self.rest.as_bytes())?;
        let next = self.rest.as_bytes().get(end)?;
        (*next == b'\n' || self.separators.first() == Some(next)).then(|| (value, self.pass(end) == b'\n'))
    }

    /// Moves past the terminator at `end`, and gives it.
    #[inline]
    fn pass(&mut self, end: usize) -> u8 {
        let terminator = self.rest.as_bytes().get(end).copied().unwrap_or(b'\n');
        self.rest = self.rest.get(end + 1..).unwrap_or_default();
        self.line += usize::from(terminator == b'\n');
        terminator
    }

    #[inline]
    fn end_of_cell(&self, from: usize) -> usize {
        let bytes = &self.rest.as_bytes()[from..];
        let length = match self.separators {
            &[separator] => memchr::memchr2(separator, b'\n', bytes),
            several => bytes.iter().position(|byte| *byte == b'\n' || several.contains(byte)),
        };
        from + length.unwrap_or(bytes.len())
    }

    /// The text and the end of a cell that starts with a quote.
    fn quoted_cell(&mut self) -> Result<(&'a str, usize), Malformed> {
        let (rest, line) = (self.rest, self.line);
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

#[inline]
fn trim(text: &str) -> &str {
    let is_bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) { text } else { text.trim_matches(is_blank) }
}
