//! The math functions. The VM, constant folding and generated code all get their digits from here.

use crate::platform::math;

#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum MathFunction {
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Exp,
    Ln,
    Floor,
    Ceil,
}

impl MathFunction {
    #[inline]
    pub fn apply(self, x: f64) -> f64 {
        match self {
            Self::Sqrt => x.sqrt(),
            Self::Sin => math::sin(x),
            Self::Cos => math::cos(x),
            Self::Tan => math::tan(x),
            Self::Asin => math::asin(x),
            Self::Acos => math::acos(x),
            Self::Atan => math::atan(x),
            Self::Exp => math::exp(x),
            Self::Ln => math::log(x),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Floor => "floor",
            Self::Ceil => "ceil",
        }
    }
}

/// A square is a product, so that the optimiser can make it one.
pub fn power(x: f64, y: f64) -> f64 {
    if y == 2.0 { x * x } else { math::pow(x, y) }
}

pub fn atan2(y: f64, x: f64) -> f64 {
    math::atan2(y, x)
}

/// Takes the sign of `x`.
pub fn remainder(x: f64, y: f64) -> f64 {
    x % y
}
