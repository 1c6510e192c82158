//! Arithmetic modulo large primes.

use crate::fault::Result;
use crate::scratch;

/// Every prime lies just below 2^BITS, which leaves room to add many products before reducing them.
const BITS: u32 = 59;
const PRODUCTS_PER_REDUCTION: usize = 1 << (127 - 2 * BITS);

/// Its methods take and give residues in `0..prime`.
#[derive(Clone, Copy)]
pub struct Prime(pub u64);

impl Prime {
    /// Each prime multiplies a common modulus by at least 2 to this power.
    pub const LEAST_BITS: f64 = BITS as f64 - 0.01;
    pub const FIRST: Self = Self(1 << BITS).next();
    pub const SECOND: Self = Self::FIRST.next();

    /// The next `count` primes downwards.
    pub fn following(mut self, count: usize) -> Result<Vec<Self>> {
        scratch::collect((0..count).map(|_| {
            self = self.next();
            self
        }))
    }

    /// The largest prime below this one.
    const fn next(self) -> Self {
        let mut candidate = Self((self.0 - 2) | 1);
        while !candidate.passes_miller_rabin() {
            candidate.0 -= 2;
        }
        candidate
    }

    /// No composite number below 3 * 10^18 passes for the first nine primes as bases.
    const fn passes_miller_rabin(self) -> bool {
        const BASES: [u64; 9] = [2, 3, 5, 7, 11, 13, 17, 19, 23];
        let minus_one = self.0 - 1;
        let mut index = 0;
        while index < BASES.len() {
            let mut squarings = minus_one.trailing_zeros();
            let mut power = self.power(BASES[index], minus_one >> squarings);
            if power != 1 {
                while power != minus_one {
                    squarings -= 1;
                    if squarings == 0 {
                        return false;
                    }
                    power = self.multiply(power, power);
                }
            }
            index += 1;
        }
        true
    }

    pub fn reduce(self, value: i64) -> u64 {
        value.rem_euclid(self.0.cast_signed()).cast_unsigned()
    }

    pub fn subtract(self, left: u64, right: u64) -> u64 {
        if left >= right { left - right } else { left + self.0 - right }
    }

    pub const fn multiply(self, left: u64, right: u64) -> u64 {
        (left as u128 * right as u128 % self.0 as u128) as u64
    }

    const fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent != 0 {
            if exponent % 2 == 1 {
                result = self.multiply(result, base);
            }
            base = self.multiply(base, base);
            exponent /= 2;
        }
        result
    }

    /// By Euclid's algorithm: each remainder is `value` times its factor, and the last one is 1.
    pub fn reciprocal(self, value: u64) -> u64 {
        let (mut remainders, mut factors) = ((self.0, value), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = (remainders.0 / remainders.1).cast_signed();
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - quotient * factors.1);
        }
        self.reduce(factors.1)
    }

    pub fn dot(self, left: &[u64], right: &[u64]) -> u64 {
        let pieces = left.chunks(PRODUCTS_PER_REDUCTION).zip(right.chunks(PRODUCTS_PER_REDUCTION));
        pieces.fold(0, |sum, (left, right)| {
            let products = left.iter().zip(right).map(|(&left, &right)| u128::from(left) * u128::from(right));
            ((u128::from(sum) + products.sum::<u128>()) % u128::from(self.0)) as u64
        })
    }
}
