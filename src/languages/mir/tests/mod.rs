use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn a_statement_is_the_longest_expression() {
    assert_eq!(
        grouping(&LANGUAGE, "Program p; main() { f (a) - b g(c) (d); -e }"),
        "(f(a) Subtract b), g(c), d, (Negate e)"
    );
}
