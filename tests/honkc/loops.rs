//! Tuned loops through the binary: their threads, and the errors of rounds that have run out of order.

use crate::harness::{Folder, Run, honk};

/// From a given row on, row `i` lacks its element in column `300 - i`, so the later a row is, the sooner it would fail.
const SWEEP: &str = "read(n, from_row);
    from (i = 0 to n) do { from (j = 0 to n) do { if (i + j != 300 | i < from_row) then { a[i][j] = 1.0 + i * j % 7; } } }
    from (i = 0 to n) do { s = 1.0; from (j = 0 to n) do { s = 1.0 + s / a[i][j]; } x[i] = s; }
    s = 0.0; from (i = 0 to n) do { s = s + x[i]; } print(s);";

fn sweep() -> Folder {
    Folder::with_program(honk("int n, from_row; float s, x[500], a[500][500];", SWEEP))
}

#[test]
fn any_number_of_threads_gives_the_digits_and_the_error_of_the_vm() {
    let folder = sweep();
    let explanation = folder.honkc("--explain-loops prog.txt").run().exits(0).stdout.clone();
    assert!(explanation.contains("side by side") && explanation.contains("threads share"), "{explanation}");
    for (input, status) in [("499 999", 0), ("499 0", 3), ("499 131", 3), ("499 299", 3)] {
        let expected = folder.honkc("--interp prog.txt").run_with(input);
        expected.exits(status);
        for threads in ["1", "2", "7"] {
            let found = folder.honkc("prog.txt").env("HONK_THREADS", threads).run_with(input);
            found.exits(status);
            assert_eq!((&found.stdout, &found.stderr), (&expected.stdout, &expected.stderr));
        }
    }
}

#[test]
fn a_wrong_number_of_threads_is_ignored_with_a_warning() {
    let found = sweep().honkc("prog.txt").env("HONK_THREADS", "many").run_with("499 999");
    found.exits(0);
    assert!(found.stderr.starts_with("warning: HONK_THREADS is ignored"), "{}", found.stderr);
}

#[test]
#[cfg(target_os = "linux")]
fn a_loop_runs_alone_if_there_is_no_room_for_threads() {
    let folder = sweep();
    let expected = folder.honkc("--interp prog.txt").run_with("499 999").exits(0).stdout.clone();
    folder.honkc("--native prog.txt").run().prints("");
    folder.command("sh").args(["-c", "ulimit -v 30000; exec ./prog"]).run_with("499 999").prints(&expected);
}

/// Each call reuses the block of the one before, of which it refills only the part that was written.
#[test]
fn a_large_local_array_starts_unassigned_in_every_call() {
    for write in [
        "v[last] = 1;",
        "from (i = 0 to last) do { v[i] = i; }",
        "i = last; while (i >= 0) do { v[i] = 1; i = i - 1; }",
    ] {
        for length in [5_000, 900_000] {
            let function = format!(
                "function void use(int last, int asked) var int i, v[{length}]; {{ {write} print(v[asked] * 0); }}"
            );
            let text = format!(
                "Program p; var int a, b; {function} main() {{ while (true) do {{ read(a, b); use(a, b); }} }}"
            );
            let folder = Folder::with_program(text);
            for last in [99, 1_599, length - 1] {
                let found = folder.honkc("prog.txt").run_with(format!("{last} {last} 3 3 3 {last}"));
                found.exits(3);
                assert_eq!(found.stdout, "0\n0\n");
                assert!(found.stderr.contains("not assigned"), "{}", found.stderr);
            }
        }
    }
}
