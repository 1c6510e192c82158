//! The compiler's warnings: when they come, and that they change nothing else.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::harness::*;

const EARLY_MAIN: &str = "proc main() { print(1); }\nproc other() { print(2); }\n";

/// The warnings for a program that compiles, one on each line.
#[track_caller]
fn warnings(file: &str, text: &str) -> Vec<String> {
    let outcome = Folder::with(file, text).honkc(&format!("--check --error-format short {file}")).run();
    outcome.exits(0).stderr.lines().map(str::to_owned).collect()
}

#[track_caller]
fn assert_warns(file: &str, text: &str, place: &str, words: &str) {
    let warnings = warnings(file, text);
    let is_right =
        |warning: &str| warning.starts_with(&format!("{file}:{place}: warning: ")) && warning.contains(words);
    assert!(matches!(&warnings[..], [only] if is_right(only)), "{text}\n{warnings:#?}");
}

#[track_caller]
fn assert_silent(file: &str, text: &str) {
    assert_eq!(warnings(file, text), [""; 0], "{text}");
}

#[test]
fn a_warning_changes_neither_output_nor_status_and_can_be_turned_off() {
    let folder = Folder::with("a.duck", EARLY_MAIN);
    for flags in ["", "--interp"] {
        let outcome = folder.honkc(&format!("{flags} a.duck")).run();
        assert_eq!(outcome.exits(0).says("last procedure").says("a.duck:1:6").stdout, "2\n");
        assert!(outcome.stderr.starts_with("warning: "), "{}", outcome.stderr);
        folder.honkc(&format!("{flags} -w a.duck")).run().prints("2\n");
    }
    folder.honkc("--native -o built a.duck").run().exits(0).says("last procedure");
}

#[test]
fn json_tells_a_warning_by_its_severity_and_holds_its_edit() {
    let folder = Folder::with("a.duck", "var m [2][2]int;\nproc main() { m <- 1; }\n");
    let outcome = folder.honkc("--check --error-format json a.duck").run();
    let warning: Value = serde_json::from_str(&outcome.exits(0).stderr).unwrap();
    assert_eq!(warning["severity"], "warning");
    let edit = json!({ "line": 2, "column": 16, "end_line": 2, "end_column": 16, "replacement": "[0][0]" });
    assert_eq!(warning["edits"], json!([edit]));
}

#[test]
fn a_tensor_without_indexes_warns_only_where_it_is_one_element() {
    let program = |body: &str| format!("var v [3]int; var n int;\nproc main() {{\n{body}\n}}\n");
    for (body, place) in [("n <- v + 1;", "3:6"), ("v <- read();", "3:1"), ("print(sqrt(v));", "3:12")] {
        assert_warns("a.duck", &program(body), place, "first element");
    }
    assert_silent("a.duck", &program("print(v, (v), mean(v), v[0]); n <- read(v);"));
    let flood = warnings("a.duck", &program(&"n <- v;\n".repeat(200)));
    assert!(flood.len() == 51 && flood[50].starts_with("warning: too many warnings"), "{flood:#?}");
}

#[test]
fn a_for_warns_if_its_condition_cannot_see_the_counter() {
    let program = |condition: &str| {
        let heading = "program p; var int i, n, v[3]; function int more() { return(i < 3); }";
        format!("{heading}\nmain() {{\nfor i = 0 to {condition} {{ n = 0; }}\n}}\n")
    };
    for condition in ["10", "n", "n - 1", "n < 3", "(v[0])"] {
        assert_warns("a.ppp", &program(condition), "3:14", "condition");
    }
    for condition in ["i < 3", "n > 0 & 3 > -i", "v[i]", "more()"] {
        assert_silent("a.ppp", &program(condition));
    }
}

#[test]
fn a_statement_that_compares_warns_if_it_looks_like_an_assignment() {
    let program = |statement: &str| format!("Program p; VARS int: n;\nmain() {{ n = 0;\n{statement} }}\n");
    for statement in ["n == 1;", "n <- 2 * 3;"] {
        assert_warns("a.mir", &program(statement), "3:3", "stores nothing");
    }
    assert_silent("a.mir", &program("n < -1; n + 1; write(n <-1);"));
}

#[test]
fn a_program_of_two_languages_warns_only_if_they_differ_and_nothing_chose() {
    let program = |body: &str| format!("program p;\nmain() {{ {body} }}\n");
    for body in ["print(1 / 2);", "print(1, 2);", "print(\"a\\nb\");", "while (1 < 2) { print(4 / 2); }"] {
        assert_warns("a.txt", &program(body), "1:1", "--lang");
        assert_silent("a.ppp", &program(body));
        assert_silent("a.yaccp", &program(body));
    }
    for body in ["", "print(\"hello\"); print(\"a\");", "print(1.0 / 2 + 3);", "while (1 < 2) { print(1); }"] {
        assert_silent("a.txt", &program(body));
    }
    Folder::with_program(program("print(1, 2);")).honkc("--lang patito prog.txt").run().prints("1\n2\n");
}

#[test]
fn no_example_or_benchmark_gets_a_warning() {
    for folder in ["examples", "benches/programs"] {
        let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        let is_program = |name: &String| {
            [".txt", ".hk", ".honk", ".ppp", ".duck", ".yaccp", ".mir"].iter().any(|ending| name.ends_with(ending))
        };
        let names: Vec<_> =
            files.map(|file| file.unwrap().file_name().into_string().unwrap()).filter(is_program).collect();
        assert!(!names.is_empty());
        for name in names {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(&name);
            assert_silent(&name, &fs::read_to_string(path).unwrap());
        }
    }
}
