//! Every message shows an invisible character by its code.

use serde_json::Value;

use crate::harness::*;

const HIDDEN: char = '\u{200b}';

#[track_caller]
fn assert_shown<'a>(outcome: &'a Outcome, text: &str) -> &'a Outcome {
    assert!(!outcome.stderr.contains(HIDDEN), "{}", outcome.stderr);
    outcome.says(text)
}

/// Asserts that the first caret stands under `text`.
#[track_caller]
fn assert_points_at(outcome: &Outcome, text: &str) {
    let lines: Vec<&str> = outcome.stderr.lines().collect();
    assert_eq!(lines[3].find(text), Some(lines[4].find('^').unwrap()), "{}", outcome.stderr);
}

#[test]
fn a_compile_error_shows_them_in_every_format() {
    let name = format!("p{HIDDEN}.txt");
    let folder = Folder::with(&name, honk("int n;", &format!("\tprint(\"{HIDDEN}\"); n = 1 \"a{HIDDEN}\";")));
    let errors = |format: &str| folder.honkc(&format!("--error-format {format} {name}")).run();
    assert_shown(&errors("human"), "p<U+200B>.txt:4:").says("print(\"<U+200B>\")").says("\"a<U+200B>\"`");
    assert_shown(&errors("short"), "p<U+200B>.txt:4:").says("\"a<U+200B>\"`");
    let json = errors("json");
    assert_shown(&json, "p\\u200B.txt").says("a<U+200B>");
    assert_eq!(serde_json::from_str::<Value>(json.stderr.lines().next().unwrap()).unwrap()["file"], name);
    folder.honkc(&format!("--emit tokens {name}")).run().shows("\"a<U+200B>\"");
}

#[test]
fn an_error_in_the_command_shows_them() {
    let folder = Folder::with_program(HELLO);
    for format in ["human", "short", "json"] {
        assert_shown(&folder.honkc(&format!("--error-format {format} prog{HIDDEN}.txt")).run(), "prog<U+200B>.txt");
    }
    assert_shown(&folder.honkc(&format!("--check{HIDDEN} prog.txt")).run(), "--check<U+200B>");
}

#[test]
fn carets_stay_under_their_place() {
    for (statement, status, place) in [("m = 1;", 1, "m = 1"), ("print(n);", 3, "n);")] {
        let folder = Folder::with_program(honk("int n;", &format!("\tprint(\"{HIDDEN}\u{ad}\"); {statement}")));
        assert_points_at(assert_shown(folder.honkc("prog.txt").run().exits(status), "<U+200B><U+00AD>"), place);
    }
}

#[test]
fn a_run_time_error_shows_them_in_names_of_files_and_columns() {
    let name = format!("p{HIDDEN}.txt");
    let program = |file: &str| format!("program p;\ndataframe d;\nmain() {{ read(d, \"{file}\"); print(d.y[0]); }}\n");
    let folder = Folder::with(&name, program("d.csv"));
    folder.write("d.csv", format!("x{HIDDEN},z\n1,2\n"));
    assert_shown(folder.run_everywhere(&name, "").exits(3), "has `x<U+200B>`").says("p<U+200B>.txt:3:");
    folder.write(&name, program(&format!("d{HIDDEN}.csv")));
    assert_shown(folder.run_everywhere(&name, "").exits(3), "cannot open `d<U+200B>.csv`");
}

#[test]
fn a_complaint_about_input_shows_them() {
    let folder = Folder::with_program(honk("int n;", "read(n);"));
    let outcome = folder.run_everywhere("prog.txt", format!("4{HIDDEN}2\n\x1b\n7\n"));
    assert_shown(outcome.exits(0), "`4<U+200B>2`").says("`<U+001B>`");
}
