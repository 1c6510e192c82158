//! What sound programs mean.

use super::CASES;
use crate::syntax::ast::{ExprId, ExprKind, Program, StmtKind};
use crate::syntax::{Syntax, bigduck, first_word, goose, honk, mir, patito, yaccp};

/// The expressions that the statements of `main` print or evaluate, with every operation in parentheses.
fn grouping(syntax: &Syntax, text: &str) -> String {
    let parsed = syntax.parse(text);
    assert_eq!(parsed.errors, []);
    let program = parsed.program.unwrap();
    let items = program.functions[0].body.iter().flat_map(|&statement| match &program.stmts[statement].kind {
        StmtKind::Print(items) => items.clone(),
        StmtKind::Evaluate(value) | StmtKind::PrintStatistic(value) => vec![*value],
        other => panic!("{other:?}"),
    });
    items.map(|item| show(&program, item)).collect::<Vec<_>>().join(", ")
}

fn show(program: &Program, expr: ExprId) -> String {
    let inner = |expr: &ExprId| show(program, *expr);
    match &program.exprs[expr].kind {
        ExprKind::Binary { op, left, right, .. } => format!("({} {op:?} {})", inner(left), inner(right)),
        ExprKind::Unary { op, operand, .. } => format!("({op:?} {})", inner(operand)),
        ExprKind::Parenthesised(expr) => inner(expr),
        ExprKind::Place { name, .. } => name.text.clone(),
        ExprKind::Call { name, arguments } => {
            format!("{}({})", name.text, arguments.iter().map(inner).collect::<String>())
        }
        literal => format!("{literal:?}"),
    }
}

#[test]
fn samples_are_sound() {
    for case in &CASES {
        assert_eq!(case.syntax.parse(case.sample).errors, [], "{}", case.name);
        assert_eq!(case.syntax.parse(&case.sample.replace(' ', "\u{a0}")).errors, [], "{}", case.name);
    }
}

#[test]
fn honk_has_one_level_of_logic_and_tight_postfix_operators() {
    assert_eq!(
        grouping(&honk::SYNTAX, "Program p; main() { print(a | b & c, a -b . -m!?, m!=n, 18446744073709551616); }"),
        "((a Or b) And c), (a Subtract (b Dot (Negate (Inverse (Transpose m))))), (m NotEqual n), \
         Int(18446744073709551615)"
    );
}

#[test]
fn a_goose_word_is_a_name_where_its_phrase_cannot_stand() {
    let text = "Untitled game game HONK Press y %% split\n to honk OPEN FANCY GATE
        SHOW ON TV y INFERIOR maybe MOAR y INFERIOR maybe -game MOAR my NOT GOOSE ? ! soul HONK CLOSE FANCY GATE";
    assert_eq!(grouping(&goose::SYNTAX, text), "(y Less maybe), (y LessOrEqual (Negate game)), (my NotEqual soul)");
}

#[test]
fn patito_tells_chars_from_strings_by_length() {
    assert_eq!(
        grouping(&patito::SYNTAX, r#"program p; main() { print("a", '', '\'', "\", 'it\'s', a * b!); }"#),
        r#"Char('a'), Char('\0'), Char('\''), Char('\\'), Text("it\\'s"), (Transpose (a Multiply b))"#
    );
}

#[test]
fn bigduck_not_lies_between_logic_and_comparison() {
    assert_eq!(
        grouping(&bigduck::SYNTAX, "proc p() { print(a or not b = c and d, 1e+2, 1e999) }"),
        "(a Or ((Not (b Equal c)) And d)), Float(100.0), Float(inf)"
    );
}

#[test]
fn yaccp_resolves_escapes() {
    assert_eq!(
        grouping(&yaccp::SYNTAX, r#"program p main() { print('\n', '\'', '\\', '\', '', "a\n\"\\n\t"); }"#),
        r#"Char('\n'), Char('\''), Char('\\'), Char('\\'), Char('\0'), Text("a\n\"\\n\\t")"#
    );
}

#[test]
fn a_mir_statement_is_the_longest_expression() {
    assert_eq!(
        grouping(&mir::SYNTAX, "Program p; main() { f (a) - b g(c) (d); -e }"),
        "(f(a) Subtract b), g(c), d, (Negate e)"
    );
}

#[test]
fn the_first_word_comes_after_comments_of_any_kind() {
    assert_eq!(first_word(" %% var\n// var\n#| var\nvar |#\u{a0}Program_1 p;"), "Program_1");
    assert_eq!(first_word("#| var"), "");
    assert_eq!(first_word("{ var"), "");
}
