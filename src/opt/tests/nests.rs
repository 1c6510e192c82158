//! What the tuning of nests does to the loops of textbooks, and what it must leave alone.

use super::{VERIFIED, compile, honk, optimised};
use crate::source::Source;

const VARIABLES: &str =
    "int n, best, v[900], t[900][900]; float s, x[900], y[900], a[900][900], b[900][900], c[900][900];";

/// In the text, `each i` is a loop over all the rows or columns in use but the first and the last.
fn spelt_out(nest: &str) -> String {
    let each = |text: String, counter| {
        text.replace(&format!("each {counter}"), &format!("\nfrom ({counter} = 1 to n - 2) do"))
    };
    format!(
        "read(n, best, v, t, s, x, y, a, b, c); {} print(best, v, t, s, x, y, a, b, c);",
        ['i', 'j', 'k'].into_iter().fold(nest.to_owned(), each)
    )
}

fn explained(nest: &str) -> String {
    let text = honk(VARIABLES, "", &spelt_out(nest));
    crate::opt::explain_loops(&mut compile(&text), &Source::new("test.txt", text), VERIFIED)
}

#[track_caller]
fn assert_says(nest: &str, said: &[&str], not_said: &[&str]) {
    let text = explained(nest);
    assert!(said.iter().all(|it| text.contains(it)) && !not_said.iter().any(|it| text.contains(it)), "{text}");
}

#[test]
fn each_transformation_does_what_its_snapshot_shows() {
    for (name, nest) in [
        ("vectorise", "each j { if (v[j] > best) then { best = v[j]; } }"),
        ("carry", "each j { x[j] = x[j - 1] * y[j]; }"),
        ("jam", "each i { each j { y[i] = y[i] + a[i][j] * x[j]; } }"),
        ("interchange", "each j { each i { x[i] = x[i] / a[i][j]; } }"),
        ("distribute", "each i { each j { x[j] = x[j] + a[i][j]; y[i] = y[i] + a[i][j]; } }"),
        ("share", "each i { each j { a[i][j] = s; } }"),
    ] {
        let text = format!("{}\n{}", explained(nest), optimised(VARIABLES, "", &spelt_out(nest)));
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(format!("nest_{name}"), text);
        });
    }
}

#[test]
fn a_product_gets_threads_and_lanes_in_every_order_of_its_loops() {
    for [outer, middle, inner] in
        [['i', 'j', 'k'], ['i', 'k', 'j'], ['j', 'i', 'k'], ['j', 'k', 'i'], ['k', 'i', 'j'], ['k', 'j', 'i']]
    {
        let nest =
            format!("each {outer} {{ each {middle} {{ each {inner} {{ c[i][j] = c[i][j] + a[i][k] * b[k][j]; }} }} }}");
        assert_says(&nest, &["threads share", "vector"], &["runs as written"]);
    }
}

#[test]
fn a_triangle_keeps_its_last_rounds_in_order() {
    let row = "from (j = 0 to i - 1) do { from (k = 0 to j - 1) do { a[i][j] = a[i][j] - a[i][k] * a[k][j]; } a[i][j] = a[i][j] / a[j][j]; } a[i][i] = a[i][i] - a[i][0];";
    assert_says(&format!("each i {{ {row} }}"), &["side by side"], &["threads share"]);
}

#[test]
fn a_sweep_that_reads_the_row_before_gets_a_skew() {
    let sweep = "each i { each j { a[i][j] = (a[i - 1][j] + a[i][j - 1] + a[i + 1][j]) / 3.0; } }";
    assert_says(sweep, &["2 inner rounds behind", "no threads: round `i` reads what round `i - 1` stores"], &[]);
}

#[test]
fn what_stands_in_the_way_is_named() {
    assert_says(
        "each j { x[j] = x[j - 1] + 1.0; }",
        &["round `j` reads what round `j - 1` stores (`x[j - 1]` after `x[j]`)"],
        &[],
    );
    assert_says("each j { s = s + x[j]; }", &["a sum of floats must keep its order"], &[]);
    assert_says("each j { x[v[j]] = 1.0; }", &["the index of `x[v[j]]` is not a sum"], &[]);
    assert_says("each j { print(x[j]); }", &["it reads, prints"], &[]);
    assert_says("each j { if (x[j] > s) then { break; } }", &["a `break`"], &[]);
    assert_says("each j { v[j] = v[j] % 7; }", &["`%` has no vector form"], &[]);
}

#[test]
fn an_unknown_distance_is_tested_when_the_program_runs() {
    assert_says("each j { v[j] = v[j] + v[j - best]; }", &["where a test before them allows it"], &[]);
}

/// Only `v[i] % 9` is a term of the second loop's address, and no quad there names it.
#[test]
fn a_term_of_an_address_passes_from_piece_to_piece() {
    let row = "best = v[i] % 9 + 1; s = 0.0; each j { s = s + a[i][j]; } from (k = 0 to 99) do { b[i][k + best] = s; }";
    assert_says(&format!("each i {{ {row} }}"), &["side by side", "at once in vectors"], &[]);
}

#[test]
fn a_small_loop_gets_no_threads() {
    assert_says(
        "from (i = 0 to 29) do { from (j = 0 to 29) do { a[i][j] = s; } }",
        &["no threads: it would not pay"],
        &["threads share"],
    );
}
