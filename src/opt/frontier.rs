//! Where the values that a variable gets in several blocks meet.

use smallvec::SmallVec;

use crate::index::IndexVec;
use crate::quad::{BlockId, Dominators, Flow, Function};

/// A block's frontier is where its dominance ends.
pub struct Frontiers {
    of: IndexVec<BlockId, SmallVec<[BlockId; 2]>>,
    /// The last query that reached each block.
    reached: IndexVec<BlockId, u32>,
    query: u32,
}

impl Frontiers {
    pub fn new(function: &Function, flow: &Flow, dominators: &Dominators) -> Self {
        let mut of: IndexVec<BlockId, SmallVec<[BlockId; 2]>> =
            IndexVec::filled(SmallVec::new(), function.blocks.len());
        for &join in flow.order.iter().filter(|&&block| flow.predecessors[block].len() > 1) {
            for &predecessor in &flow.predecessors[join] {
                let mut block = predecessor;
                while block != dominators.parent[join] && of[block].last() != Some(&join) {
                    of[block].push(join);
                    block = dominators.parent[block];
                }
            }
        }
        Self { of, reached: IndexVec::filled(0, function.blocks.len()), query: 0 }
    }

    /// The blocks at whose start different definitions meet, given the blocks that hold them.
    pub fn joins(&mut self, definitions: &[BlockId]) -> Vec<BlockId> {
        self.query += 1;
        let (mut joins, mut pending) = (Vec::new(), definitions.to_vec());
        while let Some(block) = pending.pop() {
            for &join in &self.of[block] {
                if std::mem::replace(&mut self.reached[join], self.query) != self.query {
                    joins.push(join);
                    pending.push(join);
                }
            }
        }
        joins
    }
}
