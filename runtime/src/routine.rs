//! The routines that choose their work by the type of their data. Scalars come and go as their bits.

use crate::blank::Blank;
use crate::console::{Console, End, PrintStyle, ReadStyle};
use crate::fault::{Result, Warning};
use crate::host::Host;
use crate::matrix::{self, Conditioning};
use crate::statistics::{self, Number, Statistic};
use crate::value::{Elements, ElementsMut, Numbers, Ty};

#[inline]
pub fn print(console: &mut Console<impl Host>, ty: Ty, bits: u64, style: PrintStyle, end: End) -> Result<()> {
    match ty {
        Ty::Int => console.print_int(bits as i64, end),
        Ty::Float => console.print_float(f64::from_bits(bits), style, end),
        Ty::Char => console.print_char(bits as u32, end),
        Ty::Bool => console.print_bool(bits != 0, style, end),
    }
}

pub fn print_fixed(
    console: &mut Console<impl Host>,
    ty: Ty,
    bits: u64,
    digits: usize,
    width: usize,
    style: PrintStyle,
    end: End,
) -> Result<()> {
    let number = if ty == Ty::Int { Number::Int(bits as i64) } else { Number::Float(f64::from_bits(bits)) };
    console.print_fixed(number, digits, width, style, end)
}

#[inline]
pub fn read(console: &mut Console<impl Host>, ty: Ty, style: ReadStyle) -> Result<u64> {
    match ty {
        Ty::Int => console.read_int(style).map(|int| int as u64),
        Ty::Float => console.read_float(style).map(f64::to_bits),
        Ty::Char => console.read_char(style).map(u64::from),
        Ty::Bool => console.read_bool(style).map(u64::from),
    }
}

pub fn statistic(statistic: Statistic, data: Numbers) -> Result<u64> {
    statistics::compute(statistic, data).map(|number| split(number).1)
}

pub fn print_exact_statistic(console: &mut Console<impl Host>, statistic: Statistic, data: Numbers) -> Result<()> {
    let (ty, bits) = split(statistics::compute_whole_if_exact(statistic, data)?);
    print(console, ty, bits, PrintStyle::Python, End::Line)
}

fn split(number: Number) -> (Ty, u64) {
    match number {
        Number::Int(int) => (Ty::Int, int as u64),
        Number::Float(float) => (Ty::Float, float.to_bits()),
    }
}

pub fn transpose(output: ElementsMut, input: Elements, rows: usize, columns: usize) {
    match (output, input) {
        (ElementsMut::Ints(output), Elements::Ints(input)) => {
            matrix::transpose(Blank::over(output), input, rows, columns)
        }
        (ElementsMut::Floats(output), Elements::Floats(input)) => {
            matrix::transpose(Blank::over(output), input, rows, columns)
        }
        (ElementsMut::Chars(output), Elements::Chars(input)) => {
            matrix::transpose(Blank::over(output), input, rows, columns)
        }
        (ElementsMut::Bools(output), Elements::Bools(input)) => {
            matrix::transpose(Blank::over(output), input, rows, columns)
        }
        _ => unreachable!("a transpose keeps its type"),
    }
}

pub fn product(output: ElementsMut, left: Numbers, right: Numbers, shape: matrix::ProductShape) -> Result<()> {
    match (output, left, right) {
        (ElementsMut::Ints(output), Numbers::Ints(a), Numbers::Ints(b)) => matrix::product_int(output, a, b, shape),
        (ElementsMut::Floats(output), Numbers::Floats(a), Numbers::Floats(b)) => {
            matrix::product_float(output, a, b, shape)
        }
        _ => unreachable!("the factors have the type of their product"),
    }
}

pub fn determinant(matrix: Numbers, n: usize, result: Ty) -> Result<u64> {
    match matrix {
        Numbers::Ints(matrix) if result == Ty::Int => matrix::determinant_int(matrix, n).map(|int| int as u64),
        Numbers::Ints(matrix) => matrix::determinant_int_as_float(matrix, n).map(f64::to_bits),
        Numbers::Floats(matrix) => matrix::determinant_float(matrix, n).map(f64::to_bits),
    }
}

pub fn inverse(console: &mut Console<impl Host>, output: &mut [f64], matrix: Numbers, n: usize) -> Result<()> {
    match matrix {
        Numbers::Ints(matrix) => matrix::inverse_int(output, matrix, n)?,
        Numbers::Floats(matrix) => warn_of_conditioning(console, matrix::inverse_float(output, matrix, n)?),
    }
    Ok(())
}

pub fn solve(
    console: &mut Console<impl Host>,
    output: &mut [f64],
    matrix: Numbers,
    sides: &[f64],
    n: usize,
) -> Result<()> {
    let conditioning = match matrix {
        Numbers::Ints(matrix) => matrix::solve_int(output, matrix, sides, n)?,
        Numbers::Floats(matrix) => matrix::solve_float(output, matrix, sides, n)?,
    };
    warn_of_conditioning(console, conditioning);
    Ok(())
}

#[inline]
pub fn warn_of_conditioning(console: &mut Console<impl Host>, conditioning: Conditioning) {
    if conditioning == Conditioning::NearlySingular {
        console.warn(Warning::new(
            "this matrix is nearly singular, so the result may have no correct digit",
            "look for a row or column that depends on the others; if they differ hugely in size, rescale them",
        ));
    }
}
