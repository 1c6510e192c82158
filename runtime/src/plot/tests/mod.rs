//! What plots show, and how they are saved.

mod bars;
mod gaps;

use proptest::prelude::*;

use super::figure::Figure;
use super::*;
use crate::console::Console;
use crate::fault::Result;
use crate::host::InMemory;

const FIRST_COLOUR: &str = "#0072B2";

const KINDS: [PlotKind; 3] = [PlotKind::Line, PlotKind::Scatter, PlotKind::Histogram];

fn series(name: &str, values: &[f64]) -> Series {
    Series { name: name.to_owned(), values: values.to_vec() }
}

fn svg(kind: PlotKind, data: &PlotData) -> Result<String> {
    draw::svg(&Figure::new(kind, data)?)
}

fn texts(svg: &str) -> Vec<&str> {
    svg.split("</text>").filter_map(|before| Some(before.rsplit_once("<text")?.1.split_once('>')?.1.trim())).collect()
}

/// Each element of this kind, from its first attribute to its end.
fn elements<'a>(svg: &'a str, kind: &str) -> Vec<&'a str> {
    svg.split('<').filter_map(|element| element.strip_prefix(kind)).collect()
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split_once('"').unwrap().0
}

fn number(element: &str, name: &str) -> i32 {
    attribute(element, name).parse().unwrap()
}

/// The corners of each line in this colour.
fn polylines(svg: &str, colour: &str) -> Vec<Vec<(i32, i32)>> {
    let corner = |text: &str| text.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).unwrap();
    let lines = elements(svg, "polyline").into_iter().filter(|line| attribute(line, "stroke") == colour);
    lines.map(|line| attribute(line, "points").split_whitespace().map(corner).collect()).collect()
}

fn bin_counts(values: &[f64]) -> Vec<usize> {
    match Figure::new(PlotKind::Histogram, &PlotData::One(series("v", values))).unwrap() {
        Figure::Histograms(mut histograms) => histograms.remove(0).counts,
        Figure::Points(_) => panic!("not a histogram"),
    }
}

/// Each axis has a tick, and every coordinate is a number on the page.
fn assert_well_drawn(values: &[f64]) {
    let data = PlotData::Pair { x: series("x", values), y: series("y", values) };
    for kind in KINDS {
        let picture = svg(kind, &data).unwrap();
        let ticks = texts(&picture).into_iter().filter(|text| text.parse().is_ok_and(f64::is_finite)).count();
        let is_off_page = [" x=\"-", " y=\"-", "cx=\"-", "cy=\"-", ",-"].iter().any(|start| picture.contains(start));
        assert!(ticks >= 2 && !is_off_page, "{values:?}: {picture}");
    }
}

#[test]
fn a_plot_has_names_ticks_and_its_finite_points() {
    let x = series("time", &[0.0, 0.1, f64::NAN, 0.3, 0.2]);
    let y = series("<b> & \u{1}", &[10.0, 20.0, 30.0, 40.0, f64::INFINITY]);
    let picture = svg(PlotKind::Scatter, &PlotData::Pair { x, y }).unwrap();
    assert_eq!(picture.matches("<circle").count(), 3);
    for text in ["time", "&lt;b&gt; &amp; &lt;U+0001&gt;", "0", "0.15", "0.3", "10", "40"] {
        assert!(texts(&picture).contains(&text), "{text} is not in {:?}", texts(&picture));
    }
}

#[test]
fn a_table_shows_every_column() {
    let table = PlotData::Table(["a", "b", "c"].map(|name| series(name, &[1.0, 2.0])).to_vec());
    let names = |kind| {
        let picture = svg(kind, &table).unwrap();
        texts(&picture).into_iter().filter(|text| text.parse::<f64>().is_err()).collect::<Vec<_>>().join("|")
    };
    assert_eq!(names(PlotKind::Line), "a, b, c|row|a|b|c");
    assert_eq!(names(PlotKind::Scatter), "b, c|a|b|c");
    assert_eq!(names(PlotKind::Histogram), "count|a|count|b|count|c");
}

