//! Words a syntax error, with what its repair says about the cause.

use std::ops::Range;

use super::braces::Braces;
use super::repair::{Cause, Repair};
use super::stop::Stop;
use super::{advice, edits, spellings};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::habits::{self, Found, Lexicon, Part};
use crate::syntax::scan::CURLY_DOUBLE_QUOTES;
use crate::syntax::{Comments, Lexeme};

pub fn error(stop: &Stop, repair: Option<&Repair>) -> Diagnostic {
    if let Some(habit) = &stop.habit {
        return foreign(stop, habit);
    }
    if let Some(error) = stop.runaway().or(stop.lexemes.get(stop.at).copied()).and_then(|it| bad_quotes(stop, it)) {
        return error;
    }
    if stop.is_needless_return() {
        return needless_return(stop);
    }
    let Some(repair) = repair else { return unexpected(stop) };
    let mut error = match repair.cause {
        Cause::Missing => missing(stop, repair),
        Cause::Surplus => surplus(stop, repair.range.clone()),
        Cause::Misspelt | Cause::Foreign => respelt(stop, repair),
        Cause::UnclosedBrace => unclosed_brace(stop),
        Cause::Unknown => unexpected(stop),
    };
    error.edits = edits::of_repair(stop, repair, error.primary.span);
    error
}

fn foreign(stop: &Stop, habit: &Found) -> Diagnostic {
    let words = if stop.found() == Some(Illegal) { stop.syntax.bad_character } else { stop.syntax.bad_grammar };
    let mut error = habit.advise(habitual(words, habit), |code| stop.accepts(habit.span(), code));
    if habit.part() == Part::Heading {
        // The help shows a heading, and so does not tell what became of the types in this one.
        let names = habit.text().split(|it: char| !it.is_alphanumeric()).filter(|word| !stop.syntax.is_reserved(word));
        let mut types =
            names.filter_map(|word| Some((word, spellings::foreign_meanings(word, stop).find(|it| it[0].is_type())?)));
        error.helps.extend(types.next().map(|(word, meant)| format!("write `{word}` as {}", stop.syntax.quote(meant))));
    }
    error
}

fn habitual(words: &str, habit: &Found) -> Diagnostic {
    Diagnostic::new(format!("{words} `{}`: {}", shortened(habit.text()), habit.cause()), habit.span())
}

fn needless_return(stop: &Stop) -> Diagnostic {
    let (word, end) = (stop.start..stop.start + 1, stop.next_of(stop.start, &[Semicolon, RightBrace]));
    let error = Diagnostic::new(title_at(stop, word, "this function has no result to return"), stop.span(stop.start));
    let is_last = Braces::before(stop).open.len() == 1 && stop.kind(end + 1) == Some(RightBrace);
    if is_last && stop.kind(end) == Some(Semicolon) && end <= stop.start + 2 && stop.kind(stop.start + 1) != Some(Name)
    {
        return error
            .help("remove this statement; the function ends here anyway")
            .edit(stop.span_of(&(stop.start..end + 1)), "");
    }
    let (condition, otherwise) = (stop.syntax.quote(&[If]), stop.syntax.quote(&[Else]));
    error.help(format!(
        "it always runs to its end; to pass over statements, put them in an {condition} or its {otherwise}"
    ))
}

/// A comment in the manner of another language, or what only looks like one.
pub fn comment(lexicon: &Lexicon, span: Span) -> Diagnostic {
    let (syntax, text) = (lexicon.syntax, lexicon.text);
    let written = &text[span.range()];
    let marker = &written[..if written.starts_with('#') && !written.starts_with("#|") { 1 } else { 2 }];
    let words = if marker.starts_with('/') { syntax.bad_grammar } else { syntax.bad_character };
    let start = span.start as usize;
    if let Some(habit) = habits::at_error(lexicon, start, start).filter(|habit| habit.span().end > span.start) {
        return habit.advise(habitual(words, &habit), |_| true);
    }
    let title = format!("{words} `{marker}`: this does not start a comment in {}", syntax.name);
    let error = Diagnostic::new(title, Span::new(span.start as usize, span.start as usize + marker.len()));
    let mut error = error.help(match syntax.comments {
        Comments::Line(open) => format!("a comment is written `{open} a comment`"),
        Comments::Block(open, close) => format!("a comment is written `{open} a comment {close}`"),
        Comments::None => format!("{} has no comments, so remove it", syntax.name),
    });
    if !edits::may_be_operator(lexicon, span, marker) {
        error.edits.extend(edits::of_comment(syntax, text, span, marker));
    } else if marker == "//" {
        error = error.help(format!("a division is written with {}", syntax.quote(&[Divide])));
    }
    error
}

