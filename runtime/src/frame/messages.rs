//! The words for what is wrong with a table, or doubtful in it.

use super::Frame;
use super::column::Text;
use super::marks::Guess;
use super::rows::{Citation, Malformed, NO_SEPARATOR};
use crate::fault::{Fault, Warning};
use crate::text::excerpt;
use crate::text::number::is_number;

#[cold]
pub fn cannot_open(path: &str, error: &std::io::Error) -> Fault {
    let fault = Fault::from_io(&format!("cannot open `{path}`"), error);
    if !path.contains(['\n', '"']) {
        return fault;
    }
    fault.with_help("in a string, a backslash before `n` or `\"` is an escape; write `/` or `\\\\` between folders")
}

impl Frame {
    #[cold]
    pub(super) fn surplus_cell(&self, Citation { text, line }: &Citation) -> Fault {
        let problem = format!("the cell `{text}` lies past the header's last, which is cell {}", self.columns.len());
        let fault = Malformed { line: *line, problem }.into_fault(&self.origin);
        self.with_title_help(fault.with_help(if self.separator == b',' {
            "put a cell that holds a comma in quotes, also a number such as \"1,5\", or give its column a name"
        } else {
            "put a cell that holds the separator in quotes, or give its column a name"
        }))
    }

    #[cold]
    pub(super) fn unnamed_row(&self, line: usize) -> Fault {
        let problem =
            "the rows above have a quoted name and one cell more than the header, but this has not".to_owned();
        let help = "give every column a name in the header, and put a cell that holds the separator in quotes";
        Malformed { line, problem }.into_fault(&self.origin).with_help(help)
    }

    #[cold]
    pub(super) fn no_column(&self, header: &str) -> Fault {
        const MOST_LISTED: usize = 100;
        let named = || self.columns.iter().map(|column| &column.name).filter(|name| !name.is_empty());
        let mut headers: Vec<_> = named().take(MOST_LISTED).map(|name| format!("`{}`", excerpt(name))).collect();
        headers.extend(named().nth(MOST_LISTED).map(|_| "...".to_owned()));
        let (origin, line, headers) = (&self.origin, self.header_line, headers.join(", "));
        let fault = Fault::new(format!("no column `{header}` in {origin}; its header on line {line} has {headers}"));
        if let Some(name) = named().find(|name| name.to_lowercase() == header.to_lowercase()) {
            return fault.with_help(format!("letter case matters: did you mean `{}`?", excerpt(name)));
        }
        if self.columns[0].text().is_some_and(|text| self.is_split_by_spaces(&text.offender.text)) {
            return fault.with_help(SPACES);
        }
        self.with_title_help(fault)
    }

    #[cold]
    pub(super) fn not_numeric(&self, header: &str, text: &Text) -> Fault {
        let fault = Fault::new(self.why_not_numeric(header, text));
        self.with_second_header_help(match self.remedy(text) {
            Some(remedy) => fault.with_help(remedy),
            None => fault.with_help("a cell of a text column can only be printed"),
        })
    }

    #[cold]
    pub(super) fn no_numbers(&self) -> Fault {
        let texts = self.data_columns().filter_map(|column| Some((&column.name, column.text()?)));
        let Some((name, text)) = texts.max_by_key(|(_, text)| text.numbers) else {
            return Fault::new(format!("too few values: {} has no values under its header", self.origin));
        };
        let fault =
            Fault::new(format!("too few values: no column holds numbers; {}", self.why_not_numeric(name, text)));
        self.with_second_header_help(self.remedy(text).into_iter().fold(fault, Fault::with_help))
    }

    fn why_not_numeric(&self, header: &str, text: &Text) -> String {
        let Citation { text, line } = &text.offender;
        format!("the column `{header}` is not numeric: line {line} of {} has `{text}`", self.origin)
    }

    /// `None` if the column seems to be meant as text.
    fn remedy(&self, text: &Text) -> Option<&'static str> {
        let cell = &text.offender.text;
        if is_number(cell) {
            Some("earlier cells use the other decimal mark; write the same one in all of them")
        } else if self.is_split_by_spaces(cell) {
            Some(SPACES)
        } else if text.numbers > 0 || cell.starts_with(|first: char| first.is_ascii_digit()) {
            Some("write a number there, with no unit or remark, or leave the cell empty if its value is missing")
        } else {
            None
        }
    }

    fn is_split_by_spaces(&self, cell: &str) -> bool {
        self.separator == NO_SEPARATOR && self.columns[0].name.contains(' ') && cell.split(' ').skip(1).any(is_number)
    }

    /// A word at the top of a lone column may be any bad cell.
    fn with_second_header_help(&self, fault: Fault) -> Fault {
        if self.columns.len() > 1 { self.with_title_help(fault) } else { fault }
    }

    fn with_title_help(&self, fault: Fault) -> Fault {
        let Some(rival) = self.rival_header else { return fault };
        let taken = self.header_line;
        fault.with_help(format!(
            "line {taken} was taken as the header, but line {rival} looks like one; keep one header and no title"
        ))
    }

    #[cold]
    pub(super) fn numeric_header(&self) -> Warning {
        let message =
            format!("line {} of {} is all numbers, but was taken as the header", self.header_line, self.origin);
        Warning::new(message, "if it is data, add a line of names above it")
    }

    #[cold]
    pub(super) fn doubtful_titles(&self) -> Warning {
        let (line, origin) = (self.header_line, &self.origin);
        let message = format!("line {line} of {origin} has numbers, but was taken as the header, under a title");
        Warning::new(message, "if it is data, give every column a name above it; if not, delete the title")
    }

    #[cold]
    pub(super) fn joined_columns(&self, separator: char) -> Warning {
        let (line, origin) = (self.header_line, &self.origin);
        let message = format!(
            "{origin} was read as one column, but `{separator}` splits its header on line {line} and its cells alike"
        );
        let quotes = "if these are several columns, remove any quotes around whole lines; if not, rename the column";
        Warning::new(message, if separator == ' ' { SPACES } else { quotes })
    }

    #[cold]
    pub(super) fn guessed_mark(&self, header: &str, Guess { cell, mark_groups }: &Guess) -> Warning {
        let Citation { text, line } = cell;
        let taken = if *mark_groups { "thousands, not as decimals" } else { "decimals, not as thousands" };
        let message =
            format!("`{text}` on line {line} of {} was read as {taken}, in the column `{header}`", self.origin);
        Warning::new(
            message,
            "save the column without a thousands separator, or with more or fewer than three decimals",
        )
    }

    #[cold]
    pub(super) fn left_out(&self, header: &str, text: &Text) -> Warning {
        let Citation { text: cell, line } = &text.offender;
        let message = format!("the column `{header}` is left out, since line {line} of {} has `{cell}`", self.origin);
        Warning::new(message, self.remedy(text).unwrap_or_default())
    }

    #[cold]
    pub(super) fn counted_total(&self, Citation { text, line }: &Citation) -> Warning {
        let message =
            format!("`{text}` on line {line} of {} looks like a total, but its row counts as data", self.origin);
        Warning::new(message, "delete that row from the file")
    }

    #[cold]
    pub(super) fn repeated_name(&self, header: &str, [first, second]: [usize; 2]) -> Warning {
        let (origin, first, second) = (&self.origin, first + 1, second + 1);
        let message = format!("`{header}` heads two columns of {origin}, {first} and {second}; the first is used");
        Warning::new(message, "give each column a name of its own")
    }
}

const SPACES: &str = "spaces do not separate cells; save the table with commas, or add the first line `sep= `";
