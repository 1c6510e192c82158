//! The prover deletes checks, so what it must not prove matters most.

use proptest::prelude::*;

use super::{Interval, Linear, Prover, Ranges};
use crate::index::Id;
use crate::quad::Binary::*;
use crate::quad::Comparison::*;
use crate::quad::*;
use crate::source::Span;

/// Builds a function along one path, and asks the prover at the end of that path.
struct Path {
    function: Function,
    ranges: Vec<(Temp, Interval)>,
    end: BlockId,
}

fn checked() -> Overflow {
    Overflow::Fails(SiteId::new(0), NonNegative::UNKNOWN)
}

fn int(value: i64) -> Operand {
    Operand::int(value)
}

impl Path {
    fn new() -> Self {
        let mut function = Function::default();
        Self { end: function.new_block(Span::default()), function, ranges: Vec::new() }
    }

    fn input_in(&mut self, values: Interval) -> Operand {
        let temp = self.function.new_parameter(self.function.start(), Ty::Int);
        self.ranges.push((temp, values));
        temp.into()
    }

    fn inputs<const N: usize>(&mut self) -> [Operand; N] {
        std::array::from_fn(|_| self.input_in(Interval::ANY))
    }

    fn compute(&mut self, op: Binary, left: Operand, right: Operand, overflow: Overflow) -> Operand {
        self.function.compute(self.end, Ty::Int, Op::Binary(op, left, right, overflow), Span::default())
    }

    fn check(&mut self, check: Check) {
        self.function.blocks[self.end].quads.push(Quad::effect(Op::Check(check, SiteId::new(0)), Span::default()));
    }

    /// Goes on where the comparison holds, and gives the block where it does not.
    fn branch(&mut self, left: Operand, comparison: Comparison, right: Operand) -> BlockId {
        let holds = self.function.compute(self.end, Ty::Bool, Op::Compare(comparison, left, right), Span::default());
        let [yes, no] = [(); 2].map(|()| self.function.new_block(Span::default()));
        self.function.blocks[self.end].terminator = Terminator::Branch(holds, [yes.into(), no.into()]);
        self.end = yes;
        no
    }

    fn jump(&mut self, target: BlockId, arguments: &[Operand]) {
        self.function.blocks[self.end].terminator = Terminator::Jump(Edge { target, arguments: arguments.to_vec() });
        self.end = target;
    }

    /// A loop that may end after any round, and what its counter is then.
    fn count(&mut self, first: Operand, op: Binary, step: Operand, overflow: Overflow) -> Operand {
        let [header, body, after] = [(); 3].map(|()| self.function.new_block(Span::default()));
        let counter = self.function.new_parameter(header, Ty::Int).into();
        let goes_on = self.function.new_parameter(self.function.start(), Ty::Bool).into();
        self.jump(header, &[first]);
        self.function.blocks[header].terminator = Terminator::Branch(goes_on, [body.into(), after.into()]);
        self.end = body;
        let next = self.compute(op, counter, step, overflow);
        self.jump(header, &[next]);
        self.end = after;
        counter
    }

    fn ask<T>(&self, question: impl FnOnce(&Prover) -> T) -> T {
        let mut ranges: Ranges = self.function.temps.values().map(|&ty| Interval::of_type(ty)).collect();
        self.ranges.iter().for_each(|&(temp, values)| ranges[temp] = values);
        let mut prover = Prover::new(&self.function, &ranges);
        for block in prover.order() {
            prover.enter(&self.function, block);
            self.function.blocks[block].quads.iter().for_each(|quad| prover.pass(&self.function, quad));
            if block == self.end {
                break;
            }
        }
        question(&prover)
    }

    fn proves_less(&self, left: Operand, right: Operand) -> bool {
        self.ask(|prover| prover.is_less(left, right, false))
    }

    fn proves_at_most(&self, left: Operand, right: Operand) -> bool {
        self.ask(|prover| prover.is_less(left, right, true))
    }

    fn proves_safe(&self, op: Binary, left: Operand, right: Operand) -> bool {
        self.ask(|prover| prover.cannot_overflow(&Op::Binary(op, left, right, checked())))
    }
}

#[test]
fn comparisons_chain_and_are_strict_only_if_one_link_is() {
    let mut path = Path::new();
    let [a, b, c, d] = path.inputs();
    path.branch(a, LessOrEqual, b);
    path.branch(b, LessOrEqual, c);
    path.branch(c, Less, d);
    assert!(path.proves_at_most(a, c) && path.proves_less(a, d));
    assert!(!path.proves_less(a, c) && !path.proves_at_most(d, a));
}

