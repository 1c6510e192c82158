//! The dataframes that a program has loaded, and the plot that it is putting together.

use crate::console::{Console, End, PrintStyle};
use crate::fault::{Fault, Result, Warning};
use crate::frame::{Frame, Printed, present};
use crate::host::Host;
use crate::plot::{PlotData, PlotKind, Plots, Series};
use crate::statistics::{self, Number, Statistic};
use crate::value::Numbers;

/// More could not be told apart, and the picture would take tens of megabytes.
const MOST_PLOTTED_COLUMNS: usize = 1_000;

/// A program knows a dataframe by a handle: its position here, plus one. The handle 0 is no dataframe.
#[derive(Default)]
pub struct Data {
    frames: Vec<Option<Frame>>,
    free_handles: Vec<usize>,
    next_plot: Option<PlotData>,
    plots: Plots,
}

impl Data {
    /// Loads a file, or else the rest of the input, in place of `old`.
    pub fn load(&mut self, old: usize, path: Option<&str>, console: &mut Console<impl Host>) -> Result<usize> {
        let frame = if let Some(path) = path {
            self.release(old);
            Frame::load_file(path, &mut console.host, &mut console.warnings.pending)?
        } else {
            // Nothing changes before all input is there, since this call may have to be repeated.
            let text = console.read_rest()?;
            self.release(old);
            Frame::from_text(text, "standard input", console.warnings())?
        };
        let handle = self.free_handles.pop().unwrap_or_else(|| {
            self.frames.push(None);
            self.frames.len()
        });
        self.frames[handle - 1] = Some(frame);
        Ok(handle)
    }

    pub fn release(&mut self, handle: usize) {
        if handle != 0 {
            self.frames[handle - 1] = None;
            self.free_handles.push(handle);
        }
    }

    fn frame(&self, handle: usize) -> &Frame {
        self.frames[handle - 1].as_ref().expect("a handle is checked before its use")
    }

    pub fn rows(&self, handle: usize) -> usize {
        self.frame(handle).rows()
    }

    pub fn cell(&self, handle: usize, header: &str, row: i64, warnings: &mut Vec<Warning>) -> Result<f64> {
        self.frame(handle).cell(header, row, warnings)
    }

    pub fn print_cell(
        &self,
        handle: usize,
        header: &str,
        row: i64,
        end: End,
        console: &mut Console<impl Host>,
    ) -> Result<()> {
        match self.frame(handle).printed_cell(header, row, console.warnings())? {
            Printed::Number(value) => console.print_float(value, PrintStyle::Python, end),
            Printed::Text(text) => console.print_text_item(&text, end),
        }
    }

    pub fn column_statistic(
        &self,
        handle: usize,
        header: &str,
        statistic: Statistic,
        warnings: &mut Vec<Warning>,
    ) -> Result<f64> {
        of_cells(statistic, header, self.frame(handle).cells(header, warnings)?)
    }

    /// Prints a line for each numeric column.
    pub fn print_statistics(
        &self,
        handle: usize,
        statistic: Statistic,
        console: &mut Console<impl Host>,
    ) -> Result<()> {
        for (header, cells) in self.frame(handle).numeric_columns(console.warnings())? {
            let value = of_cells(statistic, header, cells)?;
            console.print_text(&format!("{header}: "))?;
            console.print_float(value, PrintStyle::Python, End::Line)?;
        }
        Ok(())
    }

    /// Adds a series to the next plot. Of two, the first gives the x values.
    pub fn add_numbers(&mut self, name: &str, numbers: Numbers) -> Result<()> {
        self.add(series(name, numbers)?);
        Ok(())
    }

    pub fn add_column(&mut self, handle: usize, header: &str, warnings: &mut Vec<Warning>) -> Result<()> {
        self.add(series(header, Numbers::Floats(self.frame(handle).cells(header, warnings)?))?);
        Ok(())
    }

    pub fn add_frame(&mut self, handle: usize, warnings: &mut Vec<Warning>) -> Result<()> {
        let columns = self.frame(handle).numeric_columns(warnings)?;
        if columns.len() > MOST_PLOTTED_COLUMNS {
            let problem =
                format!("{} columns are too many to plot: the limit is {MOST_PLOTTED_COLUMNS}", columns.len());
            return Err(Fault::new(problem).with_help("plot one column at a time"));
        }
        let table =
            columns.into_iter().map(|(header, cells)| series(header, Numbers::Floats(cells))).collect::<Result<_>>()?;
        self.next_plot = Some(PlotData::Table(table));
        Ok(())
    }

    fn add(&mut self, series: Series) {
        self.next_plot = Some(match self.next_plot.take() {
            Some(PlotData::One(x)) => PlotData::Pair { x, y: series },
            _ => PlotData::One(series),
        });
    }

    pub fn plot(&mut self, kind: PlotKind, console: &mut Console<impl Host>) -> Result<()> {
        self.plots.draw(kind, &self.next_plot.take().expect("a plot follows its series"), console)
    }
}

fn of_cells(statistic: Statistic, header: &str, cells: &[f64]) -> Result<f64> {
    match statistics::compute(statistic, Numbers::Floats(&present(cells)?)) {
        Ok(Number::Float(value)) => Ok(value),
        Ok(Number::Int(value)) => Ok(value as f64),
        Err(fault) => Err(Fault::new(format!("{}, in the column `{header}`", fault.message()))),
    }
}

fn series(name: &str, numbers: Numbers) -> Result<Series> {
    let mut values = Vec::new();
    let count = match numbers {
        Numbers::Ints(ints) => ints.len(),
        Numbers::Floats(floats) => floats.len(),
    };
    values.try_reserve_exact(count).map_err(|_| Fault::out_of_memory(count.saturating_mul(size_of::<f64>())))?;
    match numbers {
        Numbers::Ints(ints) => values.extend(ints.iter().map(|&int| int as f64)),
        Numbers::Floats(floats) => values.extend(floats),
    }
    Ok(Series { name: name.to_owned(), values })
}
