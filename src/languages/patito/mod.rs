//! Patito++.

mod dialect;
mod rules;
#[cfg(test)]
mod tests;
mod tips;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/patito/grammar.rs"
);

use super::tips::{ANY_SYNTAX, NO_JUMPS_OR_BOOLS, USUAL_MARKS};
use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "patito",
    title: "Patito++",
    extension: Extension::Binding("ppp"),
    first_words: &["program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "Patito++",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    confusions: &[],
    comments: Comments::Line("%%"),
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
    declaring: "variables are declared after one `var`: globals before the functions, locals first in a body",
    declaration: "var $type $name;",
    tips: &[tips::TIPS, USUAL_MARKS, NO_JUMPS_OR_BOOLS, ANY_SYNTAX],
    bad_character: "Illegal character",
    bad_grammar: "Unexpected token",
};
