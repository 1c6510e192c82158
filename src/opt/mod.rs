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
mod extent;
mod fold;
mod frontier;
mod growth;
mod initialisation;
mod inline;
mod loops;
mod nests;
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
use crate::source::Source;
use definitions::Definitions;
use growth::Growth;
use nests::Notes;
use pipeline::{Pipeline, Unit};

#[derive(Clone, Copy)]
pub struct Options {
    pub loops: Tuning,
    /// Whether the quads are verified after every pass.
    pub verify: bool,
}

impl Options {
    pub const USUAL: Self = Self { loops: Tuning::WhereItPays, verify: false };
}

/// What becomes of nests of loops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tuning {
    /// They stay as they are, for the VM. It has no vectors, no threads and no registers.
    None,
    WhereItPays,
    /// Tests reach every transformation with small programs.
    WhereLegal,
}

pub fn optimise(program: &mut Program, options: Options) {
    run_passes(program, options, &mut Notes::default(), &mut |_, _| {});
}

/// Optimises, and tells what has become of each loop.
pub fn explain_loops(program: &mut Program, source: &Source, options: Options) -> String {
    let graph = quad::CallGraph::new(program);
    let (mut notes, mut headers) = (Notes::about(source), Vec::new());
    for (id, function) in program.functions.iter() {
        for each in loops::Loops::new(function).all.values() {
            let span = function.blocks[each.header].span;
            headers.push(span);
            if !graph.runs(id) {
                notes.say(span, "never runs: nothing calls its function");
            }
        }
    }
    run_passes(program, options, &mut notes, &mut |_, _| {});
    nests::explanation(&notes, &headers, source)
}

/// The schedule. `watch` gets the name of each pass and the program as that has left it.
fn run_passes(
    program: &mut Program,
    options: Options,
    notes: &mut Notes,
    watch: &mut dyn FnMut(&'static str, &Program),
) {
    let after_pass = &mut |name, program: &Program| {
        if options.verify {
            quad::verify(program, name);
        }
        watch(name, program);
    };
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
    // The second time is for a short loop around a short loop.
    for _ in 0..2 {
        pipeline.add_preheaders();
        if !pipeline.reshape("unrolling", |unit| loops::unroll(unit, notes)) {
            break;
        }
    }
    pipeline.add_preheaders();
    pipeline.reshape("sinking of stores", loops::sink_stores);
    pipeline.add_preheaders();
    pipeline.reshape("peeling", loops::peel_outside_nests);
    let mut has_versions = false;
    pipeline
        .with_ranges("versioning", &read_before_stored, |unit, ranges| has_versions |= loops::version(unit, ranges));
    if has_versions {
        pipeline.each("promotion of locals", promote::locals);
        pipeline.simplify();
    }
    pipeline.with_ranges("removal of checks and divisions", &read_before_stored, ranges::remove_checks_and_divisions);
    pipeline.whole("untracking", |program, _| initialisation::untrack(program));
    if options.loops != Tuning::None && (notes.are_wanted() || nests::has_nests(pipeline.program)) {
        pipeline.simplify();
        pipeline.each("joining of latches", |unit| loops::join_latches(unit.function));
        let (mut tuner, entry) =
            (nests::Tuner::new(options.loops == Tuning::WhereLegal, notes), pipeline.program.entry());
        pipeline.with_ranges("tuning of nests", &read_before_stored, |unit, ranges| tuner.tune(unit, ranges));
        pipeline.survey_effects();
        pipeline.clean_up(&|id| id > entry || tuner.changed.contains(&id));
    }
    pipeline.add_preheaders();
    pipeline.reshape("peeling", loops::peel);

    pipeline.each("addressing", addressing::split);
    pipeline.add_preheaders();
    pipeline.each("hoisting", loops::hoist);
    pipeline.simplify();
    pipeline.reshape("if-conversion", select::convert);
    pipeline.each("splitting of conditions", conditions::split);
    pipeline.add_preheaders();
    pipeline.reshape("rotation", loops::rotate);
    pipeline.reshape("merging of counters", loops::merge_counters);
    if options.loops != Tuning::None {
        pipeline.reshape("tracking of extents", extent::track);
        pipeline.add_preheaders();
        pipeline.reshape("detaching", loops::detach_values);
        pipeline.each("tidying", |unit| tidy::tidy(unit.function));
    }
    pipeline.whole("stale checks of the stack", |program, _| dead::drop_stale_stack_checks(program));
}
