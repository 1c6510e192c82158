//! What is measured: every program with its input, its peer and its target.

use crate::tools::Tool;

/// Each scalar program with its input for native code and its smaller input for the interpreters.
const SCALAR: [(&str, &str, &str); 16] = [
    ("fibonacci.txt", "42", "31"),
    ("queens.txt", "13", "11"),
    ("sieve.txt", "5000000 30", "1000000 3"),
    ("quicksort.txt", "4000000", "150000"),
    ("mandelbrot.txt", "1200 400", "250 200"),
    ("nbody.txt", "16 600000", "16 5000"),
    ("knapsack.txt", "5000 100000", "300 10000"),
    ("collatz.txt", "1500000", "50000"),
    ("life.txt", "256 800", "128 50"),
    ("matmul.txt", "300 20", "150 2"),
    ("modular.txt", "2000000", "80000"),
    ("subsequence.txt", "2000 50", "1000 3"),
    ("floyd.txt", "800", "200"),
    ("search.txt", "100000 4000000", "100000 150000"),
    ("heat.txt", "300 4000", "150 120"),
    ("coprime.txt", "5000", "1500"),
];

/// Dense nests of loops, as textbooks write them.
const NESTS: [(&str, &str); 22] = [
    ("scaled_product.txt", "900"),
    ("two_products.txt", "600"),
    ("gram.txt", "900"),
    ("rank_update.txt", "700"),
    ("triangular_product.txt", "1100"),
    ("power_method.txt", "1000 300"),
    ("descent.txt", "900 250"),
    ("both_sides.txt", "900 300"),
    ("crout.txt", "900"),
    ("cholesky.txt", "1200"),
    ("gauss.txt", "1200"),
    ("gram_schmidt.txt", "650"),
    ("scatter_matrix.txt", "1200 550"),
    ("jacobi.txt", "600 400"),
    ("seidel.txt", "700 100"),
    ("waves.txt", "500 500"),
    ("convolution.txt", "800 50"),
    ("tridiagonal.txt", "700 60"),
    ("smoothing.txt", "900 40"),
    ("edit_distance.txt", "1800 40"),
    ("matrix_chain.txt", "1000"),
    ("folding.txt", "1000"),
];

/// Sorts, searches, recurrences and simulations.
const IRREGULAR: [(&str, &str); 8] = [
    ("heapsort.txt", "1500000"),
    ("mergesort.txt", "2000000"),
    ("insertion.txt", "40000"),
    ("dijkstra.txt", "1500 30"),
    ("pendulum.txt", "20000000"),
    ("permutations.txt", "11"),
    ("components.txt", "1000000 8000000"),
    ("series.txt", "200000000"),
];

/// Programs of the scalar set in the other languages. Each takes the input of its Honk twin.
const SIBLINGS: [&str; 4] = ["mandelbrot.ppp", "floyd.duck", "queens.yaccp.txt", "knapsack.mir.txt"];

/// How far two floats may differ, relative to their size, where the two sides add in different orders.
const KERNEL_TOLERANCE: f64 = 1e-7;

/// Benchmarks that share a peer and a target.
pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub ours: Tool,
    pub peer: Tool,
    /// Each is shown as its own ratio to the peer.
    pub others: &'static [Tool],
    pub target: Target,
    /// The relative difference allowed between floats of the two outputs.
    pub tolerance: f64,
    pub benchmarks: Vec<Benchmark>,
}

/// The most that honkc may take. A ratio is its time over the peer's.
#[derive(Clone, Copy)]
pub enum Target {
    /// A ratio for each benchmark.
    Each(f64),
    /// A ratio for the geometric mean, and perhaps another for each benchmark.
    Mean { mean: f64, each: Option<f64> },
    /// A multiple of honkc's own time and memory on a program of a tenth of the lines.
    Growth(f64),
}

pub struct Benchmark {
    pub program: Program,
    pub input: Input,
}

