//! Honk's goose syntax.

pub(super) mod dialect;
#[cfg(test)]
mod tests;
mod tips;
mod tokens;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "LALRPOP writes this code")]
    grammar,
    "/languages/goose/grammar.rs"
);

use super::tips::ANY_SYNTAX;
use super::{Extension, Language, honk};
use crate::syntax::{Comments, Syntax, Token};

pub static LANGUAGE: Language = Language {
    name: "goose",
    title: "Honk in goose syntax",
    extension: Extension::Binding("honk"),
    first_words: &["Untitled"],
    syntax: &SYNTAX,
    rules: &honk::rules::RULES,
    dialect: &dialect::DIALECT,
};

static SYNTAX: Syntax = Syntax {
    name: "goose syntax",
    scan: tokens::scan,
    grammar: |builder, input| grammar::ProgramParser::new().parse(builder, input),
    vocabulary: tokens::VOCABULARY,
    confusions: &[("AM", Token::Equal), ("AM GOOSE", Token::Equal)],
    comments: Comments::Line("%%"),
    forms: &[
        "Untitled name game HONK",
        "pond WHOLE GOOSE a MOAR b HONK",
        "task WHOLE GOOSE name HONK PART GOOSE a HONK OPEN FANCY GATE ... CLOSE FANCY GATE",
        "Press y to honk OPEN FANCY GATE ... CLOSE FANCY GATE",
        "HONK? a INFERIOR b HONK! OPEN FANCY GATE ... CLOSE FANCY GATE",
        "HONK HONK a INFERIOR b HOONK OPEN FANCY GATE ... CLOSE FANCY GATE",
        "inhales i AM 1 HOOOONK 10 HOONK OPEN FANCY GATE ... CLOSE FANCY GATE",
        "GOT BELL value HONK",
        "HO- a MOAR b -ONK HONK",
        "SHOW ON TV \"text\" MOAR value HONK",
        "HOOONK name OPEN GATE a MOAR b CLOSE GATE HONK",
        "name AM value HONK",
    ],
    declaring: "variables are declared after one `pond`: globals before the tasks, and locals before a task's \
                block; `Press y to honk` has none of its own",
    declaration: "pond $type $name HONK",
    tips: &[tips::TIPS, ANY_SYNTAX],
    bad_character: "Syntax error at",
    bad_grammar: "Syntax error at",
};
