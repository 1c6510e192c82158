//! Turns compile errors and warnings into text, for people or for editors.

use annotate_snippets::{AnnotationKind, Element, Level, Message, Origin, Renderer, Snippet};
use honk_runtime::text::{is_invisible, visible};
use serde_json::{Value, json};

use super::excerpt::Excerpt;
use super::{Diagnostic, Edit, Label, Severity};
use crate::limits;
use crate::source::{Source, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// With source lines, as rustc draws them.
    Plain,
    /// The same with a terminal's colours.
    Coloured,
    /// One line for each error, as gcc writes them.
    Short,
    /// One JSON object on a line for each error.
    Json,
}

/// The first [`limits::ERRORS`] of `diagnostics`, and a count of the rest. Every line ends with LF.
pub fn render(diagnostics: &[Diagnostic], source: &Source, style: Style) -> String {
    let (shown, hidden) = diagnostics.split_at(diagnostics.len().min(limits::ERRORS));
    let mut parts: Vec<String> = shown
        .iter()
        .map(|diagnostic| match style {
            Style::Plain | Style::Coloured => drawn(diagnostic, source, &renderer(style)),
            Style::Short => short(diagnostic, source),
            Style::Json => json_line(&as_json(diagnostic, source)),
        })
        .collect();
    if let Some(&Diagnostic { severity, .. }) = hidden.first() {
        let title =
            format!("too many {}s: the limit is {}, so the rest are not shown", severity.word(), limits::ERRORS);
        parts.push(placeless(severity, &title, &[], &[], style));
    }
    parts.join(if matches!(style, Style::Plain | Style::Coloured) { "\n" } else { "" })
}

/// An error that has no place in a source file.
pub fn render_placeless(title: &str, notes: &[String], helps: &[String], style: Style) -> String {
    placeless(Severity::Error, title, notes, helps, style)
}

fn placeless(severity: Severity, title: &str, notes: &[String], helps: &[String], style: Style) -> String {
    match style {
        Style::Plain | Style::Coloured => {
            renderer(style).render(&[level(severity).primary_title(one_line(title)).elements(footer(notes, helps))])
                + "\n"
        }
        Style::Short => format!("{}: {}{}\n", severity.word(), one_line(title), remarks(notes, helps)),
        Style::Json => json_line(&json_words(severity, title, notes, helps)),
    }
}

fn level(severity: Severity) -> Level<'static> {
    match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    }
}

fn renderer(style: Style) -> Renderer {
    let renderer = if style == Style::Coloured { Renderer::styled() } else { Renderer::plain() };
    // `Excerpt` has already cut the long lines.
    renderer.term_width(10_000)
}

fn drawn(diagnostic: &Diagnostic, source: &Source, renderer: &Renderer) -> String {
    let labels: Vec<&Label> = std::iter::once(&diagnostic.primary).chain(&diagnostic.secondary).collect();
    let spans: Vec<Span> = labels.iter().map(|label| inside(label.span, source)).collect();
    let excerpt = Excerpt::new(source, &spans);
    let annotations = labels.iter().zip(&excerpt.marks).enumerate().map(|(index, (label, mark))| {
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(mark.clone()).label((!label.text.is_empty()).then(|| one_line(&label.text)))
    });
    let name = one_line(&source.name);
    let place: Element = if source.text.is_empty() {
        Origin::path(&name).line(1).char_column(1).into()
    } else {
        Snippet::source(&excerpt.text).line_start(excerpt.first_line).path(&name).annotations(annotations).into()
    };
    let title = level(diagnostic.severity).primary_title(one_line(&diagnostic.title));
    let group = title.element(place).elements(footer(&diagnostic.notes, &diagnostic.helps));
    with_column(&renderer.render(&[group]), source.column(spans[0].start))
}

fn footer<'a>(notes: &'a [String], helps: &'a [String]) -> impl Iterator<Item = Message<'a>> {
    let notes = notes.iter().map(|note| Level::NOTE.message(prose(note)));
    notes.chain(helps.iter().map(|help| Level::HELP.message(prose(help))))
}

/// Corrects the column in a drawing's second line, `--> file:line:column`, which was counted in the excerpt.
fn with_column(drawing: &str, column: usize) -> String {
    let corrected = drawing.lines().enumerate().map(|(index, line)| match line.rsplit_once(':') {
        Some((file_and_line, _)) if index == 1 => format!("{file_and_line}:{column}\n"),
        _ => format!("{line}\n"),
    });
    corrected.collect()
}

fn short(diagnostic: &Diagnostic, source: &Source) -> String {
    let start = inside(diagnostic.primary.span, source).start;
    let place = format!("{}:{}:{}", one_line(&source.name), source.line(start), source.column(start));
    let label = &diagnostic.primary.text;
    let label = if label.is_empty() { String::new() } else { format!(": {}", one_line(label)) };
    let (severity, title) = (diagnostic.severity.word(), one_line(&diagnostic.title));
    format!("{place}: {severity}: {title}{label}{}\n", remarks(&diagnostic.notes, &diagnostic.helps))
}

fn remarks(notes: &[String], helps: &[String]) -> String {
    let remark = |kind, text: &String| format!(" ({kind}: {})", one_line(&text.replace('\n', " ")));
    notes.iter().map(|note| remark("note", note)).chain(helps.iter().map(|help| remark("help", help))).collect()
}

