//! Compiles `honk-runtime` once more, as executables need it: optimised as a whole, and for any machine of the target.
//!
//! Only the root of a build chooses its profile, so a small package of our own wraps the runtime.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use toml_writer::ToTomlValue;

use crate::command::run;
use crate::{path, variable};

pub struct Package {
    /// Keeps the intermediate files from one build to the next.
    folder: PathBuf,
    /// The folder of the `honk-runtime` crate.
    runtime: PathBuf,
    /// honkc's own, so that executables get the same kernels as the VM.
    lock_file: PathBuf,
    target: String,
}

impl Package {
    pub fn new(folder: PathBuf) -> Self {
        let lock_file = path("CARGO_MANIFEST_DIR").join("Cargo.lock");
        Self { folder, runtime: path("DEP_HONK_RUNTIME_FOLDER"), lock_file, target: variable("TARGET") }
    }

    pub fn inputs(&self) -> [PathBuf; 3] {
        [self.runtime.join("src"), self.runtime.join("Cargo.toml"), self.lock_file.clone()]
    }

    pub fn static_library(&self) -> io::Result<PathBuf> {
        self.build("[lib]\ncrate-type = [\"staticlib\"]", "libtemplate.a")
    }

    pub fn windows_executable(&self) -> io::Result<PathBuf> {
        self.build("[[bin]]", "template.exe")
    }

    /// `product` starts the manifest's table for what is built, and `file` is the name that it gets.
    fn build(&self, product: &str, file: &str) -> io::Result<PathBuf> {
        fs::create_dir_all(&self.folder)?;
        write_if_changed(&self.folder.join("Cargo.toml"), &self.manifest(product))?;
        write_if_changed(&self.folder.join("template.rs"), include_str!("template.rs"))?;
        let lock_file = self.folder.join("Cargo.lock");
        fs::write(&lock_file, fs::read(&self.lock_file)?)?;
        // `cargo install` without `--locked` fetches the newest versions instead, and so must this build use them.
        // Cargo then complains that it cannot get the locked ones offline. Any other fault shows in the build.
        let fetch = self.cargo("fetch").output()?;
        if !fetch.status.success() && String::from_utf8_lossy(&fetch.stderr).contains("offline") {
            println!("cargo::warning=the locked versions were not fetched, so the runtime uses the newest that were");
            fs::remove_file(&lock_file)?;
        }
        run(self.cargo("build").arg("--profile=embedded"))?;
        Ok(self.folder.join("target").join(&self.target).join("embedded").join(file))
    }

    fn manifest(&self, product: &str) -> String {
        let runtime = self.runtime.to_string_lossy().to_toml_value();
        format!(
            r#"[workspace]

[package]
name = "template"
edition = "2024"

{product}
name = "template"
path = "template.rs"

[dependencies]
honk-runtime = {{ path = {runtime} }}

[profile.embedded]
inherits = "release"
opt-level = 3
lto = true
codegen-units = 1
panic = "abort"
debug = false
strip = true
incremental = false

# faer's kernels for other numbers than `f64`, which nothing calls.
[profile.embedded.package]
gemm-c32.opt-level = 0
gemm-c64.opt-level = 0
gemm-f32.opt-level = 0
nano-gemm-c32.opt-level = 0
nano-gemm-c64.opt-level = 0
nano-gemm-f32.opt-level = 0
"#
        )
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let built = self.folder.join("target");
        let mut cargo = Command::new(path("CARGO"));
        cargo.args([subcommand, "--offline", "--target", &self.target]);
        cargo.arg("--manifest-path").arg(self.folder.join("Cargo.toml"));
        // The outer build holds the lock on its own folders.
        cargo.env("CARGO_TARGET_DIR", &built).env("CARGO_BUILD_BUILD_DIR", &built);
        // These replace the outer build's. A flag such as `target-cpu` is meant for honkc, not for its executables.
        cargo.env("CARGO_ENCODED_RUSTFLAGS", self.flags().join("\x1f"));
        if let Some(linker) = env::var_os("RUSTC_LINKER") {
            cargo.env(format!("CARGO_TARGET_{}_LINKER", self.target.to_uppercase().replace('-', "_")), linker);
        }
        if !self.has_standard_library() {
            cargo.arg("-Zbuild-std=std,panic_abort");
        }
        cargo
    }

    fn flags(&self) -> Vec<String> {
        // The messages of panics name source files, and no executable should tell whose machine built honkc.
        // The last prefix that matches wins.
        let prefixes = [
            (env::home_dir(), "home"),
            (env::var_os("CARGO_HOME").map(PathBuf::from), "cargo"),
            (self.ask_rustc("sysroot"), "rust"),
            (Some(self.runtime.clone()), "runtime"),
            (Some(self.folder.clone()), "template"),
        ];
        let mut flags = Vec::new();
        for (prefix, name) in prefixes {
            flags.extend(prefix.map(|prefix| format!("--remap-path-prefix={}={name}", prefix.display())));
        }
        // Microsoft's C library is not part of Windows.
        if self.target.ends_with("msvc") {
            flags.push("-Ctarget-feature=+crt-static".into());
        }
        flags
    }

    /// If not, the outer build is compiling it from source.
    fn has_standard_library(&self) -> bool {
        self.ask_rustc("target-libdir").is_none_or(|folder| folder.is_dir())
    }

    fn ask_rustc(&self, folder: &str) -> Option<PathBuf> {
        let answer = Command::new(path("RUSTC")).args(["--print", folder, "--target", &self.target]).output().ok()?;
        answer.status.success().then(|| String::from_utf8_lossy(&answer.stdout).trim_end().into())
    }
}

/// Leaves the time of an unchanged file alone, which spares Cargo a rebuild.
fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) { Ok(()) } else { fs::write(path, text) }
}
