//! How much the passes that copy code may add to a program, which keeps its size in proportion to its source.

use crate::quad::Program;

/// The quads that may still be added, in the whole program.
pub struct Growth {
    left: usize,
}

impl Growth {
    /// Inlining has a share of its own. It comes first, and would leave nothing for the loops, which gain more.
    pub fn for_inlining(program: &Program) -> Self {
        Self { left: 2_000 + program.size() / 2 }
    }

    pub fn for_loops(program: &Program) -> Self {
        Self { left: 20_000 + program.size() / 8 }
    }

    /// Says whether there was room.
    pub fn take(&mut self, quads: usize) -> bool {
        let has_room = quads <= self.left;
        if has_room {
            self.left -= quads;
        }
        has_room
    }
}
