//! Draws a figure as SVG, with plotters.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::{Axis, DIGIT_WIDTH, Extent};
use super::figure::{Figure, Graph, Series, points, runs};
use super::histogram::Histogram;
use super::thin::{self, Pixel};
use crate::fault::{Fault, Result};
use crate::text::{excerpt, with_codes};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;
type Drawn<T = ()> = std::result::Result<T, DrawingAreaErrorKind<std::io::Error>>;

const PAGE: (u32, u32) = (800, 520);
/// One of several histograms.
const PANEL: (u32, u32) = (480, 340);
const MARGIN: u32 = 20;
/// Beside each axis, for its tick marks and its name.
const LABEL_ROOM: u32 = 50;
const LEGEND_ROW: u32 = 22;
const LEGEND_ROWS: usize = ((PAGE.1 - 2 * MARGIN) / LEGEND_ROW) as usize;
const LEGEND_KEY: i32 = 24;
const DOT_RADIUS: u32 = 3;
/// The least width and height of a bar, so that one value among a million can be seen.
const LEAST_BAR: i32 = 3;
/// How many points a plot draws before it leaves out those that others cover, and the least share of one series.
const POINT_BUDGET: usize = 10_000;
const LEAST_BUDGET: usize = 1_000;

const TICK_FONT: (&str, u32) = ("sans-serif", 15);
const NAME_FONT: (&str, u32) = ("sans-serif", 18);
const GRID: RGBColor = RGBColor(228, 228, 228);
/// Okabe and Ito's colours, which stay distinct with every common kind of colour blindness.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

pub fn svg(figure: &Figure) -> Result<String> {
    let mut text = String::new();
    let drawn = match figure {
        Figure::Points(graph) => draw_graph(&mut text, graph),
        Figure::Histograms(histograms) => draw_histograms(&mut text, histograms),
    };
    drawn.map(|()| text).map_err(|error| Fault::new(format!("cannot draw the plot: {error}")))
}

fn draw_graph(text: &mut String, graph: &Graph) -> Drawn {
    let listed = if graph.is_table { graph.ys } else { &[] };
    let legend_width = legend_column_width(listed) * listed.len().div_ceil(LEGEND_ROWS) as u32;
    let page = blank_page(text, (PAGE.0 + legend_width, PAGE.1))?;
    let (area, legend) = page.split_horizontally(PAGE.0);
    let [x, y] = [graph.x_extent, graph.y_extent].map(Extent::with_margin);
    let chart = draw_axes(&area, |pixels| Axis::horizontal(x, pixels), y, [graph.x_label(), &graph.y_label()])?;
    let budget = (POINT_BUDGET / graph.ys.len()).max(LEAST_BUDGET);
    let to_pixel = |point| chart.backend_coord(&point);
    for (index, y) in graph.ys.iter().enumerate() {
        let (paths, dots) = if graph.joins_points {
            thin::line(runs(graph.x, y).map(|run| run.map(to_pixel)), PAGE, budget)
        } else {
            (Vec::new(), thin::dots(points(graph.x, y).map(to_pixel), PAGE, budget))
        };
        for path in paths {
            page.draw(&PathElement::new(path, colour(index).stroke_width(2)))?;
        }
        for dot in dots {
            page.draw(&Circle::new(dot, DOT_RADIUS, colour(index).filled()))?;
        }
    }
    draw_legend(&legend, listed, graph.joins_points)?;
    page.present()
}

/// It stands beside the chart, where it covers no data.
fn draw_legend(area: &Area, listed: &[Series], joins_points: bool) -> Drawn {
    let font = TextStyle::from(TICK_FONT).pos(Pos::new(HPos::Left, VPos::Center));
    let column_width = legend_column_width(listed) as usize;
    for (index, series) in listed.iter().enumerate() {
        let x = (index / LEGEND_ROWS * column_width) as i32;
        let y = (MARGIN + LEGEND_ROW / 2 + (index % LEGEND_ROWS) as u32 * LEGEND_ROW) as i32;
        if joins_points {
            area.draw(&PathElement::new([(x, y), (x + LEGEND_KEY - 6, y)], colour(index).stroke_width(2)))?;
        } else {
            area.draw(&Circle::new((x + LEGEND_KEY / 2, y), DOT_RADIUS, colour(index).filled()))?;
        }
        area.draw_text(&label(&series.name), &font, (x + LEGEND_KEY, y))?;
    }
    Ok(())
}

