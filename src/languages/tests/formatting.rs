//! The standard layout of each language. `tests/differential/formatting.rs` has its properties.

use super::{assert_snapshot, sample};
use crate::languages::{LANGUAGES, Language, bigduck, honk, mir, yaccp};
use crate::limits;
use crate::source::Source;

pub fn formatted(language: &'static Language, text: &str) -> String {
    let source = Source::new("prog", text);
    language.analyse(&source).formatted(&source).expect("the text has no syntax error")
}

#[test]
fn samples_are_laid_out() {
    // The samples of the others are in the standard layout already.
    for language in LANGUAGES.iter().filter(|language| language.dialect.phrases().is_none()) {
        assert_snapshot(language, "formatted", &formatted(language, &sample(language)));
    }
}

#[test]
fn a_comment_stays_before_its_else_and_beside_its_item() {
    for (language, text) in [
        (
            &bigduck::LANGUAGE,
            "proc main() {\n  if true {\n  } #| then |#\n  else if false {\n  }\n  #| else |#\n  else {\n  }\n}\n",
        ),
        (&bigduck::LANGUAGE, "var a, #| one |#\n    b [2]int;\n\nproc f(c int; #| two |#\n    d int) {\n}\n"),
        (&mir::LANGUAGE, "Program p;\n\nmain() {\n  if (1) then {\n    1;\n  }\n  %% else\n  else {\n    2;\n  }\n}\n"),
        (&yaccp::LANGUAGE, "program p;\nint w, // width\n    h; // height\n\nmain() {\n}\n"),
        (&honk::LANGUAGE, "Program p;\n\nmain() {\n  print(1, 2, %% two\n      %% three\n      3);\n}\n"),
    ] {
        let unindented: Vec<&str> = text.lines().map(str::trim_start).collect();
        assert_eq!(formatted(language, &unindented.join("\n")), text);
    }
}

#[test]
fn a_syntax_error_leaves_nothing_to_format() {
    for language in LANGUAGES {
        let source = Source::new("prog", sample(language) + " 1");
        assert_eq!(language.analyse(&source).formatted(&source), None, "{}", language.name);
    }
}

#[test]
fn a_long_and_deep_program_stays_in_proportion() {
    let depth = limits::NESTING - 1;
    let (open, close) = ("while (a) {".repeat(depth - 1), "}".repeat(depth - 1));
    let text = format!("program p; int a; main() {{ {open}a = 1{};{close} }}", "+1".repeat(20_000));
    let output = formatted(&yaccp::LANGUAGE, &text);
    assert!(output.lines().all(|line| line.len() <= 100) && output.len() < 20 * text.len());
}
