//! Shares the seeds among threads, and compares the modes on each pack of programs.

use std::ops::Range;
use std::sync::Mutex;
use std::{slice, thread};

use crate::case::{Case, Outcome};
use crate::generator::{BATCH_SIZE, Program, pack};
use crate::mode::{LOTS, Mode};
use crate::run::{Bench, Subject};
use crate::show;
use crate::shrink::shrink;
use crate::tally::Tally;

/// A quick search runs the verifiers on one in this many packs.
const PACKS_PER_VERIFIED: u64 = 10;

pub struct Search {
    pub subject: Subject,
    pub seeds: Range<u64>,
    /// If given, programs with another focus are passed over.
    pub focus: Option<String>,
    pub jobs: usize,
    /// Those that are compared with [`Mode::REFERENCE`].
    pub modes: Vec<Mode>,
    /// Whether each mode gets only its share of the packs.
    pub is_quick: bool,
    /// One bug tends to fail many seeds, so the search ends after this many.
    pub most_failures: usize,
    pub shrinks: bool,
}

impl Search {
    pub fn run(&self) -> Tally {
        let batches = Mutex::new(self.seeds.start / BATCH_SIZE..self.seeds.end.div_ceil(BATCH_SIZE));
        let tally = Mutex::new(Tally::default());
        let next_batch = || batches.lock().unwrap().next().filter(|_| self.goes_on(&tally));
        thread::scope(|scope| {
            for _ in 0..self.jobs {
                scope.spawn(|| {
                    let bench = Bench::new(&self.subject);
                    while let Some(batch) = next_batch() {
                        self.check_batch(&bench, batch, &tally);
                    }
                });
            }
        });
        tally.into_inner().unwrap()
    }

    fn goes_on(&self, tally: &Mutex<Tally>) -> bool {
        tally.lock().unwrap().failed_seeds.len() < self.most_failures
    }

    fn check_batch(&self, bench: &Bench, batch: u64, tally: &Mutex<Tally>) {
        let seeds = (batch * BATCH_SIZE..(batch + 1) * BATCH_SIZE).filter(|seed| self.seeds.contains(seed));
        let is_wanted = |program: &Program| self.focus.as_ref().is_none_or(|focus| focus == program.focus);
        let programs: Vec<_> = seeds.map(Program::generate).filter(is_wanted).collect();
        let mut rest = programs.as_slice();
        while !rest.is_empty() && self.goes_on(tally) {
            let (modes, verifies) = self.draw_lots(rest[0].seed);
            let (pack, case, expected) = first_pack(bench, rest, verifies);
            rest = &rest[pack.len()..];
            let difference = first_difference(bench, &case, &expected, &modes);
            tally.lock().unwrap().count(pack, &modes, verifies, &expected);
            if let Some(difference) = difference {
                let failure = Failure::narrowed(bench, pack, case, difference);
                tally.lock().unwrap().failed_seeds.push(failure.seeds.start);
                show(&failure.report(bench, self.shrinks));
            }
        }
    }

    /// The modes of the pack that starts with this seed, and whether the verifiers run.
    fn draw_lots(&self, seed: u64) -> (Vec<Mode>, bool) {
        if !self.is_quick {
            return (self.modes.clone(), true);
        }
        // The generator starts from the seed itself, and its choices should not go with these.
        let mut dice = fastrand::Rng::with_seed(!seed);
        let lot = dice.u64(..LOTS);
        let modes = self.modes.iter().copied().filter(|mode| mode.is_chosen_by(lot));
        (modes.collect(), dice.u64(..PACKS_PER_VERIFIED) == 0)
    }
}

/// The first few programs, their case, and its outcome on the VM. An error ends a process, so a pack ends with the
/// first program that is likely to fail, or that turns out to.
fn first_pack<'a>(bench: &Bench, programs: &'a [Program], verifies: bool) -> (&'a [Program], Case, Outcome) {
    let mut length = programs.iter().position(|program| program.is_bold).map_or(programs.len(), |at| at + 1);
    loop {
        let case = Case::new(&programs[..length], verifies);
        let outcome = bench.run(&case, Mode::REFERENCE);
        let started = pack::programs_started(&outcome.stdout);
        if started == length {
            return (&programs[..length], case, outcome);
        }
        length = started;
    }
}

/// What was seen, which may not happen again: a fault can depend on addresses or on timing.
struct Difference {
    mode: Mode,
    expected: Outcome,
    found: Outcome,
}

/// The first of `modes` that differs from the reference, or the reference if that did not run in order.
fn first_difference(bench: &Bench, case: &Case, expected: &Outcome, modes: &[Mode]) -> Option<Difference> {
    let difference = |mode, found| Difference { mode, expected: expected.clone(), found };
    if !expected.is_orderly() {
        return Some(difference(Mode::REFERENCE, expected.clone()));
    }
    let mut outcomes = modes.iter().map(|&mode| (mode, bench.run(case, mode)));
    outcomes.find(|(_, found)| found != expected).map(|(mode, found)| difference(mode, found))
}

/// Runs a case anew, in the reference and in one mode.
fn difference_in(bench: &Bench, case: &Case, mode: Mode) -> Option<Difference> {
    first_difference(bench, case, &bench.run(case, Mode::REFERENCE), &[mode])
}

struct Failure {
    seeds: Range<u64>,
    case: Case,
    difference: Difference,
}

impl Failure {
    /// That of one program if it fails alone, or else that of its whole pack.
    fn narrowed(bench: &Bench, pack: &[Program], case: Case, difference: Difference) -> Self {
        for program in pack {
            let alone = Case::new(slice::from_ref(program), case.verifies);
            if let Some(difference) = difference_in(bench, &alone, difference.mode) {
                return Self { seeds: program.seed..program.seed + 1, case: alone, difference };
            }
        }
        Self { seeds: pack[0].seed..pack[pack.len() - 1].seed + 1, case, difference }
    }

    fn report(self, bench: &Bench, shrinks: bool) -> String {
        let Self { seeds, mut case, mut difference } = self;
        let mode = difference.mode;
        let which = format!("DIFF_SEED={} DIFF_COUNT={}", seeds.start, seeds.end - seeds.start);
        if mode == Mode::REFERENCE {
            return format!("==== {which} does not run\n{case}{}", difference.found.describe(mode, 0));
        }
        if shrinks {
            let smaller = shrink(bench, case.clone(), mode);
            if let Some(still) = difference_in(bench, &smaller, mode) {
                (case, difference) = (smaller, still);
            }
        }
        let Difference { expected, found, .. } = difference;
        let agreed =
            expected.stdout.lines().zip(found.stdout.lines()).take_while(|(left, right)| left == right).count();
        let (expected, found) = (expected.describe(Mode::REFERENCE, agreed), found.describe(mode, agreed));
        format!("==== {which} differs in mode {}\n{case}{expected}{found}", mode.name)
    }
}