#[derive(Clone, Copy)]
pub enum Program {
    /// A file of `benches/programs`. Its twins have the same name up to the first dot.
    File(&'static str),
    /// A generated program of this many lines.
    Lines(usize),
}

/// What a program gets on standard input.
#[derive(Clone, Copy)]
pub enum Input {
    Line(&'static str),
    /// A count, then that many ints.
    Ints(usize),
    /// A count, then that many floats.
    Floats(usize),
    /// A CSV file of this many rows.
    Table(usize),
}

impl Benchmark {
    pub fn name(&self) -> String {
        match self.program {
            Program::File(file) => file.trim_end_matches(".txt").to_owned(),
            Program::Lines(lines) => format!("{lines}_lines"),
        }
    }
}

pub fn sections() -> Vec<Section> {
    vec![
        Section {
            name: "nests",
            title: "Dense nests of loops",
            ours: Tool::Native,
            peer: Tool::C,
            others: &[Tool::OneThread, Tool::TunedC, Tool::Polly],
            target: Target::Mean { mean: 0.5, each: Some(1.25) },
            tolerance: 0.0,
            benchmarks: with_lines(NESTS),
        },
        Section {
            name: "irregular",
            title: "Sorts, searches and recurrences",
            ours: Tool::Native,
            peer: Tool::C,
            others: &[],
            target: Target::Mean { mean: 0.95, each: Some(1.35) },
            tolerance: 0.0,
            benchmarks: with_lines(IRREGULAR),
        },
        Section {
            name: "scalar",
            title: "Scalar and indexed code",
            ours: Tool::Native,
            peer: Tool::C,
            others: &[],
            target: Target::Mean { mean: 0.95, each: Some(1.35) },
            tolerance: 0.0,
            benchmarks: with_lines(SCALAR.map(|(file, full, _)| (file, full))),
        },
        Section {
            tolerance: KERNEL_TOLERANCE,
            ..against_numpy(
                "kernels",
                "Large float matrices",
                1.0,
                [("product.txt", "30"), ("inverse.txt", "15"), ("determinant.txt", "80")],
            )
        },
        Section {
            tolerance: KERNEL_TOLERANCE,
            ..against_numpy(
                "vectors",
                "Linear systems and products with vectors",
                1.0,
                [
                    ("solve.txt", "50"),
                    ("matrix_vector.txt", "4000"),
                    ("vector_matrix.txt", "4000"),
                    ("dot.txt", "2000000"),
                ],
            )
        },
        Section {
            name: "library",
            title: "`min`, `max` and `random`",
            ours: Tool::Native,
            peer: Tool::C,
            others: &[],
            target: Target::Each(1.0),
            tolerance: 0.0,
            benchmarks: with_lines([
                ("extreme_ints.txt", "4000 100000"),
                ("extreme_floats.txt", "4000 100000"),
                ("integral.txt", "400000000"),
                ("darts.txt", "200000000"),
            ]),
        },
        against_numpy("exact", "Int matrix product", 1.0 / 5.0, [("int_product.txt", "40")]),
        against_numpy(
            "elementwise",
            "Element-wise expressions",
            1.0 / 3.0,
            [("blend_floats.txt", "1000"), ("blend_ints.txt", "1000")],
        ),
        Section {
            tolerance: KERNEL_TOLERANCE,
            ..against_numpy(
                "small",
                "Small matrices in a loop",
                1.0 / 50.0,
                [("kalman_2x2.txt", "80000"), ("polar_4x4.txt", "80000"), ("normal_6x6.txt", "80000")],
            )
        },
        Section {
            name: "text",
            title: "Reading and printing a million numbers",
            ours: Tool::Native,
            peer: Tool::C,
            others: &[],
            target: Target::Each(0.5),
            tolerance: 0.0,
            benchmarks: vec![
                Benchmark { program: Program::File("reverse_ints.txt"), input: Input::Ints(1_000_000) },
                Benchmark { program: Program::File("reverse_floats.txt"), input: Input::Floats(1_000_000) },
            ],
        },
        Section {
            name: "csv",
            title: "Loading a million CSV rows",
            ours: Tool::Native,
            peer: Tool::Pandas,
            others: &[],
            target: Target::Each(1.0),
            tolerance: KERNEL_TOLERANCE,
            benchmarks: vec![Benchmark { program: Program::File("sales.yaccp.txt"), input: Input::Table(1_000_000) }],
        },
        Section {
            name: "siblings",
            title: "The sibling languages",
            ours: Tool::Native,
            peer: Tool::HonkTwin,
            others: &[],
            target: Target::Each(1.1),
            tolerance: 0.0,
            benchmarks: with_lines(SIBLINGS.map(|file| (file, input_of_twin(file)))),
        },
        Section {
            name: "interp",
            title: "The VM on the scalar set",
            ours: Tool::Interp,
            peer: Tool::Python,
            others: &[],
            target: Target::Mean { mean: 0.5, each: None },
            tolerance: 0.0,
            benchmarks: with_lines(SCALAR.map(|(file, _, small)| (file, small))),
        },
        Section {
            name: "build",
            title: "Source to executable",
            ours: Tool::NativeBuild,
            peer: Tool::CBuild("-O2"),
            others: &[],
            target: Target::Each(0.25),
            tolerance: 0.0,
            benchmarks: fifty_line_programs(),
        },
        Section {
            name: "build-nests",
            title: "Source to executable, with tuned nests",
            ours: Tool::NativeBuild,
            peer: Tool::CBuild("-O2"),
            others: &[],
            target: Target::Each(1.0),
            tolerance: 0.0,
            benchmarks: with_lines([
                ("crout.txt", "8"),
                ("gram_schmidt.txt", "8"),
                ("waves.txt", "8 2"),
                ("smoothing.txt", "8 2"),
            ]),
        },
        Section {
            name: "start",
            title: "Compiling in memory and running",
            ours: Tool::InMemory,
            peer: Tool::CBuild("-O0"),
            others: &[],
            target: Target::Each(1.0 / 3.0),
            tolerance: 0.0,
            benchmarks: fifty_line_programs(),
        },
        Section {
            name: "scale",
            title: "Building large programs",
            ours: Tool::NativeBuild,
            peer: Tool::CBuild("-O0"),
            others: &[],
            target: Target::Growth(12.0),
            tolerance: 0.0,
            benchmarks: [1_000, 10_000, 100_000]
                .map(|lines| Benchmark { program: Program::Lines(lines), input: Input::Line("7") })
                .into(),
        },
    ]
}

/// The name that a program shares with its twins.
pub fn stem(file: &str) -> &str {
    file.split_once('.').map_or(file, |(stem, _)| stem)
}

fn against_numpy(
    name: &'static str,
    title: &'static str,
    target: f64,
    programs: impl IntoIterator<Item = (&'static str, &'static str)>,
) -> Section {
    let (target, benchmarks) = (Target::Each(target), with_lines(programs));
    Section { name, title, ours: Tool::Native, peer: Tool::NumPy, others: &[], target, tolerance: 0.0, benchmarks }
}

/// Inputs so small that running the program takes no time beside compiling it.
fn fifty_line_programs() -> Vec<Benchmark> {
    with_lines([("quicksort.txt", "10"), ("life.txt", "8 2"), ("matmul.txt", "8 2"), ("heat.txt", "8 2")])
}

fn with_lines(programs: impl IntoIterator<Item = (&'static str, &'static str)>) -> Vec<Benchmark> {
    let benchmark = |(file, line)| Benchmark { program: Program::File(file), input: Input::Line(line) };
    programs.into_iter().map(benchmark).collect()
}

fn input_of_twin(sibling: &str) -> &'static str {
    let twin = SCALAR.iter().find(|(file, ..)| stem(file) == stem(sibling));
    twin.expect("a sibling is named after a program of the scalar set").1
}
