//! Runs the programs of `benches/programs` beside their peers and prints the ratios as Markdown tables.
//!
//! `docs/benchmarks.md` describes the method, and `suite.rs` lists what is run.

mod chart;
mod editing;
mod generate;
mod measure;
mod output;
mod process;
mod report;
mod suite;
mod tools;

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use measure::Comparison;
use suite::Section;
use tools::Toolbox;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Compares honkc with gcc, clang, CPython, NumPy and pandas. Set HONKC to measure another build of honkc.
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Options {
    /// Run only the benchmarks whose `section/program` contains one of these
    filters: Vec<String>,

    /// Draw the ratios as an SVG chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Cargo passes this to every benchmark.
    #[arg(long, hide = true)]
    bench: bool,
}

/// A section of the suite with the benchmarks that gave a result.
struct Results {
    section: Section,
    rows: Vec<Comparison>,
}

impl Results {
    fn geometric_mean(&self) -> f64 {
        self.mean_of(Comparison::ratio)
    }

    fn mean_of(&self, ratio: impl Fn(&Comparison) -> f64) -> f64 {
        (self.rows.iter().map(|row| ratio(row).ln()).sum::<f64>() / self.rows.len() as f64).exp()
    }
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    let sections = select(&options.filters)?;
    let toolbox = Toolbox::new()?;
    let mut all_results = Vec::new();
    let mut failures = 0;
    for section in sections {
        let rows = measure_section(&toolbox, &section);
        failures += section.benchmarks.len() - rows.len();
        if !rows.is_empty() {
            let results = Results { section, rows };
            report::print_section(&results);
            all_results.push(results);
        }
    }
    if is_selected(&format!("{}/", editing::NAME), &options.filters)
        && let Err(error) = editing::print_section(&toolbox)
    {
        eprintln!("error: {}: {error}", editing::NAME);
        failures += 1;
    }
    if let Some(path) = &options.chart {
        fs::write(path, chart::draw(&all_results)).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    if failures > 0 {
        return Err(format!("{failures} benchmark(s) gave no result").into());
    }
    Ok(())
}

fn select(filters: &[String]) -> Result<Vec<Section>> {
    let mut sections = suite::sections();
    let names: Vec<_> = sections.iter().map(|section| section.name).chain([editing::NAME]).collect();
    for section in &mut sections {
        section.benchmarks.retain(|benchmark| is_selected(&format!("{}/{}", section.name, benchmark.name()), filters));
    }
    sections.retain(|section| !section.benchmarks.is_empty());
    if sections.is_empty() && !is_selected(&format!("{}/", editing::NAME), filters) {
        return Err(format!("no benchmark matches; the sections are {}", names.join(", ")).into());
    }
    Ok(sections)
}

fn is_selected(name: &str, filters: &[String]) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// Reports a benchmark that fails and goes on, so that one missing peer does not cost the other results.
fn measure_section(toolbox: &Toolbox, section: &Section) -> Vec<Comparison> {
    let mut rows = Vec::new();
    for benchmark in &section.benchmarks {
        match measure::compare(toolbox, section, benchmark) {
            Ok(row) => rows.push(row),
            Err(error) => eprintln!("error: {}/{}: {error}", section.name, benchmark.name()),
        }
    }
    rows
}
