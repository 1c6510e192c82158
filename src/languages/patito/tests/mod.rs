use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn chars_are_told_from_strings_by_length() {
    assert_eq!(
        grouping(&LANGUAGE, r#"program p; main() { print("a", '', '\'', "\", 'it\'s', a * b!); }"#),
        r#"Char('a'), Char('\0'), Char('\''), Char('\\'), Text("it\\'s"), (Transpose (a Multiply b))"#
    );
}
