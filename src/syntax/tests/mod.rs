//! Tests that hold for every syntax, and the programs that they share.

mod errors;
mod robustness;
mod trees;

use proptest::test_runner::{Config, RngSeed};

use super::{Syntax, bigduck, goose, honk, mir, patito, yaccp};
use crate::sema::Rules;

pub struct Case {
    pub name: &'static str,
    pub syntax: &'static Syntax,
    pub rules: &'static Rules,
    /// A sound program that uses most of the grammar.
    pub sample: &'static str,
    /// Programs as a beginner might break them, each under a line that starts with `== `.
    pub mistakes: &'static str,
}

macro_rules! cases {
    ($($folder:ident: $language:ident),*) => {
        [$(Case {
            name: stringify!($folder),
            syntax: &$folder::SYNTAX,
            rules: &$language::RULES,
            sample: include_str!(concat!("samples/", stringify!($folder), ".txt")),
            mistakes: include_str!(concat!("mistakes/", stringify!($folder), ".txt")),
        }),*]
    };
}

pub static CASES: [Case; 6] = cases![honk: honk, goose: honk, patito: patito, bigduck: bigduck, yaccp: yaccp, mir: mir];

/// The same inputs on every run, unless `PROPTEST_RNG_SEED` asks for others.
pub fn seeded() -> Config {
    let config = Config::default();
    let rng_seed = if config.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { config.rng_seed };
    Config { rng_seed, failure_persistence: None, ..config }
}
