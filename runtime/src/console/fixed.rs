//! Numbers with a fixed number of decimals.

use super::{Console, End, PrintStyle, float_text};
use crate::fault::Result;
use crate::host::Host;
use crate::statistics::Number;

impl<H: Host> Console<H> {
    /// Right-aligned in `width` columns, or in as many as it takes.
    pub fn print_fixed(
        &mut self,
        number: Number,
        digits: usize,
        width: usize,
        style: PrintStyle,
        end: End,
    ) -> Result<()> {
        let text = fixed_text(number, digits, style);
        (text.len()..width).for_each(|_| self.push(" "));
        self.push(&text);
        self.end_item(end)
    }
}

/// Like C, Rust rounds the exact binary value, and a tie to the even digit.
fn fixed_text(number: Number, digits: usize, style: PrintStyle) -> String {
    match number {
        Number::Int(int) if digits == 0 => int.to_string(),
        Number::Int(int) => format!("{int}.{}", "0".repeat(digits)),
        Number::Float(float) if float.is_finite() => format!("{float:.digits$}"),
        Number::Float(float) => float_text(float, style),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_round_as_in_c() {
        for (float, digits, text) in [
            (0.5, 0, "0"),
            (1.5, 0, "2"),
            (2.5, 0, "2"),
            (0.125, 2, "0.12"),
            (0.375, 2, "0.38"),
            (2.675, 2, "2.67"),
            (99.996, 2, "100.00"),
            (-0.004, 2, "-0.00"),
            (0.1, 20, "0.10000000000000000555"),
            (1e23, 1, "99999999999999991611392.0"),
        ] {
            assert_eq!(fixed_text(Number::Float(float), digits, PrintStyle::Python), text);
        }
    }

    #[test]
    fn ints_stay_exact() {
        let text = |int, digits| fixed_text(Number::Int(int), digits, PrintStyle::Go);
        assert_eq!([text(i64::MAX, 0), text(i64::MIN + 1, 2)], ["9223372036854775807", "-9223372036854775807.00"]);
    }
}
