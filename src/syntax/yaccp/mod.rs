//! YACCP.

mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/syntax/yaccp/grammar.rs"
);

use super::Syntax;

pub static SYNTAX: Syntax = Syntax {
    name: "YACCP",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    comment: Some("// a comment"),
    forms: &[
        "program name;",
        "int a, v[10];",
        "func int name(int a, float b) { ... }",
        "main() { ... }",
        "if (a < b) { ... }",
        "while (a < b) { ... }",
        "return(value);",
        "read(name);",
        "print(\"text\", value);",
        "plot(xs, ys);",
        "sctplot(xs, ys);",
        "hist(values);",
        "mean(values);",
        "name = value;",
    ],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
