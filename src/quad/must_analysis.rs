//! A forward must-analysis: it finds the facts that hold on every path to a quad, across calls too, such as "this
//! variable is assigned".
//!
//! Once made, a fact stays true until the thing that it is about is created anew. So a loop can only add facts, and one
//! walk in reverse postorder is enough. The same goes for recursion.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{BlockId, CallGraph, Flow, FuncId, Op, Program, Terminator};
use crate::index::IndexVec;

/// Beyond this many global facts, or local ones in a function, none is ever certain. That keeps the time linear.
const MOST_FACTS: usize = 4096;

#[derive(Clone, Copy)]
pub struct Fact {
    pub key: usize,
    pub is_global: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Asks,
    Makes,
    Cancels,
}

/// For each quad, in the order of [`super::Function::quads`]: whether its fact holds before it. In code that never runs
/// all facts hold.
pub fn analyse(program: &Program, fact_of: impl Fn(&Op) -> Option<(Fact, Effect)>) -> IndexVec<FuncId, Vec<bool>> {
    let graph = CallGraph::new(program);
    let quads = graph.bottom_up().flat_map(|function| program.functions[function].quads());
    let globals = number(quads.filter_map(|quad| fact_of(&quad.op)), true, 0);
    let none = FixedBitSet::with_capacity(globals.len());
    let mut analysis = Analysis {
        program,
        fact_of,
        made_by: IndexVec::filled(none.clone(), program.functions.len()),
        at_calls: IndexVec::filled(None, program.functions.len()),
        certain: program.functions.values().map(|function| vec![true; function.quads().count()]).collect(),
        globals,
    };
    for function in graph.bottom_up() {
        analysis.made_by[function] = analysis.walk(function, &none);
    }
    analysis.at_calls.values_mut().for_each(|facts| *facts = None);
    for group in graph.groups.iter().rev() {
        let mut at_entry = None;
        group
            .iter()
            .filter_map(|&function| analysis.at_calls[function].as_ref())
            .for_each(|it| meet(&mut at_entry, it));
        group.iter().for_each(|&function| _ = analysis.walk(function, at_entry.as_ref().unwrap_or(&none)));
    }
    analysis.certain
}

/// Gives bit numbers, from `first` on, to the global or to the local facts.
fn number(facts: impl Iterator<Item = (Fact, Effect)>, is_global: bool, first: usize) -> FxHashMap<usize, usize> {
    let mut bits = FxHashMap::default();
    for (fact, _) in facts.filter(|(fact, _)| fact.is_global == is_global) {
        let count = bits.len();
        if count < MOST_FACTS {
            bits.entry(fact.key).or_insert(first + count);
        }
    }
    bits
}

fn meet(so_far: &mut Option<FixedBitSet>, facts: &FixedBitSet) {
    match so_far {
        Some(so_far) => so_far.intersect_with(facts),
        None => *so_far = Some(facts.clone()),
    }
}

struct Analysis<'a, F> {
    program: &'a Program,
    fact_of: F,
    globals: FxHashMap<usize, usize>,
    /// The global facts that hold whenever the function returns.
    made_by: IndexVec<FuncId, FixedBitSet>,
    /// The facts that hold at all its calls seen so far.
    at_calls: IndexVec<FuncId, Option<FixedBitSet>>,
    certain: IndexVec<FuncId, Vec<bool>>,
}

impl<F: Fn(&Op) -> Option<(Fact, Effect)>> Analysis<'_, F> {
    /// Gives the global facts that hold at the function's returns.
    fn walk(&mut self, id: FuncId, at_entry: &FixedBitSet) -> FixedBitSet {
        let function = &self.program.functions[id];
        let globals = self.globals.len();
        let locals = number(function.quads().filter_map(|quad| (self.fact_of)(&quad.op)), false, globals);
        let sizes = function.blocks.values().map(|block| block.quads.len());
        let first_quads: IndexVec<BlockId, usize> =
            sizes.scan(0, |next, size| Some(std::mem::replace(next, *next + size))).collect();

        let flow = Flow::new(function);
        let mut at_start: IndexVec<BlockId, Option<FixedBitSet>> = IndexVec::filled(None, function.blocks.len());
        let mut at_returns = None;
        at_start[function.start()].insert(only_first(at_entry, globals)).grow(globals + locals.len());
        for &block in &flow.order {
            let mut facts = at_start[block].take().expect("a predecessor comes first");
            for (position, quad) in function.blocks[block].quads.iter().enumerate() {
                if let Op::Call(call) = &quad.op {
                    meet(&mut self.at_calls[call.function], &facts);
                    facts.union_with(&self.made_by[call.function]);
                }
                let Some((fact, effect)) = (self.fact_of)(&quad.op) else { continue };
                let bit = if fact.is_global { &self.globals } else { &locals }.get(&fact.key);
                self.certain[id][first_quads[block] + position] = bit.is_some_and(|&bit| facts[bit]);
                if let Some(&bit) = bit.filter(|_| effect != Effect::Asks) {
                    facts.set(bit, effect == Effect::Makes);
                }
            }
            let terminator = &function.blocks[block].terminator;
            if let Terminator::Return(_) = terminator {
                meet(&mut at_returns, &facts);
            }
            for edge in terminator.edges().iter().filter(|edge| !flow.is_back_edge(block, edge.target)) {
                meet(&mut at_start[edge.target], &facts);
            }
        }
        only_first(&at_returns.unwrap_or_default(), globals)
    }
}

fn only_first(facts: &FixedBitSet, count: usize) -> FixedBitSet {
    let mut first = FixedBitSet::with_capacity(count);
    first.insert_range(..);
    first.intersect_with(facts);
    first
}
