//! What a user sees of each mistake.

use super::{assert_snapshot, programs, sample};
use crate::diagnostic::{Diagnostic, Style, render};
use crate::languages::{LANGUAGES, Language};
use crate::sema;
use crate::source::Source;
use crate::syntax::{Lexeme, Token};

/// The syntax errors, and those of names and types in what was recovered.
fn all_errors(language: &Language, text: &str) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
    let parsed = language.parse(text);
    (
        parsed.errors,
        parsed.program.and_then(|program| sema::lower(&program, language.rules).program.err()).unwrap_or_default(),
    )
}

#[test]
fn mistakes_are_explained() {
    for language in LANGUAGES {
        let mut shown = String::new();
        for (title, text) in &programs(language, "mistakes.txt") {
            let (mut errors, later) = all_errors(language, text);
            assert!(!errors.is_empty(), "{title}");
            errors.extend(later);
            shown += &format!("== {title}\n{text}\n\n{}\n", render(&errors, &Source::new("prog", text), Style::Plain));
        }
        assert_snapshot(language, "mistakes", &shown);
    }
}

#[test]
fn a_lost_token_nearly_always_gives_one_error() {
    let (mut tried, mut noisy) = (0, Vec::new());
    for language in LANGUAGES {
        let sample = &sample(language);
        assert_eq!(all_errors(language, sample), (vec![], vec![]), "{}", language.name);
        for lexeme in language.syntax.tokens(sample) {
            tried += 1;
            let mut text = sample.to_owned();
            text.replace_range(lexeme.span.range(), " ");
            let (errors, later) = all_errors(language, &text);
            // A name that is missing from its declaration really is unknown where it is used.
            let follow_on = if lexeme.kind == Token::Name { 0 } else { later.len() };
            if !errors.is_empty() && errors.len() + follow_on > 1 {
                noisy.push(render(&[errors, later].concat(), &Source::new(language.name, text), Style::Short));
            }
        }
    }
    println!("{} of {tried}\n{}", noisy.len(), noisy.join("\n"));
    assert!(noisy.len() * 100 <= tried);
}

#[test]
fn a_missing_semicolon_is_shown_at_the_end_of_its_line() {
    for language in LANGUAGES {
        let sample = &sample(language);
        let semicolons = language.syntax.tokens(sample).into_iter().filter(|lexeme| lexeme.kind == Token::Semicolon);
        for Lexeme { span, .. } in semicolons.filter(|it| sample[it.span.range().end..].starts_with('\n')) {
            let before = sample[..span.range().start].trim_end();
            let text = [before, &sample[span.range().end..]].concat();
            for error in language.parse(&text).errors {
                assert_eq!(error.primary.span.range(), before.len()..before.len(), "{error:?}\n{text}");
            }
        }
    }
}

#[test]
fn every_tip_is_well_formed_and_written_in_its_language() {
    for Language { name, syntax, .. } in LANGUAGES {
        for code in syntax.tips.iter().copied().flatten().filter_map(|tip| tip.sample(syntax)) {
            let tokens = syntax.tokens(&code.replace("...", ""));
            assert!(tokens.iter().all(|lexeme| !lexeme.kind.is_mistake()), "{name}: {code}");
        }
    }
}
