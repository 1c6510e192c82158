//! Programs that a back end or the optimiser once got wrong.

use crate::harness::*;

#[test]
fn a_recursion_that_the_optimiser_folds_away_has_room_on_the_stack() {
    let function = "function int f(int n) { if (n < 1) then { return(1); } return(f(-1)); }";
    let folder = Folder::with_program(format!("Program p;\n{function}\nmain() {{ print(f(3)); }}\n"));
    folder.run_everywhere("-O1 prog.txt", "").prints("1\n");
}

#[test]
fn local_arrays_do_not_overflow_the_stack_once_their_recursion_is_folded_away() {
    let arrays: Vec<String> = (0..40).map(|index| format!("a{index}[40000]")).collect();
    let stores: String = (0..40).map(|index| format!("a{index}[n] = n; ")).collect();
    let cells: String = (0..40).map(|index| format!(" + a{index}[m]")).collect();
    let program = format!(
        "Program p;\nvar int m;\n\
         function int g(int n) {{ if (1 > 2) then {{ return(f(n)); }} return(1); }}\n\
         function int f(int n) var int {}; {{ {stores} return(g(n){cells}); }}\n\
         main() {{ read(m); print(f(m)); }}\n",
        arrays.join(", ")
    );
    Folder::with_program(program).run_everywhere("-O1 prog.txt", "5").prints("201\n");
}

#[test]
fn a_local_is_not_taken_for_assigned_because_one_of_another_function_is() {
    let program = "Program p;\nvar int g;\nfunction int f() var int b; { return(b); }\n\
                   function void h() var int a; { a = 1; print(f()); }\nmain() { g = 1; h(); }\n";
    Folder::with_program(program).run_everywhere("-O0 prog.txt", "").exits(3).says("`b` is not assigned");
}

#[test]
fn small_transposed_factors_give_the_same_product_in_every_mode() {
    let program = honk("int a[2][3], b[4][2];", "read(a, b); print(a! . b!, (a * 0.5) . a!);");
    let products = "[[9, 19, 29, 39], [12, 26, 40, 54], [15, 33, 51, 69]]\n[[7.0, 16.0], [16.0, 38.5]]\n";
    Folder::with_program(program).run_everywhere("prog.txt", "1 2 3 4 5 6  1 2 3 4 5 6 7 8").prints(products);
}

#[test]
fn bigduck_compares_with_a_negation() {
    let program = "proc main() var p, q bool; { print(p = not q, p /= not q and true); }";
    Folder::with_program(program).run_everywhere("prog.txt", "").prints("false true\n");
}

#[test]
fn a_skipped_division_whose_divisor_is_found_late_does_not_run() {
    let find_divisor = "k = n; if (i != n) then { k = i; } d = -1; if (k != n) then { d = 2; } print(7 / d);";
    let round = format!("{find_divisor} if (c > i) then {{ y = x / d; }} print(y);");
    let program =
        honk("int n, k, d, x, y, c;", &format!("read(n, x, c); y = 0; from (i = 0 to n - 1) do {{ {round} }}"));
    Folder::with_program(program).run_everywhere("prog.txt", "2 -10 1").prints("3\n-5\n3\n-5\n");
}

#[test]
fn the_local_array_of_an_inlined_call_is_new_in_each_round() {
    for length in [2, 3_000_000] {
        let body =
            format!("from (j = 0 to {}) do {{ m[row][j] = j; }} if (k > 5) then {{ return(m[0][1]); }}", length - 1);
        let function = format!("function int f(int row, int k) var int m[2][{length}]; {{ {body} return(0); }}");
        let main = "main() { read(n); from (i = 0 to 1) do { print(f(i, n)); } }";
        let folder = Folder::with_program(format!("Program p;\nvar int n;\n{function}\n{main}\n"));
        folder.run_everywhere("prog.txt", "1").prints("0\n0\n");
        assert_eq!(folder.run_everywhere("prog.txt", "6").exits(3).says("not assigned").stdout, "1\n");
    }
}

