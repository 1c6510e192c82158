//! What a user sees who writes with the habits of another language.
//!
//! A language's `tests/habits.txt` holds a program, and under `== slips` one mistake on each line. Each is put in the
//! place of the program's `BODY`, or after `top: ` in that of its `TOP`. A `¶` in it is a line end.

use std::fs;

use serde_json::Value;

use crate::harness::*;

#[test]
fn a_slip_gives_one_message_whose_edits_mend_it() {
    let mut faults = Vec::new();
    for folder in language_folders() {
        let (language, tests) = (folder.file_name().unwrap().to_str().unwrap(), folder.join("tests"));
        let file = fs::read_to_string(tests.join("habits.txt")).unwrap();
        let (frame, slips) = file.split_once("== slips\n").expect("slips follow the program");
        let mut shown = String::new();
        for slip in slips.lines() {
            let text = slip.replace('¶', "\n  ");
            let program = match text.strip_prefix("top: ") {
                Some(top) => frame.replace("TOP", top).replace("BODY", filler(language)),
                None => frame.replace("TOP", "").replace("BODY", &text),
            };
            let errors = errors(language, &program);
            shown += &format!("{slip}\n{}\n", errors.iter().map(summary).collect::<String>());
            match &errors[..] {
                [only] if edits(only).is_empty() || is_mended(language, &edited(&program, only)) => {}
                [only] => faults.push(format!("{language}: `{slip}` is not mended:\n{}", edited(&program, only))),
                _ => faults.push(format!("{language}: `{slip}` has {} errors", errors.len())),
            }
        }
        insta::with_settings!({ snapshot_path => tests, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!("habits", shown);
        });
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A line may have a second slip of the same kind, or lack its `;` too.
fn is_mended(language: &str, program: &str) -> bool {
    errors(language, program).first().is_none_or(|next| errors(language, &edited(program, next)).is_empty())
}

/// MIR has no empty blocks.
fn filler(language: &str) -> &'static str {
    if language == "mir" { "n = 1;" } else { "" }
}

fn errors(language: &str, program: &str) -> Vec<Value> {
    let arguments = format!("--check -w --error-format json --lang {language} prog.txt");
    let outcome = Folder::with_program(program).honkc(&arguments).run();
    outcome.stderr.lines().map(|line| serde_json::from_str(line).expect(&outcome.stderr)).collect()
}

fn edits(error: &Value) -> &[Value] {
    error["edits"].as_array().unwrap()
}

fn summary(error: &Value) -> String {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let mut lines = vec![format!("{}:{}: {}", error["line"], error["column"], text(&error["message"]))];
    lines.extend(Some(text(&error["label"])).filter(|label| !label.is_empty()));
    for (key, word) in [("notes", "note"), ("helps", "help")] {
        lines.extend(error[key].as_array().unwrap().iter().map(|remark| format!("{word}: {}", text(remark))));
    }
    lines.extend(edits(error).iter().map(|edit| format!("edit: {}", edit["replacement"])));
    lines.iter().map(|line| format!("    {line}\n")).collect()
}

fn edited(program: &str, error: &Value) -> String {
    let offset = |line: &Value, column: &Value| {
        let [line, column] = [line, column].map(|number| number.as_u64().unwrap() as usize - 1);
        let start: usize = program.split_inclusive('\n').take(line).map(str::len).sum();
        start + program[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
    };
    let mut text = program.to_owned();
    for edit in edits(error).iter().rev() {
        let range = offset(&edit["line"], &edit["column"])..offset(&edit["end_line"], &edit["end_column"]);
        text.replace_range(range, edit["replacement"].as_str().unwrap());
    }
    text
}
