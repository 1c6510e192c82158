//! What a search has covered.

use std::collections::BTreeMap;
use std::fmt;

use crate::case::Outcome;
use crate::generator::Program;
use crate::mode::Mode;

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

#[derive(Default)]
pub struct Tally {
    pub failed_seeds: Vec<u64>,
    pub programs: usize,
    packs: usize,
    printed_lines: usize,
    /// The number of programs for each heading and each entry under it.
    counts: BTreeMap<&'static str, BTreeMap<&'static str, usize>>,
}

impl Tally {
    pub fn count(&mut self, pack: &[Program], modes: &[Mode], verifies: bool, outcome: &Outcome) {
        self.programs += pack.len();
        self.packs += 1;
        self.printed_lines += outcome.stdout.lines().count();
        for mode in [Mode::REFERENCE].iter().chain(modes) {
            self.add("mode", mode.name, pack.len());
        }
        self.add("verifiers", if verifies { "on" } else { "off" }, pack.len());
        for program in pack {
            self.add("language", program.language.name(), 1);
            self.add("focus", program.focus, 1);
        }
        // Only the last program can have failed.
        let failed = usize::from(!outcome.succeeded());
        let error = ERRORS.into_iter().find(|words| outcome.stderr.contains(words)).unwrap_or("another error");
        self.add("ending", error, failed);
        let calls = match outcome.stderr.matches("called from").count() {
            0 => "none",
            1 => "one",
            _ => "several",
        };
        self.add("calls listed", calls, failed);
        self.add("ending", "no error", pack.len() - failed);
    }

    fn add(&mut self, heading: &'static str, entry: &'static str, programs: usize) {
        if programs > 0 {
            *self.counts.entry(heading).or_default().entry(entry).or_default() += programs;
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { programs, packs, printed_lines, failed_seeds, counts } = self;
        writeln!(
            f,
            "{programs} programs in {packs} packs printed {printed_lines} lines; {} failed",
            failed_seeds.len()
        )?;
        for (heading, entries) in counts {
            let entries: Vec<_> = entries.iter().map(|(entry, count)| format!("{entry} {count}")).collect();
            writeln!(f, "{heading:>12}: {}", entries.join(", "))?;
        }
        Ok(())
    }
}
