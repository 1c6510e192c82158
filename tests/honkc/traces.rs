//! The notes under a run-time error: the calls that led to it, and the hint about "and" and "or".

use crate::harness::*;

/// The outcome of a program that fails, which must not depend on the mode or on the optimiser.
#[track_caller]
fn failure(program: &str, input: &str) -> Outcome {
    let folder = Folder::with_program(program);
    let outcome = folder.run_everywhere("prog.txt", input);
    for flags in ["-O0", "--interp -O1", "--all-huge"] {
        assert_eq!(folder.honkc(&format!("{flags} prog.txt")).run_with(input), outcome, "{flags}");
    }
    outcome.exits(3);
    outcome
}

/// Each call as `caller:line:column`, and the note that stands for those left out.
fn calls(outcome: &Outcome) -> Vec<String> {
    let notes = outcome.stderr.lines().filter_map(|line| line.split_once("= note: ")).skip(1);
    notes.map(|(_, note)| note.replace("called from `", "").replace("` at prog.txt", "")).collect()
}

#[test]
fn each_inlined_copy_of_a_function_knows_its_own_calls() {
    let program = "Program p;\nvar int n;
function int share(int a) { return(60 / a); }
function int both(int a) { return(share(a) + share(a - 1)); }
main() { read(n);
  from (i = 1 to 2) do { print(both(n));
    print(both(n - 5)); } }";
    for (input, expected) in [
        ("0", ["both:4:35", "main:6:32"]),
        ("1", ["both:4:46", "main:6:32"]),
        ("5", ["both:4:35", "main:7:11"]),
        ("6", ["both:4:46", "main:7:11"]),
    ] {
        assert_eq!(calls(failure(program, input).says("in `share`")), expected);
    }
}

#[test]
fn every_kind_of_failure_lists_its_calls() {
    for (words, body) in [
        ("end of input", "var int a; { read(a); return(a); }"),
        ("without returning", "{ if (n > 5) then { return(n); } }"),
        ("assigned", "var int v[40]; { v[n] = 1; return(sum(v)); }"),
        ("overflow", "var int v[1]; { v[0] = 9223372036854775807; v = v + n; return(v[0]); }"),
        ("can't be inverted", "var float m[1][1]; { m[0][0] = n - 1; print(m?); return(n); }"),
    ] {
        // The second form is recursive, so its calls are real ones in every mode.
        for again in ["", "if (n > 9) then { print(f(g(n - 1))); }"] {
            let body = body.replacen('{', &format!("{{ {again}"), 1);
            let program = format!(
                "Program p;\nfunction int f(int n) {body}\nfunction int g(int n) {{ return(f(n) + 1); }}\nmain() {{ print(g(1)); }}"
            );
            assert_eq!(calls(failure(&program, "").says(words)), ["g:3:32", "main:4:16"], "{program}");
        }
    }
}

#[test]
fn calls_of_itself_are_left_out() {
    for step in ["down(n - 1)", "down(n - 1) + 1", "down(n - 1) + down(n - 2)"] {
        let program = format!(
            "Program p;\nfunction int share(int a) {{ return(60 / a); }}
function int down(int n) {{ if (n < 1) then {{ return(share(n)); }} return({step}); }}
main() {{ print(down(1000)); }}"
        );
        assert_eq!(calls(&failure(&program, "")), ["down:3:53", "main:4:16"], "{step}");
    }
}

const TURNS: &str = "Program p;\nvar int depth;
function int ping(int n) { return(pong(n - 1) + 1); }
function int pong(int n) { return(60 / n + ping(n - 1)); }
function int start(int n) { return(ping(n)); }
main() { read(depth); print(start(depth)); }";

#[test]
fn a_long_list_is_cut_in_the_middle() {
    let listed = calls(&failure(TURNS, "100001"));
    assert_eq!(listed.len(), 21);
    assert_eq!(listed[..2], ["ping:3:35", "pong:4:44"]);
    assert_eq!(listed[10], "... 99983 more calls ...");
    assert_eq!(listed[18..], ["ping:3:35", "start:5:36", "main:6:29"]);
    assert_eq!(calls(&failure(TURNS, "17")).len(), 19);
}

#[test]
fn a_stack_overflow_lists_the_way_into_the_recursion() {
    assert_eq!(calls(failure(TURNS, "0").says("stack overflow")), ["start:5:36", "main:6:29"]);
    let endless = "Program p;\nfunction int f(int n) { return(f(n)); }\nmain() { print(f(1)); }";
    assert_eq!(calls(failure(endless, "").says("stack overflow")), ["main:3:16"]);
}

#[test]
fn the_call_that_starts_a_program_is_not_listed() {
    let program = "proc half(n int) -> int { return 8 / n; }\nproc begin() { print(half(0)); }";
    assert_eq!(calls(&failure(program, "")), ["begin:2:22"]);
}

#[test]
fn only_an_index_on_the_right_of_logic_gets_the_hint() {
    for (condition, is_hinted) in [
        ("i < 3 & v[i] > 0", true),
        ("i > 2 | (i > 0 & true) | 1 + v[i] > 0", true),
        ("i < 2 & v[i - 1] > 0", true),
        ("v[i] > 0 & i < 3", false),
        ("(i < 3 & true) == (v[i] > 0)", false),
        ("i < 3 & i * 9223372036854775807 > 0", false),
    ] {
        let outcome = failure(&honk("int i, v[3];", &format!("read(i); print({condition});")), "3");
        assert_eq!(outcome.stderr.contains("both sides"), is_hinted, "{}", outcome.stderr);
    }
    let cell = "program p;\ndataframe d;\nmain() { read(d); print(1 < rows(d) && d.x[1] > 0); }";
    failure(cell, "x\n5\n").says("both sides");
    assert!(!failure(cell, "y\n5\n").says("no column").stderr.contains("both sides"));
}