#[test]
fn a_branch_tells_nothing_once_its_sides_have_met() {
    let mut path = Path::new();
    let [a, b] = path.inputs();
    let otherwise = path.branch(a, Less, b);
    let (then, after) = (path.end, path.function.new_block(Span::default()));
    path.jump(after, &[]);
    path.end = otherwise;
    assert!(path.proves_at_most(b, a) && !path.proves_at_most(a, b));
    path.jump(after, &[]);
    assert!(!path.proves_at_most(b, a) && !path.proves_at_most(a, b));
    path.end = then;
    assert!(path.proves_less(a, b));
}

#[test]
fn a_sum_that_wraps_may_be_less_than_its_terms() {
    for (overflow, is_proved) in [(checked(), true), (Overflow::Wraps, false)] {
        let mut path = Path::new();
        let [a] = path.inputs();
        let next = path.compute(Add, a, int(1), overflow);
        assert_eq!(path.proves_less(a, next), is_proved);
    }
}

#[test]
fn an_int_below_another_has_room_for_one_more_but_not_for_two() {
    let mut path = Path::new();
    let [i, n] = path.inputs();
    path.branch(i, Less, n);
    assert!(path.proves_safe(Add, i, int(1)) && path.proves_safe(Subtract, n, int(1)));
    assert!(!path.proves_safe(Add, i, int(2)) && !path.proves_safe(Subtract, n, i));
}

#[test]
fn the_least_int_cannot_be_divided_by_minus_one() {
    let mut path = Path::new();
    let [a, b] = path.inputs();
    path.branch(b, Less, int(0));
    assert!(!path.proves_safe(Divide, a, b));
    path.branch(b, NotEqual, int(-1));
    assert!(path.proves_safe(Divide, a, b));
}

#[test]
fn a_passed_check_bounds_the_parts_of_its_index() {
    let mut path = Path::new();
    let [i, n] = path.inputs();
    let index = path.compute(Subtract, n, i, checked());
    assert!(!path.proves_at_most(i, n));
    path.check(Check::Index(index, 10));
    assert!(path.proves_at_most(i, n) && !path.proves_less(i, n));
    assert!(path.ask(|prover| prover.is_within(index, Interval::new(0, 9))));
    assert!(!path.ask(|prover| prover.is_within(index, Interval::new(0, 8))));
}

#[test]
fn a_counter_keeps_to_one_side_of_its_start_unless_it_wraps_or_its_step_has_any_sign() {
    let mut path = Path::new();
    let [first, step] = path.inputs();
    let rising = path.count(first, Add, int(1), checked());
    let falling = path.count(first, Subtract, int(1), checked());
    assert!(path.proves_at_most(falling, rising) && !path.proves_less(falling, rising));
    for counter in [path.count(first, Add, int(1), Overflow::Wraps), path.count(first, Add, step, checked())] {
        assert!(!path.proves_at_most(first, counter) && !path.proves_at_most(counter, first));
    }
}

#[test]
fn a_middle_lies_between_its_ends_but_may_be_the_upper_one_if_it_is_rounded_toward_zero() {
    for (division, is_below) in [(FloorDivide, true), (Divide, false)] {
        let mut path = Path::new();
        let [low, high] = path.inputs();
        path.branch(low, Less, high);
        let sum = path.compute(Add, low, high, checked());
        let middle = path.compute(division, sum, int(2), checked());
        assert!(path.proves_at_most(low, middle) && path.proves_at_most(middle, high));
        assert_eq!(path.proves_less(middle, high), is_below);
    }
}

#[test]
fn a_remainder_is_below_its_divisor_only_if_that_is_positive() {
    let mut path = Path::new();
    let [a, n] = path.inputs();
    let of_any = path.compute(Modulo, a, n, checked());
    assert!(!path.proves_less(of_any, n));
    path.branch(n, Greater, int(0));
    let [floored, truncated] = [Modulo, Remainder].map(|op| path.compute(op, a, n, checked()));
    assert!(path.proves_less(floored, n) && path.proves_less(truncated, n));
    assert!(path.proves_at_most(int(0), floored) && !path.proves_at_most(int(0), truncated));
}

/// A step along a path. Its numbers choose among the values so far.
#[derive(Debug, Clone, Copy)]
enum Step {
    Compute(Binary, usize, usize, Overflow),
    Branch(usize, Comparison, usize),
    CheckIndex(usize, u64),
    Count(usize, Binary, usize, Overflow),
}

fn step() -> impl Strategy<Value = Step> {
    let one_of = |ops: &'static [Binary]| prop::sample::select(ops);
    let comparison = prop::sample::select(&[Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual][..]);
    let overflow = || prop_oneof![3 => Just(checked()), 1 => Just(Overflow::Wraps)];
    let value = || 0..840usize;
    prop_oneof![
        3 => (one_of(&[Add, Subtract, Multiply]), value(), value(), overflow()).prop_map(|(op, a, b, how)| Step::Compute(op, a, b, how)),
        2 => (one_of(&[Divide, FloorDivide, Remainder, Modulo]), value(), value()).prop_map(|(op, a, b)| Step::Compute(op, a, b, checked())),
        2 => (value(), comparison, value()).prop_map(|(a, how, b)| Step::Branch(a, how, b)),
        1 => (value(), 1..6u64).prop_map(|(a, length)| Step::CheckIndex(a, length)),
        1 => (value(), one_of(&[Add, Subtract]), value(), overflow()).prop_map(|(a, op, b, how)| Step::Count(a, op, b, how)),
    ]
}

