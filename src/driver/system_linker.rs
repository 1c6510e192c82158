//! Has a C compiler link a program's object with the runtime: the one that `CC` names, and on macOS always.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::unix::ffi::OsStringExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::{env, io};

use tempfile::TempDir;

use super::failure::{Failure, Result};
use super::platform::Shield;

/// The names of the program's file and the runtime's, and the flags. These start the process at `__wrap_main`.
/// With `-static` the C library brings an unwinder, and `muldefs` lets the runtime's stand-in for one win.
#[cfg(not(target_os = "macos"))]
const FILES: [&str; 2] = ["program.o", "runtime.o"];
#[cfg(not(target_os = "macos"))]
const FLAGS: &[&str] = &["-Wl,--wrap=main,--gc-sections,--as-needed,-z,muldefs", "-lm", "-lpthread", "-ldl"];
#[cfg(target_os = "macos")]
const FILES: [&str; 2] = ["program.o", "runtime.a"];
#[cfg(target_os = "macos")]
const FLAGS: &[&str] = &["-Wl,-e,___wrap_main,-dead_strip"];

const FIX: &str = if cfg!(target_os = "macos") {
    "install a C compiler with `xcode-select --install`, or name one in the variable CC"
} else {
    "unset the variable CC, and honkc links by itself; or else install the C compiler that it names, with its C library"
};
const WAY_AROUND: &str = "without `--native`, honkc runs the program with no linker";

/// The bytes of the executable. All the work is done in a private folder, which is gone afterwards.
pub fn link(linker: Command, object: &[u8], runtime: &[u8]) -> Result<Vec<u8>> {
    let mut shield = Shield::raise().map_err(cannot_prepare)?;
    let folder = TempDir::with_prefix("honkc-")
        .or_else(|_| TempDir::with_prefix_in("honkc-", "/tmp"))
        .map_err(cannot_prepare)?;
    for (name, bytes) in FILES.into_iter().zip([object, runtime]) {
        fs::write(folder.path().join(name), bytes).map_err(cannot_prepare)?;
    }
    run(&mut shield, linker, folder.path())
}

/// The linker to run, unless honkc can link by itself.
pub fn wanted() -> Option<Command> {
    chosen().or_else(|| cfg!(target_os = "macos").then(|| Command::new("cc")))
}

/// `$CC`, which is a path or else words as a shell splits them.
fn chosen() -> Option<Command> {
    let variable = env::var_os("CC")?;
    let words = match shlex::bytes::split(variable.as_encoded_bytes()) {
        Some(words) if !Path::new(&variable).is_file() => words.into_iter().map(OsString::from_vec).collect(),
        _ => vec![variable],
    };
    let (program, arguments) = words.split_first()?;
    let mut command = Command::new(program);
    command.args(arguments);
    Some(command)
}

fn run(shield: &mut Shield, mut linker: Command, folder: &Path) -> Result<Vec<u8>> {
    let name = linker.get_program().display().to_string();
    let [executable, log] = ["executable", "log"].map(|name| folder.join(name));
    let messages = File::create(&log).map_err(cannot_prepare)?;
    linker.args(FILES.map(|name| folder.join(name))).args(FLAGS).arg("-o").arg(&executable);
    linker.stdin(Stdio::null()).stdout(messages.try_clone().map_err(cannot_prepare)?).stderr(messages);
    // A linker that is killed leaves its own temporary files behind, so they go into our folder too.
    let status = shield
        .run(linker.env("TMPDIR", folder))
        .map_err(|error| Failure::io(format!("cannot run the linker `{name}`"), &error).help(FIX).help(WAY_AROUND))?;
    match fs::read(&executable) {
        Ok(bytes) if status.success() && !bytes.is_empty() => Ok(bytes),
        _ => Err(failed(&name, status, &fs::read(&log).unwrap_or_default())),
    }
}

fn cannot_prepare(error: io::Error) -> Failure {
    let help = match error.kind() {
        io::ErrorKind::FileTooLarge => "raise the limit that `ulimit -f` sets",
        _ => "TMPDIR chooses the folder for them",
    };
    Failure::io("cannot write the linker's temporary files", &error).help(help)
}

fn failed(name: &str, status: ExitStatus, log: &[u8]) -> Failure {
    const MOST_LINES: usize = 20;
    let what = if status.success() { "wrote no executable".to_owned() } else { format!("failed ({status})") };
    let mut failure = Failure::new(format!("the linker `{name}` {what}"));
    let log = String::from_utf8_lossy(log);
    if !log.trim().is_empty() {
        failure = failure.note(format!("it said:\n{}", log.lines().take(MOST_LINES).collect::<Vec<_>>().join("\n")));
    }
    failure.help(FIX).help(WAY_AROUND)
}
