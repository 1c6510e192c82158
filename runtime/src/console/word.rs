//! Which words of input are values of each type, and what is wrong with the others.

use std::num::IntErrorKind;

use super::ReadStyle;
use crate::text::{excerpt, number};
use crate::value::Ty;

/// The stored form of a type that can be read.
pub trait Readable: Copy {
    const TYPE: Ty;

    fn parse(word: &str, style: ReadStyle) -> Option<Self>;
}

impl Readable for i64 {
    const TYPE: Ty = Ty::Int;

    #[inline]
    fn parse(word: &str, _: ReadStyle) -> Option<Self> {
        word.parse().ok()
    }
}

impl Readable for f64 {
    const TYPE: Ty = Ty::Float;

    #[inline]
    fn parse(word: &str, _: ReadStyle) -> Option<Self> {
        number::plain(word)
    }
}

impl Readable for u32 {
    const TYPE: Ty = Ty::Char;

    fn parse(word: &str, style: ReadStyle) -> Option<Self> {
        let mut characters = word.chars();
        let first = characters.next()?;
        (style != ReadStyle::Strict || characters.next().is_none()).then_some(first.into())
    }
}

impl Readable for u8 {
    const TYPE: Ty = Ty::Bool;

    fn parse(word: &str, style: ReadStyle) -> Option<Self> {
        let is = |name, hashed| word.eq_ignore_ascii_case(name) || (style == ReadStyle::HashBools && word == hashed);
        let is_true = is("true", "#t");
        (is_true || is("false", "#f")).then_some(is_true.into())
    }
}

/// Why some input is invalid.
pub struct Complaint {
    pub problem: String,
    pub advice: Option<&'static str>,
}

impl Complaint {
    #[cold]
    pub fn about_word(word: &str, wanted: Ty) -> Self {
        let problem = format!("`{}` is not a valid {wanted}", excerpt(word));
        Self { problem, advice: advice(word, wanted) }
    }
}

fn advice(word: &str, wanted: Ty) -> Option<&'static str> {
    let is_out_of_range = word
        .parse::<i64>()
        .is_err_and(|error| matches!(error.kind(), IntErrorKind::PosOverflow | IntErrorKind::NegOverflow));
    Some(match wanted {
        _ if word.contains('\0') => "the input is binary, or UTF-16 without a byte-order mark; save it as UTF-8",
        Ty::Char => "a char is a single character",
        Ty::Bool => "a bool is `true` or `false`",
        _ if has_decimal_comma(word) => return comma_advice(word, wanted),
        Ty::Int if is_out_of_range => "it is outside the range -9223372036854775808 to 9223372036854775807",
        Ty::Int if number::plain(word).is_some_and(f64::is_finite) => "an int has no decimal point or exponent",
        _ if word == "..." => "NumPy has left values out; save the array with `savetxt`",
        _ if word.contains([',', ';']) => "separate single values with spaces or line ends",
        _ if word.starts_with(['−', '–']) => "write the minus sign as `-`",
        _ if word.starts_with(['"', '\'']) => "write a number without quotes",
        _ => return None,
    })
}

/// What to say if invalid text has a comma between two digits.
pub fn comma_advice(text: &str, wanted: Ty) -> Option<&'static str> {
    let advice = match wanted {
        Ty::Int => "separate values with a space; an int has no decimal point, decimal comma or thousands separator",
        Ty::Float => "write a decimal point, not a comma, and no thousands separator",
        Ty::Char | Ty::Bool => return None,
    };
    has_decimal_comma(text).then_some(advice)
}

pub fn has_decimal_comma(text: &str) -> bool {
    text.as_bytes().windows(3).any(|bytes| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']))
}
