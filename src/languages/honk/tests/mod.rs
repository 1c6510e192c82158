mod formatting;

use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn there_is_one_level_of_logic_and_tight_postfix_operators() {
    assert_eq!(
        grouping(&LANGUAGE, "Program p; main() { print(a | b & c, a -b . -m!?, m!=n, 18446744073709551616); }"),
        "((a Or b) And c), (a Subtract (b Dot (Negate (Inverse (Transpose m))))), (m NotEqual n), \
         Int(18446744073709551615)"
    );
}
