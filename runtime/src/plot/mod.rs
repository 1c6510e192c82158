//! Charts, written as SVG files.

#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PlotKind {
    Line,
    Scatter,
    Histogram,
}

impl PlotKind {
    pub const ALL: [Self; 3] = [Self::Line, Self::Scatter, Self::Histogram];
}
