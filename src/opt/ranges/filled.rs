//! Proves elements assigned by the loops that fill them.
//!
//! A store fills an area of one element. If every round of a counting loop fills an area that moves with the counter,
//! then all those areas are filled when the loop's test ends it. A load inside a filled area needs no check, since an
//! element stays assigned as long as its array lives.

use rustc_hash::FxHashMap;

use super::{Linear, Prover};
use crate::index::IndexVec;
use crate::opt::undo::Undo;
use crate::quad::*;

/// How many of the newest areas a question looks at.
const NEWEST: usize = 64;

/// The elements of an array whose row and column lie between two bounds each. A vector has only row 0.
#[derive(Clone)]
struct Area {
    array: ArrayId,
    sides: [[Linear; 2]; 2],
}

pub struct Filled<'a> {
    arrays: &'a IndexVec<ArrayId, Array>,
    /// The areas that are filled on every path to here.
    areas: Undo<Area>,
    /// How many there were at the start of each block.
    before: IndexVec<BlockId, usize>,
    /// What a loop has filled, under the block that its test leaves to.
    after_loops: FxHashMap<BlockId, Vec<Area>>,
    /// Where each local array is allocated. No pass copies that quad.
    births: FxHashMap<ArrayId, BlockId>,
}

impl<'a> Filled<'a> {
    pub fn new(function: &Function, arrays: &'a IndexVec<ArrayId, Array>) -> Self {
        let before = IndexVec::filled(0, function.blocks.len());
        let mut births = FxHashMap::default();
        for (id, block) in function.blocks.iter() {
            for quad in &block.quads {
                if let Op::Allocate(array) = quad.op {
                    births.insert(array, id);
                }
            }
        }
        Self { arrays, areas: Undo::new(function), before, after_loops: FxHashMap::default(), births }
    }

    /// Gives the arrays that a loop has just filled completely.
    pub fn enter(&mut self, prover: &Prover, block: BlockId) -> Vec<View> {
        self.areas.enter(block, &prover.scope.dominators).for_each(drop);
        self.before[block] = self.areas.mark();
        let mut full = Vec::new();
        for area in self.after_loops.remove(&block).unwrap_or_default() {
            let whole = View::whole(area.array, &self.arrays[area.array]);
            let corners =
                [[0, 0], [whole.rows - 1, whole.columns - 1]].map(|it| it.map(|at| Linear::constant(at.into())));
            let area = self.add(area);
            full.extend(corners.iter().all(|corner| area.holds(prover, corner)).then_some(whole));
        }
        full
    }

    /// Takes note of a store, or drops the check of a load.
    pub fn pass(&mut self, prover: &Prover, op: &mut Op) {
        match op {
            Op::StoreElement(element, ..)
                if self.arrays[element.array].is_tracked()
                    && let Some(place) = self.row_and_column(prover, *element) =>
            {
                self.add(Area { array: element.array, sides: place.map(|at| [at.clone(), at]) });
            }
            Op::LoadElement(element, site @ Some(_)) if let Some(place) = self.row_and_column(prover, *element) => {
                let mut areas =
                    self.areas.changes().iter().rev().take(NEWEST).filter(|area| area.array == element.array);
                site.take_if(|_| areas.any(|area| area.holds(prover, &place)));
            }
            _ => {}
        }
    }

    /// At the end of a round of a counting loop, stretches the areas of this round over all rounds.
    pub fn leave(&mut self, prover: &Prover, function: &Function, block: BlockId) {
        let Some(counting) = Counting::with_latch(prover, function, block) else { return };
        let is_new_each_round = |area: &Area| {
            self.births.get(&area.array).is_some_and(|&birth| prover.scope.dominators.dominates(counting.header, birth))
        };
        let of_round = self.areas.changes()[self.before[counting.header]..].iter();
        let of_all = of_round.filter(|area| !is_new_each_round(area)).filter_map(|area| counting.stretch(prover, area));
        self.after_loops.insert(counting.exit, of_all.collect());
    }

