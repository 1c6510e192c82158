//! MIR.

mod dialect;
mod rules;
#[cfg(test)]
mod tests;
mod tips;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/mir/grammar.rs"
);

use super::tips::{ANY_SYNTAX, NO_JUMPS_OR_BOOLS, NO_MATRICES, USUAL_MARKS};
use super::{Extension, Language};
use crate::syntax::builder::{Builder, Input, Refusal};
use crate::syntax::{Comments, Syntax, Token};

pub static LANGUAGE: Language = Language {
    name: "mir",
    title: "MIR",
    extension: Extension::Preferred("mir"),
    first_words: &["Program"],
    syntax: &SYNTAX,
    rules: &rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "MIR",
    scan: tokens::scan,
    grammar: parse,
    vocabulary: tokens::VOCABULARY,
    confusions: &[],
    comments: Comments::Line("%%"),
    forms: &[
        "Program name;",
        "VARS int: a, v[10];",
        "function int name(int: a, float: b); { ... }",
        "main() { ... }",
        "if (a < b) then { ... }",
        "while (a < b) do { ... }",
        "for i = 0 to 10 do { ... }",
        "return(value);",
        "read(a, b);",
        "write(\"text\", value);",
        "plotxy(xs, ys);",
        "name = value;",
    ],
    declaring: "variables are declared after one `VARS`: globals before the functions, and locals before a \
                function's `{`; `main` has none of its own",
    declaration: "VARS $type: $name;",
    tips: &[tips::TIPS, USUAL_MARKS, NO_MATRICES, NO_JUMPS_OR_BOOLS, ANY_SYNTAX],
    bad_character: "Syntax Error in",
    bad_grammar: "Syntax Error in",
};

/// An expression may be a statement with no `;`, so a `(` or `-` after it could start the next one. The longest
/// expression wins, which an LR grammar can only say if it is given two tokens for each.
fn parse(builder: &mut Builder, input: Input) -> Result<(), Refusal> {
    let mut previous = Token::Semicolon;
    let mut told_apart = input.map(|(start, token, end)| {
        previous = match token {
            Token::LeftParen if matches!(previous, Token::Name | Token::Put) => Token::Arguments,
            Token::Minus if !previous.ends_operand() => Token::Negate,
            _ => token,
        };
        (start, previous, end)
    });
    grammar::ProgramParser::new().parse(builder, &mut told_apart as Input)
}
