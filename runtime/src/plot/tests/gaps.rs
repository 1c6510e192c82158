//! The gaps in a line, as they stand in the picture.

use super::*;

const MISSING: f64 = f64::NAN;

/// The number of corners of each piece of the line, and the number of dots.
fn pieces(data: &PlotData) -> (Vec<usize>, usize) {
    let picture = svg(PlotKind::Line, data).unwrap();
    (polylines(&picture, FIRST_COLOUR).iter().map(Vec::len).collect(), elements(&picture, "circle").len())
}

#[test]
fn a_line_breaks_where_either_coordinate_is_missing() {
    let holed = series("holed", &[MISSING, 1.0, 2.0, MISSING, 3.0, f64::INFINITY, MISSING, 4.0, 5.0, 6.0]);
    assert_eq!(pieces(&PlotData::One(holed.clone())), (vec![2, 3], 1));
    assert_eq!(pieces(&PlotData::Pair { x: holed, y: series("flat", &[1.0; 10]) }), (vec![2, 3], 1));
}

proptest! {
    #![proptest_config(crate::seeded())]

    /// The small budgets force each kind of thinning.
    #[test]
    fn thinning_inks_every_run_and_no_gap(
        shapes in prop::collection::vec((prop_oneof![Just(1), 1..300], 0..400, prop_oneof![Just(1), 1..80]), 1..10),
        budget in prop::sample::select(&[10, 400, 10_000][..]),
    ) {
        // A run has 10 pixels in each column, and a band of 50 columns to itself.
        let runs: Vec<Vec<_>> = (0..).zip(shapes).map(|(band, (length, top, height))| {
            (0..length).map(|index| (band * 50 + index / 10, top + index * 37 % height)).collect()
        }).collect();
        let (paths, dots) = thin::line(runs.iter().map(|run| run.iter().copied()), (500, 500), budget);
        for path in &paths {
            prop_assert!(path.iter().all(|corner| corner.0 / 50 == path[0].0 / 50), "{:?}", path);
        }
        let dots = dots.into_iter().map(|dot| [dot; 2]);
        let strokes: Vec<_> = paths.iter().flat_map(|path| path.array_windows().copied()).chain(dots).collect();
        let is_near = |value: i32, a: i32, b: i32| (a.min(b) - 2..=a.max(b) + 2).contains(&value);
        for &(x, y) in runs.iter().flatten() {
            prop_assert!(strokes.iter().any(|[a, b]| is_near(x, a.0, b.0) && is_near(y, a.1, b.1)), "{} {}", x, y);
        }
    }

    #[test]
    fn a_picture_has_a_piece_for_each_run(present in prop::collection::vec(any::<bool>(), 1..60)) {
        prop_assume!(present.contains(&true));
        let values: Vec<f64> = present.iter().map(|&is_present| if is_present { 1.0 } else { MISSING }).collect();
        let lengths = present.split(|is_present| !is_present).map(<[bool]>::len);
        let expected = (lengths.clone().filter(|&length| length > 1).collect(), lengths.filter(|&it| it == 1).count());
        prop_assert_eq!(pieces(&PlotData::One(series("v", &values))), expected);
    }
}
