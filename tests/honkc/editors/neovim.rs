//! The server and `editors/neovim`, in a real Neovim without a screen.

use std::env;
use std::path::Path;

use honkc::languages::LANGUAGES;

use super::{project_path, test_file};
use crate::harness::{Folder, HONKC, Run, is_installed};

#[test]
fn a_session_in_neovim() {
    if !is_installed("nvim") {
        return;
    }
    let folder = Folder::with("session.lua", include_str!("session.lua"));
    for language in LANGUAGES {
        folder.write(format!("sample.{}", language.extension.name()), test_file(language, "sample.txt"));
    }
    let old_path = env::var_os("PATH").unwrap_or_default();
    let path = [Path::new(HONKC).parent().unwrap().to_owned()].into_iter().chain(env::split_paths(&old_path));
    let mut nvim = folder.command("nvim");
    nvim.env("PATH", env::join_paths(path).unwrap()).env("XDG_STATE_HOME", folder.path("state"));
    nvim.args(["--clean", "--headless", "-n", "-l", "session.lua"]).arg(project_path("editors/neovim/honkc.lua"));
    nvim.run().exits(0).shows("all is well");
}
