//! Numbers the plots of a run and saves them.

use std::path::{Path, PathBuf};
use std::{env, fs, io, process};

use super::figure::Figure;
use super::{PlotData, PlotKind, draw};
use crate::console::Console;
use crate::fault::{Fault, Result};

/// The plots of one run.
#[derive(Debug, Default)]
pub struct Plots {
    count: usize,
}

impl Plots {
    /// Writes the next `plot-n.svg`, in `$HONK_PLOT_DIR` or else the working directory, and reports its name.
    pub fn draw(&mut self, kind: PlotKind, data: PlotData, console: &mut Console) -> Result<()> {
        let folder = env::var_os("HONK_PLOT_DIR").map(PathBuf::from).unwrap_or_default();
        self.draw_in(&folder, kind, &data, console)
    }

    pub(super) fn draw_in(
        &mut self,
        folder: &Path,
        kind: PlotKind,
        data: &PlotData,
        console: &mut Console,
    ) -> Result<()> {
        let picture = draw::svg(&Figure::new(kind, data)?)?;
        self.count += 1;
        let path = folder.join(format!("plot-{}.svg", self.count));
        replace_file(&path, &picture).map_err(|error| {
            Fault::from_io(&format!("cannot write `{}`", path.display()), &error)
                .with_help("plots go to the folder that HONK_PLOT_DIR names, or else to the working directory")
        })?;
        console.note(&format!("wrote {}", path.display()))
    }
}

/// Leaves either the whole new file or the old one.
fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_extension(format!("{}.part", process::id()));
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}
