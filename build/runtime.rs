//! Makes the forms of the runtime that honkc carries: templates of executables, and a library for a system linker.
//!
//! A platform leaves the files empty that it has no use for.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use crate::command::run;
use crate::package::Package;
use crate::variable;

const LIBRARY: &str = "library";
const WHOLE: &str = "whole";

// The groups of `honk_runtime::abi::directory`.
const BASICS: &str = "HONK_BASICS";
const FIXED: &str = "HONK_FIXED";
const TASKS: &str = "HONK_TASKS";
const STATISTICS: &str = "HONK_STATISTICS";
const FLOAT_PRODUCTS: &str = "HONK_SMALL_FLOAT_PRODUCTS";
const INT_PRODUCTS: &str = "HONK_SMALL_INT_PRODUCTS";
const VECTOR_PRODUCTS: &str = "HONK_VECTOR_PRODUCTS";
const INVERSES: &str = "HONK_SMALL_INVERSES";
const SYSTEMS: &str = "HONK_SMALL_SYSTEMS";
const LARGE_MATRICES: &str = "HONK_LARGE_MATRICES";
const PLOTS: &str = "HONK_PLOTS";
const TABLES: &str = "HONK_TABLES";

const COMMON: &[&str] = &[BASICS, FIXED, STATISTICS];
const SMALL_MATRICES: &[&str] = &[FLOAT_PRODUCTS, INT_PRODUCTS, VECTOR_PRODUCTS, INVERSES, SYSTEMS];

/// The name of each template and its groups, from the smallest up. The last has all, so any program finds one.
const TEMPLATES: [(&str, &[&[&str]]); 14] = [
    ("basic", &[&[BASICS]]),
    ("statistics", &[COMMON]),
    ("tasks", &[&[BASICS, TASKS]]),
    ("statistics-and-tasks", &[COMMON, &[TASKS]]),
    ("inverses", &[COMMON, &[INVERSES]]),
    ("plots", &[COMMON, &[PLOTS]]),
    ("float-matrices", &[COMMON, &[FLOAT_PRODUCTS, INVERSES]]),
    ("products", &[COMMON, &[FLOAT_PRODUCTS, INT_PRODUCTS]]),
    ("vectors", &[COMMON, &[FLOAT_PRODUCTS, INT_PRODUCTS, VECTOR_PRODUCTS, TASKS]]),
    ("tables", &[COMMON, &[PLOTS, TABLES, TASKS]]),
    ("matrices", &[COMMON, SMALL_MATRICES, &[TASKS]]),
    ("matrices-and-plots", &[COMMON, SMALL_MATRICES, &[PLOTS, TASKS]]),
    ("large-matrices", &[COMMON, SMALL_MATRICES, &[LARGE_MATRICES, TASKS]]),
    (WHOLE, &[COMMON, SMALL_MATRICES, &[LARGE_MATRICES, PLOTS, TABLES, TASKS]]),
];

pub fn files() -> impl Iterator<Item = &'static str> {
    TEMPLATES.into_iter().map(|(name, _)| name).chain([LIBRARY])
}

/// A Rust expression for the bytes of all templates, in the folder that `HONKC_RUNTIME` names.
pub fn templates_expression() -> String {
    let files = TEMPLATES.map(|(name, _)| format!(r#"include_bytes!(concat!(env!("HONKC_RUNTIME"), "/{name}"))"#));
    format!("&[{}]", files.join(", "))
}

pub fn build(package: &Package, folder: &Path) -> io::Result<()> {
    match variable("CARGO_CFG_TARGET_OS").as_str() {
        "linux" => build_for_linux(&package.static_library()?, folder),
        // Only rustc knows how to drive each linker there, so there is the one template that it makes, with all groups.
        "windows" => fs::copy(package.windows_executable()?, folder.join(WHOLE)).map(drop),
        "macos" => fs::copy(package.static_library()?, folder.join(LIBRARY)).map(drop),
        other => Err(io::Error::other(format!("honkc does not run on {other}"))),
    }
}

fn build_for_linux(archive: &Path, folder: &Path) -> io::Result<()> {
    // One object, with only the members of the archive that the runtime needs. Optimising has put the runtime itself
    // into one member, so any of its symbols brings all of it.
    let object = folder.join("library.o");
    run(linker()
        .args(["-r", "-nostdlib", "-u", BASICS, "-Wl,--strip-debug"])
        // Two megabytes of kernels in assembly would otherwise share a section with code that every program uses.
        .arg("-Wl,--unique=.text")
        .arg("-o")
        .args([&object, archive]))?;
    for (name, groups) in TEMPLATES {
        run(linker()
            .arg(&object)
            .args(groups.concat().into_iter().flat_map(|group| ["-u", group]))
            // Debuggers and profilers take two files with one build id for the same, and would mix programs up.
            .args(["-pie", "-Wl,--gc-sections,--as-needed,--build-id=none,-z,noseparate-code"])
            .args(["-lm", "-lpthread", "-ldl", "-o"])
            .arg(folder.join(name)))?;
    }
    fs::rename(object, folder.join(LIBRARY))
}

/// The one that links honkc itself.
fn linker() -> Command {
    Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()))
}
