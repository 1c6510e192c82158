//! Patito++.

mod rules;
#[cfg(test)]
mod tests;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/patito/grammar.rs"
);

use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "patito",
    title: "Patito++",
    extension: Extension::Binding("ppp"),
    first_words: &["program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: None,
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
    tips: &[
        (&["<="], "there is no `<=`; write `a < b | a == b`"),
        (&[">="], "there is no `>=`; write `a > b | a == b`"),
        (&["%"], "there is no operator for remainders"),
        (&["else if"], "there is no `else if`; put the second `if` inside the block of `else`"),
        (&["break", "continue"], "a loop only ends when its condition fails"),
        (&["do"], "a loop tests its condition first: `while (a < b) { ... }`"),
        (&["bool"], "there is no bool type; use an int that is 1 or 0"),
    ],
    bad_character: "Illegal character",
    bad_grammar: "Unexpected token",
};
