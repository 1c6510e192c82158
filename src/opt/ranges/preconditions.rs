//! Guard preconditions: what a guard before a loop would have to test, for the checks inside to be proved.
//!
//! These are guesses. A wrong one costs a needless guard, and never a check.

use super::prover::{FUEL, bounds};
use super::{Interval, Linear, Prover};
use crate::quad::*;

/// In a precondition about an index, a temp may stand for a bound of its interval only if that adds no more than this.
const SMALL_OFFSET: i128 = 256;

/// A product of two numbers up to this is far from overflowing.
const SMALL_FACTOR: i128 = 1 << 30;

/// What must be at least zero for a check to be needless.
pub struct Goal {
    pub bounds: Vec<Linear>,
    /// Whether the check is for the overflow of linear arithmetic, which costs least.
    pub is_overflow: bool,
}

impl Prover<'_> {
    /// What would make a quad cheaper, and is not proved.
    pub fn open_goals(&self, op: &Op) -> Vec<Goal> {
        let sign = |operand, least: i128| self.linear(operand).map(|linear| vec![linear.plus(-least)]);
        let goals = match *op {
            Op::Check(Check::Index(index, length), _) => vec![self.index_bounds(index, length).map(Vec::from)],
            Op::Check(Check::NonZero(divisor), _) => vec![sign(divisor, 1)],
            Op::Binary(Binary::Divide | Binary::FloorDivide | Binary::Remainder | Binary::Modulo, dividend, ..) => {
                vec![sign(dividend, 0).filter(|sums| sums[0].terms().all(|(_, factor)| factor > 0))]
            }
            Op::Binary(Binary::Multiply, x @ Operand::Temp(_), y @ Operand::Temp(_), Overflow::Fails(..)) => {
                let is_small = |factor| Some(bounds(&self.linear(factor)?, Interval::around_zero(SMALL_FACTOR)));
                vec![is_small(x).zip(is_small(y)).map(|(x, y)| [x, y].concat())]
            }
            Op::Binary(_, _, _, Overflow::Fails(..)) => {
                vec![self.result_of(op).map(|result| bounds(&result, Interval::ANY).into())]
            }
            _ => Vec::new(),
        };
        let is_overflow = matches!(op, Op::Binary(..)) && self.result_of(op).is_some();
        let open = |mut bounds: Vec<Linear>| {
            bounds.retain(|bound| !self.proves(bound));
            (!bounds.is_empty()).then_some(Goal { bounds, is_overflow })
        };
        goals.into_iter().flatten().filter_map(open).collect()
    }

    /// Sums of temps from before a loop, which prove the goal if they are at least zero.
    pub fn preconditions(&self, goal: &Goal, header: BlockId) -> Option<Vec<Linear>> {
        let largest_offset = if goal.is_overflow { 1 << 61 } else { SMALL_OFFSET };
        let of_bound = |bound| {
            let mut fuel = FUEL;
            self.precondition(bound, header, largest_offset, &mut fuel)
        };
        goal.bounds.iter().map(of_bound).collect()
    }

    fn precondition(&self, linear: &Linear, header: BlockId, largest_offset: i128, fuel: &mut u32) -> Option<Linear> {
        *fuel = fuel.checked_sub(1)?;
        let Some(latest) = linear.latest().filter(|_| !self.is_known_before(linear, header)) else {
            return (!self.proves(&linear.negated().plus(-1))).then(|| linear.clone());
        };
        let worst = Some(self.worst(latest.temp, latest.factor))
            .filter(|it| (it * i128::from(latest.factor)).abs() <= largest_offset);
        let mut rests =
            self.eliminations(linear, false).map(|(rest, _)| rest).chain(worst.map(|it| linear.substituted(it)));
        rests.find_map(|rest| self.precondition(&rest, header, largest_offset, fuel))
    }
}