fn as_json(diagnostic: &Diagnostic, source: &Source) -> Value {
    let range = |Span { start, end }| {
        json!({
            "line": source.line(start),
            "column": source.column(start),
            "end_line": source.line(end),
            "end_column": source.column(end),
        })
    };
    let place = |label: &Label| {
        let mut place = range(inside(label.span, source));
        place["label"] = json!(visible(&label.text));
        place
    };
    let edit = |edit: &Edit| {
        let mut place = range(edit.span);
        place["replacement"] = json!(edit.replacement);
        place
    };
    let mut object = json_words(diagnostic.severity, &diagnostic.title, &diagnostic.notes, &diagnostic.helps);
    for (key, value) in place(&diagnostic.primary).as_object().into_iter().flatten() {
        object[key] = value.clone();
    }
    object["file"] = json!(source.name);
    object["related"] = diagnostic.secondary.iter().map(place).collect();
    object["edits"] = diagnostic.edits.iter().map(edit).collect();
    object
}

fn json_words(severity: Severity, title: &str, notes: &[String], helps: &[String]) -> Value {
    let by_line = |text: &String| text.lines().map(visible).collect::<Vec<_>>().join("\n");
    let [notes, helps] = [notes, helps].map(|texts| texts.iter().map(by_line).collect::<Value>());
    json!({ "severity": severity.word(), "message": visible(title), "notes": notes, "helps": helps })
}

/// An editor opens `file`, so that must stay exact. Its invisible characters get the escapes of JSON instead.
fn json_line(object: &Value) -> String {
    let mut line = String::new();
    for character in object.to_string().chars() {
        if is_invisible(character) {
            line.extend(character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04X}")));
        } else {
            line.push(character);
        }
    }
    line + "\n"
}

/// The span, kept within the text and off the empty line that follows a final line end.
fn inside(span: Span, source: &Source) -> Span {
    let text = source.text.strip_suffix('\n').unwrap_or(&source.text);
    let start = text.floor_char_boundary(span.start as usize);
    Span::new(start, text.ceil_char_boundary(span.end as usize).max(start))
}

/// A message may quote a name or a literal of any length, so a very long one loses its middle.
fn one_line(text: &str) -> String {
    const KEPT_AT_EACH_END: usize = 300;
    if text.len() <= 3 * KEPT_AT_EACH_END {
        return visible(text);
    }
    let head = &text[..text.floor_char_boundary(KEPT_AT_EACH_END)];
    let tail = &text[text.ceil_char_boundary(text.len() - KEPT_AT_EACH_END)..];
    visible(&format!("{head}...{tail}"))
}

fn prose(text: &str) -> String {
    text.lines().map(one_line).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn unknown_name() -> (Source, Diagnostic) {
        let diagnostic = Diagnostic::new("unknown name", Span::new(15, 19))
            .label("not declared")
            .also(Span::new(4, 9), "declared here")
            .help("did you mean `total`?");
        (Source::new("a.txt", "int total;\n\né=totl;\n"), diagnostic)
    }

    #[test]
    fn draws_labels_and_help() {
        let (source, diagnostic) = unknown_name();
        insta::assert_snapshot!(render(&[diagnostic], &source, Style::Plain), @r"
        error: unknown name
         --> a.txt:3:3
          |
        1 | int total;
          |     ----- declared here
        2 |
        3 | é=totl;
          |   ^^^^ not declared
          |
          = help: did you mean `total`?
        ");
    }

    #[test]
    fn short_and_json_give_the_same_place() {
        let (source, diagnostic) = unknown_name();
        let diagnostics = [diagnostic];
        let short = render(&diagnostics, &source, Style::Short);
        assert_eq!(short, "a.txt:3:3: error: unknown name: not declared (help: did you mean `total`?)\n");
        let json: Value = serde_json::from_str(&render(&diagnostics, &source, Style::Json)).unwrap();
        assert_eq!([&json["line"], &json["column"], &json["end_column"], &json["related"][0]["line"]], [3, 3, 7, 1]);
    }

    #[test]
    fn a_long_line_is_cut_and_keeps_its_column() {
        let source = Source::new("a.txt", format!("{0}oops{0}", "1+".repeat(50_000)));
        let text = render(&[Diagnostic::new("bad", Span::new(100_000, 100_004))], &source, Style::Plain);
        assert!(text.contains("a.txt:1:100001\n") && text.len() < 300, "{text}");
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(lines[3].find("oops"), lines[4].find("^^^^"));
    }

    #[test]
    fn a_flood_is_cut_off() {
        let (source, diagnostic) = unknown_name();
        let text = render(&vec![diagnostic; 1000], &source, Style::Short);
        assert_eq!(text.lines().count(), limits::ERRORS + 1);
        assert!(text.contains("too many errors"));
    }

    proptest! {
        #[test]
        fn any_span_of_any_text_is_drawn_without_invisible_characters(
            text in "[a \t\n\u{1b}\u{9b}é漢\u{200d}\u{301}]{0,30}[a \t漢]{0,200}\n?",
            ends in prop::array::uniform4(0..400usize),
        ) {
            let diagnostic = Diagnostic::new(&text, Span::new(ends[0], ends[1])).also(Span::new(ends[2], ends[3]), "x");
            let source = Source::new("a.txt", text);
            let start = inside(diagnostic.primary.span, &source).start;
            let drawing = render(&[diagnostic], &source, Style::Plain);
            let place = format!("a.txt:{}:{}\n", source.line(start), source.column(start));
            prop_assert!(drawing.contains(&place), "{}", drawing);
            prop_assert!(!drawing.chars().any(|c| is_invisible(c) && c != '\n'));
        }
    }
}
