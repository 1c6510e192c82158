use std::f64::consts::SQRT_2;

use proptest::prelude::*;

use super::Number::{Float, Int};
use super::Statistic::{Deviation, Max, Mean, Median, Min, Mode, Sum, Variance};
use super::*;

const STATISTICS: [Statistic; 6] = [Sum, Mean, Median, Mode, Variance, Deviation];

fn ints(statistic: Statistic, values: &[i64]) -> Number {
    compute(statistic, Numbers::Ints(values)).unwrap()
}

fn floats(statistic: Statistic, values: &[f64]) -> f64 {
    match compute(statistic, Numbers::Floats(values)) {
        Ok(Float(result)) => result,
        other => panic!("expected a float, got {other:?}"),
    }
}

fn whole(statistic: Statistic, values: &[i64]) -> Result<Number> {
    compute_whole_if_exact(statistic, Numbers::Ints(values))
}

#[test]
fn only_sum_and_mode_keep_the_type() {
    let results = STATISTICS.map(|statistic| ints(statistic, &[7, 3, 3, 3]));
    assert_eq!(results, [Int(16), Float(4.0), Float(3.0), Int(3), Float(4.0), Float(2.0)]);
    let results = STATISTICS.map(|statistic| floats(statistic, &[7.0, 3.0, 3.0, 3.0]));
    assert_eq!(results, [16.0, 4.0, 3.0, 3.0, 4.0, 2.0]);
}

#[test]
fn too_few_values_are_a_fault() {
    assert_eq!((ints(Sum, &[]), floats(Sum, &[]).to_bits()), (Int(0), 0));
    let of_none = [Min, Max, Mean, Median, Mode, Variance, Deviation].map(|statistic| (statistic, 0));
    for (statistic, count) in of_none.into_iter().chain([(Variance, 1), (Deviation, 1)]) {
        for data in [Numbers::Ints(&[1][..count]), Numbers::Floats(&[1.0][..count])] {
            assert!(compute(statistic, data).unwrap_err().message().contains("too few values"));
            assert!(compute_whole_if_exact(statistic, data).unwrap_err().message().contains("too few values"));
        }
    }
}

#[test]
fn only_an_int_result_can_overflow() {
    assert_eq!(ints(Sum, &[i64::MAX, 5, -6]), Int(i64::MAX - 1));
    assert!(compute(Sum, Numbers::Ints(&[i64::MAX, 1])).unwrap_err().message().contains("overflow"));
    assert_eq!(ints(Median, &[i64::MIN, i64::MAX]), Float(-0.5));
    assert_eq!(ints(Variance, &[i64::MIN, i64::MAX]), Float(2f64.powi(127)));
    assert_eq!(ints(Variance, &[i64::MIN, i64::MAX].repeat(8)), Float(2f64.powi(130) / 15.0));
    assert_eq!(whole(Mean, &[i64::MIN; 3]), Ok(Int(i64::MIN)));
    assert!(whole(Variance, &[-1 << 40, 0, 1 << 40]).unwrap_err().message().contains("overflow"));
}

#[test]
fn whole_results_of_ints_are_ints() {
    assert_eq!(whole(Mean, &[-3, -4]), Ok(Float(-3.5)));
    assert_eq!(whole(Median, &[i64::MAX - 1, 0, i64::MAX]), Ok(Int(i64::MAX - 1)));
    assert_eq!(whole(Median, &[5, 7]), Ok(Float(6.0)));
    assert_eq!(whole(Variance, &[i64::MAX - 6, i64::MAX - 3, i64::MAX]), Ok(Int(9)));
    assert_eq!(whole(Variance, &[0, 1]), Ok(Float(0.5)));
    assert_eq!(whole(Deviation, &[1, 4, 7]), Ok(Float(3.0)));
}

#[test]
fn float_sums_lose_nothing_to_cancellation_or_range() {
    assert_eq!(floats(Sum, &[1e100, 1.0, -1e100].repeat(50)), 50.0);
    assert_eq!(floats(Sum, &[1e308, 1e308, -1e308]), 1e308);
    assert_eq!(floats(Mean, &[0.1; 3]), 0.1);
    assert_eq!(floats(Mean, &[f64::MAX; 40]), f64::MAX);
    assert_eq!(floats(Median, &[f64::MAX; 2]), f64::MAX);
}

