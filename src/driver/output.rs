//! Writes results so that nothing is lost: a file is replaced whole or not at all, and a stream gets every byte.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use honk_runtime::platform::{Stream, write_all};

use super::failure::{Failure, Result};
use super::platform::{self, Shield};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Data,
    Executable,
    /// The only copy of a program, so it must be on the disk before the old one goes.
    Source,
}

pub fn print(bytes: &[u8]) -> Result<()> {
    unless_pipe_closed(write_all(Stream::Output, bytes))
        .map_err(|error| Failure::io("cannot write to standard output", &error))
}

/// Writes a listing that the user asked for to standard error. The message of a failure may be lost as well, but
/// its exit status is not.
pub fn list(text: &str) -> Result<()> {
    unless_pipe_closed(write_all(Stream::Error, text.as_bytes()))
        .map_err(|error| Failure::io("cannot write to standard error", &error))
}

/// Writes a message to standard error. If that fails, there is nowhere left to say so.
pub fn remark(text: &str) {
    _ = write_all(Stream::Error, text.as_bytes());
}

/// Writes into a device, a pipe or an open descriptor.
pub fn write_stream(path: &Path, bytes: &[u8]) -> Result<()> {
    unless_pipe_closed(platform::write_stream(path, bytes)).map_err(|error| cannot_write(path, &error))
}

/// Writes a draft beside `target`, which then takes its place in one step.
pub fn replace(target: &Path, bytes: &[u8], content: Content) -> io::Result<()> {
    let _shield = Shield::raise()?;
    let create = |path: &Path| platform::create(path, content == Content::Executable);
    let mut draft = tempfile::Builder::new().prefix(".honkc-").make_in(folder(target), create)?;
    if content != Content::Executable
        && let Ok(old) = fs::metadata(target)
    {
        platform::copy_permissions(&old, draft.as_file())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    if content == Content::Source {
        draft.as_file().sync_all()?;
    }
    // Closed first: a file that is open for writing cannot be run.
    let mut draft = draft.into_temp_path();
    platform::rename(&draft, target)?;
    draft.disable_cleanup(true);
    Ok(())
}

/// The folder that holds `path`.
pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format!("cannot write `{}`", path.display()), error)
}

/// A reader that has left, as `head` does, has all that it wanted.
fn unless_pipe_closed(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
