//! Sums of temps with constant factors, as exact numbers.

use smallvec::SmallVec;

use crate::quad::Temp;

/// Past these a sum is given up, which keeps all arithmetic on it within 128 bits.
const MOST_TERMS: usize = 5;
const LARGEST_FACTOR: i128 = 1 << 24;
const LARGEST_CONSTANT: i128 = 1 << 96;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Term {
    /// The order in which temps are defined.
    pub rank: u32,
    pub temp: Temp,
    pub factor: i64,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Linear {
    /// By rank, and none with the factor zero.
    terms: SmallVec<[Term; 2]>,
    pub constant: i128,
}

impl Linear {
    pub fn constant(constant: i128) -> Self {
        Self { terms: SmallVec::new(), constant }
    }

    pub fn temp(temp: Temp, rank: u32) -> Self {
        Self { terms: smallvec::smallvec![Term { rank, temp, factor: 1 }], constant: 0 }
    }

    pub fn terms(&self) -> impl Iterator<Item = (Temp, i64)> {
        self.terms.iter().map(|term| (term.temp, term.factor))
    }

    /// The term whose temp was defined last.
    pub fn latest(&self) -> Option<Term> {
        self.terms.last().copied()
    }

    /// With a value in place of the latest temp.
    pub fn substituted(&self, value: i128) -> Self {
        let mut rest = self.clone();
        rest.constant += rest.terms.pop().map_or(0, |term| i128::from(term.factor) * value);
        rest
    }

    pub fn plus(&self, constant: i128) -> Self {
        Self { terms: self.terms.clone(), constant: self.constant + constant }
    }

    pub fn negated(&self) -> Self {
        Self {
            terms: self.terms.iter().map(|&term| Term { factor: -term.factor, ..term }).collect(),
            constant: -self.constant,
        }
    }

    /// `a * first + b * second`
    pub fn combine(a: i64, first: &Self, b: i64, second: &Self) -> Option<Self> {
        let mut terms: SmallVec<[Term; 2]> = SmallVec::new();
        for (scale, term) in first.terms.iter().map(|term| (a, term)).chain(second.terms.iter().map(|term| (b, term))) {
            let position = terms.partition_point(|other| other.rank < term.rank);
            if terms.get(position).is_none_or(|other| other.rank != term.rank) {
                terms.insert(position, Term { factor: 0, ..*term });
            }
            let factor = i128::from(terms[position].factor) + i128::from(scale) * i128::from(term.factor);
            terms[position].factor = (factor.abs() <= LARGEST_FACTOR).then_some(factor as i64)?;
        }
        terms.retain(|term| term.factor != 0);
        let constant = first.constant.checked_mul(a.into())?.checked_add(second.constant.checked_mul(b.into())?)?;
        (terms.len() <= MOST_TERMS && constant.unsigned_abs() <= LARGEST_CONSTANT as u128)
            .then_some(Self { terms, constant })
    }

    pub fn minus(&self, other: &Self) -> Option<Self> {
        Self::combine(1, self, -1, other)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::index::Id;

    fn temp(number: usize) -> Linear {
        Linear::temp(Temp::new(number), number as u32)
    }

    fn sum(factors: &[i64], constant: i128) -> Option<Linear> {
        let mut terms = factors.iter().enumerate();
        terms.try_fold(Linear::constant(constant), |sum, (at, &factor)| Linear::combine(1, &sum, factor, &temp(at)))
    }

    fn value(linear: &Linear, temps: [i64; 3]) -> i128 {
        let terms = linear.terms().map(|(temp, factor)| i128::from(factor) * i128::from(temps[temp.index()]));
        linear.constant + terms.sum::<i128>()
    }

    #[test]
    fn a_term_that_cancels_is_gone() {
        let rest = sum(&[2, 3], 7).and_then(|it| Linear::combine(1, &it, -3, &temp(1)));
        assert_eq!(rest, sum(&[2], 7));
        assert_eq!(rest.and_then(|it| it.latest()).map(|term| term.temp), Some(Temp::new(0)));
    }

    #[test]
    fn a_sum_past_the_limits_is_given_up_and_not_cut_short() {
        assert!(sum(&[1; MOST_TERMS], 0).is_some() && sum(&[1; MOST_TERMS + 1], 0).is_none());
        assert!(sum(&[LARGEST_FACTOR as i64], 0).is_some() && sum(&[LARGEST_FACTOR as i64 + 1], 0).is_none());
        assert!(sum(&[i64::MIN], 0).is_none());
        assert!(Linear::combine(i64::MAX, &Linear::constant(LARGEST_CONSTANT), 0, &temp(0)).is_none());
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn arithmetic_on_sums_is_that_on_their_values(
            factors in prop::array::uniform2(prop::array::uniform3(-3..4i64)),
            [a, b] in prop::array::uniform2(-9..9i64),
            temps in any::<[i64; 3]>(),
        ) {
            let [first, second] = factors.map(|it| sum(&it, 5).expect("it is small"));
            let combined = Linear::combine(a, &first, b, &second).expect("it is small");
            let expected = i128::from(a) * value(&first, temps) + i128::from(b) * value(&second, temps);
            prop_assert_eq!(value(&combined, temps), expected);
            prop_assert_eq!(value(&combined.negated().plus(1), temps), 1 - expected);
            let latest = combined.latest().map_or(0, |term| temps[term.temp.index()]);
            prop_assert_eq!(value(&combined.substituted(latest.into()), temps), expected);
        }
    }
}