/// `None` if it fails.
fn run(op: Binary, a: i64, b: i64, overflow: Overflow) -> Option<i64> {
    if overflow == Overflow::Wraps { evaluate::wrapping(op, a, b) } else { evaluate::int_binary(op, a, b) }
}

/// A path, its values, and what those are in each run that gets to its end. A loop runs up to two rounds.
fn follow(lowest_inputs: [i64; 2], constants: [i64; 2], steps: &[Step]) -> (Path, Vec<Operand>, Vec<Vec<i64>>) {
    const SPREAD: i64 = 6;
    let mut path = Path::new();
    let inputs = lowest_inputs.map(|low| path.input_in(Interval::new(low.into(), (low + SPREAD).into())));
    let mut values = [inputs, constants.map(int)].concat();
    let [xs, ys] = lowest_inputs.map(|low| low..=low + SPREAD);
    let mut runs: Vec<_> = xs.flat_map(|x| ys.clone().map(move |y| [[x, y], constants].concat())).collect();
    for &step in steps {
        let count = values.len();
        let extended = |so_far: &[i64], value: i64| [so_far, &[value]].concat();
        match step {
            Step::Compute(op, a, b, overflow) => {
                let (a, b) = (a % count, b % count);
                if op.divides() {
                    path.check(Check::NonZero(values[b]));
                }
                values.push(path.compute(op, values[a], values[b], overflow));
                runs = runs.iter().filter_map(|it| Some(extended(it, run(op, it[a], it[b], overflow)?))).collect();
            }
            Step::Branch(a, comparison, b) => {
                let (a, b) = (a % count, b % count);
                path.branch(values[a], comparison, values[b]);
                runs.retain(|it| evaluate::compare(comparison, Ty::Int, it[a] as u64, it[b] as u64));
            }
            Step::CheckIndex(a, length) => {
                path.check(Check::Index(values[a % count], length));
                runs.retain(|it| (0..length as i64).contains(&it[a % count]));
            }
            Step::Count(a, op, b, overflow) => {
                let (a, b) = (a % count, b % count);
                values.push(path.count(values[a], op, values[b], overflow));
                let rounds = |it: &Vec<i64>| {
                    let counters = std::iter::successors(Some(it[a]), |&counter| run(op, counter, it[b], overflow));
                    counters.take(3).map(|counter| extended(it, counter)).collect::<Vec<_>>()
                };
                runs = runs.iter().flat_map(rounds).collect();
            }
        }
    }
    (path, values, runs)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, ..crate::testing::seeded() })]

    /// Each question is the weakest claim that some run refutes.
    #[test]
    fn nothing_is_proved_that_a_run_refutes(
        lowest_inputs in prop::array::uniform2(prop_oneof![4 => -6..4i64, 1 => Just(i64::MIN), 1 => Just(i64::MAX - 6)]),
        constants in prop::array::uniform2(-3..5i64),
        steps in prop::collection::vec(step(), 1..7),
    ) {
        let (path, values, runs) = follow(lowest_inputs, constants, &steps);
        path.ask(|prover| {
            for (a, b) in (0..values.len()).flat_map(|a| (0..values.len()).map(move |b| (a, b))) {
                let [left, right] = [a, b].map(|it| prover.linear(values[it]).expect("every value is an int"));
                for factor in [-2, -1, 0, 1, 3] {
                    let least = runs.iter().map(|it| i128::from(it[a]) + i128::from(factor) * i128::from(it[b])).min();
                    if let Some((sum, least)) = Linear::combine(1, &left, factor, &right).zip(least) {
                        prop_assert!(!prover.proves(&sum.plus(-least - 1)), "v{a} + {factor} v{b} > {least}");
                    }
                }
                for op in [Add, Subtract, Multiply, Divide, FloorDivide] {
                    let overflows = |it: &Vec<i64>| it[b] != 0 && evaluate::int_binary(op, it[a], it[b]).is_none();
                    let is_proved = || prover.cannot_overflow(&Op::Binary(op, values[a], values[b], checked()));
                    prop_assert!(!(runs.iter().any(overflows) && is_proved()), "{op:?} of v{a} and v{b}");
                }
                prop_assert!(runs.iter().all(|it| prover.scope.of(values[a]).contains(it[a])), "v{a}");
            }
            Ok(())
        })?;
    }
}
