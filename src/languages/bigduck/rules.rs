//! The rules of BigDuck.

use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::math::MathFunction;
use honk_runtime::statistics::Statistic;

use crate::sema::*;

pub static RULES: Rules = Rules {
    words,
    shared_names: SharedNames::VariablesAndFunctions,
    bool_names: &[],
    starts_at_zero: true,
    has_infinite_literals: true,
    conversions: Conversions {
        assignment: Conversion::BetweenNumbers,
        array_assignment: Conversion::None,
        argument: Conversion::BetweenNumbers,
        result: Conversion::None,
    },
    operators: Operators {
        int_division: IntDivision::Truncates,
        float_division_fails: false,
        orders_bools: false,
        truth: Truth::Bool,
    },
    arrays: Arrays::FirstElement,
    functions: Functions { may_drop_result: true, needs_return: false, void_may_return: true },
    builtins: &[
        COMMON,
        &[
            ("abs", Builtin::FloatAbs),
            ("acos", Builtin::Math(MathFunction::Acos)),
            ("asin", Builtin::Math(MathFunction::Asin)),
            ("atan", Builtin::Math(MathFunction::Atan)),
            ("atan2", Builtin::Atan2),
            ("ceil", Builtin::Math(MathFunction::Ceil)),
            ("cos", Builtin::Math(MathFunction::Cos)),
            ("exp", Builtin::Math(MathFunction::Exp)),
            ("floor", Builtin::Math(MathFunction::Floor)),
            ("ln", Builtin::Math(MathFunction::Ln)),
            ("log", Builtin::Log),
            ("mean", Builtin::Statistic(Statistic::Mean)),
            ("median", Builtin::Statistic(Statistic::Median)),
            ("mod", Builtin::Remainder),
            ("mode", Builtin::Statistic(Statistic::Mode)),
            ("pow", Builtin::Power),
            ("sin", Builtin::Math(MathFunction::Sin)),
            ("sqrt", Builtin::Math(MathFunction::Sqrt)),
            ("tan", Builtin::Math(MathFunction::Tan)),
        ],
    ],
    statistics: Statistics { data: Data::Vector, always_float: true, prints_whole: false, takes_count: false },
    console: Console {
        read: ReadStyle::HashBools,
        print: PrintStyle::Go,
        separator: End::Space,
        last_string_padding: "  ",
        quotes_char_literals: false,
    },
};

fn words(problem: &Problem) -> Option<String> {
    use Problem::*;
    Some(match *problem {
        Duplicate { name, .. } => format!("Duplicate symbol: {name}"),
        UnknownVariable(name) => format!("Variable was not declared: {name}"),
        UnknownFunction(name) => format!("Procedure was not declared: {name}"),
        NoResult(name) => format!("Void procedure used in expression: {name}"),
        ArgumentCount { wanted, given, .. } => format!("Procedure expected {wanted} arguments, given {given}"),
        Argument { wanted, given, .. } => format!("Parameter expected to be {}, given {}", wanted.ty, given.ty),
        Operands { .. } | Operand { .. } | Assignment { .. } | BuiltinArgument { .. } => "Type error mismatch".into(),
        Condition(_) => "Expected boolean expression".into(),
        Returned { .. } => "Return type different from procedure sign".into(),
        DimensionNotLiteral(_) => "Tensor dimension must be constant".into(),
        DimensionNotPositive(_) => "Tensor dimension must be greater than 0".into(),
        Index { .. } => "Index value must be of type int".into(),
        IndexCount { rank: 0, .. } => "Scalar value cannot be indexed".into(),
        IndexCount { .. } => "Tensor access does not match with dimensions".into(),
        OutsideLoop => "Cannot use control flow statements outside of loops".into(),
        Data { fault: DataFault::Scalar, .. } => "Cannot perform operation on scalar values".into(),
        Data { fault: DataFault::NotNumbers(_), .. } => "Cannot perform operation on a boolean vector".into(),
        Data { .. } => "Cannot perform operation on higher dimensions".into(),
        NoPrintedForm => "No available print for higher dimensional tensors".into(),
        _ => return None,
    })
}
