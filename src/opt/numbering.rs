//! Value numbering: a quad is dropped if an equal one runs on every path before it.
//!
//! That covers checks, since the earlier one has passed on the same values, and calls of pure functions, since the
//! earlier one has returned. A load is equal to an earlier load or store of its element while the array keeps its
//! version, which changes at every write and where paths with different writes meet.

use rustc_hash::FxHashMap;

use super::fold::fold;
use super::frontier::Frontiers;
use super::tidy::replaced;
use super::undo::Undo;
use super::{Definitions, Unit};
use crate::index::{Id, IndexVec};
use crate::quad::*;

/// Without a bound, each sum in a long chain would be folded back to the chain's start.
const MOST_FOLDS: usize = 8;

/// Arrays with distant ids share a version, which bounds the work at each meeting of paths.
const ARRAY_GROUPS: usize = 128;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Unary(Unary, Operand, bool),
    Binary(Binary, Operand, Operand, bool),
    Compare(Comparison, Operand, Operand),
    Select(Operand, Operand, Operand),
    Call(FuncId, Vec<Operand>),
    Load(Element, [Option<Operand>; 2]),
    Passed(Check),
    Assigned(Element),
    Version(Memory),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Memory {
    ArrayGroup(usize),
    /// What any callee may write.
    Globals,
}

impl Memory {
    fn of(array: ArrayId) -> Self {
        Self::ArrayGroup(array.index() % ARRAY_GROUPS)
    }
}

pub fn number_values(unit: &mut Unit) {
    let flow = Flow::new(unit.function);
    let dominators = Dominators::new(unit.function, &flow);
    let changed_at_start = memory_joins(unit, &flow, &dominators);
    let mut numbering = Numbering {
        replacements: IndexVec::filled(None, unit.function.temps.len()),
        definitions: Definitions::none(unit.function),
        known: FxHashMap::default(),
        undo: Undo::new(unit.function),
        versions: 0,
        unit,
    };
    for id in dominators.preorder(&flow) {
        for (key, before) in numbering.undo.enter(id, &dominators) {
            match before {
                Some(value) => numbering.known.insert(key, value),
                None => numbering.known.remove(&key),
            };
        }
        changed_at_start[id].iter().for_each(|&memory| numbering.change(memory));
        let mut quads = std::mem::take(&mut numbering.unit.function.blocks[id].quads);
        quads.retain_mut(|quad| numbering.keeps(quad));
        let block = &mut numbering.unit.function.blocks[id];
        block.quads = quads;
        block.terminator.each_operand_mut(|operand| *operand = replaced(&numbering.replacements, *operand));
        if let Terminator::Branch(condition, edges) = &mut block.terminator
            && let Some(&Op::Unary(Unary::Not, opposite, _)) = numbering.definitions.of(*condition)
        {
            *condition = opposite;
            edges.reverse();
        }
    }
}

fn each_write(unit: &Unit, op: &Op, mut visit: impl FnMut(Memory)) {
    if op.callee().is_some_and(|callee| unit.effects.writes_any_array(callee)) {
        visit(Memory::Globals);
    }
    op.each_array(|array, access| {
        if access != Access::Read && !matches!(op, Op::MarkAssigned(_)) {
            visit(Memory::of(array));
        }
    });
}

/// For each block, the memory that is loaded somewhere and whose versions meet at its start.
fn memory_joins(unit: &Unit, flow: &Flow, dominators: &Dominators) -> IndexVec<BlockId, Vec<Memory>> {
    let loads = unit
        .function
        .quads()
        .filter_map(|quad| if let Op::LoadElement(it, _) = quad.op { Some(it.array) } else { None });
    let mut writers: FxHashMap<Memory, Vec<BlockId>> = loads.map(|array| (Memory::of(array), Vec::new())).collect();
    let mut joins = IndexVec::filled(Vec::new(), unit.function.blocks.len());
    if writers.is_empty() {
        return joins;
    }
    writers.insert(Memory::Globals, Vec::new());
    for (id, block) in unit.function.blocks.iter() {
        for quad in &block.quads {
            each_write(unit, &quad.op, |memory| {
                writers.get_mut(&memory).into_iter().for_each(|blocks| blocks.push(id))
            });
        }
    }
    let mut frontiers = Frontiers::new(unit.function, flow, dominators);
    for (memory, blocks) in writers {
        frontiers.joins(&blocks).into_iter().for_each(|join| joins[join].push(memory));
    }
    joins
}

