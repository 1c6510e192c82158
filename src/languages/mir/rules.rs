//! The rules of MIR.

use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use crate::sema::*;

pub static RULES: Rules = Rules {
    words,
    shared_names: SharedNames::VariablesFunctionsAndProgram,
    bool_names: &[],
    starts_at_zero: false,
    has_infinite_literals: false,
    conversions: Conversions {
        assignment: Conversion::None,
        array_assignment: Conversion::None,
        argument: Conversion::None,
        result: Conversion::IntToFloat,
    },
    operators: Operators {
        int_division: IntDivision::Floors,
        float_division_fails: true,
        orders_bools: true,
        truth: Truth::Bool,
    },
    arrays: Arrays::ArgumentsOnly,
    functions: Functions { may_drop_result: true, needs_return: false, void_may_return: false },
    builtins: &[
        MATH,
        COMMON,
        &[
            ("media", Builtin::Statistic(Statistic::Mean)),
            ("mediana", Builtin::Statistic(Statistic::Median)),
            ("moda", Builtin::Statistic(Statistic::Mode)),
            ("varianza", Builtin::Statistic(Statistic::Variance)),
            ("stdev", Builtin::Statistic(Statistic::Deviation)),
            ("plotxy", Builtin::Plot(PlotKind::Line)),
        ],
    ],
    statistics: Statistics { data: Data::VectorOrList, always_float: false, prints_whole: true, takes_count: false },
    console: Console {
        read: ReadStyle::Strict,
        print: PrintStyle::Python,
        separator: End::Line,
        last_string_padding: "",
        quotes_char_literals: true,
    },
};

fn words(problem: &Problem) -> Option<String> {
    use Problem::*;
    let words = match *problem {
        Duplicate { role: Role::Function, earlier: Role::Function | Role::Program, .. } => "FUNCION EXISTENTE REPETIDA",
        Duplicate { role: Role::Function, .. } | Duplicate { earlier: Role::Program, .. } => {
            "ID DE VARIABLE Y/O PROGRAMA REPETIDA"
        }
        Duplicate { .. } => "ID DE VARIABLE Y/O PROGRAMA REPETIDA, VARIABLE DECLARADA MULTIPLES VECES",
        UnknownVariable(_) | UnknownFunction(_) => "NO EXISTE LA VARIABLE QUE SE BUSCA",
        Operands { .. } | Operand { .. } => "OPERACION INVALIDA, MISMATCH DE TIPOS",
        Argument { wanted, given, .. } if given.is_array() && !wanted.is_array() => {
            "MISMATCH DE TIPOS, VARIABLE VECTOR SIN DIMENSIONES"
        }
        Assignment { .. } | Condition(_) | Index { .. } | Counter { .. } | Bound(_) => "MISMATCH DE TIPOS",
        Argument { .. } | Returned { .. } | Data { fault: DataFault::Lengths(..), .. } => "MISMATCH DE TIPOS",
        ArgumentCount { wanted: 0, .. } => "FUNCION ESPERABA NO PARAMETROS",
        ArgumentCount { .. } | Data { fault: DataFault::OneValue, .. } => "FUNCION CON NUMERO DE PARAMETROS ERRONEO",
        BuiltinArgument { .. } => "MISMATCH DE TIPOS",
        Data { .. } => "TIPO DE DATO NO ACEPTADO",
        NoResult(_) => "VARIABLE SIN VALOR",
        ReturnInMain | ReturnInVoid(_) => "OPERACION INVALIDA",
        IndexCount { .. } | DimensionNotPositive(_) => "VARIABLE VECTOR SIN DIMENSIONES",
        Unassigned(_) => "NONE IN HERE",
        _ => return None,
    };
    Some(words.to_owned())
}
