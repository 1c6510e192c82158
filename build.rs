//! Generates the parsers, and builds the runtime in the forms that honkc carries inside itself.

#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_macros,
    clippy::disallowed_types,
    reason = "no part of the core"
)]

#[path = "build/command.rs"]
mod command;
#[path = "build/package.rs"]
mod package;
#[path = "build/runtime.rs"]
mod runtime;

use std::path::{Path, PathBuf};
use std::{env, fs};

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System, UpdateKind};

fn main() {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("src").expect("the grammars are valid");
    // The core alone links nothing.
    if variable("CARGO_CFG_TARGET_FAMILY") != "wasm" {
        println!("cargo::rustc-env=HONKC_RUNTIME={}", runtime_folder().display());
        let list = path("OUT_DIR").join("templates.rs");
        fs::write(list, runtime::templates_expression()).expect("the build folder is writable");
    }
}

/// The folder that holds each of [`runtime::files`].
fn runtime_folder() -> PathBuf {
    // Whoever works on the compiler alone can reuse the runtime of an earlier build.
    println!("cargo::rerun-if-env-changed=HONKC_PREBUILT_RUNTIME");
    if let Some(prebuilt) = env::var_os("HONKC_PREBUILT_RUNTIME").filter(|folder| !folder.is_empty()) {
        runtime::files().for_each(|name| watch(&Path::new(&prebuilt).join(name)));
        return prebuilt.into();
    }
    let out = path("OUT_DIR");
    if is_type_check() {
        // A build would reuse this run's result. Watching a file that is never there makes it run the script again.
        watch(&out.join("never"));
        return with_empty_files(out.join("placeholders"));
    }
    let package = package::Package::new(out.join("package"));
    package.inputs().iter().for_each(|input| watch(input));
    let folder = with_empty_files(out.join("runtime"));
    if let Err(error) = runtime::build(&package, &folder) {
        panic!("cannot build the runtime: {error}");
    }
    folder
}

/// Whether this is `cargo check`, which editors and clippy run. Cargo does not tell, so its command line must.
/// In doubt it is a real build.
fn is_type_check() -> bool {
    let Ok(mut system) = System::new() else { return false };
    let mut describe = |id| {
        let wanted = ProcessRefreshKind::nothing().with_cmd(UpdateKind::Always);
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), false, wanted);
        system.process(id).map(|process| (process.parent(), process.cmd().to_vec()))
    };
    let Some((Some(cargo), _)) = sysinfo::get_current_pid().ok().and_then(&mut describe) else { return false };
    let Some((_, words)) = describe(cargo) else { return false };
    let subcommand = words.iter().skip(1).find(|word| !word.to_string_lossy().starts_with(['-', '+']));
    subcommand.is_some_and(|name| name == "check" || name == "doc")
}

fn with_empty_files(folder: PathBuf) -> PathBuf {
    fs::create_dir_all(&folder).expect("the build folder is writable");
    runtime::files().for_each(|name| fs::write(folder.join(name), "").expect("the build folder is writable"));
    folder
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

fn path(name: &str) -> PathBuf {
    env::var_os(name).unwrap_or_else(|| panic!("cargo sets {name}")).into()
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}
