//! The host of a program that has this process to itself.

#![allow(clippy::disallowed_methods, reason = "this is the host that has files and a process")]

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs, io};

use super::Host;
use crate::allocator;
use crate::console::{Console, Unflushed, write_fault};
use crate::fault::{Fault, Result};
use crate::platform::{self, Stream};
use crate::site::SiteTable;

/// The standard streams and the file system.
pub struct Process(());

// What the report of a failed allocation needs. It may be made on any thread, so it cannot ask the console.
static SITES: OnceLock<SiteTable<'static>> = OnceLock::new();
static UNFLUSHED: OnceLock<Unflushed> = OnceLock::new();
static LATEST_SITE: AtomicU32 = AtomicU32::new(0);

impl Process {
    /// The console of the process's one program. From now on, a failed allocation is that program's run-time error.
    pub fn console(sites: SiteTable<'static>) -> Console<Self> {
        platform::prepare_streams();
        SITES.get_or_init(|| sites);
        allocator::set_handler(Some(end_for_lack_of_memory));
        let console = Console::new(Self(()));
        UNFLUSHED.get_or_init(|| console.unflushed());
        console
    }
}

fn end_for_lack_of_memory(bytes: usize) -> ! {
    let mut host = Process(());
    let written = UNFLUSHED.get().and_then(|unflushed| unflushed.read(|text| host.write_output(text)));
    let loss = written.and_then(io::Result::err).map(|error| write_fault(&error));
    let (site, fault) = (LATEST_SITE.load(Ordering::Relaxed), Fault::out_of_memory(bytes));
    platform::exit(SITES.get().expect("set before the handler").report_without_calls(&mut host, site, fault, loss))
}

impl Host for Process {
    fn input_is_terminal(&self) -> bool {
        platform::input_is_terminal()
    }

    fn output_is_terminal(&self) -> bool {
        platform::is_terminal(Stream::Output)
    }

    fn takes_colour(&self) -> bool {
        platform::takes_colour()
    }

    #[inline]
    fn has_input(&self) -> bool {
        true
    }

    fn read_input(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        platform::read_input(buffer)
    }

    fn write_output(&mut self, text: &str) -> io::Result<()> {
        platform::write_all(Stream::Output, text.as_bytes())
    }

    fn write_error(&mut self, text: &str) {
        _ = platform::write_all(Stream::Error, text.as_bytes());
    }

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn save_plot(&mut self, name: &str, svg: &str) -> Result<String> {
        let path = env::var_os("HONK_PLOT_DIR").map(PathBuf::from).unwrap_or_default().join(name);
        replace_file(&path, svg).map_err(|error| {
            Fault::from_io(&format!("cannot write `{}`", path.display()), &error)
                .with_help("plots go to the folder that HONK_PLOT_DIR names, or else to the working directory")
        })?;
        Ok(path.display().to_string())
    }

    fn memory_limit() -> Option<u64> {
        platform::memory_limit()
    }

    #[inline(always)]
    fn reach_site(&mut self, site: u32) {
        LATEST_SITE.store(site, Ordering::Relaxed);
    }
}

/// Leaves either the whole new file or the old one.
fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_be_replaced_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let [file, taken] = ["año.svg", "taken.svg"].map(|name| folder.path().join(name));
        fs::create_dir(&taken).unwrap();
        replace_file(&file, "old").and_then(|()| replace_file(&file, "new")).unwrap();
        assert!(replace_file(&taken, "new").is_err());
        assert_eq!(fs::read_to_string(file).unwrap(), "new");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }
}
