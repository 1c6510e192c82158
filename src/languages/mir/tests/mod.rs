use super::LANGUAGE;
use crate::languages::tests::{formatted, grouping};

#[test]
fn a_statement_is_the_longest_expression() {
    assert_eq!(
        grouping(&LANGUAGE, "Program p; main() { f (a) - b g(c) (d); -e }"),
        "(f(a) Subtract b), g(c), d, (Negate e)"
    );
}

#[test]
fn formatting_parts_statements_that_have_no_semicolon() {
    let text = "Program p;VARS function void f();{f()f()\n-1 2(3);-4}main(){a\n(1)}";
    insta::assert_snapshot!(formatted(&LANGUAGE, text), @r"
    Program p;
    VARS

    function void f();
    {
      f()
      f() - 1
      2
      (3);
      -4
    }

    main() {
      a(1)
    }
    ");
}
