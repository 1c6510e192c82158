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
    folder.honkc("-w prog.txt").run().prints("3.5\n");
    folder.honkc("--lang yaccp prog.txt").run().prints("3\n");
}

#[test]
fn errors_are_those_of_the_language_that_all_the_words_suggest() {
    for (text, assumed) in [
        ("Program p;\nvar int a;\nmain() { a = ; }", "Honk"),
        ("Program p;\nVARS int: a;\nmain() { a = ; }", "MIR"),
        ("Program p;\nVARS int: a;\nmain() { b = 1; }", "MIR"),
        ("program p;\nint a;\nmain() { a = ; }", "YACCP"),
        ("program p;\nmain() { a = 1; }", "Patito++"),
        ("Program p;\nmain() {\n  print(1)\n}", "Honk"),
        ("Program p\nVARS int: a;\nmain() { write(a); }", "MIR"),
        ("Program p;\nmain() { write(“a”); }", "MIR"),
        ("program p;\nvar int n;\nmain() { from (n = 1 to 3) do { } }", "Honk"),
        ("program p;\nvar int n;\nmain() { while (n < 3) do { } }", "Patito++"),
        ("program p;\nint i;\nmain() { for (i = 0; i < 3; i++) { print(i); } }", "YACCP"),
        ("Program p;\ndataframe d;\nfunc void f() { hist(d); }\nmain() { f(); }", "YACCP"),
        ("Proc main() { loop { print(1); skip; } }", "BigDuck"),
        ("hello", "Honk"),
        ("", "Honk"),
    ] {
        let outcome = Folder::with_program(text).honkc("prog.txt").run();
        outcome.exits(1).says(&format!("assumed to be {assumed};")).says("--lang");
    }
}

#[test]
fn a_close_guess_also_gives_the_first_error_of_the_other_language() {
    let errors = |text: &str| Folder::with_program(text).honkc("prog.txt").run();
    let close = errors("program p;\nint a;\nmain() {\n  if (a > 1) then { a = 1; }\n}\n");
    close.says("to be YACCP;").says("as Patito++, the first error is on line 2");
    let mir = errors("Program p;\nVARS int: a;\nmain() { write(b); }\n");
    assert!(!mir.says("to be MIR;").stderr.contains("as Honk"), "{}", mir.stderr);
}

#[test]
fn a_preferred_extension_is_tried_first_and_decides_whose_errors_show() {
    let both = "program p;\nmain() { print(9 / 2); }\n";
    Folder::with("a.yaccp", both).honkc("a.yaccp").run().prints("4\n");
    for (file, words) in [("a.hk", "Syntax error at"), ("a.yaccp", "Syntax error at"), ("a.mir", "Syntax Error in")] {
        for (name, text) in GREETINGS {
            Folder::with(file, text).honkc(file).run().exits(0).shows(name);
        }
        let broken = Folder::with(file, "program p;\nvar int a;\nmain() { a = ; }\n").honkc(file).run();
        assert!(!broken.exits(1).says(words).stderr.contains("assumed"), "{}", broken.stderr);
    }
}
