//! Shares the seeds among threads, compares the modes on each, and keeps the tally.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Mutex;
use std::{fmt, slice, thread};

use crate::generator::{PACK_SIZE, Program};
use crate::run::{Bench, Case, Mode, Outcome};
use crate::show;
use crate::shrink::shrink;

/// One bug tends to fail many seeds, so the search ends after a few.
const MOST_FAILURES: usize = 3;

pub struct Search {
    pub honkc: PathBuf,
    pub seeds: Range<u64>,
    pub jobs: usize,
    /// Those that are compared with [`Mode::REFERENCE`].
    pub modes: Vec<Mode>,
}

impl Search {
    pub fn run(&self) -> Tally {
        let packs = Mutex::new(self.seeds.start / PACK_SIZE..self.seeds.end.div_ceil(PACK_SIZE));
        let tally = Mutex::new(Tally::default());
        let next_pack = || packs.lock().unwrap().next().filter(|_| !tally.lock().unwrap().has_seen_enough());
        thread::scope(|scope| {
            for _ in 0..self.jobs {
                scope.spawn(|| {
                    let bench = Bench::new(&self.honkc);
                    while let Some(pack) = next_pack() {
                        if let Err(failure) = self.check_pack(&bench, pack, &tally) {
                            tally.lock().unwrap().failed_seeds.push(failure.seed);
                            show(&failure.report(&bench));
                        }
                    }
                });
            }
        });
        tally.into_inner().unwrap()
    }

    /// Linking costs more than all else together, so the programs of a pack share their executables.
    fn check_pack(&self, bench: &Bench, pack: u64, tally: &Mutex<Tally>) -> Result<(), Box<Failure>> {
        let seeds = (pack * PACK_SIZE..(pack + 1) * PACK_SIZE).filter(|seed| self.seeds.contains(seed));
        let programs: Vec<_> = seeds.map(Program::generate).collect();
        let (linked, direct): (Vec<_>, Vec<_>) = self.modes.iter().partition(|mode| mode.is_linked());
        let pack = Program::pack(&programs);
        for (chosen, program) in programs.iter().enumerate() {
            let outcome = compare(bench, program.seed, Case::alone(program), &direct)?;
            tally.lock().unwrap().count(program, &outcome);
            // An error names other lines in the pack, and only then must the VM run that too.
            let case = Case::packed(pack.clone(), chosen, program);
            if linked.iter().any(|&mode| bench.run(&case, mode) != outcome)
                && let Err(failure) = compare(bench, program.seed, case, &linked)
            {
                // A whole pack is slow to shrink, and the other programs seldom matter.
                compare(
                    bench,
                    program.seed,
                    Case::packed(Program::pack(slice::from_ref(program)), 0, program),
                    &linked,
                )?;
                return Err(failure);
            }
        }
        Ok(())
    }
}

/// Gives the outcome on which the reference and all `modes` agree.
fn compare(bench: &Bench, seed: u64, case: Case, modes: &[Mode]) -> Result<Outcome, Box<Failure>> {
    let expected = bench.run(&case, Mode::REFERENCE);
    if !expected.is_orderly() {
        return Err(Box::new(Failure { seed, case, mode: Mode::REFERENCE }));
    }
    match modes.iter().find(|&&mode| bench.run(&case, mode) != expected) {
        Some(&mode) => Err(Box::new(Failure { seed, case, mode })),
        None => Ok(expected),
    }
}

struct Failure {
    seed: u64,
    case: Case,
    mode: Mode,
}

impl Failure {
    fn report(self, bench: &Bench) -> String {
        let Self { seed, case, mode } = self;
        if mode == Mode::REFERENCE {
            return format!("==== seed {seed} does not run\n{case}{}", bench.run(&case, mode).describe(mode, 0));
        }
        let case = shrink(bench, case, mode);
        let (expected, found) = (bench.run(&case, Mode::REFERENCE), bench.run(&case, mode));
        let agreed =
            expected.stdout.lines().zip(found.stdout.lines()).take_while(|(left, right)| left == right).count();
        let (expected, found) = (expected.describe(Mode::REFERENCE, agreed), found.describe(mode, agreed));
        format!("==== seed {seed} differs in mode {}\n{case}{expected}{found}", mode.name)
    }
}

#[derive(Default)]
pub struct Tally {
    pub failed_seeds: Vec<u64>,
    languages: BTreeMap<&'static str, usize>,
    endings: BTreeMap<&'static str, usize>,
    printed_lines: usize,
}

impl Tally {
    fn count(&mut self, program: &Program, outcome: &Outcome) {
        const ERRORS: [&str; 8] = [
            "out of bounds",
            "division by zero",
            "overflow",
            "not assigned",
            "without returning",
            "can't be inverted",
            "end of input",
            "too few values",
        ];
        let error = ERRORS.into_iter().find(|words| outcome.stderr.contains(words)).unwrap_or("another error");
        *self.endings.entry(if outcome.succeeded() { "ran to the end" } else { error }).or_default() += 1;
        *self.languages.entry(program.language.name()).or_default() += 1;
        self.printed_lines += outcome.stdout.lines().count();
    }

    fn has_seen_enough(&self) -> bool {
        self.failed_seeds.len() >= MOST_FAILURES
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let programs: usize = self.languages.values().sum();
        writeln!(f, "{programs} programs printed {} lines; {} failed", self.printed_lines, self.failed_seeds.len())?;
        self.languages.iter().chain(&self.endings).try_for_each(|(what, count)| writeln!(f, "{count:>8} {what}"))
    }
}
