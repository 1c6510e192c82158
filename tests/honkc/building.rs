//! The build of honkc itself.

use std::fs;

use crate::harness::*;

/// Otherwise executables would get the runtime from where the clone used to be.
#[test]
fn the_runtime_tells_its_new_folder_after_a_move() {
    let manifest = "[workspace]\n[package]\nname = \"stand-in\"\nedition = \"2024\"\nlinks = \"honk_runtime\"\n";
    let folder = Folder::with("before/Cargo.toml", manifest);
    folder.write("before/build.rs", include_str!("../../runtime/build.rs"));
    folder.write("before/src/lib.rs", "");
    let build_in = |name: &str| {
        let mut cargo = folder.command(env!("CARGO"));
        cargo.current_dir(folder.path(name)).args(["check", "-vv", "--offline", "--target-dir", "target"]).run()
    };
    build_in("before").exits(0).shows("before\n");
    fs::rename(folder.path("before"), folder.path("after")).unwrap();
    build_in("after").exits(0).shows("after\n");
}
