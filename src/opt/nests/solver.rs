//! Tells whether some ints can satisfy a system of inequalities, by Fourier-Motzkin elimination.
//!
//! Only the answer "no" is certain. Eliminating a temp keeps every solution, but may add some that are not whole.

use super::affine::Affine;
use crate::quad::Temp;

/// Past these the search gives up. The second keeps all products within 128 bits.
const MOST_INEQUALITIES: usize = 100;
const LARGEST_FACTOR: i128 = 1 << 28;
const LARGEST_CONSTANT: i128 = 1 << 97;

#[derive(Clone, Default)]
pub struct System {
    /// Each is at least zero.
    inequalities: Vec<Affine>,
    /// Each is zero.
    equations: Vec<Affine>,
}

impl System {
    pub fn at_least_zero(&mut self, sum: Affine) {
        self.inequalities.push(sum);
    }

    pub fn zero(&mut self, sum: Affine) {
        self.equations.push(sum);
    }

    pub fn may_have_solution(mut self) -> bool {
        while let Some(equation) = self.equations.pop() {
            if !self.is_small() || !is_small(&equation) {
                return true;
            }
            if !self.substitute(equation) {
                return false;
            }
        }
        loop {
            self.inequalities.iter_mut().for_each(tighten);
            if self.inequalities.iter().any(|sum| sum.as_constant().is_some_and(|constant| constant < 0)) {
                return false;
            }
            // Of those that differ only in their constant, the first is the strictest.
            self.inequalities.sort_by(|a, b| (&a.terms, a.constant).cmp(&(&b.terms, b.constant)));
            self.inequalities.dedup_by(|later, earlier| later.terms == earlier.terms);
            match self.cheapest_temp() {
                Some(temp) if self.is_small() => self.eliminate(temp),
                _ => return true,
            }
        }
    }

    fn is_small(&self) -> bool {
        self.inequalities.len() <= MOST_INEQUALITIES && self.inequalities.iter().chain(&self.equations).all(is_small)
    }

    /// Solves an equation for one temp. Says `false` if no ints satisfy it.
    fn substitute(&mut self, equation: Affine) -> bool {
        let Some(equation) = equation.divided(common_factor(&equation)) else { return false };
        let Some(&(temp, sign)) = equation.terms.iter().find(|(_, factor)| factor.abs() == 1) else {
            self.inequalities.extend([equation.clone() * -1, equation]);
            return true;
        };
        for sum in self.inequalities.iter_mut().chain(&mut self.equations) {
            let multiple = equation.clone() * (sum.factor(temp) * sign);
            *sum = std::mem::take(sum) - &multiple;
        }
        true
    }

    /// The temp whose elimination makes the fewest new inequalities.
    fn cheapest_temp(&self) -> Option<Temp> {
        let count = |temp, sign| self.inequalities.iter().filter(|sum| sum.factor(temp).signum() == sign).count();
        let mut temps: Vec<Temp> = self.inequalities.iter().flat_map(Affine::temps).collect();
        temps.sort_unstable();
        temps.dedup();
        temps.into_iter().min_by_key(|&temp| count(temp, 1) * count(temp, -1))
    }

    /// Each lower bound of the temp must lie below each of its upper bounds.
    fn eliminate(&mut self, temp: Temp) {
        let lower: Vec<_> = self.inequalities.extract_if(.., |sum| sum.factor(temp) > 0).collect();
        let upper: Vec<_> = self.inequalities.extract_if(.., |sum| sum.factor(temp) < 0).collect();
        for low in &lower {
            for high in &upper {
                self.inequalities.push(low.clone() * -high.factor(temp) + &(high.clone() * low.factor(temp)));
            }
        }
    }
}

fn is_small(sum: &Affine) -> bool {
    sum.constant.abs() <= LARGEST_CONSTANT && sum.terms.iter().all(|(_, factor)| factor.abs() <= LARGEST_FACTOR)
}

/// For ints, `2 x - 3 >= 0` says as much as `x - 2 >= 0`.
fn tighten(sum: &mut Affine) {
    let divisor = common_factor(sum);
    sum.terms.iter_mut().for_each(|(_, factor)| *factor /= divisor);
    sum.constant = sum.constant.div_euclid(divisor);
}

/// The greatest common divisor of the factors, or 1 if there are none.
fn common_factor(sum: &Affine) -> i128 {
    let mut divisor = 0;
    for &(_, factor) in &sum.terms {
        let mut other = factor.abs();
        while other != 0 {
            (divisor, other) = (other, divisor % other);
        }
    }
    divisor.max(1)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::index::Id;

    /// The factors of three temps, and then the constant.
    fn sum([a, b, c, constant]: [i128; 4]) -> Affine {
        let term = |number, factor| Affine::temp(Temp::new(number)) * factor;
        term(0, a) + &term(1, b) + &term(2, c) + constant
    }

    fn may_solve(inequalities: &[[i128; 4]], equations: &[[i128; 4]]) -> bool {
        let sums = |rows: &[[i128; 4]]| rows.iter().copied().map(sum).collect();
        System { inequalities: sums(inequalities), equations: sums(equations) }.may_have_solution()
    }

    #[test]
    fn a_cycle_of_strict_orders_has_no_solution() {
        assert!(!may_solve(&[[1, -1, 0, -1], [0, 1, -1, 0], [-1, 0, 1, 0]], &[]));
        assert!(may_solve(&[[1, -1, 0, 0], [0, 1, -1, 0], [-1, 0, 1, 0]], &[]));
    }

    #[test]
    fn an_even_number_is_not_odd() {
        assert!(!may_solve(&[], &[[2, -2, 0, -1]]));
        assert!(!may_solve(&[[2, 0, 0, -1], [-2, 0, 0, 1]], &[]));
    }

    #[test]
    fn huge_numbers_end_the_search_without_an_overflow() {
        let huge = 1 << 60;
        assert!(may_solve(&[[huge, 1 - huge, 3, 1 << 96], [-7, huge + 1, huge, 0]], &[[1, huge, -huge - 1, 0]]));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn a_system_with_a_solution_is_never_refused(
            point in prop::array::uniform3(-9..9i128),
            rows in prop::collection::vec((prop::array::uniform3(-4..5i128), 0..3i128), 1..9),
            equations in 0..3usize,
        ) {
            let through = |&([a, b, c], slack): &([i128; 3], i128)| {
                [a, b, c, slack - a * point[0] - b * point[1] - c * point[2]]
            };
            let exact: Vec<_> = rows.iter().take(equations).map(|&(factors, _)| through(&(factors, 0))).collect();
            let loose: Vec<_> = rows.iter().skip(equations).map(through).collect();
            prop_assert!(may_solve(&loose, &exact));
        }
    }
}
