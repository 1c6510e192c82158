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
mod growth;
mod initialisation;
mod inline;
mod loops;
mod numbering;
mod pipeline;
mod promote;
mod ranges;
mod recursion;
mod select;
mod tail;
#[cfg(test)]
mod tests;
mod threading;
mod tidy;
mod trace;
mod undo;

pub use trace::trace;

use crate::quad::{self, Program};
use definitions::Definitions;
use growth::Growth;
use pipeline::{Pipeline, Unit};

/// With `verify`, the quads are verified after every pass.
pub fn optimise(program: &mut Program, verify: bool) {
    run_passes(program, &mut |name, program| {
        if verify {
            quad::verify(program, name);
        }
    });
}

/// The schedule. `after_pass` gets the name of each pass and the program as that has left it.
fn run_passes(program: &mut Program, after_pass: &mut dyn FnMut(&'static str, &Program)) {
    let mut pipeline = Pipeline::new(program, after_pass);
    pipeline.whole("copy elision", copies::elide);
    pipeline.each("promotion of locals", promote::locals);
    pipeline.simplify();
    let mut growth = Growth::for_inlining(pipeline.program);
    pipeline.whole("inlining", |program, _| inline::inline(program, &mut growth));
    let recursions = recursion::survey(pipeline.program);
    pipeline.each("tail calls", |unit| tail::calls_to_loop(unit.id, unit.function, &unit.program.sites));
    pipeline.each("inlining of recursion", |unit| recursion::inline(unit, &recursions, &mut growth));
    pipeline.each("expansion", expand::expand);
    pipeline.each("promotion of globals", promote::globals);
    pipeline.simplify();
    let read_before_stored = ranges::globals_read_before_stored(pipeline.program);
    pipeline.whole("unread globals", |program, _| dead::drop_unread_stores(program));
    pipeline.reshape("jump threading", threading::thread);

    pipeline.add_preheaders();
    pipeline.each("hoisting from tests", loops::hoist_from_tests);
    pipeline.with_ranges("removal of checks", &read_before_stored, ranges::remove_checks);
    pipeline.whole("definite initialisation", |program, _| initialisation::drop_checks(program));
    pipeline.simplify();
    pipeline.add_preheaders();
    pipeline.reshape("peeling", loops::peel);
    let mut has_versions = false;
    pipeline
        .with_ranges("versioning", &read_before_stored, |unit, ranges| has_versions |= loops::version(unit, ranges));
    if has_versions {
        pipeline.each("promotion of locals", promote::locals);
        pipeline.simplify();
    }
    pipeline.with_ranges("removal of checks and divisions", &read_before_stored, ranges::remove_checks_and_divisions);
    pipeline.whole("untracking", |program, _| initialisation::untrack(program));

    pipeline.each("addressing", addressing::split);
    pipeline.add_preheaders();
    pipeline.each("hoisting", loops::hoist);
    pipeline.simplify();
    pipeline.reshape("if-conversion", select::convert);
    pipeline.add_preheaders();
    pipeline.each("vectorising", loops::vectorise);
    pipeline.each("splitting of conditions", conditions::split);
    pipeline.add_preheaders();
    pipeline.reshape("rotation", loops::rotate);
    pipeline.whole("stale checks of the stack", |program, _| dead::drop_stale_stack_checks(program));
}
