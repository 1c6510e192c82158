//! The one parser of floats, for standard input and for tables.
//!
//! A *plain* number is one as a program prints it. A spreadsheet may write more around and between the digits, and
//! [`Formatted`] takes that away to leave a plain number.

use std::num::NonZeroU64;

/// `inf` and `nan` are plain numbers too. The NaN is quiet.
#[inline]
pub fn plain(text: impl AsRef<[u8]>) -> Option<f64> {
    fast_float2::parse(text).ok()
}

/// A number that some text starts with.
pub struct Prefix {
    pub value: f64,
    pub length: usize,
    pub has_mark: bool,
}

/// Reads a plain number with this decimal mark. With a comma it must be a short one.
#[inline(always)]
pub fn prefix(bytes: &[u8], decimal: Mark) -> Option<Prefix> {
    match short_prefix(bytes, decimal) {
        None if decimal == Mark::Point => any_prefix(bytes),
        short => short,
    }
}

#[inline(never)]
fn any_prefix(bytes: &[u8]) -> Option<Prefix> {
    let (value, length) = fast_float2::parse_partial(bytes).ok()?;
    Some(Prefix { value, length, has_mark: bytes[..length].contains(&b'.') })
}

/// The usual number in the middle of a table: at most seven digits on each side of its mark, and no exponent. Its
/// digits and its power of ten are both exact floats, so their quotient is correctly rounded.
#[inline(always)]
fn short_prefix(bytes: &[u8], decimal: Mark) -> Option<Prefix> {
    const POWERS: [i64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
    let bytes: &[u8; 17] = bytes.first_chunk()?;
    let start = usize::from(bytes[0] == b'-');
    let (units, count) = leading_digits(&bytes[start..]).filter(|&(_, count)| count > 0)?;
    let (mut magnitude, mut length) = (units as f64, start + count);
    let has_mark = bytes[length] == decimal as u8;
    if has_mark {
        let (decimals, count) = leading_digits(&bytes[length + 1..])?;
        magnitude = (units * POWERS[count] + decimals) as f64 / POWERS[count] as f64;
        length += 1 + count;
    }
    let value = if start == 0 { magnitude } else { -magnitude };
    (!matches!(bytes[length], b'e' | b'E')).then_some(Prefix { value, length, has_mark })
}

/// The value and the number of the digits at the start, if they are fewer than eight. It works on eight bytes at once,
/// since a loop would mispredict its end in nearly every cell.
#[inline(always)]
fn leading_digits(bytes: &[u8]) -> Option<(i64, usize)> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (EACH_BYTE * u64::from(b'0'));
    // The top bit of a byte is set if its value is above 9.
    let others = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
    let count = NonZeroU64::new(others)?.trailing_zeros() as usize / 8;
    // The shift drops what follows, and gives leading zeros. Then neighbours join, to numbers of 2, 4 and 8 digits.
    let digits = (values << 8) << (56 - 8 * count);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let eight = (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff;
    Some((eight as i64, count))
}

/// What may stand before the decimals. The other one may then group thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Mark {
    Point = b'.',
    Comma = b',',
}

impl Mark {
    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn of(byte: u8) -> Option<Self> {
        match byte {
            b'.' => Some(Self::Point),
            b',' => Some(Self::Comma),
            _ => None,
        }
    }
}

/// A cell that may be a number, such as `-1.200,50 €`.
#[derive(Clone, Copy)]
pub struct Formatted<'a> {
    is_negative: bool,
    /// Without sign, currency and `%`.
    digits: &'a str,
}

impl<'a> Formatted<'a> {
    /// `None` for a cell that is plainly text.
    #[inline(always)]
    pub fn new(cell: &'a str) -> Option<Self> {
        let bytes = cell.as_bytes();
        if bytes.first()?.is_ascii_digit() && bytes.last()?.is_ascii_digit() {
            return Some(Self { is_negative: false, digits: cell });
        }
        if starts_with_word(bytes) { None } else { Self::with_surroundings(cell) }
    }

    fn with_surroundings(cell: &'a str) -> Option<Self> {
        let bytes = cell.as_bytes();
        let Some(first) = bytes.iter().position(u8::is_ascii_digit) else { return Self::infinity(cell) };
        let last = bytes.iter().rposition(u8::is_ascii_digit)?;
        // As in `.5` and `5.`
        let start = first - usize::from(cell[..first].ends_with(['.', ',']) && !cell[..first].ends_with("kr."));
        let end = last + 1 + usize::from(cell[last + 1..].starts_with(['.', ',']));
        Some(Self { is_negative: sign(&cell[..start], &cell[end..])?, digits: &cell[start..end] })
    }

