//! All that a run depends on, and all that it shows.

use std::fmt;
use std::process::ExitStatus;

use crate::generator::{DataFile, Language, Program, pack};
use crate::mode::Mode;

pub const SOURCE_FILE: &str = "prog.txt";

#[derive(Clone, PartialEq, Eq)]
pub struct Case {
    pub language: Language,
    pub source: String,
    pub input: String,
    pub data_files: Vec<DataFile>,
    /// Whether the compiler runs its verifiers.
    pub verifies: bool,
}

impl Case {
    /// One that runs the programs in their order.
    pub fn new(programs: &[Program], verifies: bool) -> Self {
        Self {
            language: programs[0].language,
            source: pack::source(programs),
            input: pack::input(programs),
            data_files: programs.iter().filter_map(|program| program.data_file.clone()).collect(),
            verifies,
        }
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "---- {SOURCE_FILE} (--lang {})\n{}---- input\n{}", self.language.name(), self.source, self.input)?;
        self.data_files.iter().try_for_each(|file| write!(f, "---- {}\n{}", file.name, file.text))
    }
}

#[derive(Clone, PartialEq, Eq)]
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
        format!("---- {}: {ending}; output from line {}, then errors\n{lines}", mode.flags, skipped + 1)
    }
}