#[test]
fn a_vector_loop_that_only_checks_its_floats_needs_no_alignment() {
    let body = "read(n); from (j = 0 to 66) do { m[0][j] = n; m[1][j] = n; }\n\
                from (j = 0 to 65) do { v[j] = m[n][j]; v[j] = 2; } print(v[65]);";
    let folder = Folder::with_program(honk("int n; float m[7][67], v[67];", body));
    for row in ["0", "1"] {
        folder.run_everywhere("prog.txt", row).prints("2.0\n");
    }
    let body = "from (j = 0 to 65) do { v[j] = 1 * m[1][j]; v[j] = 2; } print(v[0]);";
    let folder = Folder::with_program(honk("float m[7][67], v[67];", body));
    folder.run_everywhere("prog.txt", "").exits(3).says("`m[1][0]` is not assigned");
}

#[test]
fn an_index_whose_huge_terms_cancel_names_the_right_element() {
    let run = |body: &str, x: &str| {
        let program = honk("int a[10], i, n, j, x;", &format!("read(i, n, j, x); {body}"));
        let input = format!("2 1152921504606846976 -2305843009213693949 {x}");
        Folder::with_program(program).run_everywhere("prog.txt", input)
    };
    let pattern = honk_runtime::abi::layout::UNASSIGNED_INT.to_string();
    run("a[i * n + j] = x; print(a[3]);", &pattern).prints(&format!("{pattern}\n"));
    for first in ["a[0] = 1;", "a[0] = x;"] {
        run(&format!("{first} print(a[i * n + j]);"), "1").exits(3).says("`a[3]` is not assigned");
    }
}

#[test]
fn globals_take_little_room_in_the_frames_of_a_deep_recursion() {
    let globals: Vec<String> = (0..300).map(|index| format!("g{index}")).collect();
    let stores: String = globals.iter().map(|global| format!("{global} = n; ")).collect();
    let program = format!(
        "Program p;\nvar int n; float {};\n\
         function void f(int k) {{ if (k > 0) then {{ f(k - 1); if (k == 1) then {{ print({}); }} }} }}\n\
         main() {{ read(n); {stores} f(n); }}\n",
        globals.join(", "),
        globals.join(" + ")
    );
    Folder::with_program(program).run_everywhere("-O1 prog.txt", "1000000").prints("300000000.0\n");
}

#[test]
fn a_store_stays_if_a_call_reads_it_before_the_next() {
    for (place, show) in [("row[1]", "print(row);"), ("last", "report(2);")] {
        let program = format!(
            "Program p;\nvar int n, last, row[2];\n\
             function void report(int depth) {{\n\
               if (depth > 0) then {{ report(depth - 1); report(-1); }}\n\
               if (depth == 0) then {{ row[1] = last; print(row); }}\n\
             }}\n\
             main() {{\n  read(row, last);\n  while (true) do {{\n    read(n);\n\
                 if (n > 99) then {{ print(\"large\"); }}\n    {place} = n;\n\
                 if (n == 0) then {{ {place} = 7; break; }}\n    {show}\n  }}\n  {show}\n}}\n"
        );
        Folder::with_program(program).run_everywhere("prog.txt", "1 1 1 3 4 0").prints("[1, 3]\n[1, 4]\n[1, 7]\n");
    }
}

#[test]
fn a_vector_that_is_only_checked_may_lie_at_an_odd_address() {
    for offset in 1..=3 {
        let body = format!(
            "from (i = 0 to 39) do {{ a[39 - i] = i; }}\n\
             from (i = 3 to 35) do {{ unused = a[i + {offset}] * a[i - {offset}]; b[i] = 0.5; }}\nprint(b[35]);"
        );
        let folder = Folder::with_program(honk("int i; float unused, a[40], b[40];", &body));
        folder.run_everywhere("--cpu portable prog.txt", "").prints("0.5\n");
    }
}

#[test]
fn math_functions_give_the_same_digits_on_the_thread_of_native_code() {
    let body = "read(x); print(pow(x, 0.1), ln(x), exp(0.1), sin(x + 3), tan(x + 1), atan2(x + 1, 3));";
    Folder::with_program(honk("float x;", body)).run_everywhere("prog.txt", "5e-324").exits(0);
}
