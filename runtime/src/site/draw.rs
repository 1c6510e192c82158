//! The text of a run-time error, in the manner of a compile error.

use super::{Cause, HEADER_WORDS, RECORD_WORDS, SiteTable};
use crate::console::{PrintStyle, float_text};
use crate::text::{visible, visible_line};

impl SiteTable<'_> {
    pub(super) fn draw(self, site: u32, cause: &Cause, colour: bool) -> String {
        let field = |index| self.word(HEADER_WORDS + site as usize * RECORD_WORDS + index);
        let [function, title, label] = [2, 3, 4].map(|index| self.text(field(index) as u32));
        let (title, label, help) = match cause {
            Cause::Check(values) => (fill(title, *values), fill(label, *values), None),
            Cause::Routine(fault) => (fault.message().to_owned(), String::new(), fault.help()),
        };
        let texts = self.word(1) as u32;
        let [title, label, function, file] = [&title, &label, function, self.text(texts - 2)].map(visible);
        let place = Place::new(self.text(texts - 1), field(0), field(1));

        let [red, blue, bold, plain] =
            if colour { ["\x1b[1;91m", "\x1b[1;94m", "\x1b[1m", "\x1b[0m"] } else { [""; 4] };
        let line = place.line.to_string();
        let margin = " ".repeat(line.len());
        let underline = format!("{}{red}{} {label}", " ".repeat(place.indent), "^".repeat(place.width));
        let mut text = format!("{red}run-time error{plain}{bold}: {title}{plain}\n");
        text += &format!("{margin}{blue}-->{plain} {file}:{line}:{}\n{margin} {blue}|\n", place.column);
        text += &format!("{line} |{plain} {}\n{margin} {blue}|{plain} {}{plain}\n", place.shown, underline.trim_end());
        if !function.is_empty() {
            text += &format!("{margin} {blue}={plain} {bold}note{plain}: in `{function}`\n");
        }
        if let Some(help) = help.map(visible) {
            text += &format!("{margin} {blue}={plain} {bold}help{plain}: {help}\n");
        }
        text
    }
}

/// A span, and as much of its first line as fits on a screen.
struct Place {
    line: usize,
    column: usize,
    shown: String,
    indent: usize,
    width: usize,
}

impl Place {
    fn new(source: &str, start: usize, end: usize) -> Self {
        const CONTEXT: usize = 60;
        let line_start = source[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = source[start..].find('\n').map_or(source.len(), |newline| start + newline);
        let end = end.min(line_end);

        // A line may be megabytes long and memory may have run out, so only a little more than fits is copied.
        let shown_part = |text: &str| visible_line(&text[..text.floor_char_boundary(10 * CONTEXT)]);
        let near_start = source.floor_char_boundary(start.saturating_sub(5 * CONTEXT)).max(line_start);

        let mut before = visible_line(&source[near_start..start]);
        if let Some((cut, _)) = before.char_indices().nth_back(CONTEXT).filter(|&(cut, _)| cut > 3) {
            before.replace_range(..cut, "...");
        }
        let marked = shown_part(&source[start..end]);
        let mut rest = marked.clone() + &shown_part(&source[end..line_end]);
        if let Some((cut, _)) = rest.char_indices().nth(2 * CONTEXT) {
            rest.replace_range(cut.., "...");
        }
        Self {
            line: source[..start].matches('\n').count() + 1,
            column: source[line_start..start].chars().count() + 1,
            indent: before.chars().count(),
            width: marked.chars().count().clamp(1, 2 * CONTEXT),
            shown: before + rest.trim_end(),
        }
    }
}

fn fill(template: &str, [first, second]: [u64; 2]) -> String {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before, (hole, after))) = rest.split_once('{').and_then(|(a, b)| Some((a, b.split_once('}')?))) {
        text += before;
        text += &match hole {
            "a" => (first as i64).to_string(),
            "b" => (second as i64).to_string(),
            "x" => float_text(f64::from_bits(first), PrintStyle::Python),
            _ => indexes(first, hole.split(' ').filter_map(|length| length.parse().ok())),
        };
        rest = after;
    }
    text + rest
}

fn indexes(mut position: u64, dimensions: impl DoubleEndedIterator<Item = u64>) -> String {
    dimensions.rev().fold(String::new(), |later, length| {
        let index = position % length;
        position /= length;
        format!("[{index}]{later}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn templates_show_the_values() {
        assert_eq!(fill("{a} + {b}", [u64::MAX, 2]), "-1 + 2");
        assert_eq!(fill("m{at 4 3} is {x}", [7, 0]), "m[2][1] is 3.5e-323");
    }

    #[test]
    fn a_long_line_is_cut_around_the_span() {
        let source = format!("first\n{}here{}\n", "é".repeat(500), "x".repeat(500));
        let place = Place::new(&source, 1006, 1010);
        assert_eq!((place.line, place.column, place.width), (2, 501, 4));
        assert!(place.shown.chars().skip(place.indent).collect::<String>().starts_with("here"));
        assert!(place.shown.starts_with("...") && place.shown.ends_with("...") && place.shown.len() < 300);
    }
}
