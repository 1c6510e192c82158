//! If-conversion: a short `if` becomes straight code and a [`Op::Select`], which is never mispredicted.
//!
//! Both sides then run, so they may only compute. A sum or product with a check gets 0 as one operand when
//! its side is not taken: it cannot fail then, and fails on the same values when it is.

use rustc_hash::FxHashSet;

use super::Unit;
use super::definitions::Definitions;
use super::tidy::tidy;
use crate::quad::*;
use crate::source::Span;

/// The most quads that run in vain, and the most values that are selected.
const MOST_QUADS: usize = 4;
const MOST_SELECTS: usize = 2;

/// An `if` inside an `if` takes a round for each.
const ROUNDS: usize = 3;

pub fn convert(unit: &mut Unit) -> bool {
    let function = &mut *unit.function;
    let far = far_indexes(function, unit.program);
    for round in 0..ROUNDS {
        let flow = Flow::new(function);
        let mut has_changed = false;
        for &block in flow.order.iter().rev() {
            has_changed |= convert_branch(function, &flow, &far, block);
        }
        if !has_changed {
            return round > 0;
        }
        tidy(function);
    }
    true
}

/// The temps that index an array too large for the caches, alone or with a constant. A choice between two of them, as in
/// a heap, stays a branch: the processor then fetches ahead on a guess, where a select would make it wait.
fn far_indexes(function: &Function, program: &Program) -> FxHashSet<Operand> {
    const CACHED_BYTES: u64 = 2 << 20;
    let mut indexes = FxHashSet::default();
    for quad in function.quads() {
        if let Op::LoadElement(element, _) = quad.op
            && program.arrays[element.array].bytes() > CACHED_BYTES
        {
            indexes.extend(element.index.as_temp().map(Operand::from));
        }
    }
    if !indexes.is_empty() {
        let definitions = Definitions::new(function);
        let is_near =
            |temp: &Operand| definitions.exact_shift(*temp).is_some_and(|shift| indexes.contains(&shift.origin));
        indexes.extend(function.temps.ids().map(Operand::from).filter(is_near).collect::<Vec<_>>());
    }
    indexes
}

/// One way from a branch to the block where both meet.
#[derive(Clone)]
struct Side {
    quads: Vec<Quad>,
    edge: Edge,
}

/// Says whether the block ended in a branch that is now gone.
fn convert_branch(function: &mut Function, flow: &Flow, far: &FxHashSet<Operand>, id: BlockId) -> bool {
    let Terminator::Branch(condition, edges) = &function.blocks[id].terminator else { return false };
    let (condition, span) = (*condition, function.blocks[id].span);
    let mut sides = edges.each_ref().map(|edge| side(function, flow, edge));
    let stores = take_twin_stores(&mut sides);
    let pairs = || sides[0].edge.arguments.iter().copied().zip(sides[1].edge.arguments.iter().copied());
    let selected = pairs().chain(stores.map(|(_, first, second, _)| (first, second))).filter(|(a, b)| a != b);
    let is_float = |operand: Operand| function.type_of_value(operand) == Ty::Float;
    let quads = || sides.iter().flat_map(|side| &side.quads);
    // A select of floats is a branch again on x86-64.
    let suits = sides[0].edge.target == sides[1].edge.target
        && selected.clone().count() <= MOST_SELECTS
        && !selected.clone().any(|(first, _)| is_float(first))
        && quads().count() <= MOST_QUADS
        && !selected.clone().any(|(first, second)| far.contains(&first) && far.contains(&second))
        && quads().all(|quad| can_run_in_vain(function, &quad.op));
    if !suits {
        return false;
    }

    let mut writer = Writer { function, block: id, condition, span };
    for (side, is_first) in sides.iter().zip([true, false]) {
        side.quads.iter().for_each(|quad| writer.speculate(quad, is_first));
    }
    if let Some((element, first, second, marking)) = stores {
        let value = writer.select(first, second);
        writer.push(Quad::effect(Op::StoreElement(element, value, marking), span));
    }
    let arguments = pairs().map(|(first, second)| writer.select(first, second)).collect();
    function.blocks[id].terminator = Terminator::Jump(Edge { target: sides[0].edge.target, arguments });
    true
}

fn side(function: &Function, flow: &Flow, edge: &Edge) -> Side {
    let block = &function.blocks[edge.target];
    let is_own = flow.predecessors[edge.target].len() == 1 && block.parameters.is_empty();
    match &block.terminator {
        Terminator::Jump(onward) if is_own && block.quads.len() <= MOST_QUADS => {
            Side { quads: block.quads.clone(), edge: onward.clone() }
        }
        _ => Side { quads: Vec::new(), edge: edge.clone() },
    }
}

/// Where both sides end by storing to one element: that, the two values and a marking that suits both.
fn take_twin_stores(sides: &mut [Side; 2]) -> Option<(Element, Operand, Operand, Marking)> {
    let (&Op::StoreElement(element, first, marking), &Op::StoreElement(other, second, other_marking)) =
        (&sides[0].quads.last()?.op, &sides[1].quads.last()?.op)
    else {
        return None;
    };
    if element != other {
        return None;
    }
    sides.iter_mut().for_each(|side| _ = side.quads.pop());
    Some((element, first, second, marking.join(other_marking)))
}

fn can_run_in_vain(function: &Function, op: &Op) -> bool {
    match *op {
        // One that still has a check must stay, since its guard would be a divisor of 0.
        Op::Binary(kind, _, divisor, _) if kind.divides() => {
            op.is_pure() && divisor.as_int().is_some_and(|it| it > 0 && it.count_ones() == 1)
        }
        Op::Binary(_, operand, ..) | Op::Compare(_, operand, _) => function.type_of_value(operand) != Ty::Float,
        Op::Unary(Unary::Negate | Unary::Abs | Unary::Not, ..) | Op::Select(..) => op.is_pure(),
        _ => false,
    }
}

struct Writer<'a> {
    function: &'a mut Function,
    block: BlockId,
    condition: Operand,
    span: Span,
}

impl Writer<'_> {
    fn speculate(&mut self, quad: &Quad, is_first: bool) {
        let mut unchecked = quad.clone();
        unchecked.op.forget_proof();
        let Op::Binary(op, left, right, Overflow::Fails(site, signs)) = quad.op else {
            return self.push(unchecked);
        };
        let mut guarded = |value| {
            if is_first { self.select(value, Operand::int(0)) } else { self.select(Operand::int(0), value) }
        };
        let check = match op {
            Binary::Multiply if right.as_int().is_some() => {
                Op::Binary(op, guarded(left), right, Overflow::Fails(site, NonNegative { right: false, ..signs }))
            }
            _ => Op::Binary(op, left, guarded(right), Overflow::Fails(site, NonNegative { left: false, ..signs })),
        };
        // The result comes from a quad of its own, which need not wait for the condition.
        self.function.compute(self.block, Ty::Int, check, quad.span);
        self.push(Quad { op: Op::Binary(op, left, right, Overflow::Wraps), ..unchecked });
    }

    fn select(&mut self, first: Operand, second: Operand) -> Operand {
        let ty = self.function.type_of_value(first);
        self.function.compute(self.block, ty, Op::Select(self.condition, first, second), self.span)
    }

    fn push(&mut self, quad: Quad) {
        self.function.blocks[self.block].quads.push(quad);
    }
}
