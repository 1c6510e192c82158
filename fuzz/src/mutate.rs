//! Changes a program by whole tokens. A change of bytes nearly always makes a syntax error, which stops short of the
//! optimiser.

use std::ops::Range;

use fastrand::Rng;
use honkc::syntax::{Lexeme, Syntax, Token};

/// The most tokens that one change removes, and that it adds.
const LONGEST_RUN: usize = 40;

const EDGE_INTS: [&str; 9] = ["0", "1", "2", "3", "9", "65536", "2147483648", "4294967296", "9223372036854775807"];

/// Changes the first `size` bytes of `data`, and gives their new number.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32, syntax: &Syntax) -> usize {
    let mut random = Rng::with_seed(seed.into());
    let text = str::from_utf8(&data[..size]).ok().filter(|_| random.usize(..4) > 0);
    match text.and_then(|text| by_tokens(text, &syntax.tokens(text), &mut random)) {
        Some(changed) if changed.len() <= max_size => {
            data[..changed.len()].copy_from_slice(changed.as_bytes());
            changed.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
}

/// Replaces what lies between two tokens by what lies between two others of the same kinds, which often fits.
fn by_tokens(text: &str, lexemes: &[Lexeme], random: &mut Rng) -> Option<String> {
    let splice = |old: Range<usize>, new: &str| format!("{} {new} {}", &text[..old.start], &text[old.end..]);
    let between = |first: usize, last: usize| lexemes[first].span.range().end..lexemes[last].span.range().start;

    let first = random.choice(0..lexemes.len())?;
    if lexemes[first].kind == Token::Int && random.bool() {
        return Some(splice(lexemes[first].span.range(), random.choice(EDGE_INTS)?));
    }
    let reach = random.usize(1..=LONGEST_RUN);
    let last = random.choice(first + 1..lexemes.len().min(first + 2 + reach))?;
    let like = |model: usize, among: Range<usize>| -> Vec<usize> {
        among.filter(|&index| lexemes[index].kind == lexemes[model].kind).collect()
    };
    let start = random.choice(like(first, 0..lexemes.len()))?;
    let end = random.choice(like(last, start + 1..lexemes.len().min(start + 2 + reach)))?;
    Some(splice(between(first, last), &text[between(start, end)]))
}
