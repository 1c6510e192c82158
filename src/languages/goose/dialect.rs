//! How the formatter writes the goose syntax.

use crate::format::{Around, Dialect, Joint, Lines, Phrases};
use crate::syntax::Token::{self, *};

pub static DIALECT: Dialect = Dialect { syntax: &super::SYNTAX, joint, lines: Lines::FromTree(&PHRASES) };

/// Brackets and separators are words, so only a sign touches its neighbour.
fn joint(_: Token, left: Token, right: Token) -> Joint {
    match left {
        Negate if right != Negate => Joint::Touch,
        _ if left == Comma || right.is_infix() => Joint::Breakable,
        _ => Joint::Space,
    }
}

static PHRASES: Phrases = Phrases {
    bool_names: &[],
    main: &[Main],
    program_name: Around(&[Program], &[Game, Semicolon]),
    parameters: Around(&[Semicolon], &[Semicolon]),
    if_condition: Around(&[If], &[Then]),
    while_condition: Around(&[Semicolon, Semicolon], &[Do]),
    count: Around(&[For], &[Do]),
    returned: Around(&[Return], &[]),
    read_targets: Around(&[Read], &[ReadEnd]),
    printed_items: Around(&[Print], &[]),
    call: &[Call],
};
