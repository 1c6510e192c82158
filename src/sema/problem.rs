//! What can be wrong with a program that parses, said in plain English. A language may put its own words on top.

use std::fmt::{self, Display};

use super::Type;
use crate::limits;
use crate::quad::Ty;
use crate::syntax::ast::{BinaryOp, UnaryOp};

#[derive(Clone, Copy)]
pub enum Problem<'a> {
    Duplicate {
        name: &'a str,
        role: Role,
        earlier: Role,
    },
    UnknownVariable(&'a str),
    UnknownFunction(&'a str),
    DimensionNotLiteral(&'a str),
    DimensionNotPositive(&'a str),
    ArrayTooLarge(&'a str),
    ProductTooLarge,
    LiteralTooLarge,
    FloatTooLarge,

    IndexCount {
        name: &'a str,
        rank: usize,
        given: usize,
    },
    Index {
        name: &'a str,
        given: &'a Type,
    },
    Operands {
        op: BinaryOp,
        left: &'a Type,
        right: &'a Type,
        clash: Clash,
    },
    /// `name` is the operand's, if it is a variable.
    Operand {
        op: UnaryOp,
        name: &'a str,
        given: &'a Type,
        clash: Clash,
    },
    Assignment {
        name: &'a str,
        target: &'a Type,
        given: &'a Type,
        clash: Clash,
    },
    Condition(&'a Type),
    Counter {
        name: &'a str,
        given: &'a Type,
    },
    Bound(&'a Type),
    FloatStart,
    OutsideLoop,
    PrintedArray,
    /// No error: the program prints these words in place of an array of more than two dimensions.
    NoPrintedForm,

    ArgumentCount {
        name: &'a str,
        wanted: usize,
        given: usize,
    },
    Argument {
        name: &'a str,
        wanted: &'a Type,
        given: &'a Type,
    },
    BuiltinArgument {
        name: &'a str,
        given: &'a Type,
    },
    /// The matrix of a linear system.
    NotSquare {
        name: &'a str,
        given: &'a Type,
    },
    /// That of a linear system with so many rows.
    RightSide {
        name: &'a str,
        rows: u64,
        given: &'a Type,
    },
    /// As an argument of the program's own `put`.
    MisplacedString,
    MisplacedFixed(&'a str),
    ResultDropped(&'a str),
    NoResult(&'a str),
    NoReturn(&'a str),
    ReturnInMain,
    ReturnInVoid(&'a str),
    Returned {
        name: &'a str,
        wanted: &'a Type,
        given: Option<&'a Type>,
    },

    /// `name` is the statistic's or the plot's.
    Data {
        name: &'a str,
        fault: DataFault,
    },
    MisusedFrame(&'a str),
    MisusedColumn(&'a str),
    /// With the name of the variable, if it is one.
    NotFrame(Option<&'a str>),

    /// At run time. This and the next are templates of [`honk_runtime::site`].
    OutOfBounds {
        name: &'a str,
        length: u64,
    },
    Unassigned(&'a str),
}

/// What a name is declared as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Program,
    Function,
    Variable,
    Parameter,
}

/// What does not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Clash {
    Types,
    Shapes,
    /// The operator takes no array there, or nothing but a matrix.
    Rank,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DataFault {
    Scalar,
    NotNumbers(Ty),
    NotVector,
    NotCountable,
    ArrayInList,
    OneValue,
    Lengths(u64, u64),
}

impl Display for Problem<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        use Problem::*;
        match *self {
            Duplicate { name, earlier, .. } => write!(f, "`{name}` already names {earlier}"),
            UnknownVariable(name) => write!(f, "no variable `{name}` is declared here"),
            UnknownFunction(name) => write!(f, "no function `{name}` is declared"),
            DimensionNotLiteral(name) => write!(f, "a dimension of `{name}` must be written as a number"),
            DimensionNotPositive(name) => write!(f, "a dimension of `{name}` must be at least 1"),
            ArrayTooLarge(name) => write!(f, "`{name}` is past the limit of {} elements", limits::ARRAY_ELEMENTS),
            ProductTooLarge => write!(f, "this product is past the limit of {} elements", limits::ARRAY_ELEMENTS),
            LiteralTooLarge => write!(f, "overflow: this number does not fit an int"),
            FloatTooLarge => write!(f, "overflow: this number does not fit a float"),

            IndexCount { name, rank: 0, .. } => write!(f, "`{name}` is not an array, so it takes no index"),
            IndexCount { name, rank, given } => {
                write!(f, "`{name}` takes {}, and here it has {given}", counted(rank, "index", "indexes"))
            }
            Index { name, given } => write!(f, "an index of `{name}` must be an int, and this is {given}"),
            Operands { op, left, right, .. } if left == right && !left.is_array() => {
                write!(f, "two {}s cannot be {}", left.ty, done_by(op))
            }
            Operands { op, left, right, .. } => write!(f, "{left} and {right} cannot be {}", done_by(op)),
            Operand { op, given, .. } => write!(f, "{given} {}", lacking(op)),
            Assignment { name, target, given, .. } => write!(f, "`{name}` holds {target} here, and this is {given}"),
            Condition(given) => write!(f, "{given} cannot be a condition"),
            Counter { name, given } => write!(f, "`{name}` is {given}, so it cannot be the counter of this loop"),
            Bound(given) => write!(f, "{given} cannot be the bound of this loop"),
            FloatStart => write!(f, "the counter of this loop is always an int, and this is a float"),
            OutsideLoop => write!(f, "this is not inside a loop"),
            PrintedArray => write!(f, "a whole array cannot be printed"),
            NoPrintedForm => write!(f, "an array of more than two dimensions has no printed form"),

            ArgumentCount { name, wanted, given } => {
                write!(f, "`{name}` takes {}, and here it gets {given}", counted(wanted, "argument", "arguments"))
            }
            Argument { name, wanted, given } => write!(f, "`{name}` wants {wanted} here, and this is {given}"),
            BuiltinArgument { name, given } => write!(f, "`{name}` wants a number, and this is {given}"),
            NotSquare { name, given } => write!(f, "`{name}` wants a square matrix, and this is {given}"),
            RightSide { name, rows, given } => {
                write!(
                    f,
                    "`{name}` wants a vector of length {rows} or a matrix with that many rows, and this is {given}"
                )
            }
            MisplacedString => write!(f, "a string can only be printed"),
            MisplacedFixed(name) => write!(f, "`{name}` can only stand by itself, as an item to print"),
            ResultDropped(name) => write!(f, "the result of `{name}` is not used"),
            NoResult(name) => write!(f, "`{name}` gives no value"),
            NoReturn(name) => write!(f, "`{name}` has a result, and never returns one"),
            ReturnInMain => write!(f, "`main` has no result"),
            ReturnInVoid(name) => write!(f, "`{name}` is declared without a result"),
            Returned { name, wanted, given: Some(given) } => write!(f, "`{name}` gives {wanted}, and this is {given}"),
            Returned { name, wanted, given: None } => write!(f, "`{name}` must give {wanted}"),

            Data { name, fault } => write!(f, "`{name}` {fault}"),
            MisusedFrame(name) => write!(f, "`{name}` is a whole dataframe, which cannot stand here"),
            MisusedColumn(name) => write!(f, "`{name}` is a whole column; one cell of it takes an index"),
            NotFrame(Some(name)) => write!(f, "`{name}` is not a dataframe"),
            NotFrame(None) => write!(f, "this is not a dataframe"),

            OutOfBounds { name, length } => {
                write!(f, "index {{a}} is out of bounds: this index of `{name}` goes from 0 to {}", length - 1)
            }
            Unassigned(name) => write!(f, "`{name}` is not assigned yet"),
        }
    }
}

impl Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Role::Program => "the program",
            Role::Function => "a function",
            Role::Variable => "a variable",
            Role::Parameter => "a parameter",
        })
    }
}

impl Display for DataFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            DataFault::Scalar => write!(f, "wants a whole array, and this is a single value"),
            DataFault::NotNumbers(ty) => write!(f, "wants numbers, not {ty}s"),
            DataFault::NotVector => write!(f, "wants an array of one dimension"),
            DataFault::NotCountable => write!(f, "takes a count only after an array of one dimension"),
            DataFault::ArrayInList => write!(f, "wants either numbers or a whole vector, not a mix"),
            DataFault::OneValue => write!(f, "needs at least two values"),
            DataFault::Lengths(x, y) => write!(f, "gets arrays of different lengths: {x} and {y}"),
        }
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

fn done_by(op: BinaryOp) -> &'static str {
    use BinaryOp::*;
    match op {
        Add => "added",
        Subtract => "subtracted",
        Multiply => "multiplied",
        Divide => "divided",
        Remainder => "divided for a remainder",
        Dot => "multiplied as matrices",
        Equal | NotEqual => "compared",
        Less | LessOrEqual | Greater | GreaterOrEqual => "put in order",
        And | Or => "joined as conditions",
    }
}

fn lacking(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Negate => "cannot take a minus sign",
        UnaryOp::Not => "is neither true nor false",
        UnaryOp::Determinant => "has no determinant",
        UnaryOp::Transpose => "has no transpose",
        UnaryOp::Inverse => "has no inverse",
    }
}
