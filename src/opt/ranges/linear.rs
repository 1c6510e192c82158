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
