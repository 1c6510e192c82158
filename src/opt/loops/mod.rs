//! The loops of a function, and the passes on them.

mod detach;
mod guard;
mod hoist;
mod induction;
mod peel;
mod rotate;
mod sink;
mod unroll;
mod version;

pub use detach::detach_values;
pub use hoist::{hoist, hoist_from_tests, is_harmless};
pub use induction::merge_counters;
pub use peel::{peel, peel_outside_nests};
pub use rotate::rotate;
pub use sink::sink_stores;
pub use unroll::unroll;
pub use version::version;

use rustc_hash::FxHashSet;

use crate::index::{IndexVec, id_type};
use crate::quad::{BlockId, Edge, Flow, Function, Op, Temp, Terminator};

id_type!(LoopId);

/// The passes leave a loop alone if it has more quads or more levels than these. So they visit a quad only a few times.
const LARGEST: usize = 1_000;
const MOST_LEVELS: usize = 16;

pub struct Loop {
    pub header: BlockId,
    /// The first block with an edge into the loop. After [`add_preheaders`] it is the only one, and ends in a jump.
    pub preheader: BlockId,
    /// The blocks with an edge back to the header.
    pub latches: Vec<BlockId>,
    pub parent: Option<LoopId>,
    /// How deep it goes: 1 if it has no inner loops.
    levels: usize,
    /// The weight of its blocks, with its inner loops.
    pub size: usize,
    /// In reverse postorder, with its inner loops. Empty for a loop that is too large.
    pub blocks: Vec<BlockId>,
}

impl Loop {
    pub fn is_innermost(&self) -> bool {
        self.levels == 1
    }

    pub fn ops<'a>(&self, function: &'a Function) -> impl Iterator<Item = &'a Op> {
        self.blocks.iter().flat_map(|&block| &function.blocks[block].quads).map(|quad| &quad.op)
    }

    /// The temps that may differ from round to round.
    pub fn definitions(&self, function: &Function) -> FxHashSet<Temp> {
        self.blocks.iter().flat_map(|&block| function.blocks[block].definitions()).collect()
    }

    /// Each local array has one `Allocate`, so a loop that holds one is never copied.
    pub fn can_be_copied(&self, function: &Function) -> bool {
        let allocates = self.ops(function).any(|op| matches!(op, Op::Allocate(_)));
        !self.blocks.is_empty() && !function.blocks[self.header].is_fallback && !allocates
    }
}

pub struct Loops {
    /// An inner loop comes before the loop around it.
    pub all: IndexVec<LoopId, Loop>,
    pub innermost: IndexVec<BlockId, Option<LoopId>>,
    pub flow: Flow,
}

impl Loops {
    pub fn new(function: &Function) -> Self {
        let innermost = IndexVec::filled(None, function.blocks.len());
        let mut loops = Self { all: IndexVec::default(), innermost, flow: Flow::new(function) };
        // For each loop, some loop around it, or itself while none is known.
        let mut outer: IndexVec<LoopId, LoopId> = IndexVec::default();
        for position in (0..loops.flow.order.len()).rev() {
            loops.add_loop(function, loops.flow.order[position], &mut outer);
        }
        for &block in &loops.flow.order {
            let mut around = loops.innermost[block];
            while let Some(each) =
                around.map(|id| &mut loops.all[id]).filter(|each| each.size <= LARGEST && each.levels <= MOST_LEVELS)
            {
                each.blocks.push(block);
                around = each.parent;
            }
        }
        loops
    }

    /// For a pass that puts code before loops. [`add_preheaders`] must have run just before it.
    pub fn with_preheaders(function: &Function) -> Self {
        let loops = Self::new(function);
        for each in loops.all.values() {
            let has_one_entry = loops.flow.predecessors[each.header].len() == each.latches.len() + 1;
            let only_leads_there = matches!(function.blocks[each.preheader].terminator, Terminator::Jump(_));
            assert!(has_one_entry && only_leads_there, "a loop has no preheader");
        }
        loops
    }

