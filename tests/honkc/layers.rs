//! Which module of the compiler may use which, to judge by the paths in its source.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// What any module may use.
const BASE: &[&str] = &["index", "limits", "source"];

/// Every top-level module, with what it may use beyond the [`BASE`]. Each uses only those above it in this table.
const LAYERS: &[(&str, &[&str])] = &[
    ("index", &[]),
    ("limits", &[]),
    ("source", &[]),
    ("diagnostic", &[]),
    ("quad", &[]),
    ("syntax", &["diagnostic"]),
    ("sema", &["diagnostic", "syntax", "quad"]),
    ("format", &["syntax"]),
    ("opt", &["quad"]),
    ("vm", &["quad"]),
    ("languages", &["diagnostic", "syntax", "sema", "format", "quad", "vm"]),
    ("ide", &["diagnostic", "syntax", "sema", "languages", "quad"]),
    ("native", &["diagnostic", "quad"]),
    ("driver", &["diagnostic", "syntax", "sema", "format", "languages", "ide", "quad", "opt", "vm", "native"]),
];

#[test]
fn a_module_uses_only_the_layers_below_it() {
    let mut faults = Vec::new();
    for file in source_files().iter().filter(|file| !file.is_test()) {
        let module = file.module[0].as_str();
        let Some((_, allowed)) = LAYERS.iter().find(|(name, _)| *name == module) else {
            panic!("`{module}` needs a row in LAYERS")
        };
        // Unit tests end their file, and may compile whole programs.
        let (code, _) = file.code.split_once("#[cfg(test)]\nmod tests {").unwrap_or((&file.code, ""));
        for used in modules_used(code, file.module.len()) {
            if used != module && !BASE.contains(&used) && !allowed.contains(&used) {
                faults.push(format!("{} uses `{used}`", file.path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn only_native_uses_cranelift() {
    let users = source_files().into_iter().filter(|file| file.code.contains("cranelift_"));
    let modules: BTreeSet<String> = users.map(|file| file.module[0].clone()).collect();
    assert_eq!(Vec::from_iter(modules), ["native"]);
}

#[test]
fn every_form_of_path_is_seen() {
    let code =
        "use crate::a::x; use crate::{b::{x, y}, c as z,\n d,\n}; use super::x; f(super::super::e::x); use crate::*;";
    assert_eq!(modules_used(code, 2), ["a", "b", "c", "d", "", "e"]);
}

/// The top-level modules that some code names. `depth` is the number of `super` that lead from it to the crate's root.
fn modules_used(code: &str, depth: usize) -> Vec<&str> {
    let mut used = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for (offset, _) in code.match_indices(&root) {
            let path = &code[offset + root.len()..];
            match path.strip_prefix('{') {
                Some(group) => used.extend(members(group).into_iter().map(first_name)),
                None => used.push(first_name(path)),
            }
        }
    }
    used
}

/// The paths in a group such as `{a, b::{c, d}}`, given the text after its `{`.
fn members(group: &str) -> Vec<&str> {
    let (mut members, mut start, mut depth) = (Vec::new(), 0, 1);
    for (offset, character) in group.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        if depth == 0 || (depth == 1 && character == ',') {
            members.push(group[start..offset].trim());
            start = offset + 1;
        }
        if depth == 0 {
            break;
        }
    }
    members.retain(|member| !member.is_empty());
    members
}

fn first_name(path: &str) -> &str {
    path.split(|character: char| !character.is_alphanumeric() && character != '_').next().unwrap()
}

struct SourceFile {
    path: PathBuf,
    /// The names that lead to it from the crate's root.
    module: Vec<String>,
    /// Without the lines that are comments.
    code: String,
}

impl SourceFile {
    fn is_test(&self) -> bool {
        self.module.iter().any(|name| name == "tests" || name == "testing")
    }
}

/// The Rust files and grammars of the compiler, but for the roots of its library and its binary.
fn source_files() -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut files) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "lalrpop") {
            let relative = path.strip_prefix(&root).unwrap().with_extension("");
            let module = relative.iter().map(|name| name.to_string_lossy().into_owned()).filter(|name| name != "mod");
            let text = fs::read_to_string(&path).unwrap();
            let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            files.push(SourceFile { module: module.collect(), code: code.join("\n"), path });
        }
    }
    files.retain(|file| file.module != ["lib"] && file.module != ["main"]);
    files
}
