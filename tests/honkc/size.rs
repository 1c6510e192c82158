//! Programs far larger than people write, within the limits and past them.

use crate::harness::*;

/// Asserts the output for the input `1`. The optimiser is on for native code.
#[track_caller]
fn assert_prints(text: &str, output: &str) {
    Folder::with_program(text).run_everywhere("prog.txt", "1").prints(output);
}

fn nested(opening: &str, innermost: &str, closing: &str, depth: usize) -> String {
    opening.repeat(depth) + innermost + &closing.repeat(depth)
}

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn long_sum() -> String {
    honk("int a;", &format!("read(a); print(a{});", " + a".repeat(99_999)))
}

#[test]
fn a_thousand_levels_of_nesting() {
    for (statement, output) in [
        (format!("print({});", nested("(a + ", "a", ")", 1000)), "1001\n"),
        (format!("print({});", nested("v[", "a", "]", 1000)), "1\n"),
        (nested("if (a > 0) then { a = a + 1; ", "print(a);", "}", 1000), "1001\n"),
        (nested("while (a < 2) do { ", "a = a + 1; print(a);", "}", 1000), "2\n"),
    ] {
        assert_prints(&honk("int a, v[2];", &format!("read(a); v[1] = a; {statement}")), output);
    }
}

#[test]
fn loops_nested_almost_to_the_limit() {
    let counting = list(4_900, "", |n| format!("from (i{n} = 1 to a) do {{ ")) + "print(a);" + &"}".repeat(4_900);
    assert_prints(&honk("int a;", &format!("read(a); {counting}")), "1\n");
    let exchanging = nested("while (a < 3) do { ", "a = a + 1; t = b; b = c; c = t + a;", "}", 4_900);
    assert_prints(
        &honk("int a, b, c, t;", &format!("read(a); b = 10; c = 20; {exchanging} print(b * 100 + c);")),
        "1223\n",
    );
}

#[test]
fn a_tail_call_with_sixty_six_thousand_arguments() {
    let parameters = list(66_000, ", ", |n| format!("int x{n}"));
    let shifted = list(65_999, ", ", |n| format!("x{}", (n + 1) % 65_999 + 1));
    let function =
        format!("function int f({parameters}) {{ if (x0 < 1) then {{ return(x1); }} return(f(x0 - 1, {shifted})); }}");
    let arguments = list(66_000, ", ", |n| format!("a + {}", n + 2));
    let text = format!("Program p;\nvar int a;\n{function}\nmain() {{ read(a); print(f({arguments})); }}");
    // Without `--verify`: Cranelift's verifier is quadratic in the parameters.
    let folder = Folder::with_program(text);
    folder.command(HONKC).arg("prog.txt").run_with("1").prints("7\n");
}

#[test]
fn ten_thousand_arrays_that_are_all_alive() {
    let (arrays, stores) =
        (list(10_000, ", ", |n| format!("x{n}[40]")), list(10_000, "", |n| format!("x{n}[a] = {n};")));
    let sum = list(10_000, " + ", |n| format!("x{n}[1]"));
    let function = format!("function void f(int a) var int {arrays}; {{ {stores} print({sum}); }}");
    assert_prints(&format!("Program p;\nvar int b;\n{function}\nmain() {{ read(b); f(b); }}"), "49995000\n");
}

#[test]
fn an_expression_of_a_hundred_thousand_terms() {
    assert_prints(&long_sum(), "100000\n");
}

#[test]
fn a_deep_tree_can_be_listed_and_formatted() {
    let folder = Folder::with_program(long_sum());
    for mode in ["--emit tokens", "--emit ast", "--emit quads", "--format"] {
        let length = folder.honkc(&format!("{mode} prog.txt")).run().exits(0).stdout.len();
        assert!((400_000..30_000_000).contains(&length), "{mode} wrote {length} bytes");
    }
}

#[test]
fn fifty_thousand_statements() {
    let statements = "a = (a * 31 + 7) % 1009;\nif (a > 500) then { b = b + a; }\n".repeat(25_000);
    let (_, total) = (0..25_000).fold((1, 0), |(a, b), _| {
        let a = (a * 31 + 7) % 1009;
        (a, if a > 500 { b + a } else { b })
    });
    assert_prints(&honk("int a, b;", &format!("read(a); b = 0;\n{statements}print(b);")), &format!("{total}\n"));
}

