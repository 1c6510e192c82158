//! Writes results so that nothing is lost: a file is replaced whole or not at all, and never the source by mistake.

use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Result};
use super::interrupt::Shield;

/// Where a result goes.
pub enum Destination {
    StandardOutput,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    /// A plain file, which may not exist yet. If `name` is a link, `target` is where it leads.
    File {
        name: PathBuf,
        target: PathBuf,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Data,
    Executable,
    /// The only copy of a program, so it must be on the disk before the old one goes.
    Source,
}

impl Destination {
    /// The destination that `path` names, unless it is a folder or `source`.
    pub fn new(path: &Path, source: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        let existing = fs::metadata(path).ok();
        let is = |other: io::Result<Metadata>| {
            existing.as_ref().zip(other.ok()).is_some_and(|(a, b)| (a.dev(), a.ino()) == (b.dev(), b.ino()))
        };
        let name = path.display();
        if existing.as_ref().is_some_and(Metadata::is_file) && is(fs::metadata(source)) {
            return Err(Failure::new(format!("the output `{name}` would overwrite the source file"))
                .help("choose another name with `-o`"));
        }
        if existing.as_ref().is_some_and(Metadata::is_dir) || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(Failure::new(format!("the output `{name}` is a folder")).help("name a file with `-o`"));
        }
        Ok(match follow_links(path).map_err(|error| cannot_write(path, &error))? {
            Some(target) if existing.as_ref().is_none_or(Metadata::is_file) => Self::File { name: path.into(), target },
            _ if is(standard_output().and_then(|file| file.metadata())) => Self::StandardOutput,
            _ => Self::Stream(path.into()),
        })
    }

    /// The source file itself, if it is a plain file that the user may write.
    pub fn in_place(path: &Path) -> Result<Self> {
        let target = follow_links(path).ok().flatten().filter(|target| target.is_file());
        let target = target.ok_or_else(|| Failure::new(format!("cannot replace `{}`: not a file", path.display())))?;
        OpenOptions::new().write(true).open(&target).map_err(|error| cannot_write(path, &error))?;
        Ok(Self::File { name: path.into(), target })
    }

    pub fn write(&self, bytes: &[u8], content: Content) -> Result<()> {
        let (name, outcome) = match self {
            Self::StandardOutput => return print(bytes),
            Self::Stream(path) => {
                (path, OpenOptions::new().append(true).open(path).and_then(|mut it| it.write_all(bytes)))
            }
            Self::File { name, target } => (name, replace(target, bytes, content)),
        };
        unless_pipe_closed(outcome).map_err(|error| cannot_write(name, &error))
    }
}

pub fn print(bytes: &[u8]) -> Result<()> {
    printed(standard_output().and_then(|mut file| file.write_all(bytes)))
}

/// Finishes a write to standard output that had this `outcome`.
pub fn printed(outcome: io::Result<()>) -> Result<()> {
    unless_pipe_closed(outcome.and_then(|()| io::stdout().flush()))
        .map_err(|error| Failure::io("cannot write to standard output", &error))
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn remark(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

fn replace(target: &Path, bytes: &[u8], content: Content) -> io::Result<()> {
    let _shield = Shield::raise()?;
    let mode = if content == Content::Executable { 0o777 } else { 0o666 };
    let mut draft = tempfile::Builder::new()
        .prefix(".honkc-")
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(folder(target))?;
    if content != Content::Executable
        && let Ok(old) = fs::metadata(target)
    {
        // Only root may give a file away, and only root's files would otherwise shut the owner out.
        _ = std::os::unix::fs::fchown(draft.as_file(), Some(old.uid()), Some(old.gid()));
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(bytes)?;
    if content == Content::Source {
        draft.as_file().sync_all()?;
    }
    // Closed first: a file that is open for writing cannot be run.
    draft.into_temp_path().persist(target).map_err(|failed| failed.error)
}

/// Where a chain of links ends, even if nothing is there yet. `None` if it leads to an open descriptor, as
/// `/dev/stdout` does.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(Some(path)) };
        let folder = folder(&path).canonicalize()?;
        if folder.starts_with("/proc") {
            return Ok(None);
        }
        path = folder.join(next);
    }
    Err(io::Error::from_raw_os_error(libc::ELOOP))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Unlike [`io::stdout`], this reports a write to a closed descriptor.
fn standard_output() -> io::Result<File> {
    io::stdout().as_fd().try_clone_to_owned().map(File::from)
}

/// A reader that has left, as `head` does, has all that it wanted.
fn unless_pipe_closed(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::io(format!("cannot write `{}`", path.display()), error)
}
