//! Intervals of ints, and the arithmetic on them. A bool is 0 or 1, and nothing is known of floats and chars.

use crate::quad::{Binary, Comparison, IntRange, Operand, Ty};

/// Both ends are included. They are wide enough for the exact result of an operation that overflows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    pub const ANY: Self = Self::new(i64::MIN as i128, i64::MAX as i128);
    pub const BOOL: Self = Self::new(0, 1);
    /// The values of code that never runs.
    pub const EMPTY: Self = Self::new(Self::ANY.high, Self::ANY.low);

    pub const fn new(low: i128, high: i128) -> Self {
        Self { low, high }
    }

    pub fn exactly(value: i128) -> Self {
        Self::new(value, value)
    }

    pub fn at_least(low: i128) -> Self {
        Self { low, ..Self::ANY }
    }

    pub fn at_most(high: i128) -> Self {
        Self { high, ..Self::ANY }
    }

    pub fn around_zero(radius: i128) -> Self {
        Self::new(-radius, radius)
    }

    pub fn of_type(ty: Ty) -> Self {
        if ty == Ty::Bool { Self::BOOL } else { Self::ANY }
    }

    pub fn of_constant(constant: Operand) -> Self {
        constant.as_int().or(constant.as_bool().map(i64::from)).map_or(Self::ANY, |value| Self::exactly(value.into()))
    }

    /// Without the values that are no ints.
    pub fn to_ints(self) -> IntRange {
        let Self { low, high } = self.meet(Self::ANY);
        IntRange { low: low as i64, high: high as i64 }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn contains(self, value: i64) -> bool {
        (self.low..=self.high).contains(&value.into())
    }

    pub fn is_within(self, other: Self) -> bool {
        self.is_empty() || (other.low <= self.low && self.high <= other.high)
    }

    pub fn only_value(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low as i64)
    }

    pub fn meet(self, other: Self) -> Self {
        Some(Self::new(self.low.max(other.low), self.high.min(other.high)))
            .filter(|it| !it.is_empty())
            .unwrap_or(Self::EMPTY)
    }

    pub fn join(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// Like a join, but an end that moves goes far, so that a loop settles in a few rounds.
    pub fn widen(self, other: Self) -> Self {
        let low = [self.low, 0, -1, Self::ANY.low].into_iter().find(|&low| low <= self.low.min(other.low));
        Self::new(low.unwrap_or(Self::ANY.low), if other.high > self.high { Self::ANY.high } else { self.high })
    }

    pub fn negated(self) -> Self {
        if self.is_empty() { self } else { Self::new(-self.high, -self.low) }
    }

    pub fn abs(self) -> Self {
        self.join(self.negated()).meet(Self::new(self.low.max(-self.high).max(0), i128::MAX))
    }

    /// The exact results, which may lie outside the ints. A divisor is not zero.
    pub fn binary(op: Binary, a: Self, b: Self) -> Self {
        let corners = |b: Self, f: fn(i128, i128) -> i128| {
            let values = [f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)];
            Self::new(values.into_iter().fold(i128::MAX, i128::min), values.into_iter().fold(i128::MIN, i128::max))
        };
        let positive = Self::new(b.low.max(1), b.high.max(1));
        let largest_rest = (b.abs().high - 1).max(0);
        match op {
            _ if a.is_empty() || b.is_empty() => Self::EMPTY,
            Binary::Add => Self::new(a.low + b.low, a.high + b.high),
            Binary::Subtract => Self::new(a.low - b.high, a.high - b.low),
            Binary::Multiply => corners(b, |x, y| x * y),
            Binary::Divide if b.low >= 0 => corners(positive, |x, y| x / y),
            Binary::FloorDivide if b.low >= 0 => corners(positive, i128::div_euclid),
            Binary::Divide | Binary::FloorDivide if b.contains(-1) => Self::around_zero(a.abs().high),
            Binary::Divide | Binary::FloorDivide => Self::around_zero(a.abs().high).meet(Self::ANY),
            Binary::UnsignedDivide => corners(positive, |x, y| x.max(0) / y),
            Binary::UnsignedRemainder => Self::new(0, largest_rest),
            Binary::Remainder => {
                Self::new(if a.low < 0 { -largest_rest } else { 0 }, if a.high > 0 { largest_rest } else { 0 })
            }
            Binary::Modulo => Self::new((b.low + 1).min(0), (b.high - 1).max(0)),
            Binary::And => corners(b, i128::min),
            Binary::Or => corners(b, i128::max),
            Binary::ShiftRight => Self::new(0, (u64::MAX >> b.low.clamp(1, 63)).into()),
            Binary::Xor | Binary::Power | Binary::Atan2 => Self::ANY,
        }
    }

    /// The values of this interval for which the comparison holds with some value of the other.
    pub fn restricted(self, comparison: Comparison, other: Self) -> Self {
        self.meet(match comparison {
            Comparison::Equal => other,
            Comparison::NotEqual if other == Self::exactly(self.low) => Self::at_least(self.low + 1),
            Comparison::NotEqual if other == Self::exactly(self.high) => Self::at_most(self.high - 1),
            Comparison::NotEqual => self,
            Comparison::Less => Self::at_most(other.high - 1),
            Comparison::LessOrEqual => Self::at_most(other.high),
            Comparison::Greater => Self::at_least(other.low + 1),
            Comparison::GreaterOrEqual => Self::at_least(other.low),
        })
    }
}

