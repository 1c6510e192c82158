//! Turns the body of an innermost loop into a [`VectorLoop`]. The caller says what the lanes are, and has shown that
//! they may run side by side.
//!
//! Both arms of an `if` run, and a select keeps the right result. A check becomes a doubt.

mod memory;
pub mod reduction;

use rustc_hash::{FxHashMap, FxHashSet};

use super::affine::Affine;
use super::dependence::{Access, Address};
use super::facts::Facts;
use super::obstacle::Obstacle;
use super::tree::{If, Loop, Step};
use crate::index::IndexVec;
use crate::opt::loops::is_harmless;
use crate::quad::vector::*;
use crate::quad::*;
use crate::source::Span;

type Result<T> = std::result::Result<T, Obstacle>;

/// A vector loop that does not stand in a function yet. Its inputs are temps of the tree.
#[derive(Clone)]
pub struct Draft {
    pub vector: VectorLoop,
    /// What each pointer starts at, and its step.
    pub pointers: IndexVec<PointerId, (Source, i32)>,
    /// The type of each array of one number for each lane, and the temp that it stands for.
    pub scratch: Vec<(Ty, Option<Temp>)>,
    /// Scalar quads that compute inputs.
    pub prelude: Vec<Quad>,
    /// The carried vectors that stand for a scalar of the source.
    pub states: Vec<(usize, State)>,
}

impl Draft {
    pub fn new(lanes: u32) -> Self {
        let vector = VectorLoop::new(lanes);
        Self { vector, pointers: IndexVec::default(), scratch: Vec::new(), prelude: Vec::new(), states: Vec::new() }
    }
}

#[derive(Clone, PartialEq)]
pub enum Source {
    /// For lane 0 in the first round.
    Element(Address),
    Scratch(usize),
}

#[derive(Clone)]
pub enum State {
    /// The position of a carried temp in its loop.
    Carried(usize),
    /// An element that every round stores to.
    Cell(Address, Marking),
}

/// What the lanes are.
pub struct Shape<'a> {
    pub lanes: u32,
    /// How each counter changes from lane to lane, and from round to round.
    pub counters: Vec<(Temp, i128, i128)>,
    /// Whether the lanes are rounds of an outer loop. Each then has its own value of that loop's temps, in scratch arrays.
    pub is_jam: bool,
    /// The temps that may differ between lanes or rounds.
    pub varying: &'a FxHashSet<Temp>,
    pub accesses: Vec<&'a Access>,
    /// Whether, in any rounds, no access at another address is to the same element with a store among the two.
    pub is_private: &'a dyn Fn(&Address) -> bool,
    /// Whether no store to another address changes the element in the same round.
    pub is_undisturbed: &'a dyn Fn(&Address) -> bool,
}

impl Shape<'_> {
    fn per_lane(&self, sum: &Affine) -> i128 {
        self.counters.iter().map(|&(counter, step, _)| sum.factor(counter) * step).sum()
    }

    fn per_round(&self, sum: &Affine) -> i128 {
        self.counters.iter().map(|&(counter, _, step)| sum.factor(counter) * step).sum()
    }
}

pub fn draft(each: &Loop, shape: &Shape, facts: &Facts) -> Result<Draft> {
    let mut builder = Builder {
        shape,
        facts,
        draft: Draft::new(shape.lanes),
        span: each.span,
        mask: None,
        known: FxHashMap::default(),
        values: FxHashMap::default(),
        waiting: FxHashMap::default(),
        scalars: FxHashSet::default(),
        memory: memory::Memory::default(),
    };
    let carried = each.carried.iter().enumerate().filter(|(_, it)| shape.is_jam || !each.only_keeps_last(it));
    let mut nexts = Vec::new();
    for (position, carried) in carried {
        let (first, home) = if shape.is_jam {
            let place = builder.scratch_place(carried.temp)?;
            (builder.add(VectorOp::LoadFirst(place)), Some((place, Marking::Later)))
        } else {
            (builder.input(carried.temp.into())?, None)
        };
        let (number, vector) = builder.carry(first, home);
        builder.values.insert(carried.temp, vector);
        builder.draft.states.push((number, State::Carried(position)));
        nexts.push((number, carried.next));
    }
    builder.steps(&each.body)?;
    for (number, next) in nexts {
        builder.draft.vector.carried[number].next = builder.value(next)?;
    }
    builder.finish_memory()?;
    Ok(builder.draft)
}

struct Builder<'a> {
    shape: &'a Shape<'a>,
    facts: &'a Facts,
    draft: Draft,
    /// Of the quad at hand.
    span: Span,
    /// The lanes for which the source runs the step at hand. `None` is all.
    mask: Option<Vector>,
    known: FxHashMap<VectorOp, Vector>,
    values: FxHashMap<Temp, Vector>,
    /// Arithmetic that cannot fail waits until it is needed. Most of it only serves addresses, and never is.
    waiting: FxHashMap<Temp, &'a Quad>,
    /// The results of the prelude.
    scalars: FxHashSet<Temp>,
    memory: memory::Memory,
}