fn bad_quotes(stop: &Stop, Lexeme { kind, span }: Lexeme) -> Option<Diagnostic> {
    let written = &stop.text[span.range()];
    let quote = &written[..written.ceil_char_boundary(1)];
    let opening = Span::new(span.start as usize, span.start as usize + quote.len());
    let syntax = stop.syntax;
    Some(match kind {
        UnclosedText | Text if kind == UnclosedText || stop.runaway().is_some() => {
            Diagnostic::new(format!("{} `{quote}`: this text is not closed on its line", syntax.bad_grammar), opening)
                .label("it starts here")
                .help(format!("add `{quote}` where the text ends"))
        }
        UnclosedComment => {
            let Comments::Block(open, close) = syntax.comments else { return None };
            Diagnostic::new(format!("{} `{open}`: this comment is never closed", syntax.bad_grammar), opening)
                .label("it starts here")
                .help(format!("add `{close}` where the comment ends"))
        }
        CurlyQuoted => {
            let straight = if quote.starts_with(CURLY_DOUBLE_QUOTES) { '"' } else { '\'' };
            let mut error = Diagnostic::new(format!("{} `{quote}`: this is a curly quote", syntax.bad_character), span);
            error.edits.extend(edits::of_quotes(written, span, straight));
            error
                .label(format!("use the straight quote `{straight}` at both ends"))
                .note("word processors curl quotes as they are typed; a code editor does not")
        }
        BadChar => {
            let is_closed = written.len() > 1 && written.ends_with('\'');
            let problem = match syntax.spelling(CharType) {
                None => format!("{} has no chars", syntax.name),
                Some(_) if is_closed => "a char holds exactly one character".to_owned(),
                Some(_) => "this char is not closed".to_owned(),
            };
            let mut error =
                Diagnostic::new(format!("{} `{}`: {problem}", syntax.bad_grammar, shortened(written)), span);
            if is_closed && stop.expected.has(Text) {
                error.edits.extend(edits::of_quotes(written, span, '"'));
                error.help("text goes between double quotes: \"like this\"")
            } else if is_closed || syntax.spelling(CharType).is_none() {
                error.help("no variable holds text; it can only be printed, between double quotes")
            } else {
                error.help("a char is one character between two quotes: 'x'")
            }
        }
        _ => return None,
    })
}

fn unexpected(stop: &Stop) -> Diagnostic {
    let span = stop.span(stop.at);
    let mut error = match (stop.found(), stop.expected.describe(stop.syntax)) {
        (Some(Illegal), _) => {
            Diagnostic::new(title(stop, &format!("{} has no use for this character", stop.syntax.name)), span)
        }
        (_, Some(expected)) => Diagnostic::new(title(stop, &format!("expected {expected}")), span),
        (_, None) => Diagnostic::new(title(stop, "this cannot stand here"), span),
    };
    error = error.label(if stop.found().is_some() { "unexpected here" } else { "the file ends here" });
    if stop.start < stop.at && stop.found().is_some() && stop.starts_line(stop.at) {
        error = error.also(stop.span(stop.at - 1), "what comes before it ends here");
    }
    error.helps.extend(advice::particular(stop).or_else(|| advice::form(stop)));
    error
}

fn missing(stop: &Stop, repair: &Repair) -> Diagnostic {
    let (index, kinds) = (repair.range.start, repair.kinds());
    let wanted = stop.syntax.quote(&kinds);
    let title = title_at(stop, index..index + 1, &format!("expected {wanted} before it"));
    // A word that starts something belongs to what follows it, and anything else to what comes before.
    let error = if matches!(kinds[0], Var | Function | Call) {
        Diagnostic::new(title, stop.span(index)).label(format!("add {wanted} before this"))
    } else if stop.starts_line(index) && index < stop.lexemes.len() {
        Diagnostic::new(title, stop.gap(index))
            .label(format!("add {wanted} here"))
            .also(stop.span(index), "unexpected without it")
    } else {
        Diagnostic::new(title, stop.gap(index)).label(format!("add {wanted} here"))
    };
    let mut error = match repair.closer {
        Some((end, closer)) => error.also(stop.gap(end), format!("and {} here", stop.syntax.quote(&[closer]))),
        None => error,
    };
    if let Some(opener) = unclosed_opener(stop, kinds[0]) {
        error = error.also(opener, "to close this");
    }
    if stop.before(stop.at) == Some(Else) && stop.found() == Some(If) {
        error = error.help("there is no `else if`; put the second `if` inside the block of `else`");
    }
    error
}

