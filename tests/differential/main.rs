//! Generates programs, runs each in every mode, and shrinks one on which a mode and the VM disagree.
//! `docs/testing.md` lists the environment variables that steer the search.

mod generator;
mod run;
mod search;
mod shrink;

use std::io::{self, Write};
use std::str::FromStr;
use std::{env, thread};

use generator::Program;
use run::{Case, Mode};
use search::Search;

#[test]
fn every_mode_agrees_with_the_vm() {
    if let Some(seed) = setting("DIFF_SHOW") {
        return show(&Case::alone(&Program::generate(seed)).to_string());
    }
    let first = setting("DIFF_SEED").unwrap_or(0);
    let search = Search {
        honkc: std::path::absolute(setting("HONKC").unwrap_or(env!("CARGO_BIN_EXE_honkc").to_owned())).unwrap(),
        seeds: first..first + setting("DIFF_COUNT").unwrap_or(160),
        jobs: setting("DIFF_JOBS").unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from) + 1),
        modes: match setting::<String>("DIFF_MODES") {
            Some(names) => names.split(',').map(Mode::named).collect(),
            None => Mode::RIVALS.to_vec(),
        },
    };
    let tally = search.run();
    show(&tally.to_string());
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
