//! Sorts the values of a series into bins.

use super::axis::Extent;
use super::figure::{Series, nothing_to_plot};
use crate::fault::Result;

/// Whole numbers that lie no further apart get a bin each.
const WIDEST_TALLY: f64 = 30.0;
/// From here on, no float lies between two whole numbers to be the edge of their bins.
const NO_HALVES: f64 = (1u64 << 52) as f64;

pub struct Histogram<'a> {
    pub name: &'a str,
    pub extent: Extent,
    /// One more than there are bins. A bin holds its lower edge, and the last one its upper edge too.
    pub edges: Vec<f64>,
    pub counts: Vec<usize>,
    /// The whole number in the middle of each bin, if each has one to itself.
    pub wholes: Option<Vec<f64>>,
}

impl<'a> Histogram<'a> {
    pub fn new(series: &'a Series) -> Result<Self> {
        let values = || series.values.iter().copied().filter(|value| value.is_finite());
        let range = Extent::of(values()).ok_or_else(|| nothing_to_plot(series))?;
        let wholes = wholes_in(range);
        let (extent, bins) = match &wholes {
            Some(wholes) => (range.grown(0.5), wholes.len()),
            None if range.is_point() => (range.widened(), 1),
            // Sturges' rule.
            None => (range, values().count().next_power_of_two().ilog2() as usize + 1),
        };
        let edges = extent.divide(bins);
        let inner_edges = &edges[1..edges.len() - 1];
        let mut counts = vec![0; edges.len() - 1];
        for value in values() {
            counts[inner_edges.partition_point(|&edge| edge <= value)] += 1;
        }
        Ok(Self { name: &series.name, extent, edges, counts, wholes })
    }
}

fn wholes_in(Extent { low, high, is_whole }: Extent) -> Option<Vec<f64>> {
    let is_tally = is_whole && high - low <= WIDEST_TALLY && -NO_HALVES < low && high < NO_HALVES;
    is_tally.then(|| (low as i64..=high as i64).map(|whole| whole as f64).collect())
}
