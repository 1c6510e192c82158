//! Runs a program in one mode of honkc, and tells how it ended.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use tempfile::TempDir;

use crate::generator::{DATA_FILE, Language, Program};

const SOURCE_FILE: &str = "prog.txt";
/// A generated program takes milliseconds, so one that takes this long hangs.
const PATIENCE: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Mode {
    pub name: &'static str,
    flags: &'static [&'static str],
}

impl Mode {
    pub const REFERENCE: Self = Self { name: "vm0", flags: &["--interp", "-O0"] };
    pub const RIVALS: [Self; 5] = [
        Self { name: "vm1", flags: &["--interp", "-O1"] },
        Self { name: "memory0", flags: &["-O0"] },
        Self { name: "memory1", flags: &["-O1"] },
        Self { name: "linked0", flags: &["--native", "-O0"] },
        Self { name: "linked1", flags: &["--native", "-O1"] },
    ];

    pub fn named(name: &str) -> Self {
        let mode = Self::RIVALS.into_iter().find(|mode| mode.name == name);
        mode.unwrap_or_else(|| panic!("`{name}` is none of {:?}", Self::RIVALS.map(|mode| mode.name)))
    }

    pub fn is_linked(self) -> bool {
        self.flags.contains(&"--native")
    }
}

/// All that a run depends on.
#[derive(Clone)]
pub struct Case {
    pub language: Language,
    pub source: String,
    pub input: String,
    pub csv: Option<String>,
}

impl Case {
    pub fn alone(program: &Program) -> Self {
        let Program { language, input, csv, .. } = program;
        Self { language: *language, source: program.source(), input: input.clone(), csv: csv.clone() }
    }

    /// A `pack` of programs, with the input that runs `program`, which has the index `chosen` in it.
    pub fn packed(pack: String, chosen: usize, program: &Program) -> Self {
        Self { source: pack, input: format!("{chosen}\n{}", program.input), ..Self::alone(program) }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "---- {SOURCE_FILE} (--lang {})\n{}---- input\n{}", self.language.name(), self.source, self.input)?;
        self.csv.iter().try_for_each(|csv| write!(f, "---- {DATA_FILE}\n{csv}"))
    }
}

#[derive(Default, PartialEq, Eq)]
pub struct Outcome {
    /// Absent if the time ran out.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn succeeded(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }

    /// Whether the program ran to its end or to a run-time error. Where the stack runs out may differ between modes.
    pub fn is_orderly(&self) -> bool {
        matches!(self.status.and_then(|status| status.code()), Some(0 | 3)) && !self.stderr.contains("stack overflow")
    }

    /// Shows a little of standard output, starting after `skipped` lines.
    pub fn describe(&self, mode: Mode, skipped: usize) -> String {
        let ending = self.status.map_or("timed out".to_owned(), |status| status.to_string());
        let stdout = self.stdout.lines().skip(skipped).take(5);
        let lines: String = stdout.chain(self.stderr.lines().take(30)).flat_map(|line| [line, "\n"]).collect();
        format!("---- {}: {ending}; output from line {}, then errors\n{lines}", mode.flags.join(" "), skipped + 1)
    }
}

/// The folder in which one thread runs its cases.
pub struct Bench {
    honkc: PathBuf,
    folder: TempDir,
    /// The source of each linked mode's executable.
    built: RefCell<HashMap<Mode, String>>,
}

impl Bench {
    pub fn new(honkc: &Path) -> Self {
        Self { honkc: honkc.to_owned(), folder: TempDir::new().unwrap(), built: RefCell::default() }
    }

    pub fn run(&self, case: &Case, mode: Mode) -> Outcome {
        self.run_within(PATIENCE, case, mode)
    }

    pub fn run_within(&self, patience: Duration, case: &Case, mode: Mode) -> Outcome {
        let files = [(SOURCE_FILE, &case.source), ("stdin", &case.input)];
        for (name, text) in files.into_iter().chain(case.csv.as_ref().map(|csv| (DATA_FILE, csv))) {
            fs::write(self.fresh(name), text).unwrap();
        }
        let mut honkc = Command::new(&self.honkc);
        honkc.args(["--verify", "--lang", case.language.name(), SOURCE_FILE]).args(mode.flags);
        if !mode.is_linked() {
            return self.finish(&mut honkc, patience);
        }
        let mut built = self.built.borrow_mut();
        if built.get(&mode) != Some(&case.source) {
            let build = self.finish(honkc.args(["-o", mode.name]), patience);
            if !build.succeeded() {
                return build;
            }
            built.insert(mode, case.source.clone());
        }
        self.finish(&mut Command::new(self.path(mode.name)), patience)
    }

    fn finish(&self, command: &mut Command, patience: Duration) -> Outcome {
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(self.fresh(name)).unwrap());
        command.stdin(File::open(self.path("stdin")).unwrap()).stdout(stdout).stderr(stderr);
        let mut child = command.current_dir(&self.folder).env_remove("HONK_PLOT_DIR").spawn().unwrap();
        let started = Instant::now();
        while started.elapsed() < patience {
            thread::sleep(Duration::from_millis(1) + started.elapsed() / 8);
            if let status @ Some(_) = child.try_wait().unwrap() {
                let read = |name| String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned();
                return Outcome { status, stdout: read("stdout"), stderr: read("stderr") };
            }
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        Outcome::default()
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
