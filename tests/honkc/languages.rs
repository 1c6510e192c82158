//! The choice of language.

use crate::harness::*;

/// For each language its name, and a program that prints the name and compiles in no other.
const GREETINGS: [(&str, &str); 6] = [
    ("honk", "%% a comment\nProgram p;\nmain() {\n  print(\"honk\");\n}\n"),
    ("goose", "Untitled p game HONK\nPress y to honk OPEN FANCY GATE\n  SHOW ON TV \"goose\" HONK\nCLOSE FANCY GATE\n"),
    ("patito", "program p;\nvar int i;\nmain() {\n  print(\"patito\");\n}\n"),
    ("bigduck", "#| a comment |#\nproc main() {\n  print(\"bigduck\");\n}\n"),
    ("yaccp", "// a comment\nprogram p;\nint i;\nmain() {\n  print(\"yaccp\");\n}\n"),
    ("mir", "Program p;\nmain() {\n  write(\"mir\");\n}\n"),
];

#[test]
fn the_first_word_chooses() {
    for (name, text) in GREETINGS {
        assert_eq!(Folder::with_program(text).run_everywhere("prog.txt", "").exits(0).stdout.trim_end(), name);
    }
}

#[test]
fn the_extension_beats_the_first_word_and_the_flag_beats_both() {
    for (file, owner) in [("a.honk", "goose"), ("a.ppp", "patito"), ("a.duck", "bigduck"), ("A.PPP", "patito")] {
        for (name, text) in GREETINGS {
            let folder = Folder::with(file, text);
            let by_extension = folder.honkc(&format!("--check {file}")).run();
            assert!(!by_extension.exits(if name == owner { 0 } else { 1 }).stderr.contains("assumed"));
            folder.honkc(&format!("--lang {name} {file}")).run().exits(0).shows(name);
        }
    }
}

#[test]
fn of_two_that_compile_the_first_wins() {
    let folder = Folder::with_program("program p;\nmain() {\n  print(7 / 2);\n}\n");
    folder.honkc("prog.txt").run().prints("3.5\n");
    folder.honkc("--lang yaccp prog.txt").run().prints("3\n");
}

#[test]
fn errors_are_those_of_the_language_that_parses_further() {
    for (text, assumed) in [
        ("Program p;\nvar int a;\nmain() { a = ; }", "Honk"),
        ("Program p;\nVARS int: a;\nmain() { a = ; }", "MIR"),
        ("Program p;\nVARS int: a;\nmain() { b = 1; }", "MIR"),
        ("program p;\nint a;\nmain() { a = ; }", "YACCP"),
        ("program p;\nmain() { a = 1; }", "Patito++"),
        ("hello", "Honk"),
        ("", "Honk"),
    ] {
        let outcome = Folder::with_program(text).honkc("prog.txt").run();
        outcome.exits(1).says(&format!("assumed to be {assumed};")).says("--lang");
    }
}

#[test]
fn honk_that_is_taken_for_mir_also_gets_its_own_first_error() {
    let errors = |text: &str| Folder::with_program(text).honkc("prog.txt").run();
    errors("Program p;\nmain() {\n  print(1)\n}\n").says("to be MIR;").says("as Honk, the first error is on line 3");
    let mir = errors("Program p;\nVARS int: a;\nmain() { write(b); }\n");
    assert!(!mir.says("to be MIR;").stderr.contains("as Honk"), "{}", mir.stderr);
}