    /// If a block is a header, walks back from its latches. An inner loop is passed in one step.
    fn add_loop(&mut self, function: &Function, header: BlockId, outer: &mut IndexVec<LoopId, LoopId>) {
        let predecessors = &self.flow.predecessors;
        let latches: Vec<_> =
            predecessors[header].iter().copied().filter(|&from| self.flow.is_back_edge(from, header)).collect();
        if latches.is_empty() {
            return;
        }
        let mut pending = latches.clone();
        let (preheader, size) = (predecessors[header][0], function.blocks[header].weight());
        let id = self.all.push(Loop { header, preheader, latches, parent: None, levels: 1, size, blocks: Vec::new() });
        outer.push(id);
        self.innermost[header] = Some(id);
        while let Some(block) = pending.pop() {
            let Some(mut inner) = self.innermost[block] else {
                self.innermost[block] = Some(id);
                self.all[id].size += function.blocks[block].weight();
                pending.extend(&predecessors[block]);
                continue;
            };
            while outer[inner] != inner {
                inner = std::mem::replace(&mut outer[inner], id);
            }
            if inner != id {
                (outer[inner], self.all[inner].parent) = (id, Some(id));
                self.all[id].levels = self.all[id].levels.max(self.all[inner].levels + 1);
                self.all[id].size += self.all[inner].size;
                pending.extend(&predecessors[self.all[inner].header]);
            }
        }
    }

    /// The loops around a block, from the inside out.
    pub fn around(&self, block: BlockId) -> impl Iterator<Item = LoopId> {
        std::iter::successors(self.innermost.get(block).copied().flatten(), |&id| self.all[id].parent)
    }

    /// Puts a new block on each edge that leaves a loop, and gives those blocks.
    fn split_exits(&self, function: &mut Function, id: LoopId) -> Vec<BlockId> {
        let mut exits = Vec::new();
        for &block in &self.all[id].blocks {
            for position in 0..function.blocks[block].terminator.edges().len() {
                if !self.contains(id, function.blocks[block].terminator.edges()[position].target) {
                    let exit = function.new_block(function.blocks[block].span);
                    let edge = &mut function.blocks[block].terminator.edges_mut()[position];
                    function.blocks[exit].terminator = Terminator::Jump(std::mem::replace(edge, exit.into()));
                    exits.push(exit);
                }
            }
        }
        exits
    }

    pub fn contains(&self, id: LoopId, block: BlockId) -> bool {
        self.around(block).find(|&each| self.all[each].levels >= self.all[id].levels) == Some(id)
    }
}

fn uses_none_of(op: &Op, temps: &FxHashSet<Temp>) -> bool {
    let mut uses_one = false;
    op.each_operand(|operand| uses_one |= operand.as_temp().is_some_and(|temp| temps.contains(&temp)));
    !uses_one
}

pub fn blocks_in_loops(function: &Function) -> IndexVec<BlockId, bool> {
    Loops::new(function).innermost.values().map(Option::is_some).collect()
}

/// Gives each loop one block before it that only leads there.
pub fn add_preheaders(function: &mut Function) {
    let flow = Flow::new(function);
    for &header in &flow.order {
        let (back, entries): (Vec<BlockId>, Vec<_>) =
            flow.predecessors[header].iter().partition(|&&it| flow.is_back_edge(it, header));
        let has_one = matches!(entries[..], [only] if matches!(function.blocks[only].terminator, Terminator::Jump(_)));
        if back.is_empty() || has_one {
            continue;
        }
        merge_edges(function, &entries, header);
    }
}

/// Gives each loop one block that leads back to its header.
pub fn join_latches(function: &mut Function) {
    for each in Loops::new(function).all.values().filter(|each| each.latches.len() > 1) {
        merge_edges(function, &each.latches, each.header);
    }
}

/// Leads the edges from some blocks to `target` through a new block. That has a parameter only where they differ, so the
/// proofs still see through the rest.
fn merge_edges(function: &mut Function, sources: &[BlockId], target: BlockId) {
    let merge = function.new_block(function.blocks[target].span);
    let edges = sources.iter().flat_map(|&source| function.blocks[source].terminator.edges());
    let edges: Vec<&Edge> = edges.filter(|edge| edge.target == target).collect();
    let mut arguments = edges[0].arguments.clone();
    let differing: Vec<usize> =
        (0..arguments.len()).filter(|&it| edges.iter().any(|edge| edge.arguments[it] != arguments[it])).collect();
    for &source in sources {
        for edge in function.blocks[source].terminator.edges_mut().iter_mut().filter(|edge| edge.target == target) {
            *edge = Edge { target: merge, arguments: differing.iter().map(|&it| edge.arguments[it]).collect() };
        }
    }
    for position in differing {
        let ty = function.temps[function.blocks[target].parameters[position]];
        arguments[position] = function.new_parameter(merge, ty).into();
    }
    function.blocks[merge].terminator = Terminator::Jump(Edge { target, arguments });
}
