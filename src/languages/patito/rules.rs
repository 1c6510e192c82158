//! The rules of Patito++.

use honk_runtime::console::{End, PrintStyle, ReadStyle};

use crate::sema::*;
use crate::syntax::ast::{BinaryOp, UnaryOp};

pub static RULES: Rules = Rules {
    words,
    shared_names: SharedNames::VariablesFunctionsAndProgram,
    bool_names: &[],
    starts_at_zero: true,
    has_infinite_literals: false,
    conversions: Conversions {
        assignment: Conversion::IntToFloat,
        array_assignment: Conversion::None,
        argument: Conversion::None,
        result: Conversion::None,
    },
    operators: Operators {
        int_division: IntDivision::GivesFloat,
        float_division_fails: true,
        orders_bools: false,
        truth: Truth::Int,
    },
    arrays: Arrays::Matrices,
    functions: Functions { may_drop_result: true, needs_return: true, void_may_return: false },
    builtins: &[MATH, COMMON],
    statistics: Statistics { data: Data::Array, always_float: false, prints_whole: false, takes_count: false },
    console: Console {
        read: ReadStyle::QuotedChars,
        print: PrintStyle::Python,
        separator: End::Line,
        last_string_padding: "",
        quotes_char_literals: false,
    },
};

fn words(problem: &Problem) -> Option<String> {
    use Problem::*;
    Some(match *problem {
        Duplicate { name, .. } => format!("redefinition of variable '{name}'"),
        UnknownVariable(name) => format!("undefined variable '{name}'"),
        UnknownFunction(name) => format!("undefined module '{name}'"),
        DimensionNotPositive(name) => format!("the size of '{name}' must be positive"),
        Assignment { name, target, given, .. } if target.is_array() != given.is_array() => {
            format!("invalid assignment to array variable, in the assignment of '{name}'")
        }
        Counter { name, given } if given.is_array() => format!("invalid assignment to array variable '{name}'"),
        Assignment { target, clash: Clash::Types, .. } if target.is_array() => {
            "type mismatch in array assignment".into()
        }
        Assignment { name, clash: Clash::Types, .. } | Counter { name, .. } => {
            format!("type mismatch in assignment for '{name}'")
        }
        Operands { op: BinaryOp::Multiply, clash: Clash::Shapes, .. } => "invalid operation".into(),
        Assignment { .. } | Operands { clash: Clash::Shapes, .. } => "arrays with dimensions that don't match".into(),
        Operands { op: BinaryOp::Divide, left, right, .. } if left.is_array() && right.is_array() => {
            "invalid operator on arrays".into()
        }
        Operand { op: UnaryOp::Negate, given, .. } if !given.is_array() => "type mismatch in an operation".into(),
        Operands { clash: Clash::Types, .. } | NoResult(_) => "type mismatch in an operation".into(),
        Operand { op: UnaryOp::Determinant, clash: Clash::Shapes, .. } => {
            "invalid array dimensions for determinant".into()
        }
        Operand { op: UnaryOp::Inverse, clash: Clash::Shapes, .. } => "invalid array dimensions for inverse".into(),
        Operands { .. } | Operand { .. } => "invalid operation".into(),
        Condition(_) => "type mismatch in condition".into(),
        Index { name, .. } => format!("type mismatch in variable '{name}' indexation"),
        IndexCount { name, rank: 2, .. } => format!("matrix '{name}' accessed as an array"),
        IndexCount { name, rank: 0, given: 1 } => format!("variable '{name}' is not subscriptable as an array"),
        IndexCount { name, rank: 0, .. } => {
            format!("variable '{name}' is not subscriptable as an array, and not subscriptable as a matrix")
        }
        IndexCount { name, .. } => format!("variable '{name}' is not subscriptable as a matrix"),
        ArgumentCount { name, .. } => format!("unexpected number of arguments for module '{name}'"),
        Argument { given, .. } | BuiltinArgument { given, .. } if given.is_array() => {
            "array parameter in module call".into()
        }
        Argument { name, .. } | BuiltinArgument { name, .. } | Data { name, .. } => {
            format!("type mismatch in module '{name}'")
        }
        ReturnInMain | ReturnInVoid(_) => "return statement on void function".into(),
        NoReturn(name) => format!("no return statement in '{name}'"),
        Returned { .. } => "type mismatch on return".into(),
        PrintedArray => "invalid print on array".into(),
        OutOfBounds { .. } => "index out of bounds".into(),
        _ => return None,
    })
}
