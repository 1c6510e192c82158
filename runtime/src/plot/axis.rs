//! The range and the ticks of an axis, for any finite floats.
//!
//! plotters' own float axis loops or overflows on ranges that are empty, huge or tiny, so it is given this one.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::console::{PrintStyle, float_text};

/// The width of a digit of a tick label, in pixels.
pub const DIGIT_WIDTH: usize = 8;

/// The least and the greatest of some finite values.
#[derive(Debug, Clone, Copy)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
    /// All are whole, so ticks between whole numbers would mislead.
    pub is_whole: bool,
}

impl Extent {
    pub fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        values
            .map(|value| Self { low: value, high: value, is_whole: value == value as i64 as f64 })
            .reduce(|a, b| Self { low: a.low.min(b.low), high: a.high.max(b.high), is_whole: a.is_whole && b.is_whole })
    }

    pub fn is_point(self) -> bool {
        self.low == self.high
    }

    /// Gives a single value some width.
    pub fn widened(self) -> Self {
        let radius = if self.low == 0.0 || (1.0..1e6).contains(&self.low.abs()) { 0.5 } else { self.low.abs() / 10.0 };
        if self.is_point() { self.grown(radius.max(f64::MIN_POSITIVE)) } else { self }
    }

    /// Keeps the outermost values off the frame.
    pub fn with_margin(self) -> Self {
        let wide = self.widened();
        wide.grown(wide.share(25))
    }

    /// The edges of `parts` equal parts, or of fewer if there are too few floats in between.
    pub fn divide(self, parts: usize) -> Vec<f64> {
        let (scale, span) = self.scaled_span();
        let edge = |index: usize| (self.low * scale + span * index as f64 / parts as f64) / scale;
        let mut edges: Vec<f64> = [self.low].into_iter().chain((1..parts).map(edge)).chain([self.high]).collect();
        edges.dedup();
        edges
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: (self.low - margin).max(f64::MIN), high: (self.high + margin).min(f64::MAX), ..self }
    }

    /// The length of one of `parts` equal parts, of which there are at least two.
    fn share(self, parts: usize) -> f64 {
        let (scale, span) = self.scaled_span();
        span / parts as f64 / scale
    }

    /// Where a value lies, from 0 to 1.
    fn fraction(self, value: f64) -> f64 {
        let (scale, span) = self.scaled_span();
        (value * scale - self.low * scale) / span
    }

    /// A power of two that keeps small multiples of the span finite, and the span times that.
    fn scaled_span(self) -> (f64, f64) {
        let scale = if self.high - self.low < 1e300 { 1.0 } else { 1.0 / 1024.0 };
        (scale, self.high * scale - self.low * scale)
    }

    /// About `most` round values inside the extent: the multiples of 1, 2 or 5 times a power of ten.
    fn round_values(self, most: usize) -> Vec<f64> {
        // Going through text gives the float nearest to the decimal, whose shortest text is that decimal again.
        let decimal = |digits: i64, exponent: i32| format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN);
        let resolution = self.low.abs().max(self.high.abs()) * f64::EPSILON;
        let least_step = self.share(most).max(resolution).max(if self.is_whole { 1.0 } else { f64::from_bits(1) });
        let exponent = crate::platform::math::log10(least_step).floor() as i32;
        let digits = [1, 2, 5].into_iter().find(|&digits| decimal(digits, exponent) >= least_step).unwrap_or(10);
        let first = (self.low / decimal(digits, exponent)).floor() as i64;
        let multiples = (first..=first + most as i64 + 1).map(|index| decimal(index * digits, exponent));
        let mut values: Vec<_> = multiples.filter(|value| (self.low..=self.high).contains(value)).collect();
        values.dedup();
        if values.is_empty() { vec![self.low, self.high] } else { values }
    }
}

#[derive(Clone)]
pub struct Axis {
    extent: Extent,
    ticks: Vec<f64>,
    style: PrintStyle,
    /// If set, only the ticks at its multiples have a label.
    label_step: Option<f64>,
}

impl Axis {
    pub fn vertical(extent: Extent, pixels: u32) -> Self {
        Self::new(extent, pixels as usize / 40)
    }

    /// Has as many ticks as leave room between their labels.
    pub fn horizontal(extent: Extent, pixels: u32) -> Self {
        let fits = |axis: &Self| axis.ticks.len() * (axis.label_width() as usize + 3 * DIGIT_WIDTH) <= pixels as usize;
        (3..=12).rev().map(|most| Self::new(extent, most)).find(fits).unwrap_or_else(|| Self::new(extent, 2))
    }

    /// Has a tick at each of `wholes`, which follow each other, and as many labels as fit.
    pub fn with_ticks(extent: Extent, wholes: Vec<f64>, pixels: u32) -> Self {
        let axis = Self { extent, ticks: wholes, style: PrintStyle::Python, label_step: None };
        let pixels_apart = f64::from(pixels) / (extent.high - extent.low);
        let needed = f64::from(axis.label_width()) + DIGIT_WIDTH as f64 / 2.0;
        let step = [1.0, 2.0, 5.0, 10.0].into_iter().find(|step| step * pixels_apart >= needed).unwrap_or(20.0);
        Self { label_step: Some(step), ..axis }
    }

    fn new(extent: Extent, most_ticks: usize) -> Self {
        let ticks = extent.round_values(most_ticks.max(2));
        // Python's style writes up to 16 digits in full, where Go's soon turns to an exponent.
        let [plain, scientific] = [PrintStyle::Python, PrintStyle::Go].map(|style| Self {
            extent,
            ticks: ticks.clone(),
            style,
            label_step: None,
        });
        if plain.label_width() as usize <= scientific.label_width() as usize + 2 * DIGIT_WIDTH {
            plain
        } else {
            scientific
        }
    }

    /// The width of the longest label, in pixels.
    pub fn label_width(&self) -> u32 {
        (self.ticks.iter().map(|tick| self.format_ext(tick).len()).max().unwrap_or_default() * DIGIT_WIDTH) as u32
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.extent.fraction(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.extent.low..self.extent.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        if self.label_step.is_some_and(|step| (value / step).floor() * step != *value) {
            return String::new();
        }
        let text = float_text(*value, self.style);
        text.strip_suffix(".0").unwrap_or(&text).to_owned()
    }
}
