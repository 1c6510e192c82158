//! Every question, at every position of programs that are cut short or have mistakes.

use honkc::ide::{Document, Encoding, Lines, Symbol, offset_in};
use honkc::languages::{LANGUAGES, Language};
use honkc::source::Span;
use honkc::syntax::Token;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::{edited, test_file};

/// The same inputs on every run, unless `PROPTEST_RNG_SEED` asks for others.
fn seeded() -> ProptestConfig {
    let config = ProptestConfig::default();
    let rng_seed = if config.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { config.rng_seed };
    ProptestConfig { rng_seed, cases: config.cases / 8, failure_persistence: None, ..config }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_truncated_sample_has_sound_answers(language: Index, cut: Index, hole: Index, keeps_tail: bool) {
        let language = *language.get(LANGUAGES);
        let sample = test_file(language, "sample.txt").replace("\"", "\"é🦆");
        let cut = sample.floor_char_boundary(cut.index(sample.len()));
        // As while typing in the middle of a file.
        let tail = if keeps_tail { &sample[sample.ceil_char_boundary(cut + hole.index(40))..] } else { "" };
        ask_everything(language, &format!("{}{tail}", &sample[..cut]));
    }

    #[test]
    fn offsets_and_positions_agree(text in "[aé€🦆\r\n]{0,20}") {
        let document = Document::new("prog.txt", &text, None);
        let normal = &document.source().text;
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32] {
            let lines = Lines::new(document.source(), encoding);
            for (offset, character) in normal.char_indices() {
                let position = lines.position(offset as u32);
                prop_assert_eq!(offset_in(normal, position, encoding), offset);
                let original = text[offset_in(&text, position, encoding)..].replace('\r', "\n");
                prop_assert!(original.starts_with(character));
            }
        }
    }
}

#[test]
fn every_known_mistake_has_sound_answers() {
    for language in LANGUAGES {
        let programs = test_file(language, "mistakes.txt");
        programs.split("\n== ").for_each(|it| ask_everything(language, it.split_once('\n').unwrap().1));
    }
}

#[test]
fn every_name_of_a_sample_can_be_renamed_and_back() {
    for language in LANGUAGES {
        let sample = test_file(language, "sample.txt");
        let open = |text: &str| Document::new("prog.txt", text, Some(language));
        let document = open(&sample);
        let symbols = document.outline();
        let declared = symbols.iter().flat_map(|symbol| symbol.locals.iter().chain([symbol]));
        for Symbol { name, span, .. } in declared.filter(|symbol| symbol.name != "main") {
            let edits = document.rename(span.start, "fresh").unwrap();
            let renamed = edited(&sample, &edits);
            let again = open(&renamed);
            assert_eq!(again.diagnostics().len(), document.diagnostics().len(), "{renamed}");
            assert_eq!(edited(&renamed, &again.rename(edits[0].span.start, name).unwrap()), sample);
        }
    }
}

#[test]
fn the_globals_are_known_after_each_line_of_a_sample() {
    for language in LANGUAGES {
        let sample = test_file(language, "sample.txt");
        let names = |text: &str| -> Vec<String> {
            Document::new("prog.txt", text, Some(language)).outline().into_iter().map(|symbol| symbol.name).collect()
        };
        let whole = Document::new("prog.txt", &sample, Some(language)).outline();
        let first_function = whole.iter().position(|symbol| symbol.is_function).unwrap();
        let globals = &names(&sample)[..first_function];
        let body = whole[first_function].locals.last().unwrap().span.end as usize;
        for (end, _) in sample.match_indices('\n').filter(|&(end, _)| end > body) {
            assert!(names(&sample[..end]).starts_with(globals), "{}", &sample[..end]);
        }
    }
}

#[test]
fn the_outline_stays_whole_while_a_function_is_typed_above_others() {
    let mut faults = Vec::new();
    for language in LANGUAGES {
        let sample = test_file(language, "sample.txt");
        let outline = |text: &str| Document::new("prog.txt", text, Some(language)).outline();
        let names = |text: &str| outline(text).into_iter().map(|symbol| symbol.name).collect::<Vec<_>>();
        let (expected, tokens) = (names(&sample), language.syntax.tokens(&sample));
        let functions: Vec<Span> = outline(&sample).iter().filter(|it| it.is_function).map(|it| it.extent).collect();
        for pair in functions.windows(2) {
            let own = tokens.iter().filter(|token| pair[0].range().contains(&token.span.range().start));
            for token in own.skip_while(|token| token.kind != Token::LeftBrace) {
                // A string is cut before its closing quote.
                let end = token.span.range().end - usize::from(token.kind == Token::Text);
                let text = format!("{}\n{}", &sample[..end], &sample[pair[1].range().start..]);
                if names(&text) != expected {
                    faults.push(format!("{}: {}", language.name, sample[..end].lines().last().unwrap()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn ask_everything(language: &'static Language, text: &str) {
    let document = Document::new("prog.txt", text, Some(language));
    let spelt = |span: Span| text.get(span.range()).unwrap_or_else(|| panic!("{span:?} is not in:\n{text}"));
    let holds = |outer: Span, inner: Span| outer.start <= inner.start && inner.end <= outer.end;

    for diagnostic in document.diagnostics() {
        diagnostic.secondary.iter().chain([&diagnostic.primary]).for_each(|label| _ = spelt(label.span));
    }
    let highlights = document.highlights();
    assert!(highlights.iter().all(|it| !it.span.is_empty() && !spelt(it.span).contains('\n')), "{text}");
    assert!(highlights.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{text}");
    for symbol in document.outline() {
        assert!(holds(symbol.extent, symbol.span) && !spelt(symbol.extent).is_empty(), "{text}");
        assert!(symbol.locals.iter().all(|local| spelt(local.span) == local.name), "{text}");
    }
    _ = document.formatted();

    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)).map(|offset| offset as u32) {
        let cursor = Span { start: offset, end: offset };
        if let Some(hover) = document.hover(offset) {
            assert!(holds(hover.span, cursor) && !spelt(hover.span).is_empty(), "{offset} of {text}");
        }
        let references = document.references(offset);
        assert!(references.iter().all(|&span| spelt(span) == spelt(references[0])), "{offset} of {text}");
        assert!(document.definition(offset).is_none_or(|span| references.contains(&span)), "{offset} of {text}");
        for completion in document.completions(offset) {
            assert!(completion.replaces.end == offset && !spelt(completion.replaces).contains('\n'));
        }
        if let Some(call) = document.call_at(offset) {
            assert!(call.signature.text.contains(&call.signature.parameters.join(", ")));
        }
        for fix in document.fixes(cursor) {
            assert_ne!(edited(text, &fix.diagnostic.edits), text);
        }
        if document.renamable(offset).is_ok_and(|name| name.start == offset)
            && let Ok(edits) = document.rename(offset, "fresh")
        {
            assert_eq!(edits.iter().map(|edit| edit.span).collect::<Vec<_>>(), references);
        }
    }
}
