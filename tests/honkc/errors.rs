//! How compile errors reach people and editors.

use serde_json::Value;

use crate::harness::*;

/// A name error, a syntax error and a type error.
const BROKEN: &str = "Program p;\nvar int total;\nmain() {\n  totl = 1;\n  total = 2\n  total = 2.5;\n}\n";

#[test]
fn every_mode_reports_the_same_errors_and_writes_nothing() {
    let folder = Folder::with_program(BROKEN);
    folder.write("out", "earlier");
    let checked = folder.honkc("--check prog.txt").run();
    assert_eq!(checked.exits(1).says("prog.txt:4:3").says("4 |   totl = 1;").stdout, "");
    for flags in ["", "--interp", "--native", "--native -o out", "--emit quads -o out", "--emit obj -o out"] {
        assert_eq!(folder.honkc(&format!("{flags} prog.txt")).run(), checked, "{flags}");
    }
    assert_eq!(folder.read("out"), "earlier");
    folder.holds_only(&["out", "prog.txt"]);
}

#[test]
fn syntax_and_type_errors_come_together_in_source_order() {
    let outcome = Folder::with_program(BROKEN).honkc("--error-format short prog.txt").run();
    let lines: Vec<&str> = outcome.exits(1).stderr.lines().map(|error| &error[.."prog.txt:4".len()]).collect();
    assert_eq!(lines, ["prog.txt:4", "prog.txt:5", "prog.txt:6"]);
}

#[test]
fn json_has_one_object_on_each_line() {
    let folder = Folder::with_program(BROKEN);
    let objects = |file: &str, status| -> Vec<Value> {
        let outcome = folder.honkc(&format!("--check --error-format json {file}")).run();
        outcome.exits(status).stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let errors = objects("prog.txt", 1);
    assert_eq!(errors.iter().map(|error| &error["line"]).collect::<Vec<_>>(), [4, 5, 6]);
    assert_eq!([&errors[0]["file"], &errors[0]["severity"]], ["prog.txt", "error"]);
    let reason = std::fs::read(folder.path("absent.txt")).unwrap_err().to_string();
    let reason = reason.split(" (os error").next().unwrap();
    assert_eq!(objects("absent.txt", 2)[0]["message"], format!("cannot read `absent.txt`: {reason}"));
}

#[test]
fn a_flood_of_errors_is_cut_off() {
    let unknown_names = (0..20_000).map(|n| format!("x{n} = 1;\n")).collect::<Vec<_>>().concat();
    for body in [unknown_names, "a = = 1;\n".repeat(20_000), "@ ".repeat(200_000)] {
        let outcome = Folder::with_program(honk("int a;", &body)).honkc("--error-format short prog.txt").run();
        assert!(outcome.exits(1).stderr.lines().count() <= 51, "{}", outcome.stderr);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn errors_that_cannot_be_written_keep_their_status() {
    let folder = Folder::with_program(BROKEN);
    for stream in [closed_pipe(), full_disk()] {
        folder.honkc("prog.txt").stderr(stream).run().exits(1);
    }
}

#[test]
fn a_float_start_is_not_blamed_on_the_declaration_of_the_counter() {
    let folder = Folder::with_program(honk("float x;", "from (x = 0.5 to 3) do { }"));
    let outcome = folder.honkc("--check prog.txt").run();
    assert!(!outcome.exits(1).says("is always an int").stderr.contains("declare"));
}
