//! Modes, flags and their exit statuses.

use crate::harness::*;

#[test]
fn every_mode_and_level_gives_the_same_result() {
    let folder = Folder::with_program(INVERT);
    for flags in ["", "-O0", "-O1", "-O2", "-O3", "--cpu native", "--cpu portable", "--all-huge", "-g", "-O0 -O2"] {
        folder.run_everywhere(&format!("prog.txt {flags}"), "2 0 0 4").prints("[[0.5, 0.0], [0.0, 0.25]]\n");
    }
}

#[test]
fn running_needs_no_linker_and_leaves_no_file() {
    let folder = Folder::with_program(HELLO);
    for arguments in ["prog.txt", "--interp prog.txt"] {
        folder.honkc(arguments).env("PATH", "").run().prints("42\n");
    }
    folder.holds_only(&["prog.txt"]);
}

#[test]
fn check_runs_nothing() {
    let folder = Folder::with_program(HELLO);
    folder.honkc("--check prog.txt").run().prints("");
    folder.holds_only(&["prog.txt"]);
}

#[test]
fn wrong_usage_names_the_flag() {
    let folder = Folder::with_program(HELLO);
    for (arguments, named) in [
        ("--native", "<FILE>"),
        ("prog.txt prog.txt", "unexpected argument"),
        ("--fast prog.txt", "--fast"),
        ("--native --interp prog.txt", "--interp"),
        ("--check --emit quads prog.txt", "--emit"),
        ("--native -v prog.txt", "--vm"),
        ("--format -t prog.txt", "--tokens"),
        ("--emit wasm prog.txt", "quads"),
        ("--lang cobol prog.txt", "bigduck"),
        ("--error-format xml prog.txt", "json"),
        ("--cpu z80 prog.txt", "native"),
        ("-O4 prog.txt", "-O"),
        ("-o out prog.txt", "--native"),
        ("--interp -o out prog.txt", "`-o`"),
        ("--to goose prog.txt", "--format"),
        ("--check --write prog.txt", "--format"),
        ("--format --to mir prog.txt", "goose"),
        ("--check --native prog.txt", "--native"),
        ("--check --interp prog.txt", "--interp"),
        ("--format --check --write prog.txt", "writes nothing"),
        ("--format --check -o out prog.txt", "writes nothing"),
        ("--format --write -o out prog.txt", "--output"),
    ] {
        assert_eq!(folder.honkc(arguments).run().exits(2).says(named).stdout, "");
    }
    folder.holds_only(&["prog.txt"]);
}

#[test]
fn honkc_describes_itself() {
    let folder = Folder::with_program(HELLO);
    let bare = |arguments: &[&str]| folder.command(HONKC).args(arguments).run();
    bare(&[]).exits(2).says("Usage:");
    bare(&["--version"]).prints(concat!("honkc ", env!("CARGO_PKG_VERSION"), "\n"));
    bare(&["--help"]).exits(0).shows("Examples:").shows("honkc --native prog.txt -o prog");
    bare(&["--man"]).exits(0).shows(".TH honkc 1").shows(r"\-\-native");
    for shell in ["bash", "zsh", "fish"] {
        bare(&["--completions", shell]).exits(0).shows("error-format").shows("bigduck");
    }
}

#[test]
fn the_manual_has_every_flag() {
    let manual = include_str!("../../docs/command-line.md");
    let help = Folder::with_program(HELLO).honkc("--help").run().stdout;
    assert!(flags_in(&help).contains(&"--native"));
    for flag in flags_in(&help) {
        assert!(flags_in(manual).contains(&flag), "docs/command-line.md lacks {flag}");
    }
}

/// Without a value such as that of `-O1`.
fn flags_in(text: &str) -> Vec<&str> {
    let words = text.split(|character: char| character != '-' && !character.is_alphabetic());
    words.filter(|word| word.starts_with('-') && word.len() > 1).collect()
}
