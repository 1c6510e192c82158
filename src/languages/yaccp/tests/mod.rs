use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn escapes_are_resolved() {
    assert_eq!(
        grouping(&LANGUAGE, r#"program p main() { print('\n', '\'', '\\', '\', '', "a\n\"\\n\t"); }"#),
        r#"Char('\n'), Char('\''), Char('\\'), Char('\\'), Char('\0'), Text("a\n\"\\n\\t")"#
    );
}
