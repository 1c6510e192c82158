//! What sound programs mean.

use super::sample;
use crate::languages::{LANGUAGES, Language};
use crate::syntax::Comments;
use crate::syntax::ast::{ExprId, ExprKind, Program, StmtKind};

/// The expressions that the statements of `main` print or evaluate, with every operation in parentheses.
pub fn grouping(language: &Language, text: &str) -> String {
    let parsed = language.parse(text);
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
    for language in LANGUAGES {
        let sample = sample(language);
        assert_eq!(language.parse(&sample).errors, [], "{}", language.name);
        assert_eq!(language.parse(&sample.replace(' ', "\u{a0}")).errors, [], "{}", language.name);
    }
}

#[test]
fn the_first_word_comes_after_comments_of_any_kind() {
    for Language { syntax, .. } in LANGUAGES {
        assert_eq!(syntax.first_word(" %% var\n// var\n#| var\nvar |#\u{a0}Program_1 p;"), "Program_1");
        assert_eq!(syntax.first_word("#| var"), "");
        assert_eq!(syntax.first_word("{ var"), "");
    }
}

#[test]
fn the_lexer_skips_the_comments_that_errors_suggest() {
    for Language { syntax, .. } in LANGUAGES {
        let text = match syntax.comments {
            Comments::None => continue,
            Comments::Line(open) => format!("{open} a comment\nword"),
            Comments::Block(open, close) => format!("{open} a\ncomment {close} word"),
        };
        assert_eq!((syntax.tokens(&text).len(), syntax.first_word(&text)), (1, "word"), "{text}");
    }
}
