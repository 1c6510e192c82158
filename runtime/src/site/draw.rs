//! The text of a run-time error or warning, in the manner of a compile error.

use super::{Cause, Role, SiteRecord, SiteTable, Trace};
use crate::console::{PrintStyle, float_text};
use crate::fault::Warning;
use crate::text::{visible, visible_line};

const RED: &str = "\x1b[1;91m";
const YELLOW: &str = "\x1b[1;93m";

const BOTH_SIDES: &str = "both sides of an \"and\" or an \"or\" are always evaluated, so the left one cannot guard \
    the right; test it first, in a condition of its own";

struct Message<'a> {
    severity: &'static str,
    colour: &'static str,
    title: String,
    label: String,
    /// Notes after the one that names the function.
    calls: Vec<String>,
    help: Option<&'a str>,
}

impl<'a> SiteTable<'a> {
    pub(super) fn draw_error(self, site: SiteRecord, cause: &Cause, trace: &Trace, colour: bool) -> String {
        let hint = (site.role == Role::RightOfLogic).then_some(BOTH_SIDES);
        let (title, label, help) = match cause {
            Cause::Check(values) => (fill(self.text(site.title), *values), fill(self.text(site.label), *values), hint),
            Cause::Routine(fault) => {
                let help = fault.help().or(hint.filter(|_| fault.is_out_of_bounds()));
                (fault.message().to_owned(), String::new(), help)
            }
        };
        let calls = self.describe_calls(trace);
        self.draw(site, &Message { severity: "run-time error", colour: RED, title, label, calls, help }, colour)
    }

    pub(super) fn draw_warning(self, site: SiteRecord, warning: &Warning, colour: bool) -> String {
        let (title, label, calls, help) = (warning.message.clone(), String::new(), Vec::new(), Some(&*warning.help));
        self.draw(site, &Message { severity: "warning", colour: YELLOW, title, label, calls, help }, colour)
    }

    fn describe_calls(self, trace: &Trace) -> Vec<String> {
        let describe = |call: &SiteRecord| {
            let Place { line, column, .. } = self.place(*call);
            format!("called from `{}` at {}:{line}:{column}", self.text(call.function), self.file_name())
        };
        let mut notes: Vec<String> = trace.inner.iter().map(describe).collect();
        match trace.omitted {
            0 => {}
            1 => notes.push("... 1 more call ...".to_owned()),
            count => notes.push(format!("... {count} more calls ...")),
        }
        notes.extend(trace.outer.iter().map(describe));
        notes
    }

    fn draw(self, site: SiteRecord, message: &Message, colour: bool) -> String {
        let [title, label, file] = [&message.title, &message.label, self.file_name()].map(visible);
        let place = self.place(site);

        let [accent, blue, bold, plain] =
            if colour { [message.colour, "\x1b[1;94m", "\x1b[1m", "\x1b[0m"] } else { [""; 4] };
        let line = place.line.to_string();
        let margin = " ".repeat(line.len());
        let underline = format!("{}{accent}{} {label}", " ".repeat(place.indent), "^".repeat(place.width));
        let mut text = format!("{accent}{}{plain}{bold}: {title}{plain}\n", message.severity);
        text += &format!("{margin}{blue}-->{plain} {file}:{line}:{}\n{margin} {blue}|\n", place.column);
        text += &format!("{line} |{plain} {}\n{margin} {blue}|{plain} {}{plain}\n", place.shown, underline.trim_end());

        let mut add =
            |kind, words: &str| text += &format!("{margin} {blue}={plain} {bold}{kind}{plain}: {}\n", visible(words));
        let function = self.text(site.function);
        if !function.is_empty() {
            add("note", &format!("in `{function}`"));
        }
        for call in &message.calls {
            add("note", call);
        }
        if let Some(help) = message.help {
            add("help", help);
        }
        text
    }

    fn file_name(self) -> &'a str {
        self.text(self.word(1) as u32 - 2)
    }

    fn place(self, site: SiteRecord) -> Place {
        Place::new(self.text(self.word(1) as u32 - 1), site.start as usize, site.end as usize)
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
