//! Wherever memory runs out, a program ends with an error at its place, after all that it has printed.

use crate::harness::*;

const PLOT: &str = "program p;
float v[300000];
main() {
  int i;
  i = 0;
  while (i < 300000) { v[i] = i * 7919 - i * 7919 / 1009 * 1009; i = i + 1; }
  print(1);
  plot(v);
  print(2);
}
";

/// The columns are many small blocks, so the refused one leaves no room to word the error in. The array ends the
/// sweep before the limit is too low for the process to load.
const WIDE_TABLE: &str = "program p;
dataframe d; float v[300000];
main() {
  v[0] = 1; print(1);
  read(d, \"wide.csv\");
  print(rows(d));
}
";

/// faer's workspace is refused, which only makes the work slower, and then the scratch of the exact kernels.
const ALGEBRA: &str = "Program p;
var int k[200][200];
main() {
  from (i = 0 to 199) do { from (j = 0 to 199) do { k[i][j] = i % 2; } }
  print(1);
  print(sum(k . k) / 1000000);
}
";

/// Finds the least `ulimit -v` under which the program prints 1 and 2, and lowers it until the program cannot start.
#[track_caller]
fn sweep(folder: &Folder, line: usize) {
    const STEP: usize = 128;
    for mode in MODES {
        let program = folder.program(mode, "prog.txt");
        let run = |kibibytes: usize| folder.after(&format!("ulimit -v {kibibytes}"), &program).run();
        let (mut too_little, mut enough) = (0, 1 << 18);
        while enough - too_little > STEP {
            let middle = (too_little + enough) / 2;
            if run(middle).status.success() { enough = middle } else { too_little = middle }
        }
        assert_eq!(run(enough + STEP).exits(0).stdout, "1\n2\n");

        let mut errors = 0;
        for limit in (0..enough).rev().step_by(STEP).skip(1) {
            let outcome = run(limit);
            if outcome.stdout.is_empty() {
                // An abort would have lost the output too.
                assert!(outcome.status.code().is_some(), "{limit} KiB: {}", outcome.stderr);
                break;
            }
            if !outcome.status.success() {
                outcome.exits(3).says("run-time error: out of memory").says(&format!("prog.txt:{line}:"));
                assert_eq!(outcome.stdout, "1\n");
                errors += 1;
            }
        }
        assert!(errors > 2, "only {errors} limits were too low for line {line} alone");
    }
}

#[test]
fn in_a_plot() {
    let folder = Folder::with_program(PLOT);
    sweep(&folder, 8);
    folder.holds_only(&["built", "plot-1.svg", "prog.txt"]);
}

#[test]
fn in_a_table() {
    let folder = Folder::with_program(WIDE_TABLE);
    let names: Vec<_> = (0..30_000).map(|column| format!("c{column}")).collect();
    let row = vec!["1"; names.len()].join(",");
    folder.write("wide.csv", format!("{}\n{row}\n{row}\n", names.join(",")));
    sweep(&folder, 5);
}

#[test]
fn in_a_product() {
    sweep(&Folder::with_program(ALGEBRA), 6);
}
