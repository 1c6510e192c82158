//! How the formatter writes Honk's regular syntax.

use crate::format::{Around, Dialect, Lines, Phrases, usual_joint};
use crate::syntax::Token::*;

pub static DIALECT: Dialect = Dialect {
    syntax: &super::SYNTAX,
    joint: |_, left, right| usual_joint(left, right),
    lines: Lines::FromTree(&PHRASES),
};

static PHRASES: Phrases = Phrases {
    bool_names: super::rules::RULES.bool_names,
    main: &[Main, LeftParen, RightParen],
    program_name: Around(&[Program], &[Semicolon]),
    parameters: Around(&[LeftParen], &[RightParen]),
    if_condition: Around(&[If, LeftParen], &[RightParen, Then]),
    while_condition: Around(&[While, LeftParen], &[RightParen, Do]),
    count: Around(&[For, LeftParen], &[RightParen, Do]),
    returned: Around(&[Return, LeftParen], &[RightParen]),
    read_targets: Around(&[Read, LeftParen], &[RightParen]),
    printed_items: Around(&[Print, LeftParen], &[RightParen]),
    call: &[],
};
