//! Editor support: the answers of `ide`, the server that carries them, and the files in `editors/`.

mod answers;
mod client;
mod everywhere;
mod fixes;
#[cfg(target_os = "linux")]
mod neovim;
mod protocol;
mod set_up;

use std::fs;
use std::path::{Path, PathBuf};

use honkc::diagnostic::Edit;
use honkc::languages::Language;

fn project_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of a language's own tests.
fn test_file(language: &Language, name: &str) -> String {
    fs::read_to_string(project_path(&format!("src/languages/{}/tests/{name}", language.name))).unwrap()
}

fn edited(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.replacement));
    text
}