    fn infinity(cell: &'a str) -> Option<Self> {
        let before = cell.strip_suffix("inf").or_else(|| cell.strip_suffix("Inf"))?;
        Some(Self { is_negative: sign(before, "")?, digits: "inf" })
    }

    /// The value if `decimal` is the decimal mark, or `None` if it is no number then.
    pub fn value(self, decimal: Mark) -> Option<f64> {
        let as_written = if decimal == Mark::Point || self.digits == "inf" { plain(self.digits) } else { None };
        let magnitude = as_written.or_else(|| self.rewritten(decimal))?;
        Some(if self.is_negative { -magnitude } else { magnitude })
    }

    /// The first point or comma.
    pub fn mark(self) -> Option<Mark> {
        self.digits.bytes().find_map(Mark::of)
    }

    pub fn ends_in_zero(self) -> bool {
        self.digits.ends_with('0')
    }

    /// Copies the digits without their grouping and with a decimal point, and reads that.
    fn rewritten(self, decimal: Mark) -> Option<f64> {
        let (mut short, mut long) = ([0; 32], Vec::new());
        let copy = short.get_mut(..self.digits.len()).unwrap_or_else(|| {
            long.resize(self.digits.len(), 0);
            &mut long
        });
        let mut length = 0;
        let mut append = |part: &[u8]| {
            for &byte in part {
                copy[length] = byte;
                length += 1;
            }
        };

        let (first_group, mut rest) = split_digits(self.digits);
        append(first_group);
        let grouping = rest.chars().next().filter(|&character| groups(character, decimal));
        if let Some(grouping) = grouping {
            if !matches!(first_group, [b'1'..=b'9', more @ ..] if more.len() < 3) {
                return None;
            }
            while let Some(after) = rest.strip_prefix(|it| it == grouping || (is_space(it) && is_space(grouping))) {
                let (group @ [_, _, _], after) = split_digits(after) else { return None };
                append(group);
                rest = after;
            }
        }
        let exponent = match rest.bytes().next().and_then(Mark::of) {
            Some(mark) if mark == decimal => {
                let (decimals, exponent) = split_digits(&rest[1..]);
                append(b".");
                append(decimals);
                exponent
            }
            _ => rest,
        };
        // Nobody groups the digits before an exponent, so the mark of `1.234e5` is decimal.
        if !exponent.is_empty() && (grouping.is_some() || !exponent.starts_with(['e', 'E'])) {
            return None;
        }
        append(exponent.as_bytes());
        plain(&copy[..length])
    }
}

/// Whether a cell is a number under either decimal mark.
#[inline]
pub fn is_number(cell: &str) -> bool {
    Formatted::new(cell).is_some_and(|number| number.value(Mark::Point).or_else(|| number.value(Mark::Comma)).is_some())
}

/// Tells most text at a glance: neither `inf` nor a currency starts like this.
#[inline]
fn starts_with_word(cell: &[u8]) -> bool {
    matches!(cell, [b'A'..=b'Z' | b'a'..=b'z', b'a'..=b'z', third @ b'a'..=b'z', ..] if *third != b'f')
}

fn split_digits(text: &str) -> (&[u8], &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.as_bytes(), rest)
}

fn groups(character: char, decimal: Mark) -> bool {
    match character {
        '.' => decimal == Mark::Comma,
        ',' => decimal == Mark::Point,
        _ => matches!(character, '\'' | '’') || is_space(character),
    }
}

fn is_space(character: char) -> bool {
    character.is_whitespace() && !character.is_control()
}

/// Whether the text around the digits makes them negative. `None` if it is more than a sign or parentheses, and a
/// currency or `%`.
fn sign(before: &str, after: &str) -> Option<bool> {
    let (before, after) = (before.trim_end_matches(is_space), after.trim_start_matches(is_space));
    let (outer, before) = split_sign(before);
    let (has_currency, before) = strip_currency(before).map_or((false, before), |rest| (true, rest));
    // The sign stands on either side of a currency: `-$5`, `$-5`.
    let (sign, before) = if outer.is_some() { (outer, before) } else { split_sign(before) };
    if !before.is_empty() {
        return None;
    }
    let after = match sign {
        Some('(') => after.strip_prefix(')').or_else(|| after.strip_suffix(')'))?.trim_matches(is_space),
        _ => after,
    };
    let is_unit = || !has_currency && (after == "%" || strip_currency(after) == Some(""));
    (after.is_empty() || is_unit()).then_some(sign.is_some_and(|sign| sign != '+'))
}

