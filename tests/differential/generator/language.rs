//! How each language spells what they all have, and what it has besides.

use super::value::{Kind, Type, Value, Variable};
use Language::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Honk,
    Patito,
    BigDuck,
    Yaccp,
    Mir,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Honk => "honk",
            Patito => "patito",
            BigDuck => "bigduck",
            Yaccp => "yaccp",
            Mir => "mir",
        }
    }

    pub(super) fn has(self, ty: Type) -> bool {
        match ty {
            Type::Int | Type::Float => true,
            Type::Bool => matches!(self, Honk | BigDuck),
            Type::Char => self != BigDuck,
        }
    }

    pub(super) fn starts_at_zero(self) -> bool {
        matches!(self, Patito | BigDuck)
    }

    pub(super) fn has_array_expressions(self) -> bool {
        matches!(self, Honk | Patito)
    }

    /// The statistics that give a float for a vector of any type.
    pub(super) fn statistics(self) -> &'static [&'static str] {
        match self {
            Honk => &["mean", "median", "variance", "stdev"],
            Patito => &[],
            BigDuck => &["mean", "median", "mode"],
            Yaccp => &["mean", "median", "variance", "std"],
            Mir => &["media", "mediana", "varianza", "stdev"],
        }
    }

    pub(super) fn program(self, globals: &[String], functions: &str, main: &str) -> String {
        let (heading, entry) = match self {
            Honk | Mir => ("Program generated;\n", "main"),
            Patito | Yaccp => ("program generated;\n", "main"),
            BigDuck => ("", "proc main"),
        };
        format!("{heading}{}{functions}{entry}() {{\n{main}}}\n", self.declarations(globals))
    }

    pub(super) fn function(
        self,
        name: &str,
        parameters: &[Variable],
        result: Option<&Kind>,
        locals: &[String],
        body: &str,
    ) -> String {
        let parameters: Vec<_> = parameters.iter().map(|each| self.typed_name(&each.name, &each.kind)).collect();
        let parameters = parameters.join(if self == BigDuck { "; " } else { ", " });
        let (ty, shape) = result.map_or(("void", String::new()), |kind| (type_name(kind.ty), dimensions(kind)));
        let locals = self.declarations(locals);
        let opening = match self {
            Honk => format!("function {ty} {name}{shape}({parameters})\n{locals}{{\n"),
            Patito => format!("function {ty} {name}({parameters}) {{\n{locals}"),
            BigDuck if result.is_none() => format!("proc {name}({parameters})\n{locals}{{\n"),
            BigDuck => format!("proc {name}({parameters}) -> {ty}\n{locals}{{\n"),
            Yaccp => format!("func {ty} {name}({parameters}) {{\n{locals}"),
            Mir => format!("function {ty} {name}({parameters});\n{locals}{{\n"),
        };
        format!("{opening}{body}}}\n")
    }

    fn declarations(self, declarations: &[String]) -> String {
        let keyword = match self {
            Honk | Patito if !declarations.is_empty() => "var\n",
            Mir if !declarations.is_empty() => "VARS\n",
            _ => "",
        };
        declarations.iter().fold(keyword.to_owned(), |text, declaration| format!("{text}  {declaration}\n"))
    }

    pub(super) fn declaration(self, name: &str, kind: &Kind) -> String {
        format!("{}{};", if self == BigDuck { "var " } else { "" }, self.typed_name(name, kind))
    }

    fn typed_name(self, name: &str, kind: &Kind) -> String {
        let (ty, shape) = (type_name(kind.ty), dimensions(kind));
        match self {
            Honk | Patito | Yaccp => format!("{ty} {name}{shape}"),
            BigDuck => format!("{name} {shape}{ty}"),
            Mir => format!("{ty}: {name}{shape}"),
        }
    }

    /// Without its `;`.
    pub(super) fn assignment(self, place: &Value, value: &Value) -> String {
        format!("{place} {} {}", if self == BigDuck { "<-" } else { "=" }, value.bare())
    }

    pub(super) fn read(self, place: &str) -> String {
        if self == BigDuck { format!("{place} <- read();") } else { format!("read({place});") }
    }

    pub(super) fn print(self, items: &[Value]) -> String {
        let items = items.iter().map(Value::bare).collect::<Vec<_>>();
        let items = items.join(if self == Yaccp { ", \" \", " } else { ", " });
        format!("{}({items});", if self == Mir { "write" } else { "print" })
    }

    pub(super) fn if_heading(self, condition: &Value) -> String {
        let condition = condition.bare();
        match self {
            Honk | Patito | Mir => format!("if ({condition}) then {{"),
            BigDuck => format!("if {condition} {{"),
            Yaccp => format!("if ({condition}) {{"),
        }
    }

    pub(super) fn while_heading(self, condition: &Value) -> String {
        let condition = condition.bare();
        match self {
            Honk | Mir => format!("while ({condition}) do {{"),
            Patito | Yaccp => format!("while ({condition}) {{"),
            BigDuck => format!("loop {condition} {{"),
        }
    }

    pub(super) fn endless_heading(self) -> String {
        match self {
            Honk => "while (true) do {".to_owned(),
            BigDuck => "loop {".to_owned(),
            Patito | Yaccp | Mir => self.while_heading(&self.comparison(1, "==", 1)),
        }
    }

    /// Of a loop that counts by one from `first` up to `end`, without it.
    pub(super) fn for_heading(self, counter: &Value, first: &Value, end: &Value) -> Option<String> {
        let start = self.assignment(counter, first);
        match self {
            Honk => Some(format!("from ({start} to {}) do {{", end.plus(-1).bare())),
            Patito => Some(format!("for {start} to {counter} < {end} {{")),
            Mir => Some(format!("for {start} to {} do {{", end.bare())),
            BigDuck | Yaccp => None,
        }
    }

    /// The `relation` is spelt as in Honk.
    pub(super) fn comparison(self, left: impl ToString, relation: &str, right: impl ToString) -> Value {
        let (left, right) = (left.to_string(), right.to_string());
        let relation = match (self, relation) {
            (Patito, "<=") => return format!("(({left} > {right}) == 0)").into(),
            (Patito, ">=") => return format!("(({left} < {right}) == 0)").into(),
            (Patito | Mir, "!=") => "<>",
            (BigDuck, "!=") => "/=",
            (BigDuck, "==") => "=",
            _ => relation,
        };
        format!("({left} {relation} {right})").into()
    }

    pub(super) fn both(self, left: &Value, right: &Value) -> Value {
        format!("({left} {} {right})", self.connectives()[0]).into()
    }

    pub(super) fn either(self, left: &Value, right: &Value) -> Value {
        format!("({left} {} {right})", self.connectives()[1]).into()
    }

    pub(super) fn opposite(self, condition: &Value) -> Value {
        match self {
            BigDuck => format!("(not {condition})").into(),
            _ => self.comparison(condition, "==", self.comparison(0, "==", 1)),
        }
    }

    pub(super) fn remainder_text(self, dividend: &Value, divisor: &Value) -> String {
        match self {
            Honk => format!("({dividend} % {divisor})"),
            BigDuck => format!("mod({dividend}, {divisor})"),
            _ => format!("({dividend} - {dividend} / {divisor} * {divisor})"),
        }
    }

    /// What [`Self::remainder_text`] gives on small ints, or zero where it fails.
    pub(super) fn remainder(self, dividend: i64, divisor: i64) -> i64 {
        let rest = dividend.checked_rem(divisor).unwrap_or(0);
        if matches!(self, Honk | Mir) && rest * divisor < 0 { rest + divisor } else { rest }
    }

    /// What `/` gives on small ints, or zero where it fails.
    pub(super) fn quotient(self, dividend: i64, divisor: i64) -> i64 {
        let rest = if self == Mir { self.remainder(dividend, divisor) } else { 0 };
        (dividend - rest).checked_div(divisor).unwrap_or(0)
    }

    fn connectives(self) -> [&'static str; 2] {
        match self {
            Honk | Patito => ["&", "|"],
            BigDuck | Mir => ["and", "or"],
            Yaccp => ["&&", "||"],
        }
    }
}

fn type_name(ty: Type) -> &'static str {
    match ty {
        Type::Int => "int",
        Type::Float => "float",
        Type::Bool => "bool",
        Type::Char => "char",
    }
}

fn dimensions(kind: &Kind) -> String {
    kind.shape.iter().map(|length| format!("[{length}]")).collect()
}
