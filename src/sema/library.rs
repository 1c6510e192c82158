//! The predeclared functions as data: what there is, the names that languages share, and a description of each.

use honk_runtime::math::MathFunction;
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use crate::quad::Rounding;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Math(MathFunction),
    Power,
    Atan2,
    /// The logarithm to a given base.
    Log,
    /// Keeps the type.
    Abs,
    FloatAbs,
    /// Gives an int.
    Round(Rounding),
    /// With the sign of the dividend.
    Remainder,
    Random,
    Seed,
    /// The least and the greatest are also those of two numbers.
    Statistic(Statistic),
    Solve,
    Put {
        ends_line: bool,
    },
    Fixed,
    Plot(PlotKind),
    /// The number of rows in a dataframe.
    Rows,
}

/// Some predeclared functions, with their names.
pub type Group = &'static [(&'static str, Builtin)];

/// What every language has.
pub const COMMON: Group = &[
    ("min", Builtin::Statistic(Statistic::Min)),
    ("max", Builtin::Statistic(Statistic::Max)),
    ("sum", Builtin::Statistic(Statistic::Sum)),
    ("round", Builtin::Round(Rounding::Nearest)),
    ("random", Builtin::Random),
    ("seed", Builtin::Seed),
    ("put", Builtin::Put { ends_line: false }),
    ("putline", Builtin::Put { ends_line: true }),
    ("fixed", Builtin::Fixed),
];

/// For a language that has no math of its own.
pub const MATH: Group = &[
    ("sqrt", Builtin::Math(MathFunction::Sqrt)),
    ("sin", Builtin::Math(MathFunction::Sin)),
    ("cos", Builtin::Math(MathFunction::Cos)),
    ("tan", Builtin::Math(MathFunction::Tan)),
    ("asin", Builtin::Math(MathFunction::Asin)),
    ("acos", Builtin::Math(MathFunction::Acos)),
    ("atan", Builtin::Math(MathFunction::Atan)),
    ("exp", Builtin::Math(MathFunction::Exp)),
    ("ln", Builtin::Math(MathFunction::Ln)),
    ("atan2", Builtin::Atan2),
    ("pow", Builtin::Power),
    ("log", Builtin::Log),
    ("abs", Builtin::Abs),
    ("floor", Builtin::Round(Rounding::Down)),
    ("ceil", Builtin::Round(Rounding::Up)),
];

/// What an editor shows for a predeclared function.
pub struct Description {
    /// As they stand between the parentheses of a call.
    pub parameters: &'static str,
    /// One sentence on one line.
    pub summary: &'static str,
}

impl Builtin {
    pub fn has_result(self) -> bool {
        !matches!(self, Self::Plot(_) | Self::Put { .. } | Self::Seed)
    }

    pub fn description(self) -> Description {
        use MathFunction::*;
        use Statistic::*;
        let (parameters, summary) = match self {
            Self::Math(Sqrt) => ("x", "The square root of `x`."),
            Self::Math(Sin) => ("x", "The sine of `x` radians."),
            Self::Math(Cos) => ("x", "The cosine of `x` radians."),
            Self::Math(Tan) => ("x", "The tangent of `x` radians."),
            Self::Math(Asin) => ("x", "The angle whose sine is `x`, in radians."),
            Self::Math(Acos) => ("x", "The angle whose cosine is `x`, in radians."),
            Self::Math(Atan) => ("x", "The angle whose tangent is `x`, in radians."),
            Self::Math(Exp) => ("x", "e to the power of `x`."),
            Self::Math(Ln) => ("x", "The natural logarithm of `x`."),
            Self::Math(Floor) => ("x", "`x` rounded down, as a float."),
            Self::Math(Ceil) => ("x", "`x` rounded up, as a float."),
            Self::Power => ("x, y", "`x` to the power of `y`, as a float."),
            Self::Atan2 => ("y, x", "The angle of the point (`x`, `y`), in radians from -π to π."),
            Self::Log => ("x, base", "The logarithm of `x` to the `base`."),
            Self::Abs => ("x", "`x` without its sign, in its own type."),
            Self::FloatAbs => ("x", "`x` without its sign, as a float."),
            Self::Round(Rounding::Down) => ("x", "`x` rounded down to an int."),
            Self::Round(Rounding::Up) => ("x", "`x` rounded up to an int."),
            Self::Round(Rounding::TowardZero) => ("x", "`x` rounded toward zero to an int."),
            Self::Round(Rounding::Nearest) => ("x", "The int nearest to `x`; a half goes away from zero."),
            Self::Remainder => ("a, b", "The remainder of `a` divided by `b`, with the sign of `a`."),
            Self::Random => ("", "A random float from 0 up to 1, without 1; every run gives the same sequence."),
            Self::Seed => ("n", "Starts the sequence of random numbers that the int `n` stands for."),
            Self::Statistic(Min) => ("a, b", "The lesser of two numbers, or the least element of an array."),
            Self::Statistic(Max) => ("a, b", "The greater of two numbers, or the greatest element of an array."),
            Self::Statistic(Sum) => ("values", "The sum of the values, in their own type."),
            Self::Statistic(Mean) => ("values", "The sum of the values over their number."),
            Self::Statistic(Median) => ("values", "The middle value in sorted order, or the mean of the middle two."),
            Self::Statistic(Mode) => ("values", "The most frequent value; of several, the first."),
            Self::Statistic(Variance) => ("values", "The variance of a sample, which divides by n - 1."),
            Self::Statistic(Deviation) => ("values", "The standard deviation of a sample, which divides by n - 1."),
            Self::Solve => ("a, b", "The vector or matrix that the square matrix `a` multiplies to give `b`."),
            Self::Put { ends_line: false } => ("item, ...", "Writes its items, with nothing between or after them."),
            Self::Put { ends_line: true } => ("item, ...", "Writes its items side by side, and ends the line."),
            Self::Fixed => {
                ("x, digits, width", "Prints `x` with `digits` decimals, right-aligned if a `width` is given.")
            }
            Self::Plot(PlotKind::Line) => ("xs, ys", "Draws a line through the points; `xs` may be left out."),
            Self::Plot(PlotKind::Scatter) => ("xs, ys", "Draws the points as dots; `xs` may be left out."),
            Self::Plot(PlotKind::Histogram) => ("values", "Draws a histogram of the values."),
            Self::Rows => ("frame", "The number of rows under the header of a dataframe."),
        };
        Description { parameters, summary }
    }
}