struct Numbering<'a, 'b> {
    unit: &'a mut Unit<'b>,
    replacements: IndexVec<Temp, Option<Operand>>,
    definitions: Definitions,
    known: FxHashMap<Key, Operand>,
    undo: Undo<(Key, Option<Operand>)>,
    versions: i64,
}

/// The value of a key that is only a fact.
const TRUE: Operand = Operand::bool(true);

impl Numbering<'_, '_> {
    fn keeps(&mut self, quad: &mut Quad) -> bool {
        quad.op.each_operand_mut(|operand| *operand = replaced(&self.replacements, *operand));
        let Some(result) = quad.result else { return self.keeps_effect(&quad.op) };
        let function = &*self.unit.function;
        for _ in 0..MOST_FOLDS {
            let Some(simpler) = fold(&quad.op, &self.definitions, function, function.temps[result]) else { break };
            quad.op = simpler;
        }
        self.replacements[result] = match (&quad.op, self.key(&quad.op)) {
            (&Op::Copy(value), _) if value.as_variable().is_none() => Some(value),
            (_, Some(key)) => self.recall_or_learn(key, result.into()),
            (_, None) => None,
        };
        if let Op::LoadElement(element, site @ Some(_)) = &mut quad.op {
            *site = site.filter(|_| self.recall_or_learn(Key::Assigned(*element), TRUE).is_none());
            // An earlier load may have been made ahead of the check, and then proves nothing.
            self.replacements[result].take_if(|_| site.is_some());
        }
        self.note_writes(&quad.op);
        self.definitions.record(quad);
        self.replacements[result].is_none()
    }

    fn keeps_effect(&mut self, op: &Op) -> bool {
        self.note_writes(op);
        match *op {
            Op::Check(check, _) => {
                return !evaluate::always_passes(check) && self.recall_or_learn(Key::Passed(check), TRUE).is_none();
            }
            Op::MarkAssigned(view) => self.learn(Key::Passed(Check::Full(view)), TRUE),
            Op::StoreElement(element, value, _) => {
                self.learn(self.load_key(element), value);
                self.learn(Key::Assigned(element), TRUE);
            }
            _ => {}
        }
        true
    }

    /// An operation that wraps proves nothing for one that fails, so their keys differ.
    fn key(&self, op: &Op) -> Option<Key> {
        Some(match *op {
            Op::Unary(op, a, overflow) => Key::Unary(op, a, overflow == Overflow::Wraps),
            Op::Binary(op, a, b, overflow) => {
                let commutes = matches!(op, Binary::Add | Binary::Multiply | Binary::And | Binary::Or);
                let (a, b) = if commutes && a.as_temp() < b.as_temp() { (b, a) } else { (a, b) };
                Key::Binary(op, a, b, overflow == Overflow::Wraps)
            }
            Op::Compare(comparison, a, b) => Key::Compare(comparison, a, b),
            Op::Select(a, b, c) => Key::Select(a, b, c),
            Op::LoadElement(element, _) => self.load_key(element),
            Op::Call(ref call) if self.unit.effects.is_pure(call.function) => {
                Key::Call(call.function, call.arguments.clone())
            }
            _ => return None,
        })
    }

    fn load_key(&self, element: Element) -> Key {
        let version = |memory| self.known.get(&Key::Version(memory)).copied();
        let is_global = self.unit.program.arrays[element.array].storage == Storage::Global;
        Key::Load(element, [version(Memory::of(element.array)), version(Memory::Globals).filter(|_| is_global)])
    }

    fn note_writes(&mut self, op: &Op) {
        let mut written = smallvec::SmallVec::<[Memory; 2]>::new();
        each_write(self.unit, op, |memory| written.push(memory));
        written.into_iter().for_each(|memory| self.change(memory));
    }

    fn change(&mut self, memory: Memory) {
        self.versions += 1;
        self.learn(Key::Version(memory), Operand::int(self.versions));
    }

    fn recall_or_learn(&mut self, key: Key, value: Operand) -> Option<Operand> {
        let earlier = self.known.get(&key).copied();
        if earlier.is_none() {
            self.learn(key, value);
        }
        earlier
    }

    fn learn(&mut self, key: Key, value: Operand) {
        let before = self.known.insert(key.clone(), value);
        self.undo.push((key, before));
    }
}
