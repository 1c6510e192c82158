//! Why a routine could not do its work, or doubts it.

/// A run-time error that does not know its place yet. The caller reports it at a site.
///
/// It is one pointer wide, so that a `Result` costs a routine that succeeds nothing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault(Box<Words>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Words {
    message: String,
    help: Option<String>,
    kind: Kind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Error,
    OutOfBounds,
    ClosedPipe,
    WantsInput,
}

/// The result of a routine.
pub type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Words { message: message.into(), help: None, kind: Kind::Error }))
    }

    #[cold]
    pub fn out_of_memory(bytes: usize) -> Self {
        Self::new(format!("out of memory: {bytes} more bytes are needed"))
    }

    #[cold]
    pub fn out_of_bounds(message: String) -> Self {
        let mut fault = Self::new(message);
        fault.0.kind = Kind::OutOfBounds;
        fault
    }

    /// What could not be done, and the system's reason without its error number.
    #[cold]
    pub fn from_io(failure: &str, error: &std::io::Error) -> Self {
        let reason = crate::platform::error_text(error);
        Self::new(format!("{failure}: {}", reason.split(" (os error").next().unwrap_or_default()))
    }

    /// Nobody reads the output any more, so the program ends without a word.
    #[cold]
    pub fn closed_pipe() -> Self {
        let mut fault = Self::new("standard output is closed");
        fault.0.kind = Kind::ClosedPipe;
        fault
    }

    /// The host has no input yet. The same call goes on from where it stopped, and must be the next one.
    #[cold]
    pub fn no_input_yet() -> Self {
        let mut fault = Self::new("no input has arrived yet");
        fault.0.kind = Kind::WantsInput;
        fault
    }

    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    pub fn is_out_of_bounds(&self) -> bool {
        self.0.kind == Kind::OutOfBounds
    }

    pub fn is_quiet(&self) -> bool {
        self.0.kind == Kind::ClosedPipe
    }

    pub fn wants_input(&self) -> bool {
        self.0.kind == Kind::WantsInput
    }
}

/// What is almost surely a mistake, though the program can go on. A routine hands it to its console.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning {
    pub message: String,
    /// The remedy.
    pub help: String,
}

impl Warning {
    #[cold]
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }
}
