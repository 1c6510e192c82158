//! Help for the words of other languages that pass the grammar as names, and only then prove unknown.

use rustc_hash::FxHashSet;

use super::{Found, Lexicon, Part, at_name, pattern, template};
use crate::diagnostic::{Diagnostic, closest};
use crate::source::Span;
use crate::syntax::{Syntax, Token, scan};

/// `errors` are in source order. `is_called` tells of the unknown names among their places whether a call has them.
pub fn explain_unknown_names(
    syntax: &Syntax,
    text: &str,
    errors: Vec<Diagnostic>,
    is_called: impl Fn(Span) -> Option<bool>,
) -> Vec<Diagnostic> {
    let lexicon = Lexicon::new(syntax, text, &syntax.tokens(text));
    let mut last_habit: Option<Found> = None;
    let mut has_heading = false;
    let mut seen = FxHashSet::default();
    let explain = |mut error: Diagnostic| {
        let span = error.primary.span;
        let (offset, name) = (span.start as usize, text.get(span.range()).unwrap_or_default());
        let is_called = is_called(span);
        // A method may have the name of a predeclared function, and then fails in another way.
        if is_called.is_none() && !text[..offset].ends_with('.') {
            return Some(error);
        }
        // `np.linalg.inv` is three unknown names, and one mistake.
        if last_habit.as_ref().is_some_and(|habit| habit.matched.spells(offset)) {
            return None;
        }
        if let Some(habit) = at_name(&lexicon, offset) {
            (error.helps, error.edits) = Default::default();
            let is_foreseen = has_heading && habit.part() == Part::Sequel;
            has_heading |= habit.part() == Part::Heading;
            let error = habit.advise(error.note(habit.cause()), |_| true);
            last_habit = Some(habit);
            return (!is_foreseen).then_some(error);
        }
        let Some(is_called) = is_called else { return Some(error) };
        Some(match reserved_word_like(name, is_called, syntax) {
            _ if !error.helps.is_empty() => error,
            Some(word) => error.did_you_mean(word),
            None if !is_called && seen.insert(name) => error.help(how_to_declare(&lexicon, offset)),
            None if is_called && seen.insert(name) => error.help(how_to_define(syntax)),
            None => error,
        })
    };
    errors.into_iter().filter_map(explain).collect()
}

/// A reserved word that could stand where this name does, and that it is a slip of the fingers away from.
fn reserved_word_like(name: &str, is_called: bool, syntax: &Syntax) -> Option<&'static str> {
    use Token::*;
    let fits = |token: Token| match token {
        Print | Read | Return | Plot | Scatter | Histogram | Builtin => is_called,
        True | False => !is_called,
        _ => false,
    };
    closest(name, syntax.vocabulary.iter().filter(|&&(_, token)| fits(token)).map(|&(spelling, _)| spelling))
}

/// Only a scalar gets an example, since the size of an array is not known.
fn how_to_declare(lexicon: &Lexicon, offset: usize) -> String {
    let syntax = lexicon.syntax;
    let caller =
        lexicon.text[..offset].strip_suffix('(').and_then(|it| it.rsplit(|it: char| !it.is_alphanumeric()).next());
    let takes_data = |&(word, token): &(&str, Token)| {
        Some(word) == caller && matches!(token, Token::Builtin | Token::Plot | Token::Scatter | Token::Histogram)
    };
    if syntax.spelling(Token::DataframeType).is_some() && syntax.vocabulary.iter().any(takes_data) {
        let name = &lexicon.text[offset..offset + scan::word_length(&lexicon.text[offset..])];
        return format!(
            "a column is named with its dataframe, as in `d.{name}`; an array or a dataframe must be declared"
        );
    }
    let scalar =
        ["$name =|<-|AM $x", "$name ?![|.|OPEN"].iter().find_map(|it| pattern::Start::new(lexicon, offset).matches(it));
    let example = scalar.map(|matched| format!(", as in `{}`", template::fill(syntax.declaration, &matched, syntax)));
    format!("declare it{}; {}", example.unwrap_or_default(), syntax.declaring)
}

fn how_to_define(syntax: &Syntax) -> String {
    let form = syntax.forms.iter().find(|form| syntax.heading(form)[0] == Token::Function);
    format!(
        "it is not predeclared either; a function of your own looks like `{}`",
        form.expect("every syntax has functions")
    )
}
