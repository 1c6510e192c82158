//! Generates programs, runs them in several modes, and shrinks one on which a mode and the VM disagree.
//! `docs/testing.md` lists the environment variables that steer the search.

mod case;
mod formatting;
mod generator;
mod mode;
mod run;
mod search;
mod shrink;
mod tally;

use std::io::{self, Write};
use std::str::FromStr;
use std::{env, thread};

use case::Case;
use generator::Program;
use mode::Mode;
use run::Subject;
use search::Search;

#[test]
fn every_mode_agrees_with_the_vm() {
    if let Some(seed) = setting("DIFF_SHOW") {
        return show(&Case::new(&[Program::generate(seed)], true).to_string());
    }
    let first = setting("DIFF_SEED").unwrap_or(0);
    let subject = Subject {
        honkc: std::path::absolute(setting("HONKC").unwrap_or(env!("CARGO_BIN_EXE_honkc").to_owned())).unwrap(),
        runner: setting::<String>("DIFF_RUNNER").unwrap_or_default().split_whitespace().map(str::to_owned).collect(),
    };
    let search = Search {
        subject,
        seeds: first..first + setting("DIFF_COUNT").unwrap_or(320),
        focus: setting("DIFF_FOCUS"),
        jobs: setting("DIFF_JOBS").unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from)),
        modes: match setting::<String>("DIFF_MODES") {
            Some(names) => names.split(',').map(Mode::named).collect(),
            None => Mode::RIVALS.to_vec(),
        },
        is_quick: setting("DIFF_QUICK").unwrap_or(false),
        most_failures: setting("DIFF_FAILURES").unwrap_or(3),
        shrinks: setting("DIFF_SHRINK").unwrap_or(true),
    };
    let tally = search.run();
    show(&tally.to_string());
    assert!(tally.programs > 0, "no seed has that focus");
    assert!(tally.failed_seeds.is_empty(), "these seeds failed: {:?}", tally.failed_seeds);
}

fn setting<T: FromStr>(name: &str) -> Option<T> {
    let text = env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} cannot be `{text}`")))
}

#[expect(clippy::explicit_write, reason = "`println!` is held back, and hidden for a test that passes")]
fn show(text: &str) {
    writeln!(io::stdout(), "{text}").unwrap();
}
