//! BigDuck.

mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/syntax/bigduck/grammar.rs"
);

use super::Syntax;

pub static SYNTAX: Syntax = Syntax {
    name: "BigDuck",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    comment: Some("#| a comment |#"),
    forms: &[
        "var a, b [10]int;",
        "proc name(a, b int; c float) -> int { ... }",
        "if a < b { ... }",
        "loop i <- 0; i < 10; i <- i + 1 { ... }",
        "return value;",
        "print(\"text\", value);",
        "name <- value;",
    ],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
