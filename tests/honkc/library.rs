//! The predeclared functions that the languages share, and Honk's vectors.

use honkc::languages::LANGUAGES;

use crate::harness::*;

/// The outcome, on which every mode agrees with and without the optimiser.
#[track_caller]
fn run(file: &str, text: &str, input: &str) -> Outcome {
    let folder = Folder::with(file, text);
    let outcome = folder.run_everywhere(file, input);
    assert_eq!(folder.honkc(&format!("-O0 {file}")).run_with(input), outcome);
    outcome
}

#[track_caller]
fn run_honk(variables: &str, body: &str, input: &str) -> Outcome {
    run("prog.txt", &honk(variables, body), input)
}

/// The same statements in each language but goose, with an int vector `v` of three elements.
fn in_every_language(body: &str) -> [(&'static str, String); 5] {
    let body = format!("v[0] = 4; v[1] = -9; v[2] = 6; {body}");
    [
        ("prog.txt", honk("int v[3];", &body)),
        ("prog.ppp", format!("program p; var int v[3]; main() {{ {body} }}")),
        ("prog.duck", format!("var v [3]int; proc main() {{ {} }}", body.replace("] = ", "] <- "))),
        ("prog.txt", format!("program p; int v[3]; main() {{ {body} }}")),
        ("prog.txt", format!("Program p; VARS int: v[3]; main() {{ {body} }}")),
    ]
}

#[test]
fn every_language_has_the_library() {
    let body = r#"put(min(v), " to ", max(v)); putline(); putline(sum(v), "  ", min(v[0], 7), "  ", max(v[1], 25e-1));
        seed(1234567); putline(fixed(random(), 6), fixed(v[1], 1, 6), "  ", round(sqrt(v[2]) * 1E2));"#;
    for (file, text) in in_every_language(body) {
        run(file, &text, "").prints("-9 to 6\n1  4  2.5\n0.350080  -9.0  245\n");
    }
}

#[test]
fn goose_calls_the_library_like_any_function() {
    let call = "HOOONK putline OPEN GATE \"x \" MOAR HOOONK fixed OPEN GATE 1e3 MOAR 1 CLOSE GATE CLOSE GATE HONK";
    run("prog.honk", &format!("Untitled p game HONK Press y to honk OPEN FANCY GATE {call} CLOSE FANCY GATE"), "")
        .prints("x 1000.0\n");
}

#[test]
fn a_programs_own_names_keep_their_meaning() {
    let text = "Program p; var int putline, random, min[2];
        function int fixed(int put, int b) { return(put - b); }
        function void put(int a) { print(a * 2); }
        function int max(int a, int b, int c) { return(c); }
        main() { putline = 3; random = 1; min[0] = 8; put(putline); print(fixed(5, random), max(9, 8, 7));
                 putline(putline, min(min, 1)); }";
    run("prog.txt", text, "").prints("6\n4\n7\n38\n");
    let text = "Program p; VARS int: put; main() { put = 2; write(put -1); } %% a comment";
    run("prog.txt", text, "").prints("1\n");
}

#[test]
fn only_an_exponent_makes_a_literal_too_large() {
    for (file, text) in in_every_language("putline(-1.8e308);") {
        let outcome = Folder::with(file, &text).honkc(file).run();
        if file == "prog.duck" { outcome.prints("-Inf\n") } else { _ = outcome.exits(1).says("overflow") }
    }
    run_honk("int a;", &format!("print(1{}.0, 1e-999);", "0".repeat(400)), "").prints("inf\n0.0\n");
}

#[test]
fn put_writes_each_item_as_print_does() {
    run_honk("int v[2];", "read(v); putline(v, 'c', 1 < 2, 0.5);", "1 2").prints("[1, 2]cTrue0.5\n");
    run("prog.ppp", "program p; main() { putline(0 | 2.5, 1 < 2, 'ab'); }", "").prints("2.5Trueab\n");
    run("prog.txt", "Program p; main() { putline('c'); write(fixed(1, 2), 3); }", "").prints("'c'\n1.00\n3\n");
    let text = "var v [2]float; proc main() { putline(v, true, \"end\"); print(fixed(1.0 / 0, 2, 5), fixed(2, 1)); }";
    run("prog.duck", text, "").prints("0 0trueend\n +Inf 2.0\n");
}

#[test]
fn fixed_checks_its_digits_and_its_width() {
    let fixed = |input| run_honk("int digits, width;", "read(digits, width); put(fixed(0.5, digits, width));", input);
    fixed("1000 0").prints(&format!("0.5{}", "0".repeat(999)));
    fixed("1 1000").prints(&format!("{:>1000}", "0.5"));
    fixed("-1 0").exits(3).says("-1 is out of bounds: the number of decimals");
    fixed("0 1001").exits(3).says("1001 is out of bounds: the width");
}

#[test]
fn min_and_max_give_nan_if_either_is() {
    let body =
        "from (i = 1 to 5) do { read(a, b); putline(min(a, b), ' ', max(a, b), ' ', min(a, 1), ' ', max(1, b)); }";
    run_honk("float a, b;", body, "nan 2  2 nan  -inf inf  0.0 -0.0  3 2")
        .prints("nan nan nan 2.0\nnan nan 1.0 nan\n-inf inf -inf inf\n0.0 0.0 0.0 1.0\n2.0 3.0 1.0 2.0\n");
}

#[test]
fn round_takes_halves_away_from_zero() {
    let input = "0.5 -2.5 0.49999999999999994 -0.4 4503599627370497 -9223372036854775808 9223372036854775808";
    let outcome =
        run_honk("float v[6], x;", "read(v, x); print(round(v), round(9007199254740993)); print(round(x));", input);
    outcome.exits(3).says("overflow");
    assert_eq!(outcome.stdout, "[1, -3, 0, 0, 4503599627370497, -9223372036854775808]\n9007199254740993\n");
}

#[test]
fn random_is_splitmix64_wherever_it_is_called() {
    let text = "Program p; function int top() { return(floor(random() * 9007199254740992.0)); }
        main() { print(top(), top()); seed(-1); seed(0); from (i = 1 to 2) do { print(top()); } }";
    let outputs = [0xE220_A839_7B1D_CDAF_u64, 0x6E78_9E6A_A1B9_65F4].map(|bits| format!("{}\n", bits >> 11));
    run("prog.txt", text, "").prints(&outputs.concat().repeat(2));
}

#[test]
fn a_count_needs_only_its_elements() {
    let body =
        "read(n, m[1][0], m[1][1], m[1][2]); put(sum(m[1], n)); putline(' ', max(m[1], n), ' ', median(m[1], n));";
    let counted = |count| run_honk("int n, m[2][4];", body, &format!("{count} 5 8 100"));
    counted(2).prints("13 8 6.5\n");
    counted(0).exits(3).shows("0 ").says("too few values");
    counted(4).exits(3).says("m[1][3]").says("not assigned");
    counted(5).exits(3).says("5 is out of bounds");
    counted(-1).exits(3).says("-1 is out of bounds");
}

#[test]
fn an_array_argument_is_taken_before_the_next_one_runs() {
    let text = "Program p; var float v[3], a[1][1], b[1];
        function int count() { v[0] = 100; v[1] = 100; return(1); }
        function float side[1]() { a[0][0] = 100; return(b); }
        main() { v[0] = 7; a[0][0] = 2; b[0] = 3; print(sum(v, count()), solve(a, side())); }";
    run("prog.txt", text, "").prints("7.0\n1.5\n");
}

#[test]
fn yaccp_takes_columns_and_counts() {
    let text = "program p; dataframe d; int v[9];
        main() { read(d); v[0] = 1; v[1] = 4; mean(v, 2); putline(min(d.x), ' ', max(d.x), ' ', sum(d.\"x\")); }";
    run("prog.txt", text, "n,x\na,2\nb,\nc,-5\n").prints("2.5\n-5.0 2.0 -3.0\n");
}

#[test]
fn a_vector_is_a_row_on_the_left_and_a_column_on_the_right() {
    let body =
        "read(a, v, w); print(a . v, w . a, v . v, a! . w, w . a . v, a[1] . (v * 0.5)); v = a! . a . v; print(v);";
    run_honk("int a[2][3], v[3], w[2];", body, "1 2 3 4 5 6  1 0 -2  10 1")
        .prints("[-5, -8]\n[14, 25, 36]\n5\n[14, 25, 36]\n-58\n-4.0\n[-37, -50, -63]\n");
}

#[test]
fn solve_takes_ints_or_floats_and_a_vector_or_a_matrix() {
    for ty in ["int", "float"] {
        let variables = format!("{ty} a[2][2], b[2][3]; float x[2];");
        let solved = |input| run_honk(&variables, "read(a, b, x); x = solve(a, x); print(x, solve(a, b));", input);
        solved("0 2 4 1  2 4 6 1 6 1  8 6").prints("[0.5, 4.0]\n[[0.0, 1.0, -0.5], [1.0, 2.0, 3.0]]\n");
        solved("1 2 2 4  0 0 0 0 0 0  1 1").exits(3).says("can't be inverted");
    }
}

#[test]
fn a_nearly_singular_matrix_warns_once_at_each_place() {
    // Hilbert matrices, of which a small one has a tiny row.
    for (n, scale, warnings) in [(3, "1", 0), (3, "1e-17", 2), (10, "1", 0), (13, "1", 2), (60, "1", 2)] {
        let body = format!(
            "from (i = 0 to {n} - 1) do {{ b[i] = 1; from (j = 0 to {n} - 1) do {{ a[i][j] = 1.0 / (i + j + 1); }} }}
             a[0] = a[0] * {scale}; from (i = 1 to 3) do {{ c = a?; x = solve(a, b); put(i); }}"
        );
        let outcome = run_honk(&format!("float a[{n}][{n}], c[{n}][{n}], b[{n}], x[{n}];"), &body, "");
        assert_eq!(outcome.exits(0).stdout, "123");
        assert_eq!(outcome.stderr.matches("nearly singular").count(), warnings, "{n}: {}", outcome.stderr);
    }
}

#[test]
fn the_manual_names_every_predeclared_function_and_each_has_a_line() {
    let page = |name: &str| {
        std::fs::read_to_string(format!("{}/docs/languages/{name}.md", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    for language in LANGUAGES {
        let manual = page("library") + &page(if language.name == "goose" { "honk" } else { language.name });
        for (name, builtin) in language.rules.predeclared() {
            assert!(manual.contains(&format!("`{name}`")) || manual.contains(&format!("`{name}(")), "{name}");
            let summary = builtin.description().summary;
            assert!(summary.ends_with('.') && summary.lines().count() == 1, "{name}");
        }
    }
}
