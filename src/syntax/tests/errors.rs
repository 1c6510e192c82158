//! What a user sees of each mistake.

use super::{CASES, Case};
use crate::diagnostic::{Diagnostic, Style, render};
use crate::sema;
use crate::source::Source;
use crate::syntax::{Lexeme, Token};

/// The syntax errors, and those of names and types in what was recovered.
fn all_errors(case: &Case, text: &str) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let parsed = case.syntax.parse(text);
    (parsed.errors, parsed.program.and_then(|program| sema::lower(&program, case.rules).err()).unwrap_or_default())
}

#[test]
fn mistakes_are_explained() {
    for case in &CASES {
        let mut shown = String::new();
        for mistake in format!("\n{}", case.mistakes).split("\n== ").skip(1) {
            let (title, text) = mistake.split_once('\n').expect("a program follows its title");
            let (mut errors, later) = all_errors(case, text);
            assert!(!errors.is_empty(), "{title}");
            errors.extend(later);
            shown += &format!("== {title}\n{text}\n\n{}\n", render(&errors, &Source::new("prog", text), Style::Plain));
        }
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(case.name, shown);
        });
    }
}

#[test]
fn a_lost_token_nearly_always_gives_one_error() {
    let (mut tried, mut noisy) = (0, Vec::new());
    for case in &CASES {
        assert_eq!(all_errors(case, case.sample), (vec![], vec![]), "{}", case.name);
        for lexeme in case.syntax.tokens(case.sample) {
            tried += 1;
            let mut text = case.sample.to_owned();
            text.replace_range(lexeme.span.range(), " ");
            let (errors, later) = all_errors(case, &text);
            // A name that is missing from its declaration really is unknown where it is used.
            let follow_on = if lexeme.kind == Token::Name { 0 } else { later.len() };
            if !errors.is_empty() && errors.len() + follow_on > 1 {
                noisy.push(render(&[errors, later].concat(), &Source::new(case.name, text), Style::Short));
            }
        }
    }
    println!("{} of {tried}\n{}", noisy.len(), noisy.join("\n"));
    assert!(noisy.len() * 100 <= tried);
}

#[test]
fn a_missing_semicolon_is_shown_at_the_end_of_its_line() {
    for case in &CASES {
        let semicolons = case.syntax.tokens(case.sample).into_iter().filter(|lexeme| lexeme.kind == Token::Semicolon);
        for Lexeme { span, .. } in semicolons.filter(|it| case.sample[it.span.range().end..].starts_with('\n')) {
            let before = case.sample[..span.range().start].trim_end();
            let text = [before, &case.sample[span.range().end..]].concat();
            for error in case.syntax.parse(&text).errors {
                assert_eq!(error.primary.span.range(), before.len()..before.len(), "{error:?}\n{text}");
            }
        }
    }
}
