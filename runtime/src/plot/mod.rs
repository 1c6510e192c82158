//! Charts, written as SVG files.
//!
//! `figure` and `histogram` decide what a plot shows, `axis` and `thin` fit that to the page, `draw` draws it
//! and `file` saves it.

mod axis;
mod draw;
mod figure;
mod file;
mod histogram;
#[cfg(test)]
mod tests;
mod thin;

pub use {
    figure::{PlotData, Series},
    file::Plots,
};

#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PlotKind {
    Line,
    Scatter,
    Histogram,
}
