//! Fills in the words and code of a tip.
//!
//! | in a template | becomes |
//! | --- | --- |
//! | `$x` | the text in that hole, or else the hole's sample |
//! | `$(x)` | the same, in parentheses unless it is one operand |
//! | `$Print` | the language's spelling of that [`Token`] |
//! | `$language`, `$declaring` | the language's name, and where it declares variables |
//! | `$type` | the type that `$kind` names, or else that `$x` seems to have |
//! | `$declaration` | a declaration of `$name` with that type |

use super::hole::{self, is_word_character};
use super::pattern::Match;
use crate::syntax::{Syntax, Token};

pub fn fill(template: &str, matched: &Match, syntax: &Syntax) -> String {
    let filled = parts(template).map(|(text, placeholder)| match placeholder {
        None => text.to_owned(),
        Some(Placeholder { name, is_operand }) => {
            let value = value(name, matched, syntax);
            if is_operand && !hole::is_operand(&value) { format!("({value}){text}") } else { value + text }
        }
    });
    filled.collect()
}

/// Whether a match gives all that a template needs. A count without a start begins at 0, as that hole's sample does.
pub fn is_complete(template: &str, matched: &Match) -> bool {
    let mut names = parts(template).filter_map(|(_, placeholder)| placeholder).map(|placeholder| placeholder.name);
    names.all(|name| name.starts_with(char::is_uppercase) || name == "from" || matched.hole(name).is_some())
}

/// Whether the filled template would make a call twice that the match makes once.
pub fn repeats_call(template: &str, matched: &Match) -> bool {
    let names = || parts(template).filter_map(|(_, placeholder)| placeholder).map(|placeholder| placeholder.name);
    names().any(|name| matched.hole(name).is_some_and(hole::has_call) && names().filter(|&it| it == name).count() > 1)
}

/// A text without any parentheses that enclose all of it.
pub fn unwrapped(text: &str) -> &str {
    let is_wrapped = text.starts_with('(') && hole::after_group(text) == Some("");
    if is_wrapped { &text[1..text.len() - 1] } else { text }
}

struct Placeholder<'t> {
    name: &'t str,
    is_operand: bool,
}

/// The plain texts of a template, each with the placeholder that comes before it.
fn parts(template: &str) -> impl Iterator<Item = (&str, Option<Placeholder<'_>>)> {
    let starts_placeholder =
        |offset: usize| template[offset + 1..].trim_start_matches('(').starts_with(char::is_alphabetic);
    let cuts: Vec<usize> =
        template.match_indices('$').map(|(offset, _)| offset).filter(|&it| starts_placeholder(it)).collect();
    let first = &template[..cuts.first().copied().unwrap_or(template.len())];
    let later = (0..cuts.len()).map(move |index| {
        let part = &template[cuts[index] + 1..cuts.get(index + 1).copied().unwrap_or(template.len())];
        match part.strip_prefix('(').and_then(|inside| inside.split_once(')')) {
            Some((name, text)) => (text, Some(Placeholder { name, is_operand: true })),
            None => {
                let text = part.trim_start_matches(char::is_alphabetic);
                (text, Some(Placeholder { name: &part[..part.len() - text.len()], is_operand: false }))
            }
        }
    });
    std::iter::once((first, None)).chain(later)
}

fn value(name: &str, matched: &Match, syntax: &Syntax) -> String {
    let text = || matched.hole(name).unwrap_or_else(|| hole::named(name).sample);
    match name {
        "language" => syntax.name.to_owned(),
        "declaring" => syntax.declaring.to_owned(),
        "declaration" => fill(syntax.declaration, matched, syntax),
        "type" => syntax.spelling(seeming_type(matched)).unwrap_or("int").to_owned(),
        "condition" => unwrapped(text()).to_owned(),
        "text" => format!("\"{}\"", unquoted(text())),
        "column" if is_name(unquoted(text())) => unquoted(text()).to_owned(),
        "column" => format!("\"{}\"", unquoted(text())),
        _ if name.starts_with(char::is_uppercase) => {
            let spelt = syntax.vocabulary.iter().find(|(_, token)| token.to_string() == name);
            spelt.unwrap_or_else(|| unreachable!("{} has no token {name}", syntax.name)).0.to_owned()
        }
        _ => text().to_owned(),
    }
}

fn seeming_type(matched: &Match) -> Token {
    let value = matched.hole("kind").or(matched.hole("x")).unwrap_or_default().to_lowercase();
    match value.as_str() {
        "true" | "false" | "bool" | "boolean" => Token::BoolType,
        "float" | "double" | "real" => Token::FloatType,
        "char" => Token::CharType,
        _ if value.starts_with('\'') => Token::CharType,
        _ if value.contains('.') => Token::FloatType,
        _ => Token::IntType,
    }
}

fn unquoted(text: &str) -> &str {
    text.trim_matches(['"', '\''])
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic()) && text.chars().all(is_word_character)
}
