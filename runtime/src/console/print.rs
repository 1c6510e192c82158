//! The printed forms of values.

use super::float::push_float;
use super::{Console, End, PrintStyle};
use crate::fault::Result;
use crate::host::Host;
use crate::text::is_blank;
use crate::value::{Elements, QUOTED_CHAR};

impl<H: Host> Console<H> {
    pub fn print_text_item(&mut self, text: &str, end: End) -> Result<()> {
        self.push(text);
        self.end_item(end)
    }

    pub fn print_text(&mut self, text: &str) -> Result<()> {
        self.print_text_item(text, End::Nothing)
    }

    pub fn print_int(&mut self, value: i64, end: End) -> Result<()> {
        self.push(itoa::Buffer::new().format(value));
        self.end_item(end)
    }

    pub fn print_float(&mut self, value: f64, style: PrintStyle, end: End) -> Result<()> {
        push_float(&mut |text| self.push(text), value, style);
        self.end_item(end)
    }

    pub fn print_bool(&mut self, value: bool, style: PrintStyle, end: End) -> Result<()> {
        let words = match style {
            PrintStyle::Python => ["False", "True"],
            PrintStyle::Go => ["false", "true"],
        };
        self.push(words[usize::from(value)]);
        self.end_item(end)
    }

    /// U+0000 prints as nothing, and a char marked with [`QUOTED_CHAR`] in quotes.
    pub fn print_char(&mut self, value: u32, end: End) -> Result<()> {
        let quote = (value & QUOTED_CHAR != 0).then_some('\'');
        let character = Some(unmarked(value)).filter(|&character| character != '\0');
        for character in [quote, character, quote].into_iter().flatten() {
            self.push_char(character);
        }
        self.end_item(end)
    }

    /// Prints an array of rank 1 or 2. In Go style every row of a matrix ends its line, whatever `end` is.
    pub fn print_array(
        &mut self,
        elements: Elements,
        columns: usize,
        rank: usize,
        style: PrintStyle,
        end: End,
    ) -> Result<()> {
        let layout = Layout { columns: (rank > 1).then_some(columns), style, end };
        match elements {
            Elements::Ints(ints) => layout.print(self, ints, Self::print_int),
            Elements::Floats(floats) => {
                layout.print(self, floats, |out, value, end| out.print_float(value, style, end))
            }
            Elements::Bools(bools) => {
                layout.print(self, bools, |out, value, end| out.print_bool(value != 0, style, end))
            }
            Elements::Chars(chars) if style == PrintStyle::Python && chars.len() > 1 => {
                layout.print(self, chars, Self::print_char_in_list)
            }
            Elements::Chars(chars) => layout.print(self, chars, Self::print_char),
        }
    }

    /// As Python's `repr` writes it.
    fn print_char_in_list(&mut self, value: u32, end: End) -> Result<()> {
        let character = unmarked(value);
        let quote = if character == '\'' { '"' } else { '\'' };
        self.push_char(quote);
        match character {
            '\\' | '\t' | '\n' | '\r' => character.escape_default().for_each(|part| self.push_char(part)),
            _ if is_visible(character) => self.push_char(character),
            '\0'..='\u{ff}' => self.push(&format!("\\x{:02x}", u32::from(character))),
            _ => self.push(&format!("\\u{:04x}", u32::from(character))),
        }
        self.push_char(quote);
        self.end_item(end)
    }
}

fn unmarked(value: u32) -> char {
    char::from_u32(value & !QUOTED_CHAR).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn is_visible(character: char) -> bool {
    let is_format_mark = matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}');
    character == ' ' || !(character.is_control() || is_blank(character) || is_format_mark)
}

/// What stands between and around the elements of an array.
struct Layout {
    /// A vector has none.
    columns: Option<usize>,
    style: PrintStyle,
    end: End,
}

impl Layout {
    fn print<T: Copy, H: Host>(
        &self,
        console: &mut Console<H>,
        elements: &[T],
        print: impl Fn(&mut Console<H>, T, End) -> Result<()>,
    ) -> Result<()> {
        let columns = self.columns.unwrap_or(elements.len());
        let [open, between_elements, between_rows, close] = match self.style {
            PrintStyle::Go => ["", " ", "\n", ""],
            PrintStyle::Python if elements.len() == 1 => [""; 4],
            PrintStyle::Python if elements.len() == columns => ["[", ", ", "", "]"],
            PrintStyle::Python => ["[[", ", ", "], [", "]]"],
        };
        let mut before = open;
        for row in elements.chunks(columns.max(1)) {
            for &element in row {
                console.push(before);
                print(console, element, End::Nothing)?;
                before = between_elements;
            }
            before = between_rows;
        }
        console.push(close);
        console.end_item(if self.style == PrintStyle::Go && self.columns.is_some() { End::Line } else { self.end })
    }
}
