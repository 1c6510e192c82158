//! Honk's regular syntax.

pub(super) mod dialect;
pub(super) mod rules;
#[cfg(test)]
mod tests;
mod tips;
pub(super) mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/honk/grammar.rs"
);

use super::tips::{ANY_SYNTAX, USUAL_MARKS};
use super::{Extension, Language};
use crate::syntax::{Comments, Syntax};

pub static LANGUAGE: Language = Language {
    name: "honk",
    title: "Honk",
    extension: Extension::Preferred("hk"),
    first_words: &["Program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "Honk",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    confusions: &[],
    comments: Comments::Line("%%"),
    forms: &[
        "Program name;",
        "var int a, v[10];",
        "function int name(int a, float b) { ... }",
        "main() { ... }",
        "if (a < b) then { ... }",
        "while (a < b) do { ... }",
        "from (i = 1 to 10) do { ... }",
        "return(value);",
        "read(a, b);",
        "print(\"text\", value);",
        "name = value;",
    ],
    declaring: "variables are declared after one `var`: globals before the functions, and locals before a \
                function's `{`; `main` has none of its own",
    declaration: "var $type $name;",
    tips: &[tips::TIPS, USUAL_MARKS, ANY_SYNTAX],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
