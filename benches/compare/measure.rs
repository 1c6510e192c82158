//! Times the two sides of one benchmark in turn.

use std::fs;
use std::time::{Duration, Instant};

use crate::process::Cost;
use crate::suite::{Benchmark, Program, Section};
use crate::tools::{self, Tool, Toolbox};
use crate::{Result, generate, output};

/// Every benchmark gets this many rounds, and quick ones get more until `BUDGET` is spent.
const MIN_ROUNDS: usize = 3;
const BUDGET: Duration = Duration::from_secs(2);

pub struct Comparison {
    pub name: String,
    pub ours: Cost,
    pub peer: Cost,
    /// For each of the section's other tools, its time over the peer's.
    pub others: Vec<f64>,
    /// The size of the declared arrays, where our peak memory is that of a Honk executable.
    pub array_bytes: Option<u64>,
}

impl Comparison {
    pub fn ratio(&self) -> f64 {
        self.ours.seconds / self.peer.seconds
    }
}

pub fn compare(toolbox: &Toolbox, section: &Section, benchmark: &Benchmark) -> Result<Comparison> {
    let source = match benchmark.program {
        Program::File(file) => tools::program_path(file),
        Program::Lines(lines) => generate::programs(lines, &toolbox.scratch.join(benchmark.name()))?,
    };
    let input = toolbox.scratch.join("input");
    generate::input(benchmark.input, &input)?;
    let mut our_job = toolbox.prepare(section.ours, &source, "honkc")?;
    let mut peer_job = toolbox.prepare(section.peer, &source, "peer")?;

    let start = Instant::now();
    let (mut ours, mut peer) = (our_job.time(&input)?, peer_job.time(&input)?);
    output::check_agreement(&our_job.output, &peer_job.output, section.tolerance)?;
    let mut rounds = 1;
    while rounds < MIN_ROUNDS || start.elapsed() < BUDGET {
        ours = combine(ours, our_job.time(&input)?);
        peer = combine(peer, peer_job.time(&input)?);
        rounds += 1;
    }

    let mut others = Vec::new();
    for &tool in section.others {
        let mut job = toolbox.prepare(tool, &source, "other")?;
        let times = (0..MIN_ROUNDS).map(|_| Ok(job.time(&input)?.seconds)).collect::<Result<Vec<_>>>()?;
        output::check_agreement(&job.output, &peer_job.output, section.tolerance)?;
        others.push(times.into_iter().fold(f64::MAX, f64::min) / peer.seconds);
    }

    let array_bytes = match (section.ours, section.peer) {
        (Tool::Native, Tool::C | Tool::NumPy) => Some(declared_array_bytes(&fs::read_to_string(&source)?)),
        _ => None,
    };
    Ok(Comparison { name: benchmark.name(), ours, peer, others, array_bytes })
}

/// Noise only ever adds time, so the best time counts. Memory is held to its worst.
fn combine(a: Cost, b: Cost) -> Cost {
    Cost { seconds: a.seconds.min(b.seconds), peak_bytes: a.peak_bytes.max(b.peak_bytes) }
}

/// Adds up the arrays of a Honk program whose declarations each start a line.
fn declared_array_bytes(source: &str) -> u64 {
    let mut total = 0;
    for line in source.lines() {
        let (element_bytes, variables) = match line.trim().trim_start_matches("var ").split_once(' ') {
            Some(("int" | "float", variables)) => (8, variables),
            Some(("bool", variables)) => (1, variables),
            _ => continue,
        };
        for array in variables.split(',').filter(|variable| variable.contains('[')) {
            let dimensions = array.split(['[', ']']).filter_map(|part| part.parse::<u64>().ok());
            total += element_bytes * dimensions.product::<u64>();
        }
    }
    total
}
