//! BigDuck.

mod dialect;
mod rules;
#[cfg(test)]
mod tests;
mod tips;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/bigduck/grammar.rs"
);

use super::tips::{ANY_SYNTAX, NO_MATRICES, USUAL_MARKS};
use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "bigduck",
    title: "BigDuck",
    extension: Extension::Binding("duck"),
    first_words: &["proc", "var"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "BigDuck",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    confusions: &[],
    comments: Comments::Block("#|", "|#"),
    forms: &[
        "var a, b [10]int;",
        "proc name(a, b int; c float) -> int { ... }",
        "if a < b { ... }",
        "loop i <- 0; i < 10; i <- i + 1 { ... }",
        "return value;",
        "print(\"text\", value);",
        "name <- value;",
    ],
    declaring: "variables are declared with `var`: globals before the procedures, locals before a procedure's `{`",
    declaration: "var $name $type;",
    tips: &[tips::TIPS, USUAL_MARKS, NO_MATRICES, ANY_SYNTAX],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
