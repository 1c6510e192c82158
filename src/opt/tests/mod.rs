//! What the passes gain together, and what they must leave alone. `tests/differential` checks that results agree.

mod limits;
mod nests;
mod passes;

use crate::quad::{Printer, Program};
use crate::source::Source;

const VERIFIED: super::Options = super::Options { verify: true, ..super::Options::USUAL };

fn honk(variables: &str, functions: &str, body: &str) -> String {
    format!("Program p; var {variables}\n{functions}\nmain() {{ {body} }}").replace("\n\n", "\n")
}

fn compile(text: &str) -> Program {
    let analysis = crate::languages::analyse(&Source::new("test.txt", text.to_owned()), None);
    analysis.program.unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

/// The optimised quads of a Honk program, without the fallback copies of its loops.
fn optimised(variables: &str, functions: &str, body: &str) -> String {
    let mut program = compile(&honk(variables, functions, body));
    super::optimise(&mut program, VERIFIED);
    let running = program.functions.values().filter(|function| !function.is_discarded);
    let lines = running.flat_map(|function| {
        let printer = Printer::new(&program, function);
        let quads = function.blocks.values().filter(|block| !block.is_fallback).flat_map(|block| &block.quads);
        quads.map(move |quad| printer.quad(quad) + "\n")
    });
    lines.collect()
}

#[track_caller]
fn assert_counts(quads: &str, counts: &[(&str, usize)]) {
    for &(text, count) in counts {
        assert_eq!(quads.matches(text).count(), count, "`{text}` in\n{quads}");
    }
}

#[test]
fn constants_fold_through_variables_and_calls() {
    let quads = optimised("int a;", "function int twice(int n) { return(n * 2); }", "a = 20; print(twice(a) + 2);");
    assert_eq!(quads, "print 42\nflush\n");
}

#[test]
fn a_constant_that_overflows_still_fails_when_it_runs() {
    assert_counts(&optimised("int a;", "", "a = 9223372036854775807; print(a + 1);"), &[("check overflow", 1)]);
}

#[test]
fn a_result_that_nobody_uses_keeps_its_check() {
    let quads = optimised("int a, b, v[3];", "", "read(a); b = a * a; b = 1 / a; b = v[a];");
    assert_counts(&quads, &[("check overflow", 1), ("!= 0", 1), ("< 3", 1), ("check assigned", 1)]);
}

#[test]
fn a_global_is_loaded_again_only_after_a_call_that_writes_it() {
    let functions = "function void idle(int n) { if (n > 0) then { idle(n - 1); } }
        function void clear(int n) { if (n > 0) then { clear(n - 1); } g = n; }";
    assert_counts(&optimised("int g;", functions, "read(g); idle(g); print(g);"), &[("= g\n", 0)]);
    assert_counts(&optimised("int g;", functions, "read(g); clear(g); print(g);"), &[("= g\n", 1)]);
}

#[test]
fn a_store_is_not_forwarded_if_another_may_hit_the_element() {
    assert_counts(&optimised("int i, v[9];", "", "read(i); v[i] = 5; v[0] = 6; print(v[i]);"), &[("print 5", 0)]);
}

#[test]
fn a_loop_within_constant_bounds_needs_no_check() {
    let fill = "from (i = 0 to 9) do { v[i] = i * i; } from (i = 1 to 9) do { print(v[i] - v[i - 1]); }";
    assert_counts(&optimised("int v[10];", "", fill), &[("check", 0)]);
}

#[test]
fn a_loop_that_goes_one_too_far_keeps_its_check() {
    assert_counts(&optimised("int v[10];", "", "from (i = 0 to 10) do { v[i] = i; }"), &[("< 10", 1)]);
}

#[test]
fn a_guard_replaces_the_checks_of_loops_with_bounds_from_input() {
    let each = |statement| format!("from (i = 0 to n) do {{ from (j = 0 to i) do {{ {statement} }} }}");
    let quads = optimised("int n, m[50][50];", "", &format!("read(n, m); {}", each("print(m[n - i][i - j]);")));
    assert_counts(&quads, &[("check", 0), ("<= 49", 1)]);
}

#[test]
fn a_guard_bounds_the_factors_of_a_product() {
    let body = "read(n); from (i = 0 to n) do { print(i * n); from (j = 0 to n) do { print(j * n + i); } }";
    assert_counts(&optimised("int n;", "", body), &[("check", 0)]);
}

#[test]
fn only_the_elements_that_a_loop_filled_lose_their_checks() {
    let fill = "read(n); from (i = 1 to n) do { read(v[i]); }";
    let sum_from =
        |first| optimised("int n, v[50];", "", &format!("{fill} from (i = {first} to n) do {{ print(v[i]); }}"));
    assert_counts(&sum_from(1), &[("check assigned", 0)]);
    assert_counts(&sum_from(0), &[("check assigned", 1)]);
}

#[test]
fn a_loop_that_may_break_proves_nothing_filled() {
    let body = "from (i = 0 to 9) do { read(n); if (n == 0) then { break; } v[i] = n; } print(v[9]);";
    assert_counts(&optimised("int n, v[10];", "", body), &[("check assigned", 1)]);
}

#[test]
fn remainders_lose_their_signs_and_even_their_division() {
    let quads = optimised("int a;", "", "read(a); a = a % 1000; print(a * a % 7, (a + 1) % 1000);");
    assert_counts(&quads, &[(" % ", 1), ("urem", 1), (" ? ", 1), ("check", 0)]);
}

#[test]
fn a_running_sum_in_an_array_is_carried_in_a_temp() {
    let body = "read(n, v, sums); from (i = 0 to 99) do { sums[n] = sums[n] + v[i]; } print(sums);";
    assert_counts(&optimised("int n; float v[100], sums[3];", "", body), &[("= sums[", 1)]);
}

#[test]
fn element_wise_work_is_vectorised_unless_rounds_depend_on_each_other() {
    let with = |work: &str| optimised("float a[100], b[100];", "", &format!("read(a, b); {work} print(a);"));
    assert_counts(&with("a = a * b + 2.0 * b;"), &[("vector loop", 1), ("allocate", 0)]);
    assert_counts(&with("from (i = 1 to 99) do { a[i] = a[i] + a[i - 1]; }"), &[("vector loop", 0)]);
}

#[test]
fn an_array_is_copied_for_a_call_only_where_that_can_show() {
    let with = |work: &str| {
        let function = format!("function int f[99](int v[99]) {{ {work} return(v + 1); }}");
        optimised("int a[99], b[99];", &function, "read(a); b = f(a); print(a, b);")
    };
    assert_counts(&with("v[0] = 1;"), &[("copy a", 1), ("copy", 1)]);
    assert_counts(&with("a[0] = 1;"), &[("copy a", 1), ("copy", 1)]);
    assert_counts(&with("b[0] = 1;"), &[("b = copy", 1), ("copy", 1)]);
}
