//! A program's text, and places in it.

use std::ops::Range;

/// A range of bytes in [`Source::text`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// The same place, for code that no statement asks for. A debugger does not stop there.
    pub fn emptied(self) -> Self {
        Self { end: self.start, ..self }
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Decoded source text, in which every line ends with LF.
#[derive(Debug)]
pub struct Source {
    /// The file's name as the user wrote it.
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        let later_starts = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        Self { name: name.into(), text, line_starts }
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of a byte offset in characters, from 1.
    pub fn column(&self, offset: u32) -> usize {
        let start = self.line_starts[self.line(offset) - 1];
        self.text[start as usize..offset as usize].chars().count() + 1
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { text: &self.text, offset: 0, line: 1, column: 1 }
    }

    /// The byte offset at which a line starts.
    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts[line - 1] as usize
    }

    /// The text of a line, without its end.
    pub fn line_text(&self, line: usize) -> &str {
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        &self.text[self.line_starts[line - 1] as usize..end]
    }

    /// A line with its number, cut short, to stand as a comment in a listing.
    pub fn excerpt(&self, line: usize) -> String {
        const WIDTH: usize = 100;
        let mut characters = self.line_text(line).trim_start().chars().map(|c| if c.is_control() { ' ' } else { c });
        let shown: String = characters.by_ref().take(WIDTH).collect();
        format!("{line}: {}{}", shown.trim_end(), if characters.next().is_some() { " ..." } else { "" })
    }
}

/// Finds places in ascending order. Counting on from the last keeps a very long line from taking quadratic time.
pub struct Cursor<'s> {
    text: &'s str,
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor<'_> {
    /// Gives the place as `line:column`.
    pub fn advance_to(&mut self, offset: u32) -> String {
        for character in self.text[self.offset..offset as usize].chars() {
            (self.line, self.column) =
                if character == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        }
        self.offset = offset as usize;
        format!("{}:{}", self.line, self.column)
    }
}