#[test]
fn spread_is_accurate_far_from_zero_and_at_any_scale() {
    assert_eq!(floats(Variance, &[1e15 + 0.125, 1e15 + 0.25]), 0.0078125);
    assert_eq!(floats(Variance, &[1e300; 1000]), 0.0);
    for scale in [2f64.powi(900), 2f64.powi(-900)] {
        assert_eq!(floats(Deviation, &[scale, 3.0 * scale]), SQRT_2 * scale);
    }
}

#[test]
fn special_floats_follow_ieee() {
    assert_eq!(floats(Sum, &[f64::INFINITY, 1.0]), f64::INFINITY);
    assert_eq!(floats(Median, &[f64::NEG_INFINITY, 1.0, f64::INFINITY]), 1.0);
    assert!(floats(Variance, &[f64::INFINITY, 1.0]).is_nan());
    for statistic in [Sum, Mean, Median, Variance, Deviation] {
        assert!(floats(statistic, &[1.0, 2.0, f64::NAN]).is_nan());
    }
    assert_eq!(floats(Mode, &[1.0, 0.0, -0.0]), 0.0);
}

#[test]
fn large_results_are_rounded_once() {
    let odd = (1 << 53) + 1;
    for (statistic, sign) in [(Mean, 1), (Median, 1), (Mean, -1), (Median, -1)] {
        assert_eq!(ints(statistic, &[sign * odd, sign * (odd + 1)]), Float((sign * (odd + 1)) as f64));
    }
    assert_eq!(floats(Sum, &[1e308, 1e308, -1e308, -1e308, 1e-200]), 1e-200);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn statistics_match_their_definitions(
        small in prop::collection::vec(-9i64..9, 2..70),
        offset in prop_oneof![Just(0i64), -1i64 << 52..1 << 52],
    ) {
        let n = small.len() as i64;
        let values: Vec<i64> = small.iter().map(|value| value + offset).collect();
        let as_floats: Vec<f64> = values.iter().map(|&value| value as f64).collect();

        let count = |wanted: i64| values.iter().filter(|&&value| value == wanted).count();
        let mode = values.iter().copied().rev().max_by_key(|&value| count(value)).unwrap();
        prop_assert_eq!(ints(Mode, &values), Int(mode));
        prop_assert_eq!(floats(Mode, &as_floats), mode as f64);

        let mut sorted = values.clone();
        sorted.sort_unstable();
        let median = (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) as f64 / 2.0;
        prop_assert_eq!(ints(Median, &values), Float(median));
        prop_assert_eq!(floats(Median, &as_floats), median);

        let squares: i64 = small.iter().map(|value| value * value).sum();
        let variance = (n * squares - small.iter().sum::<i64>().pow(2)) as f64 / (n * (n - 1)) as f64;
        prop_assert_eq!(ints(Variance, &values), Float(variance));
        prop_assert!((floats(Variance, &as_floats) - variance).abs() <= 1e-14 * variance);
    }
}

#[test]
fn an_extreme_or_a_nan_is_found_at_every_position() {
    for position in 0..40 {
        let with = |value: f64| {
            let mut values = [1.0; 40];
            values[position] = value;
            [Min, Max].map(|statistic| floats(statistic, &values).to_string())
        };
        assert_eq!([with(-7.0), with(7.0), with(f64::NAN)], [["-7", "1"], ["1", "7"], ["NaN", "NaN"]]);
        let mut values = [0; 40];
        (values[position], values[39 - position]) = (i64::MIN, i64::MAX);
        assert_eq!([ints(Min, &values), ints(Max, &values)], [Int(i64::MIN), Int(i64::MAX)]);
    }
}

#[test]
fn of_two_zeros_the_first_is_the_extreme() {
    let mut values = [1.0; 40];
    (values[5], values[17]) = (0.0, -0.0);
    assert!(floats(Min, &values).is_sign_positive());
    assert!(floats(Max, &values.map(|value| -value)).is_sign_negative());
}
