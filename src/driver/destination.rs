//! Chooses where a result goes, and refuses a place where it would destroy someone's work.

use std::env::consts::EXE_EXTENSION;
use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal};
use std::path::{self, Path, PathBuf};

use super::cli::{Cli, Mode, Stage};
use super::executable::is_executable;
use super::failure::{Failure, Result};
use super::output::{self, Content, cannot_write};
use super::platform;

const NAME_IT: &str = "name the executable with `-o`";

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

impl Destination {
    /// Where the flags send what is made of `source`.
    pub fn choose(cli: &Cli, source: &Path) -> Result<Self> {
        let mode = cli.mode();
        let destination = match &cli.output {
            Some(path) if path == Path::new("-") => Self::StandardOutput,
            Some(path) if mode == Mode::Native => Self::named(&executable_name(path), source)?,
            Some(path) => Self::named(path, source)?,
            None if cli.write => Self::in_place(source)?,
            None if mode == Mode::Native => Self::beside(source)?,
            None => Self::StandardOutput,
        };
        let is_binary = matches!(mode, Mode::Native | Mode::Emit(Stage::Obj));
        if is_binary && matches!(destination, Self::StandardOutput) && io::stdout().is_terminal() {
            return Err(Failure::new("binary output would garble the terminal").help("name a file with `-o`"));
        }
        Ok(destination)
    }

    pub fn write(&self, bytes: &[u8], content: Content) -> Result<()> {
        match self {
            Self::StandardOutput => output::print(bytes),
            Self::Stream(path) => output::write_stream(path, bytes),
            Self::File { name, target } => {
                output::replace(target, bytes, content).map_err(|error| cannot_write(name, &error))
            }
        }
    }

    /// The destination that `path` names, unless it is a folder or `source`.
    fn named(path: &Path, source: &Path) -> Result<Self> {
        let name = path.display();
        let target = follow_links(path).map_err(|error| cannot_write(path, &error))?;
        // On Windows, even a look at a pipe would use up its connection.
        let existing = if cfg!(windows) && target.is_none() { None } else { fs::metadata(path).ok() };
        if existing.as_ref().is_some_and(|it| it.is_file()) && platform::is_same_file(path, source) {
            return Err(Failure::new(format!("the output `{name}` would overwrite the source file"))
                .help("choose another name with `-o`"));
        }
        if existing.as_ref().is_some_and(|it| it.is_dir()) || ends_with_separator(path) {
            return Err(Failure::new(format!("the output `{name}` is a folder")).help("name a file with `-o`"));
        }
        Ok(match target {
            Some(target) if existing.is_none_or(|it| it.is_file()) => Self::File { name: path.into(), target },
            _ if platform::is_standard_output(path) => Self::StandardOutput,
            _ => Self::Stream(path.into()),
        })
    }

    /// An executable that is named after `source`. Nobody chose that name, so it may replace only an executable.
    fn beside(source: &Path) -> Result<Self> {
        let path = source.with_extension(EXE_EXTENSION);
        if source.extension().is_none() && EXE_EXTENSION.is_empty() {
            let title = "the executable would overwrite the source file, whose name has no extension to drop";
            return Err(Failure::new(title).help(NAME_IT));
        }
        let destination = Self::named(&path, source)?;
        let name = path.display();
        let in_the_way = || {
            Failure::new(format!("the output would overwrite `{name}`, which does not look like an executable"))
                .help(NAME_IT)
        };
        let Self::File { target, .. } = &destination else { return Err(in_the_way()) };
        match File::open(target).map(is_executable) {
            Ok(true) => Ok(destination),
            Ok(false) => Err(in_the_way()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(destination),
            Err(error) => Err(Failure::io(format!("cannot tell if `{name}` may be replaced"), &error).help(NAME_IT)),
        }
    }

    /// The source file itself, if it is a plain file that the user may write.
    fn in_place(path: &Path) -> Result<Self> {
        let target = follow_links(path).ok().flatten().filter(|target| target.is_file());
        let target = target.ok_or_else(|| Failure::new(format!("cannot replace `{}`: not a file", path.display())))?;
        OpenOptions::new().write(true).open(&target).map_err(|error| cannot_write(path, &error))?;
        Ok(Self::File { name: path.into(), target })
    }
}

/// What `-o path` names for an executable. Windows runs no file without an extension, so there it gets one.
fn executable_name(path: &Path) -> PathBuf {
    let lacks_extension = !EXE_EXTENSION.is_empty() && path.extension().is_none();
    if lacks_extension && !ends_with_separator(path) && !platform::names_a_stream(path) {
        return path.with_extension(EXE_EXTENSION);
    }
    path.into()
}

fn ends_with_separator(path: &Path) -> bool {
    path.to_string_lossy().ends_with(path::is_separator)
}

/// Where a chain of links ends, even if nothing is there yet. `None` if it leads to the name of a stream, as
/// `/dev/stdout` does.
fn follow_links(start: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 64;
    let mut path = start.to_owned();
    for _ in 0..MOST_LINKS {
        if platform::names_a_stream(&path) {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&path) else { return Ok(Some(path)) };
        path = output::folder(&path).join(next);
    }
    // No system follows so many, and each has its own words for that.
    fs::metadata(start).map(|_| Some(path))
}
