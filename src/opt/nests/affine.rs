//! A sum of temps with constant factors, plus a constant: the form of the subscripts and bounds that can be analysed.

use std::ops::{Add, Mul, Sub};

use smallvec::SmallVec;

use crate::opt::ranges::Linear;
use crate::quad::Temp;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Affine {
    /// By temp, and none with the factor zero.
    pub terms: SmallVec<[(Temp, i128); 3]>,
    pub constant: i128,
}

impl Affine {
    pub fn constant(constant: i128) -> Self {
        Self { terms: SmallVec::new(), constant }
    }

    pub fn temp(temp: Temp) -> Self {
        Self { terms: smallvec::smallvec![(temp, 1)], constant: 0 }
    }

    pub fn of(linear: &Linear) -> Self {
        let terms = linear.terms().map(|(temp, factor)| Self::temp(temp) * factor.into());
        terms.fold(Self::constant(linear.constant), |sum, term| sum + &term)
    }

    pub fn factor(&self, temp: Temp) -> i128 {
        self.terms.iter().find(|&&(other, _)| other == temp).map_or(0, |&(_, factor)| factor)
    }

    pub fn temps(&self) -> impl Iterator<Item = Temp> {
        self.terms.iter().map(|&(temp, _)| temp)
    }

    pub fn as_constant(&self) -> Option<i128> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// `None` unless every part is a multiple of the divisor.
    pub fn divided(&self, divisor: i128) -> Option<Self> {
        let is_exact = self.constant % divisor == 0 && self.terms.iter().all(|(_, factor)| factor % divisor == 0);
        let terms = self.terms.iter().map(|&(temp, factor)| (temp, factor / divisor));
        is_exact.then(|| Self { terms: terms.collect(), constant: self.constant / divisor })
    }

    pub fn renamed(&self, rename: impl Fn(Temp) -> Temp) -> Self {
        let terms = self.terms.iter().map(|&(temp, factor)| Self::temp(rename(temp)) * factor);
        terms.fold(Self::constant(self.constant), |sum, term| sum + &term)
    }
}

impl Add<&Affine> for Affine {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        for &(temp, factor) in &other.terms {
            match self.terms.binary_search_by_key(&temp, |&(known, _)| known) {
                Ok(position) => self.terms[position].1 += factor,
                Err(position) => self.terms.insert(position, (temp, factor)),
            }
        }
        self.terms.retain(|&mut (_, factor)| factor != 0);
        self + other.constant
    }
}

impl Add<i128> for Affine {
    type Output = Self;

    fn add(self, constant: i128) -> Self {
        Self { constant: self.constant + constant, ..self }
    }
}

impl Sub<&Affine> for Affine {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self + &(other.clone() * -1)
    }
}

impl Mul<i128> for Affine {
    type Output = Self;

    fn mul(self, scale: i128) -> Self {
        let terms = self.terms.iter().filter(|_| scale != 0).map(|&(temp, factor)| (temp, factor * scale));
        Self { terms: terms.collect(), constant: self.constant * scale }
    }
}
