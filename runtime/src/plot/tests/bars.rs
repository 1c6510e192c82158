//! The bars of a histogram, as they stand in the picture.

use super::*;
use crate::plot::histogram::Histogram;

fn picture(values: &[f64]) -> String {
    svg(PlotKind::Histogram, &PlotData::One(series("v", values))).unwrap()
}

/// The left edge, width and height of each bar.
fn bars(picture: &str) -> Vec<[i32; 3]> {
    let bars = elements(picture, "rect").into_iter().filter(|rect| attribute(rect, "fill") == FIRST_COLOUR);
    bars.map(|bar| ["x", "width", "height"].map(|name| number(bar, name))).collect()
}

/// Where the ticks of the horizontal axis stand.
fn ticks(picture: &str) -> Vec<i32> {
    let is_tick = |line: &Vec<(i32, i32)>| line[0].0 == line[1].0 && line[0].1.abs_diff(line[1].1) < 10;
    polylines(picture, "#000000").into_iter().filter(is_tick).map(|line| line[0].0).collect()
}

/// Each bin counts the values between its edges, and each that has some is a bar on the page, clear of the others.
fn assert_all_are_seen(values: &[f64]) {
    let series = series("v", values);
    let Histogram { edges, counts, .. } = Histogram::new(&series).unwrap();
    for (bin, &count) in counts.iter().enumerate() {
        let is_last = bin + 1 == counts.len();
        let is_inside =
            |value: f64| edges[bin] <= value && (value < edges[bin + 1] || is_last && value == edges[bin + 1]);
        assert_eq!(values.iter().filter(|&&value| is_inside(value)).count(), count, "{edges:?}");
    }
    assert_eq!(counts.iter().sum::<usize>(), values.len());
    let bars = bars(&picture(values));
    assert_eq!(bars.len(), counts.iter().filter(|&&count| count > 0).count());
    let mut free = 0;
    for [left, width, height] in bars {
        assert!(left >= free && width >= 3 && height >= 3 && left + width < 800, "{edges:?}: {left} {width} {height}");
        free = left + width;
    }
}

#[test]
fn awkward_values_are_seen() {
    assert_all_are_seen(&[0.3, 0.3, 0.1 + 0.2]);
    let awkward = [0.0, -0.0, 5e-324, -1e-323, 1e-308, 0.3, 7.0, 2f64.powi(52), 1e16, 1e308, f64::MAX, f64::MIN];
    for first in awkward {
        assert_all_are_seen(&[first]);
        awkward.iter().for_each(|&second| assert_all_are_seen(&[first, second, first]));
    }
}

#[test]
fn one_outlier_among_a_million_is_seen() {
    for outlier in [9.0, 1e9] {
        let mut values = vec![1.0; 1_000_000];
        values.push(outlier);
        assert_all_are_seen(&values);
    }
}

#[test]
fn each_face_of_a_die_has_its_bar_and_its_label() {
    let rolls: Vec<f64> = (0..600).map(|roll| f64::from(roll % 6 + 1)).collect();
    assert_eq!(bin_counts(&rolls), [100; 6]);
    assert!(texts(&picture(&rolls)).ends_with(&["1", "2", "3", "4", "5", "6"]));
    assert_eq!([bin_counts(&[0.0, 30.0]).len(), bin_counts(&[0.0, 31.0]).len()], [31, 2]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn any_values_are_seen(values in prop::collection::vec(any::<f64>(), 1..40)) {
        assert_all_are_seen(&values);
    }

    #[test]
    fn values_a_few_floats_apart_are_seen(
        start in prop_oneof![any::<f64>(), Just(-2e-323), Just(1.0 - 1e-15), Just(2f64.powi(52) - 4.0)],
        reach in 1..40usize,
        steps in prop::collection::vec(0..40usize, 1..200),
    ) {
        let after = |steps: &usize| (0..steps % reach).fold(start, |value, _| value.next_up().min(f64::MAX));
        assert_all_are_seen(&steps.iter().map(after).collect::<Vec<_>>());
    }

    #[test]
    fn close_whole_numbers_are_centred_on_their_ticks(
        start in prop_oneof![-40..40i64, -5000..5000i64, -(1i64 << 51)..1 << 51],
        offsets in prop::collection::btree_set(0..=30i64, 1..31),
    ) {
        let values: Vec<f64> = offsets.iter().map(|offset| (start + offset) as f64).collect();
        assert_all_are_seen(&values);
        let picture = picture(&values);
        let (bars, ticks, least) = (bars(&picture), ticks(&picture), offsets.first().unwrap());
        prop_assert_eq!(bars.len(), offsets.len());
        for ([left, width, _], offset) in bars.into_iter().zip(&offsets) {
            prop_assert!((left + width / 2).abs_diff(ticks[(offset - least) as usize]) <= 1);
        }
        let mut labels = texts(&picture).into_iter().rev().take(ticks.len());
        prop_assert!(labels.any(|label| !label.is_empty()));
    }
}
