use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn not_lies_between_logic_and_comparison() {
    assert_eq!(
        grouping(&LANGUAGE, "proc p() { print(a or not b = c and d, 1e+2, 1e999) }"),
        "(a Or ((Not (b Equal c)) And d)), Float(100.0), HugeFloat"
    );
}
