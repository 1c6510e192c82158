//! The rules of Honk, in both its syntaxes.

use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use crate::sema::*;
use crate::syntax::ast::{BinaryOp, UnaryOp};

pub static RULES: Rules = Rules {
    words,
    shared_names: SharedNames::None,
    bool_names: &[("True", true), ("False", false)],
    starts_at_zero: false,
    has_infinite_literals: false,
    conversions: Conversions {
        assignment: Conversion::IntToFloat,
        array_assignment: Conversion::IntToFloat,
        argument: Conversion::None,
        result: Conversion::None,
    },
    operators: Operators {
        int_division: IntDivision::Truncates,
        float_division_fails: true,
        orders_bools: false,
        truth: Truth::Bool,
    },
    arrays: Arrays::Batches,
    functions: Functions { may_drop_result: false, needs_return: true, void_may_return: false },
    builtins: &[
        MATH,
        COMMON,
        &[
            ("mode", Builtin::Statistic(Statistic::Mode)),
            ("mean", Builtin::Statistic(Statistic::Mean)),
            ("median", Builtin::Statistic(Statistic::Median)),
            ("variance", Builtin::Statistic(Statistic::Variance)),
            ("stdev", Builtin::Statistic(Statistic::Deviation)),
            ("plot", Builtin::Plot(PlotKind::Line)),
            ("scatter", Builtin::Plot(PlotKind::Scatter)),
            ("hist", Builtin::Plot(PlotKind::Histogram)),
            ("solve", Builtin::Solve),
        ],
    ],
    statistics: Statistics { data: Data::Array, always_float: false, prints_whole: false, takes_count: true },
    console: Console {
        read: ReadStyle::AnglePrompt,
        print: PrintStyle::Python,
        separator: End::Line,
        last_string_padding: "",
        quotes_char_literals: false,
    },
};

fn words(problem: &Problem) -> Option<String> {
    use Problem::*;
    let shapes = |a: &Type, b: &Type| format!("Dimension mismatch! {:?} != {:?}", a.shape, b.shape);
    Some(match *problem {
        Duplicate { name, role: Role::Function, .. } => format!("Function \"{name}\" already exists"),
        Duplicate { name, role: Role::Parameter, .. } => format!("Multiple declaration of \"{name}\""),
        Duplicate { name, .. } => format!("Variable \"{name}\" already exists"),
        UnknownVariable(name) => format!("Variable {name} does not exist"),
        UnknownFunction(name) => format!("Function {name}() does not exist"),
        DimensionNotPositive(_) => "Zero or negative indexes are not allowed".into(),
        IndexCount { name, rank, .. } => format!("{name} has {rank} dimension(s)"),
        Index { given, .. } if given.is_array() => "Array indexes must be an atomic value".into(),
        Bound(given) if given.ty.is_number() => format!("Dimension mismatch! [] != {:?}", given.shape),
        Index { given, .. } => format!("Type mismatch! {} != int", given.ty),
        Bound(given) => format!("Type mismatch! int <= {}", given.ty),
        FloatStart => "Type mismatch! int = float".into(),
        Condition(given) => format!("Type mismatch! {} != bool", given.ty),
        Operands { op, left, right, clash: Clash::Types } => {
            format!("Type mismatch! {} {} {}", left.ty, binary_symbol(op), right.ty)
        }
        Operands { op: BinaryOp::Dot, left, right, .. } => {
            format!("Incompatible dimensions! {:?} {:?}", left.shape, right.shape)
        }
        Operands { left, right, .. } => shapes(left, right),
        Operand { op, name, given, clash } => match clash {
            Clash::Types => format!("Type mismatch! {} {}", given.ty, unary_symbol(op)),
            Clash::Rank => format!("{name} must be a matrix to use the {} operator", unary_symbol(op)),
            Clash::Shapes => format!("{name} must be a square matrix to use the {} operator", unary_symbol(op)),
        },
        Assignment { target, given, clash: Clash::Types, .. } => format!("Type mismatch! {} = {}", target.ty, given.ty),
        Assignment { target, given, .. } => shapes(target, given),
        OutsideLoop => "Can't use BREAK outside of a loop".into(),
        ArgumentCount { name, .. } => format!("Wrong number of parameters in {name}"),
        Argument { wanted, given, .. } if wanted.ty != given.ty => {
            format!("Wrong param type! {} != {}", given.ty, wanted.ty)
        }
        Argument { wanted, given, .. } => format!("Wrong param dimensions! {:?} != {:?}", given.shape, wanted.shape),
        BuiltinArgument { given, .. } if given.ty.is_number() => {
            format!("Wrong param dimensions! {:?} != []", given.shape)
        }
        BuiltinArgument { given: &Type { ty, .. }, .. } | Data { fault: DataFault::NotNumbers(ty), .. } => {
            format!("Wrong param type! {ty} != float")
        }
        Data { fault: DataFault::NotCountable, .. } => "Wrong param dimensions! [m, n] != [n]".into(),
        NotSquare { given, .. } => format!("Wrong param dimensions! {:?} != [n, n]", given.shape),
        RightSide { rows, given, .. } => format!("Wrong param dimensions! {:?} != [{rows}]", given.shape),
        Data { .. } => "Wrong param dimensions! [] != [n]".into(),
        ResultDropped(_) => "This function is non-void".into(),
        NoResult(_) => "This function is void and cannot be used as an expression".into(),
        NoReturn(_) => "This function is missing a return statement".into(),
        ReturnInMain => "You can't have a return statement on main()".into(),
        ReturnInVoid(_) => "There can't be return statements in void functions".into(),
        Returned { wanted, given: Some(given), .. } if wanted.ty == given.ty => {
            "Returned variable doesn't match return dimensions".into()
        }
        Returned { .. } => "Returned variable doesn't match return type".into(),
        OutOfBounds { length, .. } => format!("{{a}} is out of bounds of range 0-{}", length - 1),
        Unassigned(name) => format!("Var is not assigned in memory: {name}"),
        _ => return None,
    })
}

fn binary_symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => "-",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::Remainder => "%",
        BinaryOp::Dot => ".",
        BinaryOp::Equal => "==",
        BinaryOp::NotEqual => "!=",
        BinaryOp::Less => "<",
        BinaryOp::LessOrEqual => "<=",
        BinaryOp::Greater => ">",
        BinaryOp::GreaterOrEqual => ">=",
        BinaryOp::And => "&",
        BinaryOp::Or => "|",
    }
}

fn unary_symbol(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Negate => "-",
        UnaryOp::Not => "not",
        UnaryOp::Determinant => "$",
        UnaryOp::Transpose => "!",
        UnaryOp::Inverse => "?",
    }
}