#[test]
fn a_long_chain_of_sums_with_constants() {
    let body = format!("read(a);\n{}print(b);", "a = a + 2; b = a - 1;\n".repeat(25_000));
    assert_prints(&honk("int a, b;", &body), "50000\n");
}

#[test]
fn fifty_thousand_variables_that_are_all_alive() {
    let names: Vec<String> = (0..50_000).map(|number| format!("x{number}")).collect();
    let steps: String = names.windows(2).map(|pair| format!("{} = {} + 1;\n", pair[1], pair[0])).collect();
    let body = format!("read(x0);\n{steps}print({});", names.join(" + "));
    assert_prints(&honk(&format!("int {};", names.join(", ")), &body), "1250025000\n");
}

#[test]
fn twenty_thousand_functions() {
    let chain = (1..20_000).map(|n| format!("function int f{n}(int a) {{ return(f{}(a) + 1); }}\n", n - 1));
    let functions = chain.fold("function int f0(int a) { return(a); }\n".to_owned(), |all, next| all + &next);
    assert_prints(&format!("Program p;\nvar int a;\n{functions}main() {{ read(a); print(f19999(a)); }}"), "20000\n");
}

#[test]
fn recursion_a_million_deep() {
    let function = "function int down(int n) { if (n == 0) then { return(0); } return(down(n - 1) % 2000000 + 1); }";
    let folder = Folder::with_program(format!("Program p;\n{function}\nmain() {{ print(down(1000000)); }}"));
    for level in ["-O0", "-O1"] {
        folder.run_everywhere(&format!("prog.txt {level}"), "").prints("1000000\n");
    }
}

#[test]
fn an_array_of_a_gibibyte() {
    let (variables, body) =
        ("int a, v[134217728];", "read(a); v[a] = 2; v[134217728 - a] = 3; print(v[1] * v[134217727]);");
    assert_prints(&honk(variables, body), "6\n");
    assert_prints(&format!("Program p;\nfunction void f() var {variables} {{ {body} }}\nmain() {{ f(); }}"), "6\n");
}

#[test]
fn the_exact_determinant_of_a_large_int_matrix() {
    let with_elements = |element: &str| {
        let fill = format!("from (i = 0 to 299) do {{ from (j = 0 to 299) do {{ {element} }} }}");
        honk("int m[300][300];", &format!("{fill}\nprint(m$);"))
    };
    assert_prints(&with_elements("m[i][j] = i + 1; if (j < i) then { m[i][j] = j + 1; }"), "1\n");
    let huge = with_elements("m[i][j] = (i * j) % 5; if (i == j) then { m[i][j] = 9000; }");
    Folder::with_program(huge).run_everywhere("prog.txt", "").exits(3).says("overflow");
}

#[cfg(target_os = "linux")]
#[test]
fn past_a_limit_the_refusal_names_it_under_caps_on_memory_and_time() {
    for (text, limit) in [
        (honk("int a;", &format!("a = {};", nested("(", "1", ")", 1_000_000))), "5000"),
        (honk("int a;", &format!("a = {};", "(".repeat(1_000_000))), "5000"),
        (honk("int a;", &format!("a = {}1;", "- ".repeat(1_000_000))), "5000"),
        (honk("int a;", &nested("if (true) then {", "", "}", 100_000)), "5000"),
        (format!("program p; main() {{ print({}); }}", nested("(", "1", ")", 1_000_000)), "5000"),
        (format!("proc main() {{ print({}true); }}", "not ".repeat(1_000_000)), "5000"),
        (format!("Untitled p game HONK Press y to honk {}", "OPEN FANCY GATE ".repeat(100_000)), "5000"),
        (honk("int a[4000000000][4000000000];", "a[0][0] = 1;"), "4294967296"),
        ("proc main() var a [4000000000][4000000000]int; { print(a[0][0]); }".into(), "4294967296"),
        ("Program p; VARS int: a[5000000000]; main() { a[0] = 1; }".into(), "4294967296"),
    ] {
        let folder = Folder::with_program(text);
        let outcome = folder.after("ulimit -v 500000 && ulimit -t 20", &folder.honkc("prog.txt")).run();
        assert!(outcome.exits(1).says("limit").says(limit).stderr.len() < 1000, "{}", outcome.stderr);
    }
}
