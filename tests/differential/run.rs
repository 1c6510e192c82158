//! Runs a case in one mode of honkc.

use std::cell::RefCell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;
use wait_timeout::ChildExt;

use crate::case::{Case, Outcome, SOURCE_FILE};
use crate::mode::Mode;

/// Windows runs nothing without this extension.
const EXECUTABLE: &str = "prog.exe";
/// A generated program takes milliseconds, so one that takes this long hangs.
const PATIENCE: Duration = Duration::from_secs(30);

/// The compiler under test.
pub struct Subject {
    pub honkc: PathBuf,
    /// The words that go before it and before its executables: an emulator and its flags, or none.
    pub runner: Vec<String>,
}

impl Subject {
    fn command(&self, executable: &Path) -> Command {
        let Some((runner, flags)) = self.runner.split_first() else { return Command::new(executable) };
        let mut command = Command::new(runner);
        command.args(flags).arg(executable);
        command
    }
}

/// The folder in which one thread runs its cases.
pub struct Bench<'a> {
    subject: &'a Subject,
    folder: TempDir,
    /// The case whose files are in the folder.
    written: RefCell<Option<Case>>,
}

impl<'a> Bench<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        Self { subject, folder: TempDir::new().unwrap(), written: RefCell::default() }
    }

    pub fn run(&self, case: &Case, mode: Mode) -> Outcome {
        self.run_within(PATIENCE, case, mode)
    }

    pub fn run_within(&self, patience: Duration, case: &Case, mode: Mode) -> Outcome {
        self.write(case);
        let mut honkc = self.subject.command(&self.subject.honkc);
        honkc.args(["--lang", case.language.name(), SOURCE_FILE]).args(mode.flags.split(' '));
        if case.verifies {
            honkc.arg("--verify");
        }
        if !mode.is_linked() {
            return self.finish(&mut honkc, patience);
        }
        let executable = self.fresh(EXECUTABLE);
        let build = self.finish(honkc.args(["-o", EXECUTABLE]), patience);
        if !build.succeeded() {
            return build;
        }
        let run = self.finish(&mut self.subject.command(&executable), patience);
        // In the other modes one process writes both the compiler's remarks and the program's.
        Outcome { stderr: build.stderr + &run.stderr, ..run }
    }

    fn write(&self, case: &Case) {
        if self.written.borrow().as_ref() == Some(case) {
            return;
        }
        let data_files = case.data_files.iter().map(|file| (file.name.as_str(), &file.text));
        for (name, text) in [(SOURCE_FILE, &case.source), ("stdin", &case.input)].into_iter().chain(data_files) {
            fs::write(self.fresh(name), text).unwrap();
        }
        self.written.replace(Some(case.clone()));
    }

    fn finish(&self, command: &mut Command, patience: Duration) -> Outcome {
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(self.fresh(name)).unwrap());
        command.stdin(File::open(self.path("stdin")).unwrap()).stdout(stdout).stderr(stderr);
        command.current_dir(&self.folder).env_remove("HONK_PLOT_DIR");
        let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
        let Some(status) = child.wait_timeout(patience).unwrap() else {
            child.kill().and_then(|()| child.wait()).unwrap();
            return Outcome { status: None, stdout: String::new(), stderr: String::new() };
        };
        let read = |name| String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned();
        // Wine at times complains when a program ends while one of its threads is starting.
        let stderr =
            read("stderr").split_inclusive('\n').filter(|line| !line.starts_with("wine client error")).collect();
        Outcome { status: Some(status), stdout: read("stdout"), stderr }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A path with no file. Overwriting one instead would make ext4 write it to the disk.
    fn fresh(&self, name: &str) -> PathBuf {
        let path = self.path(name);
        fs::remove_file(&path).ok();
        path
    }
}
