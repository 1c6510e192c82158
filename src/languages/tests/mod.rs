//! Tests that hold for every language of the table. They take their programs from each language's `tests` folder.

mod errors;
mod formatting;
mod names;
mod robustness;
mod trees;

use std::fs;
use std::path::{Path, PathBuf};

pub use formatting::formatted;
pub use trees::grouping;

use super::Language;

fn folder(language: &Language) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src/languages").join(language.name).join("tests")
}

fn read(language: &Language, file: &str) -> String {
    let path = folder(language).join(file);
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// A sound program that uses most of the grammar.
pub fn sample(language: &Language) -> String {
    read(language, "sample.txt")
}

/// The titles and texts in a file of programs, each of which is under a line that starts with `== `.
fn programs(language: &Language, file: &str) -> Vec<(String, String)> {
    let all = format!("\n{}", read(language, file));
    let parts = all.split("\n== ").skip(1).map(|part| part.split_once('\n').expect("a program follows its title"));
    parts.map(|(title, text)| (title.to_owned(), text.to_owned())).collect()
}

fn assert_snapshot(language: &Language, name: &str, shown: &str) {
    insta::with_settings!({
        snapshot_path => folder(language), prepend_module_to_snapshot => false, omit_expression => true
    }, {
        insta::assert_snapshot!(name, shown);
    });
}
