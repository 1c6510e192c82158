//! Charts, written as SVG files.
//!
//! `figure` and `histogram` decide what a plot shows, `axis` and `thin` fit that to the page, `draw` draws it
//! and `file` saves it.

#[cfg(feature = "full")]
mod axis;
#[cfg(feature = "full")]
mod draw;
#[cfg(feature = "full")]
mod figure;
#[cfg(feature = "full")]
mod file;
#[cfg(feature = "full")]
mod histogram;
#[cfg(all(test, feature = "full"))]
mod tests;
#[cfg(feature = "full")]
mod thin;

#[cfg(feature = "full")]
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
