//! Compiles `honk-runtime` into one object file that is small and quick to link.
//!
//! Cargo builds a static archive with LTO. Pre-linking takes from it what the runtime needs, and stripping leaves
//! only the `honk_*` entry points global, so that work is not repeated for every program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// The runtime without and with its `full` feature.
pub const FLAVOURS: [&str; 2] = ["lean", "full"];

/// LTO puts the whole runtime into one member of the archive. Asking for this symbol pulls that member in.
const ANCHOR: &str = "runtime_anchor";

pub fn path(folder: &Path, flavour: &str) -> PathBuf {
    folder.join(format!("{flavour}.o"))
}

pub struct Builder {
    /// The folder of the `honk-runtime` crate.
    pub source: PathBuf,
    /// honkc's own, so that executables get the same kernels as the VM.
    pub lock_file: PathBuf,
    pub target: String,
    /// Keeps the intermediate files from one build to the next.
    pub workshop: PathBuf,
}

impl Builder {
    pub fn build(&self, flavour: &str, object: &Path) -> io::Result<()> {
        self.write_package()?;
        let archive = self.compile(flavour)?;
        let linked = self.workshop.join("linked.o");
        run(Command::new("cc")
            .args(["-r", "-nostdlib", "-u", ANCHOR, "-Wl,--gc-sections,--gc-keep-exported,--strip-debug"])
            // Two megabytes of kernels in assembly would otherwise share a section with code that every program uses.
            .args(["-Wl,--unique=.text", "-o"])
            .args([&linked, &archive])
            // Rust's library refers to an unwinder. With its own copy, an executable needs only the C library.
            .arg("-lgcc_eh"))?;
        run(Command::new("objcopy")
            .args(["--wildcard", "--keep-global-symbol=honk_*", "--remove-section=.llvm*", "--remove-section=.comment"])
            .args([&linked, object]))
    }

    /// A package of our own wraps the runtime, since only the root of a build chooses its profile and lock file.
    fn write_package(&self) -> io::Result<()> {
        let manifest = format!(
            r#"[workspace]

[package]
name = "archive"
edition = "2024"

[lib]
path = "lib.rs"
crate-type = ["staticlib"]

[features]
lean = []
full = ["honk-runtime/full"]

[dependencies]
honk-runtime = {{ path = {:?}, default-features = false }}

[profile.embedded]
inherits = "release"
opt-level = 3
lto = true
panic = "abort"
debug = false
incremental = false
"#,
            self.source
        );
        let library = format!("extern crate honk_runtime;\n#[unsafe(no_mangle)]\nextern \"C\" fn {ANCHOR}() {{}}\n");
        fs::create_dir_all(&self.workshop)?;
        write_if_changed(&self.workshop.join("Cargo.toml"), &manifest)?;
        write_if_changed(&self.workshop.join("lib.rs"), &library)
    }

    fn compile(&self, flavour: &str) -> io::Result<PathBuf> {
        let lock_file = self.workshop.join("Cargo.lock");
        fs::write(&lock_file, fs::read(&self.lock_file)?)?;
        let built = self.workshop.join("target");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(["build", "--offline", "--profile=embedded", "--features", flavour, "--target", &self.target])
            .arg("--manifest-path")
            .arg(self.workshop.join("Cargo.toml"))
            // The outer build holds the lock on its own folders.
            .env("CARGO_TARGET_DIR", &built)
            .env("CARGO_BUILD_BUILD_DIR", &built)
            // Flags such as `target-cpu` are meant for honkc. Its executables must run on any machine.
            .env("CARGO_ENCODED_RUSTFLAGS", "");
        if run(&mut cargo).is_err() {
            // An install without `--locked` has fetched other versions than the lock file names.
            fs::remove_file(&lock_file)?;
            run(&mut cargo)?;
        }
        Ok(built.join(&self.target).join("embedded/libarchive.a"))
    }
}

/// Leaves the time of an unchanged file alone, which spares Cargo a rebuild.
fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) { Ok(()) } else { fs::write(path, text) }
}

fn run(command: &mut Command) -> io::Result<()> {
    let program = command.get_program().display().to_string();
    // Cargo reads a build script's standard output as instructions.
    match command.stdout(io::stderr()).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(io::Error::other(format!("`{program}` failed ({status})"))),
        Err(error) => Err(io::Error::other(format!("cannot run `{program}`: {error}"))),
    }
}
