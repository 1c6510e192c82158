//! `--format`, `--to`, `--write` and `--check`.

use crate::harness::*;

const UNTIDY: &str = "Program hello ; main( ) { %% the answer\nprint( 42 ) ; }";

#[test]
fn formatting_prints_and_leaves_the_file() {
    let folder = Folder::with_program(UNTIDY);
    folder.honkc("--format prog.txt").run().exits(0).shows("print(42);\n").shows("%% the answer");
    assert_eq!(folder.read("prog.txt"), UNTIDY);
}

#[test]
fn a_translation_runs_and_translates_back() {
    let folder = Folder::with_program(UNTIDY);
    folder.honkc("--format --to goose prog.txt -o prog.honk").run().prints("");
    folder.honkc("prog.honk").run().prints("42\n");
    assert_eq!(folder.honkc("--format --to honk prog.honk").run(), folder.honkc("--format prog.txt").run());
}

#[cfg(unix)]
#[test]
fn write_keeps_links_and_permissions() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with_program(UNTIDY);
    let tidy = folder.honkc("--format prog.txt").run().stdout;
    fs::set_permissions(folder.path("prog.txt"), Permissions::from_mode(0o640)).unwrap();
    symlink("prog.txt", folder.path("link.txt")).unwrap();
    folder.honkc("--format --write link.txt").run().prints("");
    assert_eq!(folder.read("prog.txt"), tidy);
    assert_eq!(fs::metadata(folder.path("prog.txt")).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(folder.path("link.txt").is_symlink());
    folder.holds_only(&["link.txt", "prog.txt"]);
}

#[cfg(unix)]
#[test]
fn write_never_harms_the_file() {
    let goose = "Untitled p game HONK Press y to honk OPEN FANCY GATE CLOSE FANCY GATE";
    for (file, text, setup, flags, status, message) in [
        ("prog.txt", "Program p; main( ) { print(1) }", "true", "", 1, "Syntax error"),
        ("prog.txt", UNTIDY, "ulimit -f 0", "", 2, "cannot write `prog.txt`"),
        ("prog.txt", "proc main() { }", "true", "--to honk", 2, "is BigDuck"),
        ("prog.honk", goose, "true", "--to honk", 2, "would no longer compile"),
    ] {
        let folder = Folder::with(file, text);
        let command = folder.honkc(&format!("--format --write {flags} {file}"));
        folder.after(setup, &command).run().exits(status).says(message);
        assert_eq!(folder.read(file), text);
        folder.holds_only(&[file]);
    }
}

#[test]
fn a_type_error_does_not_stop_formatting() {
    Folder::with_program(honk("int a;", "a=1.5;")).honkc("--format prog.txt").run().exits(0).shows("a = 1.5;");
}

#[test]
fn write_keeps_every_letter_of_a_file_in_two_encodings() {
    let folder = Folder::with_program(b"Program p; main( ) { %% caf\xe9\nprint(\"a\xc3\xb1o \x80\"); }");
    folder.honkc("--format --write prog.txt").run().prints("");
    assert!(folder.read("prog.txt").contains("%% café\n"));
    folder.honkc("prog.txt").run().prints("año €\n");
}

#[test]
fn check_points_at_the_first_change_and_writes_nothing() {
    for (text, place) in [
        ("proc main() {\n  print(\"é\",1);\n}\n", "prog.txt:2:13"),
        ("proc main() {\n}", "prog.txt:2:2"),
        ("proc main() {\n}\n\n", "prog.txt:3:1"),
        (" proc main() {\n}\n", "prog.txt:1:1"),
    ] {
        let folder = Folder::with_program(text);
        assert_eq!(folder.honkc("--format --check prog.txt").run().exits(1).says("layout").says(place).stdout, "");
        assert_eq!(folder.read("prog.txt"), text);
        folder.holds_only(&["prog.txt"]);
        folder.honkc("--format --write prog.txt").run().prints("");
        folder.honkc("--check --format prog.txt").run().prints("");
    }
}

#[test]
fn check_and_write_agree_that_line_ends_alone_are_no_change() {
    let text = "proc main() {\r\n}\r\n";
    let folder = Folder::with_program(text);
    folder.honkc("--format --check prog.txt").run().prints("");
    folder.honkc("--format --write prog.txt").run().prints("");
    assert_eq!(folder.read("prog.txt"), text);
}

#[test]
fn a_file_that_does_not_compile_is_taken_in_its_own_language() {
    let format = |text: &str| Folder::with_program(text).honkc("--format prog.txt").run();
    format("Program p; VARS int: a; main() { a=b; }").exits(0).shows("VARS\n  int: a;\n");
    format("program p; int a; main() { a=b; }").exits(0).shows("  a = b;\n");
    format("Program p; VARS int: a;\nmain() { a = ; }").exits(1).says("prog.txt:2:");
    // MIR's word makes MIR the guess, but only Honk's grammar takes the file.
    format("Program p; var int a; main() { write(a);write(a);write(a);write(a); }").exits(0).shows("var int a;\n");
}

#[test]
fn a_file_that_two_languages_could_claim_stays_in_its_own() {
    // With a `;` after its name this would be Patito++, where `/` gives a float.
    let folder = Folder::with_program("program p main(){print(7/2);}");
    let before = folder.honkc("prog.txt").run();
    folder.honkc("--format --write prog.txt").run().prints("");
    assert_eq!(folder.honkc("prog.txt").run(), before);
}
