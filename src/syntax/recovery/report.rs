//! Words a syntax error, with what its repair says about the cause.

use std::ops::Range;

use super::advice;
use super::braces::Braces;
use super::repair::{Cause, Repair};
use super::site::Site;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::scan::CURLY_DOUBLE_QUOTES;
use crate::syntax::{Lexeme, Syntax};

pub fn error(site: &Site, repair: Option<&Repair>) -> Diagnostic {
    if let Some(error) = site.runaway().or(site.lexemes.get(site.at).copied()).and_then(|it| bad_quotes(site, it)) {
        return error;
    }
    if let Some(tip) = site.lacking_statement() {
        let problem = format!("{} has no such word", site.syntax.name);
        return Diagnostic::new(title_at(site, site.start..site.start + 1, &problem), site.span(site.start)).help(tip);
    }
    let Some(repair) = repair else { return unexpected(site) };
    match repair.cause {
        Cause::Missing => missing(site, repair),
        Cause::Surplus => surplus(site, repair.range.clone()),
        Cause::Misspelt | Cause::Foreign => respelt(site, repair),
        Cause::UnclosedBrace => unclosed_brace(site),
        Cause::Unknown => unexpected(site),
    }
}

/// A comment in the manner of another language.
pub fn comment(syntax: &Syntax, text: &str, span: Span) -> Diagnostic {
    let written = &text[span.range()];
    let marker = &written[..if written.starts_with('#') && !written.starts_with("#|") { 1 } else { 2 }];
    let words = if marker.starts_with('/') { syntax.bad_grammar } else { syntax.bad_character };
    let title = format!("{words} `{marker}`: this does not start a comment in {}", syntax.name);
    let error = Diagnostic::new(title, Span::new(span.start as usize, span.start as usize + marker.len()));
    let error = error.help(match syntax.comment {
        Some(example) => format!("a comment is written `{example}`"),
        None => format!("{} has no comments, so remove it", syntax.name),
    });
    let may_divide = marker == "//" && written.trim_end().ends_with(';');
    if may_divide { error.help(format!("to divide, write {}", syntax.quote(&[Divide]))) } else { error }
}

fn bad_quotes(site: &Site, Lexeme { kind, span }: Lexeme) -> Option<Diagnostic> {
    let written = &site.text[span.range()];
    let quote = &written[..written.ceil_char_boundary(1)];
    let opening = Span::new(span.start as usize, span.start as usize + quote.len());
    let syntax = site.syntax;
    Some(match kind {
        UnclosedText | Text if kind == UnclosedText || site.runaway().is_some() => {
            Diagnostic::new(format!("{} `{quote}`: this text is not closed on its line", syntax.bad_grammar), opening)
                .label("it starts here")
                .help(format!("add `{quote}` where the text ends"))
        }
        UnclosedComment => {
            Diagnostic::new(format!("{} `#|`: this comment is never closed", syntax.bad_grammar), opening)
                .label("it starts here")
                .help("add `|#` where the comment ends")
        }
        CurlyQuoted => {
            let straight = if quote.starts_with(CURLY_DOUBLE_QUOTES) { '"' } else { '\'' };
            Diagnostic::new(format!("{} `{quote}`: this is a curly quote", syntax.bad_character), span)
                .label(format!("use the straight quote `{straight}` at both ends"))
                .note("word processors curl quotes as they are typed; a code editor does not")
        }
        BadChar => {
            let (problem, help) = match syntax.spelling(CharType) {
                None => (format!("{} has no chars", syntax.name), "text goes between double quotes: \"like this\""),
                Some(_) if written.len() > 1 && written.ends_with('\'') => (
                    "a char holds exactly one character".to_owned(),
                    "other text goes between double quotes: \"like this\"",
                ),
                Some(_) => ("this char is not closed".to_owned(), "a char is one character between two quotes: 'x'"),
            };
            Diagnostic::new(format!("{} `{}`: {problem}", syntax.bad_grammar, shortened(written)), span).help(help)
        }
        _ => return None,
    })
}

fn unexpected(site: &Site) -> Diagnostic {
    let span = site.span(site.at);
    let mut error = match (site.found(), site.expected.describe(site.syntax)) {
        (Some(Illegal), _) => {
            Diagnostic::new(title(site, &format!("{} has no use for this character", site.syntax.name)), span)
        }
        (_, Some(expected)) => Diagnostic::new(title(site, &format!("expected {expected}")), span),
        (_, None) => Diagnostic::new(title(site, "this cannot stand here"), span),
    };
    error = error.label(if site.found().is_some() { "unexpected here" } else { "the file ends here" });
    if site.start < site.at && site.found().is_some() && site.starts_line(site.at) {
        error = error.also(site.span(site.at - 1), "what comes before it ends here");
    }
    error.helps.extend(advice::particular(site).or_else(|| advice::form(site)));
    error
}

