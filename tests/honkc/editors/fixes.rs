//! A quick fix keeps what the user meant, or is not offered.

use honkc::ide::Document;
use honkc::source::Span;

use super::edited;

/// The name and text of a file, around the body of its `main`.
type Frame = [&'static str; 3];

const YACCP: Frame = ["a.yaccp", "program p; int a, b;\nmain() {\n", "\n}\n"];
const BIGDUCK: Frame = ["a.duck", "var a, b int; var x float;\nproc main() {\n", "\n}\n"];
const PATITO: Frame = ["a.ppp", "program p; var int a, b; float x;\nmain() {\n", "\n}\n"];
const HONK: Frame = ["a.hk", "Program p; var int a, b; float x, A[2][2], B[2][2];\nmain() {\n", "\n}\n"];

fn open([name, head, tail]: Frame, body: &str) -> Document {
    Document::new(name, &[head, body, tail].concat(), None)
}

fn whole(document: &Document) -> Span {
    Span::new(0, document.source().text.len())
}

/// The body once no fix is left, taking always the first or always the last. It must then compile.
fn mended(frame: Frame, body: &str, takes_last: bool) -> String {
    let [name, head, tail] = frame;
    let mut document = open(frame, body);
    for _ in 0..10 {
        let fixes = document.fixes(whole(&document));
        let Some(fix) = (if takes_last { fixes.last() } else { fixes.first() }) else { break };
        document = Document::new(name, &edited(&document.source().text, &fix.diagnostic.edits), None);
    }
    let text = &document.source().text;
    assert!(document.analysis().program.is_ok(), "{text}");
    text[head.len()..text.len() - tail.len()].to_owned()
}

fn assert_mends(frame: Frame, body: &str, expected: &str) {
    assert_eq!([mended(frame, body, false), mended(frame, body, true)], [expected; 2]);
}

fn assert_first_error_has_no_fix(frame: Frame, body: &str) {
    let document = open(frame, body);
    assert!(document.analysis().program.is_err(), "{body}");
    assert_eq!(document.diagnostics()[0].edits, [], "{body}");
}

#[test]
fn new_braces_leave_each_else_with_its_if() {
    for (body, expected) in [
        (
            "if (a > 0) if (b > 0) print(1); else print(2);",
            "if (a > 0) { if (b > 0) { print(1); } else { print(2); } }",
        ),
        (
            "if (a > 0) if (b > 0) a = 1; else a = 2; else a = 3;",
            "if (a > 0) { if (b > 0) { a = 1; } else { a = 2; } } else { a = 3; }",
        ),
        (
            "while (a > 0) if (b > 0) a = 1; else a = 2; b = 3;",
            "while (a > 0) { if (b > 0) { a = 1; } else { a = 2; } } b = 3;",
        ),
        ("if (a > 0) while (b > 0) { b = 0; } else a = 2;", "if (a > 0) { while (b > 0) { b = 0; } } else { a = 2; }"),
        ("if (a > 0)\n  a = 1;\nelse\n  a = 2;\nb = 3;", "if (a > 0) {\n  a = 1; }\nelse {\n  a = 2; }\nb = 3;"),
    ] {
        assert_mends(YACCP, body, expected);
    }
}

#[test]
fn no_braces_are_offered_against_the_indentation() {
    for body in [
        "if (a > 0)\n  if (b > 0) a = 1;\nelse a = 2;",
        "if (a > 0)\n  a = 1;\n  b = 2;",
        "if (a > 0) a = 1\nb = 2;",
        "  if (a > 0) a = 1;\n  b = 2;\n}",
    ] {
        assert_first_error_has_no_fix(YACCP, body);
    }
}

#[test]
fn what_may_be_an_operator_does_not_become_a_comment() {
    for body in ["x <- 7 // 2", "x <- a // b", "x <- (a) // -b", "a <- 7 %% 2", "x <- 7\n// 2", "print(7 // 2, 3)"] {
        assert_first_error_has_no_fix(BIGDUCK, body);
    }
    assert_first_error_has_no_fix(PATITO, "a = 7 // 2\n> 5;");
    assert_mends(BIGDUCK, "x <- 7; // 2", "x <- 7; #| 2 |#");
    assert_mends(BIGDUCK, "x <- 7 // the width", "x <- 7 #| the width |#");
}

#[test]
fn a_whole_quotient_of_floats_does_not_become_a_plain_division() {
    for body in ["x <- 7.5 // 2;", "x <- a // x;", "x <- x * a // 2;", "x <- sqrt(a) // 2;"] {
        assert_first_error_has_no_fix(BIGDUCK, body);
    }
    assert_mends(BIGDUCK, "x <- a // 2;", "x <- a / 2;");
}

#[test]
fn a_comment_is_not_given_marks_that_it_holds() {
    for body in ["// a |# b", "/* a |# b */", "% a |# a <- 1; #| b"] {
        assert_first_error_has_no_fix(BIGDUCK, body);
    }
}

#[test]
fn an_operand_stays_with_the_operator_that_binds_it() {
    for body in [
        "x = 2 ** 3 ** 2;",
        "x = 2 ^ 3\n^ 2;",
        "x = a % b ** 2;",
        "a = a <= b ** 2;",
        "a = -a <= b;",
        "a = 1 +\na <= b;",
        "a = a <= b\n+ 1;",
        "a = not a + 1;",
    ] {
        assert_first_error_has_no_fix(PATITO, body);
    }
    for body in ["A = A @ B.T;", "A = A * B @ A;", "A = A . B \\ A;", "x = 2 ** A$;"] {
        assert_first_error_has_no_fix(HONK, body);
    }
    assert_mends(PATITO, "x = -a ** 2 * b ** 3;", "x = -pow(a, 2) * pow(b, 3);");
    assert_mends(HONK, "A = A @ B * A;", "A = (A . B) * A;");
    assert_mends(HONK, "a = 2 * a // b;", "a = 2 * a / b;");
    assert_mends(YACCP, "a = a % b\n* 2;", "a = (a - a / b * b)\n* 2;");
}

#[test]
fn a_title_names_the_edits() {
    let long = format!("/* one\n{} */", "two ".repeat(20));
    let shortened = format!("Change `/* one {0}t...` to `// one //{1}two...`", "two ".repeat(13), "two ".repeat(12));
    for (body, title) in [
        ("if (a > 0) a = 1;", "Insert `{` and `}`"),
        ("if a > b { }", "Insert `(` and `)`"),
        ("a = 1;;", "Remove `;`"),
        (&long, &shortened),
    ] {
        let document = open(YACCP, body);
        assert_eq!(document.fixes(whole(&document))[0].title, title);
    }
}
