//! YACCP.

mod dialect;
mod rules;
#[cfg(test)]
mod tests;
mod tips;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/yaccp/grammar.rs"
);

use super::tips::{ANY_SYNTAX, NO_JUMPS_OR_BOOLS, NO_MATRICES, USUAL_MARKS};
use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "yaccp",
    title: "YACCP",
    extension: Extension::Preferred("yaccp"),
    first_words: &["program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "YACCP",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    confusions: &[],
    comments: Comments::Line("//"),
    forms: &[
        "program name;",
        "int a, v[10];",
        "func int name(int a, float b) { ... }",
        "main() { ... }",
        "if (a < b) { ... }",
        "while (a < b) { ... }",
        "return(value);",
        "read(name);",
        "read(frame, \"file.csv\");",
        "print(\"text\", value);",
        "plot(xs, ys);",
        "sctplot(xs, ys);",
        "hist(values);",
        "mean(values);",
        "name = value;",
    ],
    declaring: "variables are declared before the functions, or first in a function's body",
    declaration: "$type $name;",
    tips: &[tips::TIPS, USUAL_MARKS, NO_MATRICES, NO_JUMPS_OR_BOOLS, ANY_SYNTAX],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
