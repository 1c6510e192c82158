//! Where the values that a variable gets in several blocks meet.

use smallvec::SmallVec;

use crate::index::IndexVec;
use crate::quad::{BlockId, Dominators, Flow, Function};

/// The frontiers of nested loops that test at their ends grow with the square of their depth.
const ENTRIES_PER_BLOCK: usize = 16;

/// A block's frontier is where its dominance ends.
pub struct Frontiers {
    /// `None` if they would be too large.
    of: Option<IndexVec<BlockId, SmallVec<[BlockId; 2]>>>,
    /// The blocks with several predecessors.
    merges: Vec<BlockId>,
    /// The last query that reached each block.
    reached: IndexVec<BlockId, u32>,
    query: u32,
}

impl Frontiers {
    pub fn new(function: &Function, flow: &Flow, dominators: &Dominators) -> Self {
        let count = function.blocks.len();
        let merges = flow.order.iter().copied().filter(|&block| flow.predecessors[block].len() > 1).collect::<Vec<_>>();
        Self { of: find(count, &merges, flow, dominators), merges, reached: IndexVec::filled(0, count), query: 0 }
    }

    /// The blocks at whose start different definitions may meet, given the blocks that hold them.
    pub fn joins(&mut self, definitions: &[BlockId]) -> Vec<BlockId> {
        let Some(frontiers) = &self.of else {
            // A join too many costs a needless parameter or a repeated load.
            return if definitions.is_empty() { Vec::new() } else { self.merges.clone() };
        };
        self.query += 1;
        let (mut joins, mut pending) = (Vec::new(), definitions.to_vec());
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if std::mem::replace(&mut self.reached[join], self.query) != self.query {
                    joins.push(join);
                    pending.push(join);
                }
            }
        }
        joins
    }
}

fn find(
    count: usize,
    merges: &[BlockId],
    flow: &Flow,
    dominators: &Dominators,
) -> Option<IndexVec<BlockId, SmallVec<[BlockId; 2]>>> {
    let mut frontiers: IndexVec<BlockId, SmallVec<[BlockId; 2]>> = IndexVec::filled(SmallVec::new(), count);
    let mut room = ENTRIES_PER_BLOCK * count;
    for &merge in merges {
        for &predecessor in &flow.predecessors[merge] {
            let mut block = predecessor;
            while block != dominators.parent[merge] && frontiers[block].last() != Some(&merge) {
                room = room.checked_sub(1)?;
                frontiers[block].push(merge);
                block = dominators.parent[block];
            }
        }
    }
    Some(frontiers)
}
