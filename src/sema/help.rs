//! The advice that goes under an error.

use super::{Builtin, Clash, DataFault, IntDivision, Problem, Rules, Truth, Type};
use crate::quad::{Rounding, Ty};
use crate::syntax::ast::{BinaryOp, UnaryOp};

impl Problem<'_> {
    /// What the user could do, where the problem alone tells. `is_declared` knows the program's own functions.
    pub(super) fn help(&self, rules: &Rules, is_declared: impl Fn(&str) -> bool) -> Option<String> {
        use Problem::*;
        let rounding = rules.predeclared().find(|(_, builtin)| *builtin == Builtin::Round(Rounding::Down));
        let round = rounding.map(|(name, _)| format!("`{name}(...)` rounds a float down to an int"));
        let is_scalar = |of: &Type, ty| *of == Type::scalar(ty);
        Some(match *self {
            LiteralTooLarge => format!("ints go from {} to {}; a float holds larger numbers", i64::MIN, i64::MAX),
            FloatTooLarge => "the largest float is about 1.8e308".to_owned(),
            MisplacedString => "the program has a function of this name, which hides the predeclared one".to_owned(),
            MisplacedFixed(_) => "to compute with a rounded number, use `round`".to_owned(),
            Argument { name: name @ ("min" | "max"), given, .. }
                if !is_declared(name) && is_scalar(given, Ty::Float) =>
            {
                "after an array comes a count of elements; to compare each element with a number, use a loop".to_owned()
            }
            DimensionNotPositive(_) => "the number in brackets says how many elements there are".to_owned(),
            Assignment { name, target, given, clash: Clash::Types }
                if (target.ty, given.ty) == (Ty::Int, Ty::Float) =>
            {
                let declare = format!("declare `{name}` as a float to keep the fraction");
                match round {
                    Some(round) if rules.operators.int_division == IntDivision::GivesFloat => {
                        format!("{declare}; `/` gives a float even for two ints, and {round}")
                    }
                    Some(round) => format!("{declare}; {round}"),
                    None => declare,
                }
            }
            Assignment { target: wanted, given, .. }
            | Argument { wanted, given, .. }
            | Returned { wanted, given: Some(given), .. }
                if is_scalar(wanted, Ty::Float) && is_scalar(given, Ty::Int) =>
            {
                "an int is not converted here: write a literal as `1.0`, or multiply by `1.0`".to_owned()
            }
            Assignment { target, given, .. } if target.is_array() && !given.is_array() => {
                "to give every element one value, assign them in a loop".to_owned()
            }
            Assignment { target: wanted, given, .. }
            | Argument { wanted, given, .. }
            | Returned { wanted, given: Some(given), .. }
                if given.is_array() && !wanted.is_array() =>
            {
                "an index in brackets chooses one element".to_owned()
            }
            Argument { wanted, given, .. } | Returned { wanted, given: Some(given), .. }
                if wanted.ty == Ty::Int && given.ty == Ty::Float =>
            {
                round?
            }
            Index { given, .. } if is_scalar(given, Ty::Float) => round?,
            Condition(given) | Operand { op: UnaryOp::Not, given, .. } if !given.is_array() && given.ty.is_number() => {
                "compare it, for example with 0".to_owned()
            }
            Operands { op, left, right, clash: Clash::Shapes } if rules.is_product(op) => {
                match (left.shape.len(), right.shape.len()) {
                    (0, _) | (_, 0) => "this product takes two arrays; the ordinary one multiplies by a number",
                    (1, 1) => "both vectors must have the same length",
                    (1, _) => "the vector needs as many elements as the matrix has rows",
                    (_, 1) => "the vector needs as many elements as the matrix has columns",
                    _ => "the left matrix needs as many columns as the right one has rows",
                }
                .to_owned()
            }
            Operands { op: BinaryOp::Multiply, left, right, clash: Clash::Shapes }
                if left.shape.last() == right.shape.first() =>
            {
                "this operator works element by element; the matrix product is `.`, or `doot` in goose syntax"
                    .to_owned()
            }
            Operands { clash: Clash::Shapes, .. } => "both arrays must have the same shape".to_owned(),
            Operands { op: BinaryOp::Remainder, .. } => "a remainder takes two ints".to_owned(),
            Operands { op: BinaryOp::And | BinaryOp::Or, .. } if rules.operators.truth == Truth::Bool => {
                "each side must be a condition of its own, such as a comparison".to_owned()
            }
            Operands { op, left, right, .. } if orders(op) && left.ty == Ty::Bool && right.ty.is_number() => {
                "to test a range, join two comparisons".to_owned()
            }
            Operands { op, left, right, .. } if orders(op) && (left.ty, right.ty) == (Ty::Char, Ty::Char) => {
                "chars can only be tested for being equal or different".to_owned()
            }
            Operands { left, right, clash: Clash::Rank, .. } if left.is_array() || right.is_array() => {
                "work on the elements one by one, in a loop".to_owned()
            }
            Operand { clash: Clash::Shapes, .. } => "the matrix needs as many rows as columns".to_owned(),
            Operand { op: UnaryOp::Transpose, given, .. } if !given.is_array() => {
                "this operator swaps the rows and columns of a matrix; it is no factorial or negation".to_owned()
            }
            ArgumentCount { name, wanted, given } if !is_declared(name) => match (name, wanted, given) {
                ("log", 2, 1) => "the second is the base, as in `log(x, 10)`; the natural logarithm is `ln(x)`",
                ("round", 1, 2) => "to print a number with two decimals, make `fixed(x, 2)` an item to print",
                ("solve", 2, 1) => "`solve(a, b)` solves a linear system; the inverse of `a` is `a?`",
                _ => return None,
            }
            .to_owned(),
            Data { fault: DataFault::NotCountable, .. } => {
                "a second argument is a count, never an axis; take each row or column in a loop".to_owned()
            }
            FloatStart => "to count with floats, use a `while` loop".to_owned(),
            Counter { .. } => "count with an int variable".to_owned(),
            IndexCount { rank: 1.., given: 0, .. } | PrintedArray => "use its elements one by one".to_owned(),
            ResultDropped(_) => "assign it to a variable, or print it".to_owned(),
            NoResult(name) if rules.predeclared().any(|(known, builtin)| known == name && !builtin.has_result()) => {
                "call it as a statement of its own".to_owned()
            }
            NoResult(_) => "call it as a statement of its own, or declare a result for it".to_owned(),
            NoReturn(_) => "return a value at its end, or declare it without a result".to_owned(),
            ReturnInMain => "to show a value, print it; the program stops at the end of `main`".to_owned(),
            ReturnInVoid(_) => "declare the type of its result, or remove this statement".to_owned(),
            MisusedFrame(name) => format!("`{name}.price` is the column with the header `price`"),
            _ => return None,
        })
    }
}

fn orders(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Less | BinaryOp::LessOrEqual | BinaryOp::Greater | BinaryOp::GreaterOrEqual)
}