impl<'a> Builder<'a> {
    fn steps(&mut self, steps: &'a [Step]) -> Result<()> {
        steps.iter().try_for_each(|step| match step {
            Step::Quad(quad) => self.quad(quad),
            Step::If(choice) => self.choice(choice),
            Step::Loop(_) => unreachable!("the loop is an innermost one"),
        })
    }

    fn quad(&mut self, quad: &'a Quad) -> Result<()> {
        self.span = quad.span;
        match (&quad.op, quad.result) {
            (&Op::LoadElement(element, site), Some(result)) => {
                let value = self.load(element, site.is_some())?;
                self.values.insert(result, value);
            }
            (&Op::StoreElement(element, value, marking), _) => self.store(element, value, marking)?,
            // The caller keeps the loop to the rounds in which an index is in range.
            (Op::Check(Check::Index(..), _) | Op::Rank(..), _) => {}
            (&Op::Check(Check::NonZero(value) | Check::Assigned(value), _), _) => {
                let ty = if self.facts.type_of(value) == Ty::Float { Ty::Float } else { Ty::Int };
                let (value, zero) = (self.value(value)?, self.add(VectorOp::Constant(0)));
                self.doubt(VectorOp::Compare(Comparison::Equal, ty, value, zero));
            }
            (op, Some(result)) if op.is_pure() => _ = self.waiting.insert(result, quad),
            (&Op::Binary(op @ (Binary::Add | Binary::Subtract | Binary::Multiply), left, right, _), Some(result)) => {
                let (a, b) = (self.value(left)?, self.value(right)?);
                // A product of two small factors cannot overflow.
                if op != Binary::Multiply {
                    self.doubt(VectorOp::Overflows(op, a, b));
                }
                let value = self.compute(&quad.op)?;
                self.values.insert(result, value);
            }
            (&Op::Unary(Unary::Negate | Unary::Abs, operand, _), Some(result)) => {
                let (zero, a) = (self.add(VectorOp::Constant(0)), self.value(operand)?);
                self.doubt(VectorOp::Overflows(Binary::Subtract, zero, a));
                let value = self.compute(&quad.op)?;
                self.values.insert(result, value);
            }
            _ => return Err(Obstacle::Scalar(quad.span)),
        }
        Ok(())
    }

    fn choice(&mut self, choice: &'a If) -> Result<()> {
        let holds = self.value(choice.condition)?;
        let fails = self.add(VectorOp::Unary(Unary::Not, Ty::Bool, holds));
        let (outer, before) = (self.mask, self.memory.stored.clone());
        let mut ends = Vec::new();
        for (arm, mask) in choice.arms.iter().zip([holds, fails]) {
            self.mask = outer;
            self.mask = Some(self.masked(mask));
            self.steps(&arm.steps)?;
            let values = arm.values.iter().map(|&value| self.value(value)).collect::<Result<Vec<_>>>()?;
            ends.push((values, std::mem::replace(&mut self.memory.stored, before.clone())));
        }
        self.mask = outer;
        for (position, &result) in choice.results.iter().enumerate() {
            let value = self.select(holds, ends[0].0[position], ends[1].0[position]);
            self.values.insert(result, value);
        }
        self.join_stores(holds, &ends[0].1, &ends[1].1)
    }

    fn value(&mut self, operand: Operand) -> Result<Vector> {
        let Operand::Temp(temp) = operand else { return self.input(operand) };
        if let Some(&vector) = self.values.get(&temp) {
            return Ok(vector);
        }
        let counter = self.shape.counters.iter().find(|&&(counter, ..)| counter == temp);
        let vector = if self.is_scalar(operand) {
            self.input(operand)?
        } else if let Some(&(_, per_lane, per_round)) = counter {
            self.counter(temp, per_lane as i64, per_round as i64)?
        } else if let Some(&quad) = self.waiting.get(&temp) {
            self.span = quad.span;
            self.compute(&quad.op)?
        } else {
            assert!(self.shape.is_jam, "every other temp of the loop has a vector or waits");
            let place = self.scratch_place(temp)?;
            self.add(VectorOp::LoadFirst(place))
        };
        self.values.insert(temp, vector);
        Ok(vector)
    }

    /// Whether an operand is one number for the whole loop. What the loop computes of such numbers moves to the prelude.
    fn is_scalar(&mut self, operand: Operand) -> bool {
        let Some(temp) = operand.as_temp().filter(|temp| self.shape.varying.contains(temp)) else { return true };
        if self.scalars.contains(&temp) {
            return true;
        }
        let quad = self.waiting.get(&temp).copied().filter(|_| !self.values.contains_key(&temp));
        let Some(quad) = quad.filter(|quad| is_harmless(&quad.op)) else { return false };
        let mut is_scalar = true;
        quad.op.each_operand(|operand| is_scalar = is_scalar && self.is_scalar(operand));
        if is_scalar {
            let mut quad = quad.clone();
            quad.op.forget_proof();
            self.draft.prelude.push(quad);
            self.scalars.insert(temp);
        }
        is_scalar
    }

