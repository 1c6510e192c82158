//! What a user sees of each mistake of names and types, and of each run-time error, in each language.
//!
//! A language's `tests/messages.txt` holds programs, each under a line `== title`, and perhaps followed by `-- input`.

use std::fs;

use crate::harness::*;

#[test]
fn mistakes_are_explained() {
    for folder in language_folders() {
        let language = folder.file_name().unwrap().to_str().unwrap();
        let tests = folder.join("tests");
        let cases = format!("\n{}", fs::read_to_string(tests.join("messages.txt")).unwrap());
        let mut shown = String::new();
        for case in cases.split("\n== ").skip(1) {
            let (title, text) = case.split_once('\n').expect("a program follows its title");
            let (program, input) = text.split_once("-- input\n").unwrap_or((text, ""));
            shown += &format!("== {title}\n{}\n", errors(language, program, input));
        }
        insta::with_settings!({ snapshot_path => tests, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!("messages", shown);
        });
    }
}

/// The compile errors, or else the run-time error on which all modes agree.
fn errors(language: &str, program: &str, input: &str) -> String {
    let folder = Folder::with_program(program);
    let arguments = format!("--lang {language} prog.txt");
    let checked = folder.honkc(&format!("--check {arguments}")).run();
    if !checked.status.success() {
        return checked.exits(1).stderr.clone();
    }
    // With the limit, memory runs out on every machine.
    let outcomes =
        MODES.map(|mode| folder.after("ulimit -v 4000000", &folder.program(mode, &arguments)).run_with(input));
    assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]), "{outcomes:#?}");
    outcomes[0].exits(3).stderr.clone()
}
