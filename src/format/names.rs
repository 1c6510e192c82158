//! New names for those that the other syntax reserves.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::syntax::{Lexeme, Syntax, Token};

/// Each reserved name gets the fewest `_` after it that make it new. No reserved word ends in `_`, so two of them
/// never get the same name.
pub fn replacements<'t>(text: &'t str, lexemes: &[Lexeme], target: &Syntax) -> FxHashMap<&'t str, String> {
    let words = lexemes.iter().filter(|lexeme| lexeme.kind == Token::Name);
    let names: BTreeSet<&str> = words.map(|word| &text[word.span.range()]).collect();
    // With commas between them, no two names form a phrase.
    let meanings = target.tokens(&Vec::from_iter(names.iter().copied()).join(",")).into_iter().step_by(2);
    let reserved = names.iter().zip(meanings).filter(|(_, meaning)| meaning.kind != Token::Name);
    reserved
        .map(|(&name, _)| {
            let mut new = format!("{name}_");
            while names.contains(new.as_str()) {
                new.push('_');
            }
            (name, new)
        })
        .collect()
}
