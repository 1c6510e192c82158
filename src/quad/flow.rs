//! The flow graph of a function: the order of its blocks, their predecessors and their dominators.

use smallvec::SmallVec;

use super::{BlockId, Function};
use crate::index::IndexVec;

/// The blocks that can be reached, and the edges between them.
pub struct Flow {
    /// Reverse postorder: a block comes before its successors, except along the back edges of loops.
    pub order: Vec<BlockId>,
    /// One entry for each edge, in the order of `order`.
    pub predecessors: IndexVec<BlockId, SmallVec<[BlockId; 2]>>,
    position: IndexVec<BlockId, u32>,
}

const UNREACHED: u32 = u32::MAX;

impl Flow {
    pub fn new(function: &Function) -> Self {
        let count = function.blocks.len();
        let mut position = IndexVec::filled(UNREACHED, count);
        let mut order = Vec::with_capacity(count);
        let mut path = vec![(function.start(), 0)];
        position[function.start()] = 0;
        while let Some((block, taken)) = path.pop() {
            // Last edge first, so that the reversed order follows the source.
            let Some(edge) = function.blocks[block].terminator.edges().iter().rev().nth(taken) else {
                order.push(block);
                continue;
            };
            path.push((block, taken + 1));
            if position[edge.target] == UNREACHED {
                position[edge.target] = 0;
                path.push((edge.target, 0));
            }
        }
        order.reverse();

        let mut predecessors = IndexVec::filled(SmallVec::new(), count);
        for (index, &block) in order.iter().enumerate() {
            position[block] = index as u32;
            for edge in function.blocks[block].terminator.edges() {
                predecessors[edge.target].push(block);
            }
        }
        Self { order, predecessors, position }
    }

    pub fn position(&self, block: BlockId) -> usize {
        self.position[block] as usize
    }

    /// Every loop has one entrance, as the languages have no `goto`. So an edge that goes back leads to a header.
    pub fn is_back_edge(&self, from: BlockId, to: BlockId) -> bool {
        self.position[from] >= self.position[to]
    }

    pub fn is_header(&self, block: BlockId) -> bool {
        self.predecessors[block].last().is_some_and(|&from| self.is_back_edge(from, block))
    }
}

/// A block dominates another if every path to that one goes through it.
pub struct Dominators {
    /// The nearest strict dominator. The start is its own.
    pub parent: IndexVec<BlockId, BlockId>,
    /// The range of preorder numbers in each subtree.
    numbers: IndexVec<BlockId, (u32, u32)>,
}

impl Dominators {
    /// The method of Cooper, Harvey and Kennedy, which needs a single round when loops have one entrance.
    pub fn new(function: &Function, flow: &Flow) -> Self {
        let count = function.blocks.len();
        let mut parent = IndexVec::filled(function.start(), count);
        let mut children = IndexVec::filled(SmallVec::<[BlockId; 2]>::new(), count);
        // The last block for which the search has climbed through each one. No search takes the same way twice.
        let mut climbed_for = IndexVec::filled(None, count);
        for &block in &flow.order[1..] {
            let forward = flow.predecessors[block].iter().rev().filter(|&&from| !flow.is_back_edge(from, block));
            let nearest = forward.copied().reduce(|mut nearest, mut other| {
                while nearest != other && climbed_for[other] != Some(block) {
                    if flow.position(nearest) > flow.position(other) {
                        nearest = parent[nearest];
                    } else {
                        climbed_for[other] = Some(block);
                        other = parent[other];
                    }
                }
                nearest
            });
            parent[block] = nearest.expect("a reached block has a predecessor before it");
            children[parent[block]].push(block);
        }

        let mut sizes = IndexVec::filled(1, count);
        for &block in flow.order[1..].iter().rev() {
            sizes[parent[block]] += sizes[block];
        }
        let mut numbers = IndexVec::filled((0, 0), count);
        numbers[function.start()] = (0, sizes[function.start()]);
        for &block in &flow.order {
            let mut next = numbers[block].0 + 1;
            for &child in &children[block] {
                numbers[child] = (next, next + sizes[child]);
                next += sizes[child];
            }
        }
        Self { parent, numbers }
    }

    /// A block dominates itself.
    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        (self.numbers[above].0..self.numbers[above].1).contains(&self.numbers[below].0)
    }

    /// The reached blocks in an order where each subtree is a run. It also puts a block after all its predecessors,
    /// back edges aside.
    pub fn preorder(&self, flow: &Flow) -> Vec<BlockId> {
        let mut order = flow.order.clone();
        for &block in &flow.order {
            order[self.numbers[block].0 as usize] = block;
        }
        order
    }
}
