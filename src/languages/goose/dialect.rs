//! How the formatter writes the goose syntax.

use crate::format::{Around, Dialect};
use crate::syntax::Token::*;

pub static DIALECT: Dialect = Dialect {
    syntax: &super::SYNTAX,
    is_all_words: true,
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
