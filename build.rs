//! Generates the parsers, and builds the runtime objects that honkc carries inside itself.

#[path = "build/runtime_object.rs"]
mod runtime_object;

use std::path::{Path, PathBuf};
use std::{env, fs};

use runtime_object::{Builder, FLAVOURS};

fn main() {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("src").expect("the grammars are valid");
    // LALRPOP watches only the grammars that it found, and a new one comes with a change to this table.
    println!("cargo::rerun-if-changed=src/languages/mod.rs");
    println!("cargo::rustc-env=HONKC_RUNTIME_OBJECTS={}", runtime_objects().display());
}

/// The folder that holds an object file for each of the [`FLAVOURS`].
fn runtime_objects() -> PathBuf {
    // Whoever works on the compiler alone can reuse the objects of an earlier build.
    if let Some(prebuilt) = optional_path("HONKC_PREBUILT_RUNTIME") {
        FLAVOURS.iter().for_each(|flavour| watch(&runtime_object::path(&prebuilt, flavour)));
        return prebuilt;
    }
    let folder = required_path("OUT_DIR");
    if optional_path("RUSTC_WORKSPACE_WRAPPER").is_some_and(|wrapper| wrapper.ends_with("clippy-driver")) {
        for flavour in FLAVOURS {
            fs::write(runtime_object::path(&folder, flavour), "").expect("the build folder is writable");
        }
        return folder;
    }
    let builder = Builder {
        source: required_path("DEP_HONK_RUNTIME_FOLDER"),
        lock_file: required_path("CARGO_MANIFEST_DIR").join("Cargo.lock"),
        target: env::var("TARGET").expect("cargo names the target"),
        workshop: folder.join("runtime"),
    };
    for input in [&builder.source.join("src"), &builder.source.join("Cargo.toml"), &builder.lock_file] {
        watch(input);
    }
    for flavour in FLAVOURS {
        if let Err(error) = builder.build(flavour, &runtime_object::path(&folder, flavour)) {
            panic!("cannot build the {flavour} runtime: {error}");
        }
    }
    folder
}

fn optional_path(variable: &str) -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed={variable}");
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn required_path(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("cargo sets {variable}")).into()
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}
