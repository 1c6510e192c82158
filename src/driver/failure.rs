//! The ways in which honkc itself can fail, with their messages and exit statuses.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io;
use std::rc::Rc;

use honk_runtime::fault::Fault;

use super::output;
use crate::diagnostic::{self, Diagnostic, Style};
use crate::source::Source;

const COMPILE_ERROR: u8 = 1;
/// The exit status for wrong usage, and for trouble with a file, the linker or memory.
pub const TROUBLE: u8 = 2;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The program is at fault.
    Compile { source: Rc<Source>, errors: Vec<Diagnostic> },
    /// The command or its surroundings are at fault.
    Trouble { title: String, notes: Vec<String>, helps: Vec<String> },
}

impl Failure {
    pub fn new(title: impl Into<String>) -> Self {
        Self::Trouble { title: title.into(), notes: Vec::new(), helps: Vec::new() }
    }

    /// `attempt` is what could not be done, such as "cannot read `a.txt`".
    pub fn io(attempt: impl AsRef<str>, error: &io::Error) -> Self {
        Self::new(Fault::from_io(attempt.as_ref(), error).message())
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        if let Self::Trouble { notes, .. } = &mut self {
            notes.push(text.into());
        }
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        if let Self::Trouble { helps, .. } = &mut self {
            helps.push(text.into());
        }
        self
    }

    pub fn message(&self, style: Style) -> String {
        match self {
            Self::Compile { source, errors } => diagnostic::render(errors, source, style),
            Self::Trouble { title, notes, helps } => diagnostic::render_placeless(title, notes, helps, style),
        }
    }

    /// Writes the message, and gives the exit status.
    pub fn report(&self, style: Style) -> u8 {
        output::remark(&self.message(style));
        if matches!(self, Self::Compile { .. }) { COMPILE_ERROR } else { TROUBLE }
    }
}

pub fn ask_to_report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let version = env!("CARGO_PKG_VERSION");
        output::remark(&format!(
            "internal error: honkc {version} {panic}\n\
             This is a bug in honkc, not in your program. Please report it, with the command and the source file.\n"
        ));
        let backtrace = Backtrace::capture();
        if backtrace.status() == BacktraceStatus::Captured {
            output::remark(&backtrace.to_string());
        }
    }));
}
