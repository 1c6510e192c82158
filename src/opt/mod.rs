//! The optimiser: quads to quads, a file for each idea.
//!
//! Every pass keeps what a program shows: the same output, then the same error at the same site. So a check is dropped
//! only with a proof that it passes, and never moves across an effect or another check. Float arithmetic is never
//! reordered. Each pass takes time in proportion to the program, or has a budget that makes it so.

mod addressing;
mod conditions;
mod copies;
mod dead;
mod definitions;
mod duplicate;
mod effects;
mod expand;
mod fold;
mod frontier;
mod initialisation;
mod inline;
mod loops;
mod numbering;
mod promote;
mod ranges;
mod select;
mod tail;
#[cfg(test)]
mod tests;
mod threading;
mod tidy;
mod undo;

use crate::quad::{self, CallGraph, FuncId, Function, Program};
use definitions::Definitions;
use effects::Effects;
use ranges::Ranges;

/// With `verify`, the quads are verified after every pass.
pub fn optimise(program: &mut Program, verify: bool) {
    let effects = Effects::new(program, &CallGraph::new(program));
    let mut pipeline = Pipeline { effects, budget: Budget::new(program), program, verify };
    pipeline.whole("copy elision", copies::elide);
    pipeline.each("promotion of locals", promote::locals);
    pipeline.simplify();
    pipeline.whole("inlining", |program, _| inline::inline(program));
    pipeline.each("expansion", expand::expand);
    pipeline.each("promotion of globals", promote::globals);
    pipeline.simplify();
    let read_before_stored = ranges::globals_read_before_stored(pipeline.program);
    pipeline.whole("unread globals", |program, _| dead::drop_unread_stores(program));
    pipeline.reshape("jump threading", threading::thread);

    pipeline.each("hoisting from tests", loops::hoist_from_tests);
    pipeline.with_ranges("removal of checks", &read_before_stored, ranges::remove_checks);
    pipeline.whole("initialisation", |program, _| initialisation::drop_checks(program));
    pipeline.simplify();
    pipeline.reshape("peeling", loops::peel);
    let mut has_versions = false;
    pipeline
        .with_ranges("versioning", &read_before_stored, |unit, ranges| has_versions |= loops::version(unit, ranges));
    if has_versions {
        pipeline.each("promotion of locals", promote::locals);
        pipeline.simplify();
    }
    pipeline.with_ranges("removal of checks", &read_before_stored, ranges::remove_checks_and_divisions);
    pipeline.whole("untracking", |program, _| initialisation::untrack(program));

    pipeline.each("addressing", addressing::split);
    pipeline.each("hoisting", loops::hoist);
    pipeline.simplify();
    pipeline.reshape("if-conversion", select::convert);
    pipeline.each("vectorising", loops::vectorise);
    pipeline.each("splitting of conditions", conditions::split);
    pipeline.reshape("rotation", loops::rotate);
    pipeline.whole("stale checks of the stack", |program, _| dead::drop_stale_stack_checks(program));
}

/// A function that a pass works on. It is out of its program for that time, so that the pass may add to both.
struct Unit<'a> {
    id: FuncId,
    function: &'a mut Function,
    program: &'a mut Program,
    effects: &'a Effects,
    budget: &'a mut Budget,
}

/// The quads that the passes may still add by copying code, in the whole program.
struct Budget(usize);

impl Budget {
    fn new(program: &Program) -> Self {
        Self(20_000 + program.size() / 8)
    }

    fn take(&mut self, quads: usize) -> bool {
        self.0.checked_sub(quads).map(|left| self.0 = left).is_some()
    }
}

struct Pipeline<'a> {
    program: &'a mut Program,
    effects: Effects,
    budget: Budget,
    verify: bool,
}

impl Pipeline<'_> {
    fn whole(&mut self, name: &str, pass: impl FnOnce(&mut Program, &Effects)) {
        pass(self.program, &self.effects);
        let graph = CallGraph::new(self.program);
        self.program
            .functions
            .ids()
            .filter(|&id| !graph.runs(id))
            .for_each(|id| self.program.functions[id].discard_body());
        self.effects = Effects::new(self.program, &graph);
        self.finish(name);
    }

    fn each(&mut self, name: &str, mut pass: impl FnMut(&mut Unit)) {
        // The entry comes first, so that it gets its share of the budget.
        for id in self.program.functions.ids().rev() {
            if self.program.functions[id].is_discarded {
                continue;
            }
            let mut function = std::mem::take(&mut self.program.functions[id]);
            pass(&mut Unit {
                id,
                function: &mut function,
                program: self.program,
                effects: &self.effects,
                budget: &mut self.budget,
            });
            self.program.functions[id] = function;
        }
        self.finish(name);
    }

    fn simplify(&mut self) {
        self.each("simplification", simplify);
    }

    /// For a pass that says whether it has changed the flow graph.
    fn reshape(&mut self, name: &str, pass: fn(&mut Unit) -> bool) {
        self.each(name, |unit| {
            if pass(unit) {
                promote::locals(unit);
                simplify(unit);
            }
        });
    }

    fn with_ranges(
        &mut self,
        name: &str,
        read_before_stored: &ranges::Variables,
        mut pass: impl FnMut(&mut Unit, &Ranges),
    ) {
        self.each("preheaders", |unit| loops::add_preheaders(unit.function));
        let ranges = ranges::analyse(self.program, read_before_stored);
        self.each(name, |unit| pass(unit, &ranges[unit.id]));
    }

    fn finish(&self, name: &str) {
        if self.verify {
            quad::verify(self.program, name);
        }
    }
}

fn simplify(unit: &mut Unit) {
    tidy::tidy(unit.function);
    numbering::number_values(unit);
    dead::drop_dead_code(unit.function);
    tidy::tidy(unit.function);
}
