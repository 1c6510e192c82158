//! The index of names and types.

use std::collections::BTreeMap;

use super::{assert_snapshot, programs, sample};
use crate::index::Id;
use crate::languages::{Analysis, LANGUAGES, Language, bigduck, honk, mir, patito, yaccp};
use crate::sema::name_index::{Kind, NameIndex, Scope, Typing};
use crate::sema::name_text;
use crate::source::{Source, Span};
use crate::syntax::ast::ExprKind;

fn analyse(language: &'static Language, text: &str) -> Analysis {
    language.analyse(&Source::new("prog", text))
}

fn listing(language: &'static Language, text: &str) -> String {
    let analysis = analyse(language, text);
    name_text::listing(&analysis.names, analysis.tree.as_ref().unwrap(), &Source::new("prog", text))
}

/// Programs that reach what sema evaluates in a way of its own.
const UNUSUAL: [(&Language, &str); 5] = [
    (
        &honk::LANGUAGE,
        "Program p; var int i, v[2]; function int abs(float i) { from (i = 1 to 2) do { } return(i); }
        main() { from (i = -1 to i) do { print(abs(1.0), sum((v)), sqrt(v), sqrt(2)); } plot(v, v); }",
    ),
    (&patito::LANGUAGE, "program p; var int a; float x; main() { print(((a | x) & a | 'c')); }"),
    (
        &bigduck::LANGUAGE,
        "proc f() -> int var i int; var v [2]int; { loop ; i < 2; i <- i + 1 { print((v), mean(v), i) } }
        proc g() { f(); }",
    ),
    (
        &yaccp::LANGUAGE,
        "program p; dataframe d; int v[2]; main() { read(d); print(rows((d))); mode(v); plot(d.a, v); }",
    ),
    (&mir::LANGUAGE, "Program p; VARS int: v[2], a; main() { moda(v); plotxy(a, 2); a + 1; }"),
];

/// Programs without a syntax error, many of which have errors of names and types.
fn parsable() -> Vec<(&'static Language, String)> {
    let mut all = Vec::from(UNUSUAL.map(|(language, text)| (language, text.to_owned())));
    for &language in LANGUAGES {
        all.push((language, sample(language)));
        for (_, text) in programs(language, "messages.txt") {
            all.push((language, text.split("-- input\n").next().unwrap().to_owned()));
        }
    }
    all.retain(|(language, text)| language.parse(text).errors.is_empty());
    all
}

fn sound() -> Vec<(&'static Language, String)> {
    parsable().into_iter().filter(|(language, text)| analyse(language, text).program.is_ok()).collect()
}

fn spans(index: &NameIndex) -> Vec<Span> {
    index.entries.values().flat_map(|entry| entry.declaration.iter().chain(&entry.uses)).copied().collect()
}

pub fn assert_spans_are_distinct(index: &NameIndex, text: &str) {
    assert!(index.entries.values().all(|entry| entry.uses.is_sorted()), "{text}");
    let mut spans = spans(index);
    spans.sort();
    assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "{text}");
}

#[test]
fn the_samples_names_are_listed() {
    for language in LANGUAGES {
        assert_snapshot(language, "names", &listing(language, &sample(language)));
    }
}

#[test]
fn a_program_with_every_kind_of_error_keeps_its_names() {
    let text = "Program p;
var int a, a, v[0];
    float m[2][3];
function int f(int n) {
  return(n + missing)
}
function 5 () var char lost; { lost = 'x'; }
main() {
  a = f(m, a) + ;
  m = abs(m . m) + abs(m) + f(v[a], 1);
}";
    assert!(analyse(&honk::LANGUAGE, text).exact_tree().is_none());
    assert_snapshot(&honk::LANGUAGE, "broken_names", &format!("{text}\n\n{}", listing(&honk::LANGUAGE, text)));
}

#[test]
fn the_unusual_programs_are_sound() {
    for (language, text) in UNUSUAL {
        assert_eq!(analyse(language, text).program.err(), None, "{text}");
    }
}

#[test]
fn a_name_is_indexed_once_unless_it_is_unknown() {
    for (language, text) in parsable() {
        let Analysis { tree, names, program, .. } = analyse(language, &text);
        assert_spans_are_distinct(&names, &text);
        let (indexed, errors) = (spans(&names), program.err().unwrap_or_default());
        for expr in tree.unwrap().exprs.values() {
            use ExprKind::*;
            let (Place { name, .. } | Column { frame: name, .. } | Call { name, .. } | Builtin { name, .. }) =
                &expr.kind
            else {
                continue;
            };
            let is_refused = errors.iter().any(|error| error.primary.span == name.span);
            let is_bool = language.rules.bool_names.iter().any(|(word, _)| *word == name.text);
            assert!(indexed.contains(&name.span) || is_refused || is_bool, "{name:?} in {text}");
        }
    }
}

/// A use that the index lacks, or gives to a namesake, would then be unknown or of another type.
#[test]
fn a_program_still_compiles_when_each_entry_gets_a_name_of_its_own() {
    for (language, mut text) in sound() {
        let Analysis { tree, names, .. } = analyse(language, &text);
        let functions = tree.unwrap().functions;
        let mut edits = BTreeMap::new();
        for (id, entry) in names.entries.iter() {
            let is_main = matches!(entry.kind, Kind::Function(function) if functions[function.index()].is_main);
            if entry.scope != Scope::Predeclared && !is_main {
                edits.extend(entry.declaration.iter().chain(&entry.uses).map(|&span| (span, id.index())));
            }
        }
        for (span, number) in edits.into_iter().rev() {
            text.replace_range(span.range(), &format!("renamed{number}"));
        }
        let renamed = analyse(language, &text);
        assert_eq!(renamed.program.err(), None, "{text}");
        assert_eq!(renamed.names.exprs, names.exprs, "{text}");
    }
}

#[test]
fn every_expression_of_a_sound_program_has_a_type() {
    for (language, text) in sound() {
        let Analysis { tree, names, .. } = analyse(language, &text);
        for (id, expr) in tree.unwrap().exprs.iter() {
            assert_ne!(names.exprs[id], Typing::Unknown, "`{}` in {text}", &text[expr.span.range()]);
        }
    }
}

#[test]
fn the_parts_of_a_broken_expression_keep_their_types() {
    let text = "Program p; var int a[3][2]; float b[3][2]; main() { print(a . b! + a[0] < 1); }";
    let Analysis { tree, names, .. } = analyse(&honk::LANGUAGE, text);
    let mut shown = String::new();
    for (id, expr) in tree.unwrap().exprs.iter().skip(4) {
        let written = text[expr.span.range()].trim_end();
        shown += &match names.exprs[id] {
            Typing::Array(base, shape) => format!("{written}: {base:?} {:?}\n", names.shape(shape)),
            other => format!("{written}: {other:?}\n"),
        };
    }
    insta::assert_snapshot!(shown, @r"
    a: Int [3, 2]
    b: Float [3, 2]
    b!: Float [2, 3]
    a . b!: Float [3, 3]
    0: Scalar(Int)
    a[0]: Int [2]
    a . b! + a[0]: Unknown
    1: Scalar(Int)
    a . b! + a[0] < 1: Unknown
    ");
}