fn missing(site: &Site, repair: &Repair) -> Diagnostic {
    let (index, kinds) = (repair.range.start, repair.kinds());
    let wanted = site.syntax.quote(&kinds);
    let title = title_at(site, index..index + 1, &format!("expected {wanted} before it"));
    // A word that starts something belongs to what follows it, and anything else to what comes before.
    let error = if matches!(kinds[0], Var | Function | Call) {
        Diagnostic::new(title, site.span(index)).label(format!("add {wanted} before this"))
    } else if site.starts_line(index) && index < site.lexemes.len() {
        Diagnostic::new(title, site.gap(index))
            .label(format!("add {wanted} here"))
            .also(site.span(index), "unexpected without it")
    } else {
        Diagnostic::new(title, site.gap(index)).label(format!("add {wanted} here"))
    };
    let mut error = match repair.closer {
        Some((end, closer)) => error.also(site.gap(end), format!("and {} here", site.syntax.quote(&[closer]))),
        None => error,
    };
    if let Some(opener) = unclosed_opener(site, kinds[0]) {
        error = error.also(opener, "to close this");
    }
    error.helps.extend(advice::tip(site));
    error
}

/// The bracket that `closer` would close.
fn unclosed_opener(site: &Site, closer: Token) -> Option<Span> {
    let opener = [(LeftParen, RightParen), (LeftBracket, RightBracket)].iter().find(|pair| pair.1 == closer)?.0;
    let mut depth = 1;
    let found = site.lexemes[site.floor..site.at].iter().rev().find(|lexeme| {
        depth += i32::from(lexeme.kind == closer) - i32::from(lexeme.kind == opener);
        depth == 0
    });
    found.map(|lexeme| lexeme.span)
}

fn surplus(site: &Site, mut tokens: Range<usize>) -> Diagnostic {
    let problem = match site.kind(tokens.start) {
        Some(RightBrace) => {
            tokens = Braces::before(site).closes_too_early.map_or(tokens, |index| index..index + 1);
            "there is no block left for it to close".to_owned()
        }
        Some(RightParen | RightBracket) => "there is nothing open for it to close".to_owned(),
        Some(Name) => format!("{} has no such word", site.syntax.name),
        Some(Semicolon | Comma | Then | Do) => "it does not belong here".to_owned(),
        _ => format!("{} stands by itself", site.syntax.quote(&[Main])),
    };
    Diagnostic::new(title_at(site, tokens.clone(), &problem), site.span_of(&tokens)).label("remove this")
}

fn respelt(site: &Site, repair: &Repair) -> Diagnostic {
    let (kinds, span) = (repair.kinds(), site.span_of(&repair.range));
    let meant = site.syntax.quote(&kinds);
    let (problem, label) = match (repair.cause, site.kind(repair.range.start), kinds[0]) {
        (Cause::Misspelt, ..) => (format!("expected {meant}"), format!("did you mean {meant}?")),
        (_, Some(Assign), Equal) if repair.range.len() == 1 => (
            "this assigns, and cannot be part of an expression".to_owned(),
            format!("to compare two values, write {meant}"),
        ),
        (_, Some(Equal), Assign) if repair.range.len() == 1 => {
            ("this compares, and stores nothing".to_owned(), format!("to assign a value, write {meant}"))
        }
        _ => (format!("{} writes this as {meant}", site.syntax.name), format!("replace this with {meant}")),
    };
    Diagnostic::new(title_at(site, repair.range.clone(), &problem), span).label(label)
}

fn unclosed_brace(site: &Site) -> Diagnostic {
    let braces = Braces::before(site);
    let (open, close) = (site.syntax.quote(&[LeftBrace]), site.syntax.quote(&[RightBrace]));
    let innermost = braces.open.last().copied();
    let is_outside = matches!(site.found(), None | Some(Function | Main));
    let likely = braces.closed_too_late.filter(|_| is_outside).or(innermost);
    let opener = site.span(likely.unwrap_or(site.at));
    let line = site.text[..opener.start as usize].matches('\n').count() + 1;
    let label =
        if likely == innermost { "this is never closed" } else { "to judge by the indentation, this is never closed" };
    Diagnostic::new(title(site, &format!("the {open} on line {line} has no {close}")), site.span(site.at))
        .label(if site.found().is_some() { "a block is still open here" } else { "the file ends inside a block" })
        .also(opener, label)
        .help(format!("add {close} after the last statement of that block"))
}

fn title(site: &Site, problem: &str) -> String {
    title_at(site, site.at..site.at + 1, problem)
}

/// The manual's words for a syntax error, the text at fault, and what is wrong with it.
fn title_at(site: &Site, tokens: Range<usize>, problem: &str) -> String {
    let syntax = site.syntax;
    let Some(lexemes) = site.lexemes.get(tokens.clone()) else {
        return format!("{} <end of file>: {problem}", syntax.bad_grammar);
    };
    let words =
        if lexemes.iter().any(|lexeme| lexeme.kind == Illegal) { syntax.bad_character } else { syntax.bad_grammar };
    format!("{words} `{}`: {problem}", shortened(site.spelt(tokens)))
}

/// The text on one line and of modest length. A character that cannot be seen is given by its number.
fn shortened(text: &str) -> String {
    const LONGEST: usize = 40;
    if let Ok(only) = text.parse::<char>()
        && advice::is_invisible(text)
    {
        return format!("U+{:04X}", u32::from(only));
    }
    let kept = &text[..text.floor_char_boundary(LONGEST)];
    let one_line = kept.split_whitespace().collect::<Vec<_>>().join(" ");
    if kept.len() < text.len() { one_line + "..." } else { one_line }
}
