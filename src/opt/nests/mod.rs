//! Tunes nests of counted loops over arrays, for native code.
//!
//! A nest is lifted into a tree (`lift`). Dependence analysis (`dependence`, `solver`) tells which of its rounds may change
//! their order, and a cost model (`cost`, `plan`) chooses among `vectorise`, `jam`, `interchange`, `distribute`,
//! `share` and `carry`.
//! The tree is then written back as quads (`writer`). No element's operations ever change their order.

mod affine;
mod carry;
mod cost;
mod dependence;
mod distribute;
mod estimate;
mod explain;
mod facts;
mod fill;
mod interchange;
mod jam;
mod lanes;
mod lift;
mod obstacle;
mod plan;
mod postpone;
mod shapes;
mod share;
mod solver;
mod tree;
mod vectorise;
mod writer;

use std::cell::Cell;

pub use explain::{Notes, explanation};
pub use lift::screen;

use super::Unit;
use super::loops::{LoopId, Loops};
use super::ranges::Ranges;
use crate::index::IndexVec;
use crate::quad::{Edge, FuncId, Program, Terminator};
use dependence::Context;
use facts::Facts;
use lift::Lifter;
use tree::Loop;
use writer::Writer;

/// The systems of inequalities that one program may have solved.
const FUEL: usize = 20_000;

/// The machine code of a tuned nest is about this many times that of the plain one.
const GROWTH: usize = 10;

pub struct Tuner<'a, 'b> {
    is_eager: bool,
    fuel: Cell<usize>,
    notes: &'a mut Notes<'b>,
    /// The functions that have changed.
    pub changed: Vec<FuncId>,
}

pub fn has_nests(program: &Program) -> bool {
    program.functions.values().any(|function| {
        let loops = Loops::new(function);
        loops.all.ids().any(|id| screen(function, &loops, id).is_ok())
    })
}

impl<'a, 'b> Tuner<'a, 'b> {
    pub fn new(is_eager: bool, notes: &'a mut Notes<'b>) -> Self {
        Self { is_eager, fuel: Cell::new(FUEL), notes, changed: Vec::new() }
    }

    pub fn tune(&mut self, unit: &mut Unit, ranges: &Ranges) {
        let loops = Loops::with_preheaders(unit.function);
        let mut facts = None;
        let mut planned = Vec::new();
        let lifter = Lifter::new(unit.function, &loops);
        let mut is_covered = IndexVec::filled(false, loops.all.len());
        // Outer loops first, so that each nest is as large as it can be.
        for (id, each) in loops.all.iter().rev().filter(|(_, it)| !unit.function.blocks[it.header].is_fallback) {
            is_covered[id] = each.parent.is_some_and(|parent| is_covered[parent]);
            if is_covered[id] {
                continue;
            }
            let lifted = screen(unit.function, &loops, id).and_then(|()| {
                let facts = facts.get_or_insert_with(|| Facts::new(unit.function, unit.program, &loops, ranges));
                let mut root = lifter.lift(id, facts)?;
                plan::plan(
                    &mut root,
                    &Context { facts, bounds: Vec::new(), fuel: &self.fuel, is_eager: self.is_eager },
                );
                let has_room = !plan::changes(&root) || (self.fuel.get() > 0 && unit.growth.take(GROWTH * each.size));
                if has_room { Ok(root) } else { Err(obstacle::Obstacle::TooLarge) }
            });
            is_covered[id] = lifted.is_ok();
            self.notes.add(unit, each.header, &lifted);
            planned.extend(lifted.ok().filter(plan::changes).map(|root| (id, root)));
        }
        for (id, root) in planned {
            self.replace(unit, &loops, id, &root, facts.as_ref().expect("a nest was lifted"));
        }
    }

    /// The new code stands in the preheader. The old header stays, to give the last state its old names.
    fn replace(&mut self, unit: &mut Unit, loops: &Loops, id: LoopId, root: &Loop, facts: &Facts) {
        let each = &loops.all[id];
        let is_repeated = each.parent.is_some() || unit.id != unit.program.entry();
        let mut writer = Writer::new(unit.program, unit.id, unit.function, facts, each.preheader);
        (writer.is_eager, writer.is_repeated) = (self.is_eager, is_repeated);
        let mut arguments = writer.whole_loop(root);
        let header = &mut writer.function.blocks[each.header];
        let counter = arguments.remove(0);
        arguments
            .insert(header.parameters.iter().position(|&it| it == root.counter).expect("it is a parameter"), counter);
        header.terminator = Terminator::Jump(header.terminator.edges()[1].clone());
        writer.end_block(Terminator::Jump(Edge { target: each.header, arguments }), each.header);
        self.changed.push(unit.id);
    }
}
