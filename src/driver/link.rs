//! Has the system's C compiler link a program's object with the runtime that honkc carries.

use std::ffi::OsString;
use std::fs::{self, File};
use std::os::unix::ffi::OsStringExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::{env, io};

use tempfile::TempDir;

use super::failure::{Failure, Result};
use super::platform::Shield;
use crate::native::Object;

static LEAN_RUNTIME: &[u8] = include_bytes!(concat!(env!("HONKC_RUNTIME_OBJECTS"), "/lean.o"));
static FULL_RUNTIME: &[u8] = include_bytes!(concat!(env!("HONKC_RUNTIME_OBJECTS"), "/full.o"));

const OBJECTS: [&str; 2] = ["program.o", "runtime.o"];

/// The C library starts the object at `__wrap_main`.
const WRAP_MAIN: &str = "-Wl,--wrap=main";

/// What any C compiler on Linux takes.
const USUAL_FLAGS: &[&str] = &["-Wl,--gc-sections,--as-needed", "-lm", "-lpthread", "-ldl"];
/// Most of a link is spent reading libraries. This reads only two, with a faster linker, and needs glibc 2.34.
const QUICK_FLAGS: &[&str] =
    &["-fuse-ld=gold", "-Wl,--gc-sections,--as-needed,--build-id=none", "-nodefaultlibs", "-l:libm.so.6", "-lc"];

const FIX: &str = "install a C compiler and its C library (Debian, Ubuntu: `apt install gcc libc6-dev`; \
                   Fedora: `dnf install gcc`), or name one in the variable CC";
const WAY_AROUND: &str = "without `--native`, honkc runs the program with no linker";

/// The bytes of the executable. All the work is done in a private folder, which is gone afterwards.
pub fn link(object: &Object) -> Result<Vec<u8>> {
    let mut shield = Shield::raise().map_err(cannot_prepare)?;
    let folder = TempDir::with_prefix("honkc-")
        .or_else(|_| TempDir::with_prefix_in("honkc-", "/tmp"))
        .map_err(cannot_prepare)?;
    let runtime = if object.needs_full_runtime { FULL_RUNTIME } else { LEAN_RUNTIME };
    for (name, bytes) in OBJECTS.into_iter().zip([&object.bytes, runtime]) {
        fs::write(folder.path().join(name), bytes).map_err(cannot_prepare)?;
    }
    let mut attempt = |linker, flags| run(&mut shield, linker, flags, folder.path());
    match chosen_linker() {
        Some(linker) => attempt(linker, USUAL_FLAGS),
        None if is_on_path("ld.gold") => {
            attempt(Command::new("cc"), QUICK_FLAGS).or_else(|_| attempt(Command::new("cc"), USUAL_FLAGS))
        }
        None => attempt(Command::new("cc"), USUAL_FLAGS),
    }
}

/// `$CC`, which is a path or else words as a shell splits them.
fn chosen_linker() -> Option<Command> {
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

fn is_on_path(program: &str) -> bool {
    env::var_os("PATH").is_some_and(|path| env::split_paths(&path).any(|folder| folder.join(program).is_file()))
}

fn run(shield: &mut Shield, mut linker: Command, flags: &[&str], folder: &Path) -> Result<Vec<u8>> {
    let name = linker.get_program().display().to_string();
    let [executable, log] = ["executable", "log"].map(|name| folder.join(name));
    let messages = File::create(&log).map_err(cannot_prepare)?;
    linker.args(OBJECTS.map(|name| folder.join(name))).args(flags).args([WRAP_MAIN, "-o"]).arg(&executable);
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
