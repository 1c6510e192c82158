//! Numbers the plots of a run, and hands them to its host.

use super::figure::Figure;
use super::{PlotData, PlotKind, draw};
use crate::console::Console;
use crate::fault::Result;
use crate::host::Host;

/// The plots of one run.
#[derive(Debug, Default)]
pub struct Plots {
    count: usize,
}

impl Plots {
    /// Saves the next `plot-n.svg`, and reports where it is.
    pub fn draw(&mut self, kind: PlotKind, data: &PlotData, console: &mut Console<impl Host>) -> Result<()> {
        let picture = draw::svg(&Figure::new(kind, data)?)?;
        self.count += 1;
        let place = console.host.save_plot(&format!("plot-{}.svg", self.count), &picture)?;
        console.note(&format!("wrote {place}"))
    }
}
