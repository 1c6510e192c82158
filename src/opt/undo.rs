//! How a walk down the dominator tree forgets.

use crate::index::IndexVec;
use crate::quad::{BlockId, Dominators, Function};

/// A log of changes, for a walk in [`Dominators::preorder`]. What a block learns holds in the blocks that it dominates.
pub struct Undo<T> {
    changes: Vec<T>,
    /// The length of the log at the end of each block.
    ends: IndexVec<BlockId, usize>,
    block: BlockId,
}

impl<T> Undo<T> {
    pub fn new(function: &Function) -> Self {
        Self { changes: Vec::new(), ends: IndexVec::filled(0, function.blocks.len()), block: function.start() }
    }

    pub fn push(&mut self, change: T) {
        self.changes.push(change);
    }

    /// Gives the changes that do not hold in `block`, latest first.
    pub fn enter(&mut self, block: BlockId, dominators: &Dominators) -> impl Iterator<Item = T> {
        self.ends[self.block] = self.changes.len();
        self.block = block;
        self.since(self.ends[dominators.parent[block]])
    }

    pub fn changes(&self) -> &[T] {
        &self.changes
    }

    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn since(&mut self, mark: usize) -> impl Iterator<Item = T> {
        self.changes.drain(mark..).rev()
    }
}
