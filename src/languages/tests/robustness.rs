//! Large programs, and programs that are broken at random.

use proptest::prelude::*;
use proptest::sample::Index;

use super::names::assert_spans_are_distinct;
use super::sample;
use crate::languages::{LANGUAGES, Language, honk};
use crate::sema::name_text;
use crate::source::Source;
use crate::syntax::Parsed;
use crate::testing::seeded;
use crate::{limits, sema};

fn in_main(statements: &str) -> Parsed {
    honk::LANGUAGE.parse(&format!("Program p; main() {{\n{statements}}}"))
}

#[test]
fn long_chains_need_no_stack() {
    assert_eq!(in_main(&format!("a = 1{};", "+1".repeat(100_000))).errors, []);
    assert_eq!(in_main(&format!("{}{{}}", "if (a) then {} else ".repeat(2 * limits::NESTING))).errors, []);
}

#[test]
fn nesting_is_limited() {
    let nests = [("a = ", "(", "1", ")", ";"), ("a = ", "v[", "1", "]", ";"), ("a = ", "-", "1", "", ";")];
    for (before, open, middle, close, after) in
        nests.into_iter().chain([("a = ", "", "m", "!", ";"), ("", "while (a) do {", "", "}", "")])
    {
        let errors =
            |depth| in_main(&[before, &open.repeat(depth), middle, &close.repeat(depth), after].concat()).errors;
        assert_eq!(errors(limits::NESTING - 1), []);
        let refusal = errors(limits::NESTING);
        assert!(refusal.len() == 1 && refusal[0].title.contains(&limits::NESTING.to_string()), "{refusal:?}");
    }
}

#[test]
fn a_flood_of_errors_stops_just_past_the_limit() {
    for line in ["a = ;\n", "// a\n"] {
        assert_eq!(in_main(&line.repeat(10_000)).errors.len(), limits::ERRORS + 1);
    }
}

/// The trials would be exhausted if each of them read all that comes before its error.
#[test]
fn errors_far_into_a_program_are_all_repaired() {
    let parsed = in_main(&format!("{}a = 1\n", "if (a) then { a = 1; }\n".repeat(200)).repeat(40));
    assert_eq!(parsed.errors.len(), 40);
    assert_eq!(parsed.program.unwrap().functions[0].body.len(), 201 * 40);
}

type Mutation = (Index, usize, Index, Option<String>);

fn mutation() -> impl Strategy<Value = Mutation> {
    (any::<Index>(), 0..3usize, any::<Index>(), prop::option::of("[ -~\n“’é]{0,2}"))
}

/// Puts a token of the sample, or any text, in the place of up to two tokens.
fn mutate(language: &Language, text: &mut String, (place, removed, donor, noise): &Mutation) {
    let lexemes = language.syntax.tokens(text);
    let Some(last) = lexemes.len().checked_sub(1) else { return };
    let first = place.index(lexemes.len());
    let range = lexemes[first].span.start as usize..lexemes[(first + removed).min(last)].span.start as usize;
    let sample = &sample(language);
    let borrowed = &sample[donor.get(&language.syntax.tokens(sample)).span.range()];
    text.replace_range(range, &format!("{} ", noise.as_deref().unwrap_or(borrowed)));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_mutated_program_gives_a_tree_or_errors_in_the_manuals_words(
        language in 0..LANGUAGES.len(),
        mutations in prop::collection::vec(mutation(), 1..6),
    ) {
        let language = LANGUAGES[language];
        let mut text = sample(language);
        mutations.iter().for_each(|mutation| mutate(language, &mut text, mutation));
        let Parsed { program, errors } = language.parse(&text);
        prop_assert!(program.is_some() || !errors.is_empty(), "{}", text);
        // Whatever was recovered, sema must not panic on it, and its index must hold.
        if let Some(program) = program {
            let names = sema::lower(&program, language.rules).names;
            name_text::listing(&names, &program, &Source::new("prog", &text));
            assert_spans_are_distinct(&names, &text);
        }
        prop_assert!(errors.len() < limits::ERRORS, "{}", text);
        for error in errors {
            let words = [language.syntax.bad_character, language.syntax.bad_grammar];
            prop_assert!(words.iter().any(|words| error.title.starts_with(words)));
            prop_assert!(text.get(error.primary.span.range()).is_some(), "{}", text);
        }
    }
}