#[test]
fn bins_follow_sturges_rule() {
    assert_eq!(bin_counts(&[0.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, f64::NAN]), [2, 2, 2, 2]);
    assert_eq!(bin_counts(&[0.0, 0.0, 0.0, 0.0, 60.0, 60.0, 60.0, 60.0, 100.0]), [4, 0, 0, 4, 1]);
    assert_eq!(bin_counts(&[f64::MIN, 0.0, f64::MAX]), [1, 1, 1]);
    assert_eq!(bin_counts(&[7.0; 5]), [5]);
}

#[test]
fn a_line_through_one_point_is_a_dot() {
    assert!(svg(PlotKind::Line, &PlotData::One(series("v", &[2.0]))).unwrap().contains("<circle"));
}

#[test]
fn unusable_data_is_refused() {
    let message = |kind, data| svg(kind, &data).unwrap_err().message().to_owned();
    let unequal = PlotData::Pair { x: series("x", &[1.0]), y: series("y", &[1.0, 2.0]) };
    assert_eq!(message(PlotKind::Line, unequal), "`x` and `y` have different lengths: 1 and 2");
    for kind in KINDS {
        assert!(message(kind, PlotData::One(series("v", &[f64::NAN]))).starts_with("too few values"));
        assert!(message(kind, PlotData::Table(Vec::new())).starts_with("too few values"));
    }
}

#[test]
fn extreme_ranges_are_drawn() {
    let edges = [0.0, 5e-324, -1e-323, 1.0, 1f64.next_up(), 1e16, 1e16f64.next_up(), 1e308, f64::MAX, f64::MIN];
    for (index, first) in edges.into_iter().enumerate() {
        edges[index..].iter().for_each(|&second| assert_well_drawn(&[first, second]));
    }
}

#[test]
fn many_points_make_a_small_file() {
    let noise = |seed: f64| (0..200_000).map(|index| (f64::from(index).sqrt() * seed).fract()).collect::<Vec<_>>();
    let [x, y] = [12345.678, 98765.432].map(|seed| series("noise", &noise(seed)));
    let mut holed = y.clone();
    holed.values.iter_mut().filter(|value| (**value * 1000.0).fract() < 0.3).for_each(|value| *value = f64::NAN);
    // Such a line is both paths and dots.
    assert!(svg(PlotKind::Line, &PlotData::One(holed)).unwrap().len() < 2_000_000);
    for data in [PlotData::One(y.clone()), PlotData::Pair { x, y }] {
        for kind in KINDS {
            assert!(svg(kind, &data).unwrap().len() < 1_000_000);
        }
    }
}

#[test]
fn thinning_keeps_a_lone_spike() {
    let pixels = (0..50_000).map(|index| (index / 100, if index == 31_234 { 7 } else { 300 + index % 5 }));
    assert!(thin::dots(pixels.clone(), (500, 400), 1_000).contains(&(312, 7)));
    for budget in [100, 10_000] {
        assert!(thin::line([pixels.clone()].into_iter(), (500, 400), budget).0.concat().contains(&(312, 7)));
    }
}

#[test]
fn plots_are_numbered_and_announced() {
    let (mut plots, mut console) = (Plots::default(), Console::new(InMemory::default()));
    for _ in 0..2 {
        plots.draw(PlotKind::Line, &PlotData::One(series("v", &[1.0])), &mut console).unwrap();
    }
    assert_eq!(console.host.errors, "wrote plot-1.svg\nwrote plot-2.svg\n");
    assert!(console.host.files["plot-2.svg"].ends_with(b"</svg>\n"));
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn any_finite_values_are_drawn(values in prop::collection::vec(any::<f64>(), 1..5)) {
        assert_well_drawn(&values);
    }
}