/// The bracket that `closer` would close.
fn unclosed_opener(stop: &Stop, closer: Token) -> Option<Span> {
    let opener = [(LeftParen, RightParen), (LeftBracket, RightBracket)].iter().find(|pair| pair.1 == closer)?.0;
    let mut depth = 1;
    let found = stop.lexemes[stop.floor..stop.at].iter().rev().find(|lexeme| {
        depth += i32::from(lexeme.kind == closer) - i32::from(lexeme.kind == opener);
        depth == 0
    });
    found.map(|lexeme| lexeme.span)
}

fn surplus(stop: &Stop, mut tokens: Range<usize>) -> Diagnostic {
    let problem = match stop.kind(tokens.start) {
        Some(RightBrace) => {
            tokens = Braces::before(stop).closes_too_early.map_or(tokens, |index| index..index + 1);
            "there is no block left for it to close".to_owned()
        }
        Some(RightParen | RightBracket) => "there is nothing open for it to close".to_owned(),
        Some(Name) => format!("{} has no such word", stop.syntax.name),
        Some(Semicolon | Comma | Then | Do) => "it does not belong here".to_owned(),
        _ => format!("{} stands by itself", stop.syntax.quote(&[Main])),
    };
    Diagnostic::new(title_at(stop, tokens.clone(), &problem), stop.span_of(&tokens)).label("remove this")
}

fn respelt(stop: &Stop, repair: &Repair) -> Diagnostic {
    let (kinds, span) = (repair.kinds(), stop.span_of(&repair.range));
    let meant = stop.syntax.quote(&kinds);
    let (problem, label) = match (repair.cause, stop.kind(repair.range.start), kinds[0]) {
        (Cause::Misspelt, ..) => (format!("expected {meant}"), format!("did you mean {meant}?")),
        (_, Some(Assign), Equal) if repair.range.len() == 1 => (
            "this assigns, and cannot be part of an expression".to_owned(),
            format!("to compare two values, write {meant}"),
        ),
        (_, Some(Equal), Assign) if repair.range.len() == 1 => {
            ("this compares, and stores nothing".to_owned(), format!("to assign a value, write {meant}"))
        }
        _ => (format!("{} writes this as {meant}", stop.syntax.name), format!("replace this with {meant}")),
    };
    Diagnostic::new(title_at(stop, repair.range.clone(), &problem), span).label(label)
}

fn unclosed_brace(stop: &Stop) -> Diagnostic {
    let braces = Braces::before(stop);
    let (open, close) = (stop.syntax.quote(&[LeftBrace]), stop.syntax.quote(&[RightBrace]));
    let innermost = braces.open.last().copied();
    let is_outside = matches!(stop.found(), None | Some(Function | Main));
    let likely = braces.closed_too_late.filter(|_| is_outside).or(innermost);
    let opener = stop.span(likely.unwrap_or(stop.at));
    let line = stop.text[..opener.start as usize].matches('\n').count() + 1;
    let label =
        if likely == innermost { "this is never closed" } else { "to judge by the indentation, this is never closed" };
    Diagnostic::new(title(stop, &format!("the {open} on line {line} has no {close}")), stop.span(stop.at))
        .label(if stop.found().is_some() { "a block is still open here" } else { "the file ends inside a block" })
        .also(opener, label)
        .help(format!("add {close} after the last statement of that block"))
}

fn title(stop: &Stop, problem: &str) -> String {
    title_at(stop, stop.at..stop.at + 1, problem)
}

/// The manual's words for a syntax error, the text at fault, and what is wrong with it.
fn title_at(stop: &Stop, tokens: Range<usize>, problem: &str) -> String {
    let syntax = stop.syntax;
    let Some(lexemes) = stop.lexemes.get(tokens.clone()) else {
        return format!("{} <end of file>: {problem}", syntax.bad_grammar);
    };
    let words =
        if lexemes.iter().any(|lexeme| lexeme.kind == Illegal) { syntax.bad_character } else { syntax.bad_grammar };
    format!("{words} `{}`: {problem}", shortened(stop.spelt(tokens)))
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
    let one_line = kept.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    if kept.len() < text.len() { one_line + "..." } else { one_line }
}
