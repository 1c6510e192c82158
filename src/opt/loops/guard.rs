//! The test before a versioned loop. It cannot fail: it first bounds its inputs, so that its sums cannot overflow.

use crate::opt::ranges::{Interval, Linear, Ranges};
use crate::quad::*;

/// A guard with more tests costs too much before a short loop.
const MOST_TESTS: usize = 16;

#[derive(Default)]
pub struct Guard {
    /// Each input, the interval that it is known to be in, and the one that it must be in.
    inputs: Vec<(Temp, Interval, Interval)>,
    /// Each is to be at least zero. A term is a factor and the position of an input.
    sums: Vec<(Vec<(i64, usize)>, i64)>,
}

impl Guard {
    /// `None` if it could never pass.
    pub fn new(preconditions: &[Linear], ranges: &Ranges) -> Option<Self> {
        let mut guard = Self::default();
        for precondition in preconditions {
            let terms: Vec<_> =
                precondition.terms().map(|(temp, factor)| (factor, guard.input(temp, ranges))).collect();
            let weight: i128 = terms.iter().map(|&(factor, _)| i128::from(factor.abs())).sum();
            let needed = match terms[..] {
                [] => continue,
                [(1.., _)] => Interval::at_least(-precondition.constant.div_euclid(weight)),
                [_] => Interval::at_most(precondition.constant.div_euclid(weight)),
                _ => Interval::around_zero((1 << 62) / weight),
            };
            terms.iter().for_each(|&(_, input)| guard.inputs[input].2 = guard.inputs[input].2.meet(needed));
            // With its inputs so bounded, a sum with a larger constant holds anyway.
            if terms.len() > 1 && precondition.constant < 1 << 62 {
                let constant = i64::try_from(precondition.constant).ok().filter(|&constant| constant > -(1 << 62))?;
                match guard.sums.iter_mut().find(|(others, _)| *others == terms) {
                    Some((_, other)) => *other = constant.min(*other),
                    None => guard.sums.push((terms, constant)),
                }
            }
        }
        let can_pass = guard.inputs.iter().all(|(_, _, needed)| !needed.is_empty());
        (can_pass && guard.inputs.len() + guard.sums.len() <= MOST_TESTS).then_some(guard)
    }

    fn input(&mut self, temp: Temp, ranges: &Ranges) -> usize {
        self.inputs.iter().position(|&(input, ..)| input == temp).unwrap_or_else(|| {
            self.inputs.push((temp, ranges[temp], ranges[temp]));
            self.inputs.len() - 1
        })
    }

    /// Copies the inputs in the preheader, which makes them uses that the copying of other loops takes care of.
    pub fn with_inputs_in(mut self, function: &mut Function, preheader: BlockId) -> Self {
        for (temp, ..) in &mut self.inputs {
            let copy = function.compute(preheader, Ty::Int, Op::Copy((*temp).into()), function.blocks[preheader].span);
            *temp = copy.as_temp().expect("a computed value is a temp");
        }
        self
    }

    /// Puts the tests at the end of the preheader. If one fails, its edge leads to `fallback` instead.
    pub fn emit(&self, function: &mut Function, preheader: BlockId, fallback: BlockId) {
        let span = function.blocks[preheader].span;
        let enter = std::mem::take(&mut function.blocks[preheader].terminator);
        let terminator = Terminator::Jump(Edge { target: fallback, ..enter.edges()[0].clone() });
        let give_up = function.blocks.push(Block { terminator, span, is_fallback: true, ..Block::default() });
        let mut block = preheader;
        let require = |function: &mut Function, block: &mut BlockId, comparison, value: Operand, bound: i64| {
            let holds = function.compute(*block, Ty::Bool, Op::Compare(comparison, value, Operand::int(bound)), span);
            let next = function.new_block(span);
            function.blocks[std::mem::replace(block, next)].terminator =
                Terminator::Branch(holds, [next.into(), give_up.into()]);
        };
        for &(input, known, needed) in &self.inputs {
            if needed.low > known.low {
                require(function, &mut block, Comparison::GreaterOrEqual, input.into(), needed.low as i64);
            }
            if needed.high < known.high {
                require(function, &mut block, Comparison::LessOrEqual, input.into(), needed.high as i64);
            }
        }
        for (terms, constant) in &self.sums {
            let mut compute =
                |op, left, right| function.compute(block, Ty::Int, Op::Binary(op, left, right, Overflow::Never), span);
            let sum = terms.iter().fold(Operand::int(0), |sum, &(factor, input)| {
                let term = compute(Binary::Multiply, self.inputs[input].0.into(), Operand::int(factor.abs()));
                compute(if factor > 0 { Binary::Add } else { Binary::Subtract }, sum, term)
            });
            require(function, &mut block, Comparison::GreaterOrEqual, sum, -constant);
        }
        function.blocks[block].terminator = enter;
    }
}
