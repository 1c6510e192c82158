//! A snapshot for each pass: a tiny program, and its quads just before and just after the pass first changes them.

use std::collections::BTreeSet;

use super::{compile, honk};
use crate::opt::run_passes;
use crate::quad::{Printer, Program};

struct Case {
    pass: &'static str,
    variables: &'static str,
    functions: &'static str,
    main: &'static str,
}

const fn case(pass: &'static str, variables: &'static str, main: &'static str) -> Case {
    Case { pass, variables, functions: "", main }
}

impl Case {
    const fn with(self, functions: &'static str) -> Self {
        Self { functions, ..self }
    }
}

const CASES: &[Case] = &[
    case("copy elision", "int a[9], b[9];", "read(a); b = same(a);")
        .with("function int same[9](int v[9]) { return(v); }"),
    case("promotion of locals", "int a;", "print(halve(9));")
        .with("function int halve(int n) { while (n > 1) do { n = n / 2; } return(n); }"),
    case("tidying", "int a;", "if (true) then { print(1); } else { print(2); } print(3);"),
    case("value numbering", "int v[9];", "show(3);")
        .with("function void show(int i) { v[i] = 2 + 3; print(v[i], i * i, i * i); }"),
    case("dead code", "int a;", "waste(3);")
        .with("function void waste(int n) var bool b; int m; { b = n < 2; m = n * n; }"),
    case("inlining", "int a;", "print(twice(21));").with("function int twice(int n) { return(n * 2); }"),
    case("tail calls", "int a;", "print(spin(1));").with("function int spin(int n) { return(spin(n)); }"),
    case("inlining of recursion", "int a;", "print(steps(30));")
        .with("function int steps(int n) { if (n < 1) then { return(0); }\n  while (n > 9) do { n = n / 2; } return(1 + steps(n - 1)); }"),
    case("expansion", "float a[99];", "read(a); a = a * a;"),
    case("promotion of globals", "int a;", "read(a); while (a > 1) do { a = a / 2; } print(a);"),
    case("unread globals", "int a;", "read(a); print(a);"),
    case("jump threading", "int a;", "read(a); if (big(a)) then { print(a); }")
        .with("function bool big(int n) { if (n > 9) then { print(0); return(true); } return(false); }"),
    case("hoisting from tests", "int a, n;", "read(a, n); while (a < n * n) do { read(a); }"),
    case("preheaders", "int a;", "read(a); if (a > 5) then { while (a > 0) do { read(a); } }"),
    case("removal of checks", "int v[10];", "from (i = 0 to 9) do { v[i] = i * i; print(v[i / 2]); }"),
    case("definite initialisation", "int i, v[9];", "read(v, i); print(v[i]);")
        ,
    case(
        "peeling",
        "int n; float x, sums[3];",
        "read(n, sums); from (i = 0 to 99) do { read(x); sums[n] = sums[n] + x; }",
    ),
    case("versioning", "int n, v[50];", "read(n); from (i = 0 to n) do { v[i] = 1; }"),
    case("removal of checks and divisions", "int a;", "read(a); a = a % 1000; print((a + 1) % 1000);"),
    case("untracking", "int v[9];", "read(v); print(v);"),
    case("addressing", "int i, v[9];", "read(i); v[i + 1] = 0;"),
    case("hoisting", "float x;", "read(x); from (i = 1 to 9) do { print(x * x); }"),
    case("if-conversion", "int a, b;", "read(a, b); if (a > 0) then { b = b + a; } print(b);"),
    case("unrolling", "int n, v[9];", "read(n); while (n > 0) do { from (i = 0 to 1) do { v[i] = n; } n = v[n % 2] - 1; }"),
    case("sinking of stores", "int n;", "read(n); while (n > 1) do { n = n / 2; } show(n);")
        .with("function void show(int k) { if (k > 0) then { show(k - 1); } print(n); }"),
    case("joining of latches", "int n, v[50];", "read(v); n = 0; while (n < 49) do { n = n + 1; if (v[n] < 0) then { v[n] = 0; } } print(v);"),
    case("tuning of nests", "float a[100], b[100];", "read(b); from (i = 1 to 99) do { a[i] = b[i] + b[i - 1]; }"),
    case("merging of counters", "int j, v[50];", "read(v, j); while (v[j - 1] > 0) do { v[j] = 0; j = j - 1; }"),
    case("tracking of extents", "int n;", "read(n); while (n > 0) do { mark(n); read(n); }")
        .with("function void mark(int k) var int seen[9000]; { seen[k] = 1; print(seen[5]); }"),
    case("detaching", "float x;", "read(x); while (x < 9.5) do { x = x * 1.5; } print(0, x);"),
    case("splitting of conditions", "int a;", "read(a); while (a > 0 & a < 9) do { read(a); }"),
    case("rotation", "int a;", "read(a); while (a > 0) do { read(a); }"),
    case("stale checks of the stack", "int a;", "ping();")
        .with("function void ping() { pong(); } function void pong() { if (false) then { ping(); } }"),
];

#[test]
fn each_pass_does_what_its_snapshot_shows() {
    for case in CASES {
        let text = honk(case.variables, case.functions, case.main);
        let mut program = compile(&text);
        let (mut before, mut change) = (quads(&program), None);
        run_passes(&mut program, super::VERIFIED, &mut Default::default(), &mut |name, program| {
            let after = quads(program);
            if name == case.pass && after != before && change.is_none() {
                change = Some(format!("{text}\n\n== before ==\n{before}\n== after ==\n{after}"));
            }
            before = after;
        });
        let change = change.unwrap_or_else(|| panic!("{} changes nothing in\n{text}", case.pass));
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(case.pass.replace([' ', '-'], "_"), change);
        });
    }
}

#[test]
fn every_pass_in_the_schedule_has_a_snapshot() {
    // With a nest that has a loop to version, the whole schedule runs.
    let mut program = compile(&honk("int n, v[50];", "", "read(n); from (i = 0 to n) do { v[i] = 1; }"));
    let mut scheduled = BTreeSet::new();
    run_passes(&mut program, super::VERIFIED, &mut Default::default(), &mut |name, _| _ = scheduled.insert(name));
    assert_eq!(scheduled, CASES.iter().map(|case| case.pass).collect());
}

fn quads(program: &Program) -> String {
    let running = program.functions.values().filter(|function| !function.is_discarded);
    let printers = running.map(|function| Printer::new(program, function));
    printers.map(|printer| format!("{}\n{}", printer.header(), printer.function(None))).collect()
}