    fn input(&mut self, operand: Operand) -> Result<Vector> {
        let op = match (operand, self.facts.type_of(operand)) {
            (_, Ty::Char) => return Err(Obstacle::Scalar(self.span)),
            (Operand::Constant(_, holds), Ty::Bool) => VectorOp::Constant(holds.wrapping_neg()),
            (Operand::Constant(_, bits), _) => VectorOp::Constant(bits),
            _ => {
                self.draft.vector.inputs.push(operand);
                VectorOp::Input(self.draft.vector.inputs.len() - 1)
            }
        };
        Ok(self.add(op))
    }

    fn counter(&mut self, temp: Temp, per_lane: i64, per_round: i64) -> Result<Vector> {
        let (start, ramp) = (self.input(temp.into())?, self.add(VectorOp::Ramp(per_lane)));
        let first = self.add(VectorOp::Binary(Binary::Add, Ty::Int, start, ramp));
        if per_round == 0 {
            return Ok(first);
        }
        let ((number, current), step) = (self.carry(first, None), self.add(VectorOp::Constant(per_round as u64)));
        self.draft.vector.carried[number].next = self.add(VectorOp::Binary(Binary::Add, Ty::Int, current, step));
        Ok(current)
    }

    fn compute(&mut self, op: &Op) -> Result<Vector> {
        use honk_runtime::math::MathFunction::Sqrt;
        let refusal = Obstacle::Scalar(self.span);
        let op = match *op {
            Op::Copy(value) => return self.value(value),
            Op::Unary(op @ (Unary::Negate | Unary::Abs | Unary::Not | Unary::Math(Sqrt)), a, _) => {
                VectorOp::Unary(op, self.facts.type_of(a), self.value(a)?)
            }
            Op::Unary(Unary::IntToFloat, a, _) => VectorOp::Unary(Unary::IntToFloat, Ty::Int, self.small(a)?),
            Op::Binary(op, a, b, _) => match (op, self.facts.type_of(a)) {
                (Binary::Multiply, Ty::Int) => VectorOp::Binary(op, Ty::Int, self.small(a)?, self.small(b)?),
                (Binary::Add | Binary::Subtract | Binary::Multiply | Binary::And | Binary::Or, ty)
                | (Binary::Divide, ty @ Ty::Float) => VectorOp::Binary(op, ty, self.value(a)?, self.value(b)?),
                _ => return Err(refusal),
            },
            Op::Compare(comparison, a, b) => match (self.facts.type_of(a), comparison) {
                (ty @ (Ty::Int | Ty::Float), _) => VectorOp::Compare(comparison, ty, self.value(a)?, self.value(b)?),
                (Ty::Bool, Comparison::Equal | Comparison::NotEqual) => {
                    VectorOp::Compare(comparison, Ty::Int, self.value(a)?, self.value(b)?)
                }
                _ => return Err(refusal),
            },
            Op::Select(mask, a, b) => VectorOp::Select(self.value(mask)?, self.value(a)?, self.value(b)?),
            _ => return Err(refusal),
        };
        Ok(self.add(op))
    }

    /// An int that is to have no more than 32 bits. The doubt has no mask, as the result may serve under another one.
    fn small(&mut self, operand: Operand) -> Result<Vector> {
        let vector = self.value(operand)?;
        match operand.as_int() {
            Some(constant) if i32::try_from(constant).is_err() => return Err(Obstacle::Scalar(self.span)),
            Some(_) => {}
            None => self.doubt_always(VectorOp::IsLarge(vector)),
        }
        Ok(vector)
    }

    fn carry(&mut self, first: Vector, home: Option<(Place, Marking)>) -> (usize, Vector) {
        let number = self.draft.vector.carried.len();
        let current = self.add(VectorOp::Carried(number));
        self.draft.vector.carried.push(Carried { first, next: current, home });
        (number, current)
    }

    fn select(&mut self, mask: Vector, first: Vector, second: Vector) -> Vector {
        if first == second { first } else { self.add(VectorOp::Select(mask, first, second)) }
    }

    fn masked(&mut self, lanes: Vector) -> Vector {
        self.mask.map_or(lanes, |mask| self.add(VectorOp::Binary(Binary::And, Ty::Bool, mask, lanes)))
    }

    fn doubt(&mut self, op: VectorOp) {
        let lanes = self.add(op);
        let lanes = self.masked(lanes);
        self.doubt_always(self.draft.vector.ops[lanes]);
    }

    fn doubt_always(&mut self, op: VectorOp) {
        let lanes = self.add(op);
        if !self.draft.vector.doubts.contains(&lanes) {
            self.draft.vector.doubts.push(lanes);
        }
    }

    fn add(&mut self, op: VectorOp) -> Vector {
        *self.known.entry(op).or_insert_with(|| self.draft.vector.ops.push(op))
    }
}
