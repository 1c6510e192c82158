//! Everything in which the languages differ, once they are parsed. Each one's folder fills this in.

use honk_runtime::console::{End, PrintStyle, ReadStyle};

use super::{Builtin, Group, Problem};
use crate::quad::Ty;
use crate::syntax::ast::BinaryOp;

pub struct Rules {
    /// The words that the language's manual has for a problem.
    pub words: fn(&Problem) -> Option<String>,
    pub shared_names: SharedNames,
    /// Names that stand for a bool unless a variable has them.
    pub bool_names: &'static [(&'static str, bool)],
    /// Otherwise it is an error to read what was never assigned.
    pub starts_at_zero: bool,
    /// Otherwise a literal such as `1e999` is an error.
    pub has_infinite_literals: bool,
    pub conversions: Conversions,
    pub operators: Operators,
    pub arrays: Arrays,
    pub functions: Functions,
    pub builtins: &'static [Group],
    pub statistics: Statistics,
    pub console: Console,
}

impl Rules {
    /// Every predeclared function, with its name.
    pub fn predeclared(&self) -> impl Iterator<Item = (&'static str, Builtin)> + Clone {
        self.builtins.iter().copied().flatten().copied()
    }

    /// Whether this operator, between arrays, is the matrix product.
    pub(super) fn is_product(&self, op: BinaryOp) -> bool {
        op == BinaryOp::Dot || (op == BinaryOp::Multiply && self.arrays == Arrays::Matrices)
    }
}

/// Which global names must differ from each other, beyond those of one kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SharedNames {
    None,
    VariablesAndFunctions,
    VariablesFunctionsAndProgram,
}

pub struct Conversions {
    pub assignment: Conversion,
    pub array_assignment: Conversion,
    pub argument: Conversion,
    pub result: Conversion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    None,
    IntToFloat,
    /// A float is truncated toward zero.
    BetweenNumbers,
}

impl Conversion {
    pub fn allows(self, from: Ty, to: Ty) -> bool {
        match (from, to) {
            (Ty::Int, Ty::Float) => self != Conversion::None,
            (Ty::Float, Ty::Int) => self == Conversion::BetweenNumbers,
            _ => from == to,
        }
    }
}

pub struct Operators {
    pub int_division: IntDivision,
    /// Otherwise dividing floats by zero gives an infinity or NaN.
    pub float_division_fails: bool,
    /// Whether false is below true.
    pub orders_bools: bool,
    pub truth: Truth,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IntDivision {
    Truncates,
    Floors,
    GivesFloat,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Truth {
    Bool,
    /// A comparison gives 1 or 0, a condition is an int, and the logical operators give one of their operands.
    Int,
}

/// What an array's name means without all its indexes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrays {
    /// A value, as is a row. Operators work element by element, and spread a scalar over the elements.
    Batches,
    /// A matrix, where a vector is a column. Matrices are added, subtracted and multiplied, and never printed.
    Matrices,
    /// Its first element, unless it is printed or is the data of a statistic.
    FirstElement,
    /// Only an argument or data.
    ArgumentsOnly,
    /// Only data.
    DataOnly,
}

pub struct Functions {
    /// Whether a call statement may ignore a result.
    pub may_drop_result: bool,
    /// Whether a function with a result must have a `return` to compile.
    pub needs_return: bool,
    /// Whether a function without a result may have a `return`, whose value is dropped.
    pub void_may_return: bool,
}

pub struct Statistics {
    pub data: Data,
    /// Otherwise the sum and the mode have the type of their data.
    pub always_float: bool,
    /// Whether a statement prints a statistic of ints as an int where it is exactly whole.
    pub prints_whole: bool,
    /// Whether a count may follow a vector, to choose its first elements.
    pub takes_count: bool,
}

/// What a statistic or a plot takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Data {
    /// An array, or a dataframe or one of its columns.
    Array,
    Vector,
    /// A vector, or the numbers themselves as arguments.
    VectorOrList,
}

pub struct Console {
    pub read: ReadStyle,
    pub print: PrintStyle,
    /// What follows each printed item but the last, which ends the line.
    pub separator: End,
    /// What stands between a string that is the last item and the line end.
    pub last_string_padding: &'static str,
    /// Whether a char that began as a literal prints in quotes.
    pub quotes_char_literals: bool,
}
