use super::LANGUAGE;
use crate::languages::tests::{formatted, grouping};

#[test]
fn escapes_are_resolved() {
    assert_eq!(
        grouping(&LANGUAGE, r#"program p main() { print('\n', '\'', '\\', '\', '', "a\n\"\\n\t"); }"#),
        r#"Char('\n'), Char('\''), Char('\\'), Char('\\'), Char('\0'), Text("a\n\"\\n\\t")"#
    );
}

#[test]
fn formatting_sees_through_a_comment_after_a_word_that_depends_on_its_neighbour() {
    let text = "program p Func // heading\nvoid f(){mean(d . // column\nmain);}main(){}";
    insta::assert_snapshot!(formatted(&LANGUAGE, text), @r"
    program p

    Func void f() {
      // heading
      // column
      mean(d.main);
    }

    main() {
    }
    ");
}