    /// An area that touches an earlier one along a whole side is joined with it.
    fn add(&mut self, area: Area) -> Area {
        let earlier = self.areas.changes().iter().rev().take(NEWEST).filter(|earlier| earlier.array == area.array);
        let joined =
            earlier.filter_map(|earlier| earlier.followed_by(&area).or_else(|| area.followed_by(earlier))).next();
        self.areas.push(area.clone());
        joined.inspect(|joined| self.areas.push(joined.clone())).unwrap_or(area)
    }

    fn row_and_column(&self, prover: &Prover, element: Element) -> Option<[Linear; 2]> {
        let columns = *self.arrays[element.array].dimensions.last()? as i64;
        let row = match (element.base.as_int(), prover.scope.definitions.of(element.base)) {
            (Some(start), _) if start % columns == 0 => Operand::int(start / columns),
            (_, Some(&Op::Binary(Binary::Multiply, row, length, Overflow::Never)))
                if length == Operand::int(columns) =>
            {
                row
            }
            _ => return None,
        };
        Some([prover.linear(row)?, prover.linear(element.index)?.plus(element.offset.into())])
    }
}

/// A loop that counts up by one, between bounds that are fixed before it.
struct Counting {
    header: BlockId,
    /// Where the test leaves to.
    exit: BlockId,
    count: Linear,
    first: Linear,
    last: Linear,
}

impl Counting {
    /// The loop whose only latch is `block`, if it is one of these.
    fn with_latch(prover: &Prover, function: &Function, block: BlockId) -> Option<Self> {
        let flow = &prover.scope.flow;
        let Terminator::Jump(back) = &function.blocks[block].terminator else { return None };
        let &[entry, latch] = flow.predecessors[back.target].as_slice() else { return None };
        let header = &function.blocks[back.target];
        let Terminator::Branch(condition, [stay, exit]) = &header.terminator else { return None };
        let &Op::Compare(comparison, counter, end) = prover.scope.definitions.of(*condition)? else { return None };
        let is_plain = |edge: &Edge| flow.predecessors[edge.target].len() == 1;
        let is_round = flow.is_back_edge(latch, back.target) && prover.scope.dominators.dominates(stay.target, block);
        if latch != block || !is_round || !is_plain(stay) || !is_plain(exit) {
            return None;
        }

        let position = header.parameters.iter().position(|&parameter| counter == parameter.into())?;
        let count = prover.linear(counter)?;
        if prover.linear(back.arguments[position])? != count.plus(1) {
            return None;
        }
        let first = prover.linear(function.blocks[entry].terminator.edges().first()?.arguments[position])?;
        let last = match comparison {
            Comparison::Less => prover.linear(end)?.plus(-1),
            Comparison::LessOrEqual => prover.linear(end)?,
            _ => return None,
        };
        let is_fixed = prover.is_known_before(&last, back.target);
        is_fixed.then_some(Self { header: back.target, exit: exit.target, count, first, last })
    }

    /// What all rounds fill, if `area` is one row or column that moves with the counter.
    fn stretch(&self, prover: &Prover, area: &Area) -> Option<Area> {
        let is_fixed = |linear: &Linear| prover.is_known_before(linear, self.header);
        let moving = area.sides.iter().position(|side| !side.iter().all(is_fixed))?;
        let [low, high] = &area.sides[moving];
        let shift = low.minus(&self.count).filter(|shift| low == high && is_fixed(shift))?;
        let mut area = area.clone();
        area.sides[moving] = [Linear::combine(1, &self.first, 1, &shift)?, Linear::combine(1, &self.last, 1, &shift)?];
        area.sides.iter().flatten().all(is_fixed).then_some(area)
    }
}

impl Area {
    fn holds(&self, prover: &Prover, place: &[Linear; 2]) -> bool {
        let is_ordered = |low: &Linear, high: &Linear| high.minus(low).is_some_and(|gap| prover.proves(&gap));
        self.sides.iter().zip(place).all(|([low, high], at)| is_ordered(low, at) && is_ordered(at, high))
    }

    fn followed_by(&self, next: &Area) -> Option<Area> {
        let touches = |side: usize| {
            self.sides[1 - side] == next.sides[1 - side] && self.sides[side][1].plus(1) == next.sides[side][0]
        };
        let side = (0..2).find(|&side| touches(side))?;
        let mut joined = self.clone();
        joined.sides[side][1] = next.sides[side][1].clone();
        Some(joined)
    }
}
