//! YACCP.

mod rules;
#[cfg(test)]
mod tests;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/yaccp/grammar.rs"
);

use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "yaccp",
    title: "YACCP",
    extension: Extension::Preferred("yaccp"),
    first_words: &["program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: None,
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
    tips: &[
        (&["for", "do"], "the only loop is `while`: `i = 0; while (i < 10) { ...; i = i + 1; }`"),
        (&["%"], "there is no operator for remainders; for ints, write `a - a / b * b`"),
        (&["!"], "there is no \"not\"; use the opposite comparison"),
        (&["break", "continue"], "a loop only ends when its condition fails"),
        (&["bool"], "there are no bool variables; use an int that is 1 or 0"),
    ],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
