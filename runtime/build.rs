//! Tells honkc's build script where this crate's source is, as `DEP_HONK_RUNTIME_FOLDER`.
//!
//! A relative path would not do: once packaged, the two crates no longer lie in one tree.

#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_macros,
    clippy::disallowed_types,
    reason = "no part of the core"
)]

fn main() {
    let folder = std::env::var("CARGO_MANIFEST_DIR").expect("cargo names the crate's folder");
    println!("cargo::metadata=folder={folder}");
    // With the whole path, cargo also runs this again when the folder has moved.
    println!("cargo::rerun-if-changed={}", std::path::Path::new(&folder).join("build.rs").display());
}