impl From<IntRange> for Interval {
    fn from(ints: IntRange) -> Self {
        Self::new(ints.low.into(), ints.high.into())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::quad::evaluate;

    /// An interval, and a value in it.
    fn sample() -> impl Strategy<Value = (Interval, i64)> {
        let int = prop_oneof![-9..9i64, any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
        [int.clone(), int.clone(), int].prop_map(|mut ints| {
            ints.sort_unstable();
            (Interval::new(ints[0].into(), ints[2].into()), ints[1])
        })
    }

    #[test]
    fn widening_stops_at_zero_and_minus_one_on_its_way_down() {
        let widened = |low| Interval::new(5, 9).widen(Interval::exactly(low));
        assert_eq!([7, 4, -1, -2].map(|low| widened(low).low), [5, 0, -1, Interval::ANY.low]);
        assert_eq!([9, 10].map(|high| widened(high).high), [9, Interval::ANY.high]);
    }

    #[test]
    fn an_unequal_value_is_cut_off_only_at_an_end() {
        let without = |other| Interval::new(0, 9).restricted(Comparison::NotEqual, other);
        assert_eq!(without(Interval::exactly(0)), Interval::new(1, 9));
        assert_eq!(without(Interval::exactly(9)), Interval::new(0, 8));
        assert_eq!(without(Interval::exactly(5)), Interval::new(0, 9));
        assert_eq!(without(Interval::new(0, 1)), Interval::new(0, 9));
    }

    #[test]
    fn the_empty_interval_stays_empty_and_adds_nothing() {
        let digits = Interval::new(0, 9);
        assert!(Interval::binary(Binary::Multiply, Interval::EMPTY, digits).is_empty());
        assert!(Interval::EMPTY.negated().is_empty() && Interval::EMPTY.abs().is_empty());
        assert_eq!(digits.meet(Interval::at_least(10)).join(digits), digits);
        assert_eq!(Interval::EMPTY.to_ints(), IntRange::EMPTY);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, ..crate::testing::seeded() })]

        #[test]
        fn no_operation_on_intervals_loses_a_value((a, x) in sample(), (b, y) in sample()) {
            use Comparison::*;
            for both in [a.join(b), a.widen(b)] {
                prop_assert!(both.contains(x) && both.contains(y));
            }
            prop_assert_eq!(a.meet(b).contains(x), b.contains(x));
            prop_assert!(Interval::exactly(-i128::from(x)).is_within(a.negated()));
            prop_assert!(Interval::exactly(i128::from(x).abs()).is_within(a.abs()));
            for comparison in [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual] {
                let holds = evaluate::compare(comparison, Ty::Int, x as u64, y as u64);
                prop_assert!(!holds || a.restricted(comparison, b).contains(x), "{comparison:?}");
            }
        }

        #[test]
        fn an_interval_holds_every_result_and_shows_every_overflow((a, x) in sample(), (b, y) in sample()) {
            use Binary::*;
            for op in [Add, Subtract, Multiply, Divide, FloorDivide, Remainder, Modulo] {
                let results = Interval::binary(op, a, b);
                match evaluate::int_binary(op, x, y) {
                    Some(result) => prop_assert!(results.contains(result), "{op:?}"),
                    None => prop_assert!(y == 0 || !results.is_within(Interval::ANY), "{op:?}"),
                }
            }
        }
    }
}
