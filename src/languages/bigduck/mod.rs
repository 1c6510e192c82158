//! BigDuck.

mod rules;
#[cfg(test)]
mod tests;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/bigduck/grammar.rs"
);

use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "bigduck",
    title: "BigDuck",
    extension: Extension::Binding("duck"),
    first_words: &["proc", "var"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: None,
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
    tips: &[
        (&["for"], "a counting loop looks like this: `loop i <- 0; i < 10; i <- i + 1 { ... }`"),
        (&["do"], "a loop tests its condition first: `loop i < 10 { ... }`"),
        (&["read"], "`read` gives its value to a variable: `x <- read();`"),
        (&["^", "**"], "there is no operator for powers; write `pow(x, y)`"),
        (&["%"], "there is no operator for remainders; write `mod(a, b)`"),
        (&["<-1"], "`<-` is always the arrow; to compare with a negative number, write `x < -1`"),
    ],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