fn split_sign(text: &str) -> (Option<char>, &str) {
    match text.strip_prefix(['+', '-', '−', '(']) {
        Some(rest) => (text.chars().next(), rest.trim_start_matches(is_space)),
        None => (None, text),
    }
}

/// What follows the currency sign at the start of `text`.
fn strip_currency(text: &str) -> Option<&str> {
    const SPELLED: [&str; 6] = ["kr.", "kr", "zł", "Kč", "CHF", "S/"];
    let is_sign = |character| matches!(character, '$' | '¢'..='¥' | '֏' | '৳' | '฿' | '៛' | '\u{20a0}'..='\u{20c0}' | '＄' | '￡' | '￥' | '￦');
    // As in `R$` and `MX$`.
    let country = text.bytes().take(3).take_while(u8::is_ascii_uppercase).count();
    let rest = (text[country..].strip_prefix('$'))
        .or_else(|| text.strip_prefix(is_sign))
        .or_else(|| SPELLED.iter().find_map(|sign| text.strip_prefix(sign)))?;
    Some(rest.trim_start_matches(is_space))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The values under a decimal point and under a decimal comma.
    fn values(cell: &str) -> [Option<f64>; 2] {
        [Mark::Point, Mark::Comma].map(|mark| Formatted::new(cell)?.value(mark))
    }

    #[test]
    fn signs_currencies_and_percentages_go() {
        for cell in ["+12", "$12", "12 €", "£\u{a0}12", "12%", "12\u{202f}%", "R$ 12", "12 zł", "kr.12", "1200e-2"]
        {
            assert_eq!(values(cell), [Some(12.0); 2], "{cell}");
        }
        for cell in ["−12", "-$12", "$-12", "-12 ₽", "(12)", "($12)", "$ (12)", "(12 €)", "(12)%", "- € 12"] {
            assert_eq!(values(cell), [Some(-12.0); 2], "{cell}");
        }
        assert_eq!(values("-Inf"), [Some(f64::NEG_INFINITY); 2]);
    }

    #[test]
    fn digits_group_only_in_threes() {
        assert_eq!(values("1,234"), [Some(1234.0), Some(1.234)]);
        assert_eq!(values("1.234.567,5"), [None, Some(1_234_567.5)]);
        assert_eq!(values("12\u{a0}345 678"), [Some(12_345_678.0); 2]);
        assert_eq!(values("1’234.500"), [Some(1234.5), None]);
        for decimal in ["0,123", "1234,567", "1,23", "1,2345", ",123", "1,234E+05"] {
            assert_eq!(values(decimal), [None, plain(decimal.replace(',', "."))], "{decimal}");
        }
    }

    #[test]
    fn what_only_resembles_a_number_is_none() {
        let cells = "-|.|1e|--1|-(1)|(1|1)|$1%|$1€|%1|1-|12 kg|A1|1_000|0x10|1 23|01 234|1,234 567|1,23,456|1.2.3|\
            2026-01-02|10:30|1/2|1\t234|nan|infinity|Zinf";
        for cell in cells.split('|') {
            assert_eq!(values(cell), [None; 2], "{cell}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_plain_number_is_what_rust_reads(word in "[-+]?([0-9]{0,30}[.]?[0-9]{0,30}(e-?[0-9]{0,3})?|inf|Infinity)") {
            prop_assert_eq!(plain(&word).map(f64::to_bits), word.parse().ok().map(f64::to_bits));
        }

        #[test]
        fn the_short_way_agrees_with_the_long(start in "-?[0-9]{0,9}[.]?[0-9]{0,9}(e[0-9])?[,/:e\né]") {
            let text = format!("{start}{:17}", "");
            let parts = |number: Prefix| (number.value.to_bits(), number.length, number.has_mark);
            prop_assert_eq!(prefix(text.as_bytes(), Mark::Point).map(parts), any_prefix(text.as_bytes()).map(parts));
        }

        #[test]
        fn exchanging_the_marks_exchanges_the_values(cell in "[-(€]?[0-9]{0,4}([., '\u{a0}][0-9]{2,3}){0,9}(e3)?[)%é]?") {
            let [point, comma] = values(&cell);
            prop_assert_eq!(values(&cell.replace('.', "!").replace(',', ".").replace('!', ",")), [comma, point]);
        }
    }
}
