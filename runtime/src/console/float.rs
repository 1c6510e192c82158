//! The shortest text that reads back as the same float, laid out as Python or Go does it.

use super::PrintStyle;

pub fn float_text(value: f64, style: PrintStyle) -> String {
    let mut text = String::new();
    push_float(&mut |part| text.push_str(part), value, style);
    text
}

/// Hands the text to `push`, in parts.
#[inline]
pub fn push_float(push: &mut impl FnMut(&str), value: f64, style: PrintStyle) {
    let plain = match style {
        PrintStyle::Python => 1e-4..1e16,
        PrintStyle::Go => 1e-4..1e6,
    };
    if plain.contains(&value.abs()) || value == 0.0 {
        // In this range zmij writes what Python does.
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format_finite(value);
        push(if style == PrintStyle::Go { digits.strip_suffix(".0").unwrap_or(digits) } else { digits });
    } else if value.is_finite() {
        push_scientific(push, value);
    } else {
        let [not_a_number, infinity, minus_infinity] = match style {
            PrintStyle::Python => ["nan", "inf", "-inf"],
            PrintStyle::Go => ["NaN", "+Inf", "-Inf"],
        };
        push(match value {
            f64::INFINITY => infinity,
            f64::NEG_INFINITY => minus_infinity,
            _ => not_a_number,
        });
    }
}

/// One digit before the point, and an exponent with a sign and at least two digits.
fn push_scientific(push: &mut dyn FnMut(&str), value: f64) {
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format_finite(value.abs());
    if value < 0.0 {
        push("-");
    }
    let exponent = match shortest.bytes().rposition(|byte| byte == b'e') {
        Some(mark) => {
            push(&shortest[..mark]);
            shortest[mark + 1..].parse().unwrap_or_default()
        }
        None => push_significand(push, shortest),
    };
    push(if exponent < 0 { "e-" } else { "e+" });
    if exponent.abs() < 10 {
        push("0");
    }
    push(itoa::Buffer::new().format(exponent.unsigned_abs()));
}

/// Moves the point of a plain decimal behind its first significant digit, and gives the exponent that makes up for it.
fn push_significand(push: &mut dyn FnMut(&str), decimal: &str) -> i32 {
    let point = decimal.bytes().position(|byte| byte == b'.').unwrap_or(decimal.len());
    let first = decimal.bytes().position(|byte| byte > b'0').unwrap_or_default();
    let later_digits = decimal[first + 1..].trim_end_matches(['0', '.']);
    push(&decimal[first..=first]);
    if !later_digits.is_empty() {
        push(".");
        later_digits.split('.').for_each(push);
    }
    point as i32 - first as i32 - i32::from(first < point)
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;

    const STYLES: [PrintStyle; 2] = [PrintStyle::Python, PrintStyle::Go];

    /// Any bits, then by turns every magnitude near the limits of the plain form, short decimals and powers of two.
    fn samples(count: u64) -> impl Iterator<Item = f64> {
        (1..=count).map(|index| {
            let bits = index.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let scale = 10f64.powi((bits % 44) as i32 - 26);
            match index % 4 {
                0 => f64::from_bits(bits),
                1 => (bits >> 40) as f64 * scale,
                2 => (bits as i64 >> 54) as f64 / scale,
                _ => f64::from_bits((bits >> 52 << 52).wrapping_add_signed((bits % 3) as i64 - 1)),
            }
        })
    }

    #[test]
    fn each_style_has_its_own_layout() {
        for (value, python, go) in [
            (0.0, "0.0", "0"),
            (-0.0, "-0.0", "-0"),
            (20.0, "20.0", "20"),
            (0.0001, "0.0001", "0.0001"),
            (0.00001, "1e-05", "1e-05"),
            (-0.000025, "-2.5e-05", "-2.5e-05"),
            (999999.5, "999999.5", "999999.5"),
            (1e6, "1000000.0", "1e+06"),
            (1234567.5, "1234567.5", "1.2345675e+06"),
            (9999999999999998.0, "9999999999999998.0", "9.999999999999998e+15"),
            (1e16, "1e+16", "1e+16"),
            (1e100, "1e+100", "1e+100"),
            (5e-324, "5e-324", "5e-324"),
            (1.0 / 33554432.0, "2.9802322387695312e-08", "2.9802322387695312e-08"),
            (f64::INFINITY, "inf", "+Inf"),
            (f64::NEG_INFINITY, "-inf", "-Inf"),
            (-f64::NAN, "nan", "NaN"),
        ] {
            assert_eq!(STYLES.map(|style| float_text(value, style)), [python, go]);
        }
    }

    #[test]
    fn the_text_reads_back_as_the_same_float() {
        for value in samples(20_000).filter(|value| !value.is_nan()) {
            for style in STYLES {
                assert_eq!(float_text(value, style).parse().map(f64::to_bits), Ok(value.to_bits()));
            }
        }
    }

    #[test]
    #[ignore = "needs python3"]
    fn a_million_floats_print_as_pythons_repr() {
        const SCRIPT: &str = "import array, sys; print(*map(repr, array.array('d', sys.stdin.buffer.read())))";
        let values: Vec<f64> = samples(1_000_000).collect();
        let mut command = Command::new("python3");
        let mut python = command.args(["-c", SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        python.stdin.take().unwrap().write_all(bytemuck::cast_slice(&values)).unwrap();
        let printed = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(printed.split_whitespace().count(), values.len());
        for (value, expected) in values.into_iter().zip(printed.split_whitespace()) {
            assert_eq!(float_text(value, PrintStyle::Python), expected);
        }
    }
}
