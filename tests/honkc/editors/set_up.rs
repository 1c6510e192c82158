//! Keeps the files in `editors/` in step with the languages.

use std::cmp::Reverse;
use std::{env, fs};

use honkc::ide::{self, Class};
use honkc::languages::{LANGUAGES, Language};
use serde_json::{Value, json};

use super::project_path;

/// The first pattern that matches wins, so `HONK?` must come before `HONK`, and `-ONK` before `-`.
const SCOPES: [(Class, &str); 6] = [
    (Class::Keyword, "keyword.control"),
    (Class::Type, "storage.type"),
    (Class::Bool, "constant.language"),
    (Class::Predeclared, "support.function"),
    (Class::Operator, "keyword.operator"),
    (Class::Punctuation, "punctuation"),
];

fn read(path: &str) -> String {
    fs::read_to_string(project_path(path)).unwrap()
}

#[test]
fn the_grammars_have_the_words_of_the_lexers() {
    for language in LANGUAGES {
        let path = format!("editors/vscode/syntaxes/{}.json", language.name);
        let mut grammar: Value = serde_json::from_str(&read(&path)).unwrap();
        let (written, expected) = (&mut grammar["repository"]["vocabulary"]["patterns"], patterns(language));
        if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            *written = expected;
            fs::write(project_path(&path), format!("{grammar:#}\n")).unwrap();
        } else {
            assert_eq!(*written, expected, "{path} is out of date: run this test with INSTA_UPDATE=always");
        }
    }
}

fn patterns(language: &Language) -> Value {
    let rule = |(class, scope): (Class, &str)| {
        let mut spellings: Vec<_> = ide::vocabulary(language).filter(|it| it.1 == class).map(|it| it.0).collect();
        spellings.sort_by_key(|spelling| Reverse(spelling.len()));
        let choices: Vec<String> = spellings.into_iter().map(pattern).collect();
        (!choices.is_empty()).then(|| json!({ "name": scope, "match": choices.join("|") }))
    };
    SCOPES.into_iter().filter_map(rule).collect()
}

fn pattern(spelling: &str) -> String {
    let boundary = |is_word: bool| if is_word { r"\b" } else { "" };
    let escaped = |character: char| match character {
        ' ' => r"\s+".to_owned(),
        _ if r"\^$.|?*+()[]{}".contains(character) => format!(r"\{character}"),
        _ => character.to_string(),
    };
    let (start, end) = (spelling.starts_with(char::is_alphanumeric), spelling.ends_with(char::is_alphanumeric));
    format!("{}{}{}", boundary(start), spelling.chars().map(escaped).collect::<String>(), boundary(end))
}

#[test]
fn every_editor_claims_the_extension_of_each_language_and_no_other() {
    let manifest: Value = serde_json::from_str(&read("editors/vscode/package.json")).unwrap();
    let in_vscode = manifest["contributes"]["languages"].as_array().unwrap();
    let (neovim, helix) = (read("editors/neovim/honkc.lua"), read("editors/helix/languages.toml"));
    let counts = [in_vscode.len(), neovim.matches("{ extension = '").count(), helix.matches("file-types").count()];
    assert_eq!(counts, [LANGUAGES.len(); 3]);
    for (language, entry) in LANGUAGES.iter().zip(in_vscode) {
        let (name, extension) = (language.name, language.extension.name());
        assert_eq!((&entry["id"], &entry["extensions"]), (&json!(name), &json!([format!(".{extension}")])));
        assert!(neovim.contains(&format!("{name} = {{ extension = '{extension}',")), "{name}");
        assert!(helix.contains(&format!("\"source.{name}\"\nfile-types = [\"{extension}\"]")), "{name}");
    }
}
