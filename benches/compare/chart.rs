//! Draws the results as one SVG chart: a bar for each section and a dot for each of its programs.

use crate::suite::Target;
use crate::{Results, report};

const WIDTH: f64 = 860.0;
const ROW_HEIGHT: f64 = 36.0;
const PLOT_TOP: f64 = 68.0;
const PLOT_LEFT: f64 = 290.0;
const PLOT_RIGHT: f64 = 780.0;
const MARGIN: f64 = 20.0;

const STYLE: &str = "\
text { font: 13px sans-serif; fill: #1f2328 }
.heading { font-size: 16px; font-weight: bold }
.note { font-size: 11px; fill: #59636e }
.middle { text-anchor: middle }
.end { text-anchor: end }
.grid { stroke: #e4e7eb }
.parity { stroke: #59636e }
.target { stroke: #cf222e; stroke-width: 2 }
.bar { stroke: #9cc7f0; stroke-width: 16 }
circle { fill: #0a4a8f; fill-opacity: 0.7 }";

pub fn draw(all_results: &[Results]) -> String {
    let axis = Axis::around(all_results);
    let bottom = PLOT_TOP + ROW_HEIGHT * all_results.len() as f64;
    let height = bottom + 2.0 * MARGIN;
    let legend = "Bar: geometric mean. Dot: one program. Red mark: target. Left of 1, honkc is the faster.";
    let mut parts = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" viewBox="0 0 {WIDTH} {height}">"#),
        format!("<style>\n{STYLE}\n</style>"),
        format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
        text(MARGIN, 30.0, "heading", "Time of honkc over the time of its peer"),
        text(MARGIN, 48.0, "note", legend),
    ];
    for tick in axis.ticks() {
        let x = axis.x(tick);
        parts.push(line((x, PLOT_TOP), (x, bottom), if tick == 1.0 { "parity" } else { "grid" }));
        parts.push(text(x, bottom + 16.0, "note middle", &tick.to_string()));
    }
    for (index, results) in all_results.iter().enumerate() {
        parts.extend(section_row(results, &axis, PLOT_TOP + ROW_HEIGHT * (index as f64 + 0.5)));
    }
    parts.push("</svg>\n".into());
    parts.join("\n")
}

fn section_row(results: &Results, axis: &Axis, y: f64) -> Vec<String> {
    let mean = results.geometric_mean();
    let mut parts = vec![
        text(MARGIN, y - 1.0, "label", results.section.title),
        text(MARGIN, y + 12.0, "note", &format!("against {}", results.section.peer.label())),
        line((axis.x(1.0), y), (axis.x(mean), y), "bar"),
        text(WIDTH - MARGIN, y + 4.0, "end", &report::ratio(mean)),
    ];
    let dot = |ratio| format!(r#"<circle cx="{:.1}" cy="{y}" r="3"/>"#, axis.x(ratio));
    parts.extend(results.rows.iter().map(|row| dot(row.ratio())));
    if let Some(x) = target_ratio(results).map(|target| axis.x(target)) {
        parts.push(line((x, y - 12.0), (x, y + 12.0), "target"));
    }
    parts
}

fn target_ratio(results: &Results) -> Option<f64> {
    match results.section.target {
        Target::Each(ratio) | Target::Mean { mean: ratio, .. } => Some(ratio),
        Target::Growth(_) => None,
    }
}

/// A logarithmic axis, on which twice as fast and twice as slow are equally far from 1.
struct Axis {
    low: f64,
    high: f64,
}

impl Axis {
    fn around(all_results: &[Results]) -> Self {
        let measured = all_results.iter().flat_map(|results| &results.rows).map(|row| row.ratio());
        let ratios = measured.chain(all_results.iter().filter_map(target_ratio));
        let (low, high) = ratios.fold((0.5_f64, 2.0_f64), |(low, high), ratio| (low.min(ratio), high.max(ratio)));
        Self { low: low / 1.2, high: high * 1.2 }
    }

    fn x(&self, ratio: f64) -> f64 {
        PLOT_LEFT + (PLOT_RIGHT - PLOT_LEFT) * (ratio / self.low).ln() / (self.high / self.low).ln()
    }

    /// The ratios on the axis that are 1, 2 or 5 times a power of ten.
    fn ticks(&self) -> impl Iterator<Item = f64> {
        let millionths = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
        millionths.map(|tick| tick as f64 / 1e6).filter(|tick| (self.low..=self.high).contains(tick))
    }
}

fn text(x: f64, y: f64, class: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" class="{class}">{content}</text>"#)
}

fn line((x1, y1): (f64, f64), (x2, y2): (f64, f64), class: &str) -> String {
    format!(r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" class="{class}"/>"#)
}
