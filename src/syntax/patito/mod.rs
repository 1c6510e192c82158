//! Patito++.

mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/syntax/patito/grammar.rs"
);

use super::Syntax;

pub static SYNTAX: Syntax = Syntax {
    name: "Patito++",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    comment: Some("%% a comment"),
    forms: &[
        "program name;",
        "var int a, v[10];",
        "function int name(int a, float b) { ... }",
        "main() { ... }",
        "if (a < b) then { ... }",
        "while (a < b) { ... }",
        "for i = 0 to i < 10 { ... }",
        "return(value);",
        "read(a, b);",
        "print(\"text\", value);",
        "name = value;",
    ],
    bad_character: "Illegal character",
    bad_grammar: "Unexpected token",
};
