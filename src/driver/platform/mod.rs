//! What the driver needs from the operating system. Each family gives the same names, and Unix can also run a linker.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::{files::*, signals::*};
#[cfg(windows)]
pub use windows::{files::*, signals::*};

pub enum Stream {
    Output,
    Error,
}

/// Whether standard error is a terminal, and `NO_COLOR` does not forbid colours.
pub fn takes_colour() -> bool {
    std::io::IsTerminal::is_terminal(&std::io::stderr()) && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
}