fn legend_column_width(listed: &[Series]) -> u32 {
    let longest = listed.iter().map(|series| label(&series.name).chars().count()).max().unwrap_or_default();
    (longest * DIGIT_WIDTH) as u32 + LEGEND_KEY as u32 + MARGIN
}

fn draw_histograms(text: &mut String, histograms: &[Histogram]) -> Drawn {
    let count = histograms.len();
    let columns = if count <= 4 { count.min(2) } else { 3 };
    let rows = count.div_ceil(columns);
    let page = blank_page(text, if count == 1 { PAGE } else { (PANEL.0 * columns as u32, PANEL.1 * rows as u32) })?;
    for (histogram, panel) in histograms.iter().zip(page.split_evenly((rows, columns))) {
        let tallest = histogram.counts.iter().copied().max().unwrap_or_default();
        let heights = Extent { low: 0.0, high: tallest as f64 * 1.05, is_whole: true };
        let extent = histogram.extent.with_margin();
        let x_axis = |pixels| match &histogram.wholes {
            Some(wholes) => Axis::with_ticks(extent, wholes.clone(), pixels),
            None => Axis::horizontal(extent, pixels),
        };
        let chart = draw_axes(&panel, x_axis, heights, [histogram.name, "count"])?;
        for (edges, &count) in histogram.edges.windows(2).zip(&histogram.counts).filter(|&(_, &count)| count > 0) {
            let corners = [(edges[0], count as f64), (edges[1], 0.0)].map(|corner| chart.backend_coord(&corner));
            page.draw(&Rectangle::new(bar(corners), colour(0).filled()))?;
        }
    }
    page.present()
}

/// The corners of the bar for a bin that has these, less a gap to each neighbour.
fn bar([(left, top), (right, bottom)]: [Pixel; 2]) -> [Pixel; 2] {
    [(left + 1, top.min(bottom - LEAST_BAR)), ((right - 1).max(left + 1 + LEAST_BAR), bottom)]
}

fn blank_page(text: &mut String, size: (u32, u32)) -> Drawn<Area<'_>> {
    let page = SVGBackend::with_string(text, size).into_drawing_area();
    page.fill(&WHITE)?;
    Ok(page)
}

/// `x_axis` makes that axis for the width that is left for it.
fn draw_axes<'a, 'b>(
    area: &'a Area<'b>,
    x_axis: impl FnOnce(u32) -> Axis,
    y: Extent,
    [x_name, y_name]: [&str; 2],
) -> Drawn<Chart<'a, 'b>> {
    let (width, height) = area.dim_in_pixel();
    let y_axis = Axis::vertical(y, height - 2 * MARGIN - LABEL_ROOM);
    let left = LABEL_ROOM / 2 + y_axis.label_width() + DIGIT_WIDTH as u32;
    let x_axis = x_axis(width - 2 * MARGIN - left);
    let mut chart = ChartBuilder::on(area)
        .margin(MARGIN)
        .margin_right(MARGIN.max(x_axis.label_width() / 2))
        .x_label_area_size(LABEL_ROOM)
        .y_label_area_size(left)
        .build_cartesian_2d(x_axis, y_axis)?;
    chart
        .configure_mesh()
        .bold_line_style(GRID)
        .label_style(TICK_FONT)
        .axis_desc_style(NAME_FONT)
        .x_desc(label(x_name))
        .y_desc(label(y_name))
        .draw()?;
    Ok(chart)
}

/// A name, cut short and without what XML forbids. Joiners and odd spaces stay, as scripts need them.
fn label(name: &str) -> String {
    with_codes(&excerpt(name), |character| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'))
}

/// Once the chosen colours run out, hues follow each other at the golden angle, which keeps neighbours apart.
fn colour(index: usize) -> RGBAColor {
    COLOURS.get(index).map_or_else(|| HSLColor((index as f64 * 0.382).fract(), 0.6, 0.45).to_rgba(), Color::to_rgba)
}
