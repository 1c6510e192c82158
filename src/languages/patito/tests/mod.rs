use super::LANGUAGE;
use crate::languages::tests::{formatted, grouping};

#[test]
fn chars_are_told_from_strings_by_length() {
    assert_eq!(
        grouping(&LANGUAGE, r#"program p; main() { print("a", '', '\'', "\", 'it\'s', a * b!); }"#),
        r#"Char('a'), Char('\0'), Char('\''), Char('\\'), Text("it\\'s"), (Transpose (a Multiply b))"#
    );
}

#[test]
fn formatting_lines_up_declarations() {
    let text = "program p;var function void f(){var}main(){var int a;\n%% reals\nfloat x;f(a,);}";
    insta::assert_snapshot!(formatted(&LANGUAGE, text), @r"
    program p;
    var

    function void f() {
      var
    }

    main() {
      var int a;
          %% reals
          float x;
      f(a,);
    }
    ");
}
