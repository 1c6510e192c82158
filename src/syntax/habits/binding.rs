//! Tells whether the operands that a pattern took are really those of its operator.
//!
//! A pattern sees only its own text. In `a % b ** 2` it takes `b`, which belongs to the `**`, and code that put
//! `a % b` in parentheses would compute something else.

use super::pattern::Match;
use super::{Lexicon, hole};
use crate::syntax::Token::{self, Divide, Dot, Minus, Negate, Plus, Remainder, Times};

/// How tightly an operator holds its operands in most languages, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    /// The word `not`.
    Negation,
    Comparison,
    Sum,
    Product,
    Power,
    Postfix,
}

/// The operators that a lexer may not know. Of two that start alike, the longer is first.
#[rustfmt::skip]
const FOREIGN: &[(&str, Binding)] = &[
    ("**", Binding::Power), ("^", Binding::Power), (".^", Binding::Power),
    ("'", Binding::Postfix), (".'", Binding::Postfix),
    ("%", Binding::Product), ("//", Binding::Product), ("@", Binding::Product), ("\\", Binding::Product),
    ("mod ", Binding::Product), ("div ", Binding::Product), ("not ", Binding::Negation),
];

/// Whether an operator beside a match has a better claim to its first or last operand.
pub fn loses_operand(lexicon: &Lexicon, matched: &Match) -> bool {
    let (start, end) = (matched.span.start, matched.span.end);
    let (own, before) = match matched.taken[..] {
        [left, right] if left.start == start && right.end == end => {
            (after(lexicon, left.end as usize), lexicon.kind_before(start as usize).and_then(of_token))
        }
        [only] if only.end == end => (after(lexicon, start as usize), None),
        _ => return false,
    };
    let next = after(lexicon, end as usize);
    // Python groups a chain of powers from the right, and MATLAB from the left.
    let is_chain_of_powers = own == Some(Binding::Power) && next == own;
    own.is_some() && (before >= own || next > own || is_chain_of_powers)
}

/// The binding of the operator that comes next after `offset`, on that line or a later one.
pub fn after(lexicon: &Lexicon, offset: usize) -> Option<Binding> {
    let of_next_token = || {
        let next = lexicon.lexeme_from(offset)?;
        of_foreign(&lexicon.text[next.span.start as usize..]).or(of_token(next.kind))
    };
    // A `//` passes for a comment, and so is not among the tokens.
    of_foreign(hole::skip_spaces(&lexicon.text[offset..])).or_else(of_next_token)
}

fn of_foreign(text: &str) -> Option<Binding> {
    let is_member = text.strip_prefix('.').is_some_and(|name| name.starts_with(char::is_alphabetic));
    if is_member {
        return Some(Binding::Postfix);
    }
    FOREIGN.iter().find(|(spelling, _)| text.starts_with(spelling)).map(|&(_, binding)| binding)
}

fn of_token(token: Token) -> Option<Binding> {
    match token {
        Plus | Minus | Negate => Some(Binding::Sum),
        Times | Divide | Remainder | Dot => Some(Binding::Product),
        _ if token.is_comparison() => Some(Binding::Comparison),
        _ if token.is_postfix() => Some(Binding::Postfix),
        _ => None,
    }
}
