//! The rules of YACCP.

use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use crate::languages::honk;
use crate::sema::*;

pub static RULES: Rules = Rules {
    words,
    shared_names: SharedNames::None,
    bool_names: &[],
    starts_at_zero: false,
    has_infinite_literals: false,
    conversions: Conversions {
        assignment: Conversion::IntToFloat,
        array_assignment: Conversion::None,
        argument: Conversion::IntToFloat,
        result: Conversion::IntToFloat,
    },
    operators: Operators {
        int_division: IntDivision::Truncates,
        float_division_fails: true,
        orders_bools: false,
        truth: Truth::Bool,
    },
    arrays: Arrays::DataOnly,
    functions: Functions { may_drop_result: true, needs_return: false, void_may_return: false },
    builtins: &[
        MATH,
        COMMON,
        &[
            ("mean", Builtin::Statistic(Statistic::Mean)),
            ("median", Builtin::Statistic(Statistic::Median)),
            ("mode", Builtin::Statistic(Statistic::Mode)),
            ("std", Builtin::Statistic(Statistic::Deviation)),
            ("variance", Builtin::Statistic(Statistic::Variance)),
            ("plot", Builtin::Plot(PlotKind::Line)),
            ("sctplot", Builtin::Plot(PlotKind::Scatter)),
            ("hist", Builtin::Plot(PlotKind::Histogram)),
            ("rows", Builtin::Rows),
        ],
    ],
    statistics: Statistics { data: Data::Array, always_float: false, prints_whole: false, takes_count: true },
    console: Console {
        read: ReadStyle::ArrowPrompt,
        print: PrintStyle::Python,
        separator: End::Nothing,
        last_string_padding: "",
        quotes_char_literals: false,
    },
};

fn words(problem: &Problem) -> Option<String> {
    use Problem::*;
    Some(match *problem {
        Duplicate { name, role: Role::Function, .. } => format!("Function '{name}' is already declared"),
        Duplicate { name, .. } => format!("Variable '{name}' is already declared"),
        UnknownVariable(name) => format!("Variable '{name}' was not declared"),
        UnknownFunction(name) => format!("Function '{name}' was not declared"),
        Operands { .. } | Operand { .. } | Condition(_) | Index { .. } | Assignment { .. } => "Type mismatch".into(),
        Argument { .. } | BuiltinArgument { .. } | Returned { .. } | Data { .. } => "Type mismatch".into(),
        MisusedFrame(_) | MisusedColumn(_) | NotFrame(_) => "Type mismatch".into(),
        IndexCount { .. } | DimensionNotPositive(_) | ArgumentCount { .. } => (honk::rules::RULES.words)(problem)?,
        NoResult(_) | ReturnInMain | ReturnInVoid(_) => (honk::rules::RULES.words)(problem)?,
        _ => return None,
    })
}
