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

/// That `d[i + 1]` has passed proves `u[i]` for the next round, but not for one that a thread starts at.
#[test]
fn no_thread_starts_at_a_round_that_its_proofs_do_not_cover() {
    let body = "read(n); from (i = 0 to n) do { from (j = 0 to 899) do { u[i][j] = 1.0 * j; } d[i + 1] = u[i][5]; } print(u[n % 7][1], d[1]);";
    let folder = Folder::with_program(honk("int n; float d[900], u[900][900];", body));
    for _ in 0..5 {
        let found = folder.honkc("prog.txt").env("HONK_THREADS", "4").run_with("90000");
        assert!(found.exits(3).stderr.contains("900 is out of bounds"), "{}", found.stderr);
    }
}

#[test]
fn an_error_is_not_postponed_behind_a_very_long_loop() {
    let body = "read(n); from (i = 0 to n) do { s = 0.0; from (k = 1 to 4000000000) do { s = s * 0.5 + v[i]; } x[i] = s; } print(x[n]);";
    let folder = Folder::with_program(honk("int n; float s, v[64], x[64];", body));
    let explanation = folder.honkc("--explain-loops prog.txt").run().exits(0).stdout.clone();
    assert!(
        explanation.contains("no vectors: its inner loops may be so long") && !explanation.contains("threads share"),
        "{explanation}"
    );
}

/// The element is loaded before the loop, with no check, to be kept in a register.
#[test]
fn a_carried_element_is_still_checked() {
    let body = "read(n); x[n] = 1.0; from (i = 0 to n) do { x[0] = x[0] * 0.5 + 1.0; } print(x[0]);";
    let found = Folder::with_program(honk("int n; float x[9];", body)).honkc("prog.txt").run_with("5");
    assert!(found.exits(3).stderr.contains("not assigned"), "{}", found.stderr);
}
