//! What a plot shows: its points or histograms, and its labels.

use super::PlotKind;
use super::axis::Extent;
use super::histogram::Histogram;
use crate::fault::{Fault, Result};

type Point = (f64, f64);

#[derive(Debug, Clone)]
pub struct Series {
    pub name: String,
    /// NaN marks a missing cell.
    pub values: Vec<f64>,
}

/// The arguments of a plot.
#[derive(Debug, Clone)]
pub enum PlotData {
    One(Series),
    Pair {
        x: Series,
        y: Series,
    },
    /// The numeric columns of a dataframe.
    Table(Vec<Series>),
}

pub enum Figure<'a> {
    Points(Graph<'a>),
    Histograms(Vec<Histogram<'a>>),
}

impl<'a> Figure<'a> {
    pub fn new(kind: PlotKind, data: &'a PlotData) -> Result<Self> {
        let (x, ys) = match data {
            PlotData::One(y) => (None, std::slice::from_ref(y)),
            PlotData::Pair { x, y } => (Some(x), std::slice::from_ref(y)),
            PlotData::Table(columns) => match columns.as_slice() {
                [] => return Err(Fault::new("too few values: the dataframe has no column of numbers to plot")),
                [first, later @ ..] if kind == PlotKind::Scatter && !later.is_empty() => (Some(first), later),
                all => (None, all),
            },
        };
        if kind == PlotKind::Histogram {
            return x.into_iter().chain(ys).map(Histogram::new).collect::<Result<_>>().map(Self::Histograms);
        }
        Graph::new(x, ys, kind == PlotKind::Line, matches!(data, PlotData::Table(_))).map(Self::Points)
    }
}

/// Series on shared axes.
pub struct Graph<'a> {
    /// Without one, a value's position is its x.
    pub x: Option<&'a Series>,
    pub ys: &'a [Series],
    pub joins_points: bool,
    pub is_table: bool,
    pub x_extent: Extent,
    pub y_extent: Extent,
}

impl<'a> Graph<'a> {
    fn new(x: Option<&'a Series>, ys: &'a [Series], joins_points: bool, is_table: bool) -> Result<Self> {
        if let Some(x) = x
            && let Some(y) = ys.iter().find(|y| y.values.len() != x.values.len())
        {
            let [x_length, y_length] = [x, y].map(|series| series.values.len());
            let message = format!("`{}` and `{}` have different lengths: {x_length} and {y_length}", x.name, y.name);
            return Err(Fault::new(message));
        }
        let extent = |coordinate: fn(Point) -> f64| {
            Extent::of(ys.iter().flat_map(|y| points(x, y)).map(coordinate)).ok_or_else(|| nothing_to_plot(&ys[0]))
        };
        Ok(Self { x, ys, joins_points, is_table, x_extent: extent(|(x, _)| x)?, y_extent: extent(|(_, y)| y)? })
    }

    pub fn x_label(&self) -> &str {
        self.x.map_or(if self.is_table { "row" } else { "index" }, |x| &x.name)
    }

    pub fn y_label(&self) -> String {
        self.ys.iter().map(|y| y.name.as_str()).collect::<Vec<_>>().join(", ")
    }
}

/// The points that are not missing, in order.
pub fn points<'a>(x: Option<&'a Series>, y: &'a Series) -> impl Iterator<Item = Point> + Clone + 'a {
    (0..y.values.len()).filter_map(move |index| point(x, y, index))
}

/// The runs of points between those that are missing.
pub fn runs<'a>(
    x: Option<&'a Series>,
    y: &'a Series,
) -> impl Iterator<Item = impl Iterator<Item = Point> + Clone + 'a> + Clone + 'a {
    let (mut end, length) = (0, y.values.len());
    std::iter::from_fn(move || {
        let start = (end..length).find(|&index| point(x, y, index).is_some())?;
        end = (start..length).find(|&index| point(x, y, index).is_none()).unwrap_or(length);
        Some((start..end).filter_map(move |index| point(x, y, index)))
    })
}

/// A point is missing unless both its coordinates are finite.
fn point(x: Option<&Series>, y: &Series, index: usize) -> Option<Point> {
    let (x, y) = (x.map_or(index as f64, |x| x.values[index]), y.values[index]);
    (x.is_finite() && y.is_finite()).then_some((x, y))
}

pub fn nothing_to_plot(series: &Series) -> Fault {
    Fault::new(format!("too few values: `{}` has no point to plot", series.name))
        .with_help("missing, infinite and NaN values are left out")
}
