//! Runs honkc, and the programs that it compiles, in a folder of their own.

use std::ffi::OsStr;
use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Output, Stdio};

use tempfile::TempDir;

pub const HONKC: &str = env!("CARGO_BIN_EXE_honkc");

pub const HELLO: &str = "Program hello;\nmain() {\n  print(42);\n}\n";

/// Prints `[[0.5, 0.0], [0.0, 0.25]]` for the input `2 0 0 4`.
pub const INVERT: &str = "Program invert;\nvar float m[2][2];\nmain() {\n  read(m);\n  print(m?);\n}\n";

/// A Honk program with these variables and this body of `main`.
pub fn honk(variables: &str, body: &str) -> String {
    format!("Program test;\nvar {variables}\nmain() {{\n{body}\n}}\n")
}

/// The source folder of each syntax, which is named as `--lang` takes it.
pub fn language_folders() -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/languages")).unwrap();
    let folders = entries.map(|entry| entry.unwrap().path()).filter(|folder| folder.join("grammar.lalrpop").exists());
    let folders: Vec<_> = folders.collect();
    assert!(!folders.is_empty());
    folders
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    InMemory,
    Native,
    Interpret,
}

pub const MODES: [Mode; 3] = [Mode::InMemory, Mode::Native, Mode::Interpret];

/// A working folder, beside one that serves as `TMPDIR`.
pub struct Folder {
    work: TempDir,
    temporary: TempDir,
}

impl Folder {
    pub fn with(name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Self {
        let folder = Self { work: TempDir::new().unwrap(), temporary: TempDir::new().unwrap() };
        folder.write(name, content);
        folder
    }

    /// A folder that holds `prog.txt`.
    pub fn with_program(text: impl AsRef<[u8]>) -> Self {
        Self::with("prog.txt", text)
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.work.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    /// Asserts that there are these files, in sorted order, and no others, temporary ones included.
    #[track_caller]
    pub fn holds_only(&self, expected: &[&str]) {
        let entries = [&self.work, &self.temporary].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        names.sort();
        assert_eq!(names, expected);
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.work).env("TMPDIR", self.temporary.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        for variable in ["CC", "NO_COLOR", "HONK_PLOT_DIR"] {
            command.env_remove(variable);
        }
        command
    }

    /// honkc with its verifiers on. The `arguments` are split at spaces.
    pub fn honkc(&self, arguments: &str) -> Command {
        let mut command = self.command(HONKC);
        command.arg("--verify").args(arguments.split_whitespace());
        command
    }

    /// The command that runs the program which `arguments` name. For [`Mode::Native`] it is built first.
    #[track_caller]
    pub fn program(&self, mode: Mode, arguments: &str) -> Command {
        match mode {
            Mode::InMemory => self.honkc(arguments),
            Mode::Interpret => self.honkc(&format!("--interp {arguments}")),
            Mode::Native => {
                self.honkc(&format!("--native -o built {arguments}")).run().prints("");
                self.command(self.path(format!("built{}", std::env::consts::EXE_SUFFIX)))
            }
        }
    }

    /// `command` as the last step of a shell script, whose earlier steps are `setup`.
    #[cfg(unix)]
    pub fn after(&self, setup: &str, command: &Command) -> Command {
        let mut shell = self.command("sh");
        shell.arg("-c").arg(format!("{setup} && exec \"$@\"")).arg("sh");
        shell.arg(command.get_program()).args(command.get_args());
        shell
    }

    /// Runs a program in every mode, and gives the outcome on which they all must agree.
    #[track_caller]
    pub fn run_everywhere(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        let [in_memory, native, reference] = MODES.map(|mode| self.program(mode, arguments).run_with(&input));
        assert_eq!(in_memory, reference, "code in memory and the VM differ on {arguments}");
        assert_eq!(native, reference, "the executable and the VM differ on {arguments}");
        reference
    }
}

pub trait Run {
    fn run(&mut self) -> Outcome;
    fn run_with(&mut self, input: impl AsRef<[u8]>) -> Outcome;
}

impl Run for Command {
    fn run(&mut self) -> Outcome {
        self.output().unwrap().into()
    }

    fn run_with(&mut self, input: impl AsRef<[u8]>) -> Outcome {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        self.stdin(file).run()
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status, stdout, stderr }
    }
}

impl Outcome {
    /// Asserts success, with this output and nothing on standard error.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.exits(0).stdout.as_str(), self.stderr.as_str()), (stdout, ""));
    }

    #[track_caller]
    pub fn exits(&self, status: i32) -> &Self {
        assert_eq!(self.status.code(), Some(status), "{}\n{}", self.status, self.stderr);
        self
    }

    /// Asserts that standard output contains `text`.
    #[track_caller]
    pub fn shows(&self, text: &str) -> &Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    /// Asserts that standard error contains `text`.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }
}

/// Whether an optional tool is there. If not, the test is skipped with a word, or fails under `CI=true`.
#[cfg(target_os = "linux")]
#[expect(clippy::explicit_write, reason = "`eprintln!` is hidden for a test that passes")]
pub fn is_installed(tool: &str) -> bool {
    let installed = Command::new(tool).arg("--version").output().is_ok();
    if !installed {
        assert!(std::env::var_os("CI").is_none_or(|ci| ci != "true"), "`{tool}` is not installed, and CI needs it");
        writeln!(std::io::stderr(), "skipped: `{tool}` is not installed").unwrap();
    }
    installed
}

/// The writing end of a pipe that nobody reads any more.
pub fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

#[cfg(target_os = "linux")]
pub fn full_disk() -> Stdio {
    fs::File::options().write(true).open("/dev/full").unwrap().into()
}

/// A text of Latin-1 characters in each encoding and with each line end that editors save.
pub fn saved_forms(text: &str) -> [Vec<u8>; 7] {
    let marked = format!("\u{feff}{text}");
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        text.chars().map(|character| character as u8).collect(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
    ]
}
