//! Expressions of a given kind, and those of floats, bools and chars.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Type, Value};

pub const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

impl Generator {
    /// A value that may be stored in, passed as or returned as `kind`.
    pub fn value_of(&self, kind: &Kind, depth: u32) -> Value {
        if kind.is_array() {
            return self.array(kind, depth).expect("the kind is that of an array in scope");
        }
        self.fit_kind(self.scalar(kind.ty, depth), kind)
    }

    pub fn fit_kind(&self, value: Value, kind: &Kind) -> Value {
        match kind.ty {
            Type::Int if kind.is_array() => self.fit_elements(value, kind.range),
            Type::Int => self.fit(value, kind.range),
            _ => value,
        }
    }

    pub fn scalar(&self, ty: Type, depth: u32) -> Value {
        match ty {
            Type::Int => self.int(depth),
            Type::Float => self.float(depth),
            Type::Bool if depth == 0 => self.stored(ty).unwrap_or_else(|| self.dice.percent(50).to_string().into()),
            Type::Bool => self.condition(depth),
            Type::Char => {
                let literal = || format!("'{}'", self.dice.pick(&['a', 'b', 'z', 'ñ'])).into();
                self.scalar_call(ty, depth).or_else(|| self.stored(ty)).unwrap_or_else(literal)
            }
        }
    }

    /// Most often, a variable or an element.
    fn stored(&self, ty: Type) -> Option<Value> {
        match self.dice.roll(10) {
            0..=3 => self.element(ty),
            4..=7 => self.free_scalar(ty).map(|variable| variable.value()),
            _ => None,
        }
    }

    fn scalar_call(&self, ty: Type, depth: u32) -> Option<Value> {
        self.call(|result| depth > 0 && result.is_some_and(|kind| kind.is_scalar(ty)))
    }

    pub fn float(&self, depth: u32) -> Value {
        let operand = || self.float(self.dice.pick(&[0, depth - 1]));
        let number = || if self.dice.percent(30) { self.int(depth - 1) } else { operand() };
        let text = match self.dice.roll(20) {
            _ if depth == 0 => None,
            0..=5 => Some(format!("({} {} {})", operand(), self.dice.pick(&['+', '-', '*']), number())),
            6..=8 => Some(format!("({} {} {})", number(), self.dice.pick(&['+', '-', '*']), operand())),
            9 | 10 if self.language == Patito => Some(format!("({} / {})", number(), self.divisor())),
            9 | 10 => Some(format!("({} / {})", operand(), self.divisor())),
            11 if self.language == BigDuck || self.dares_narrowly() => Some(format!("({} / {})", number(), operand())),
            11 => Some(format!("({} / {})", number(), self.dice.pick(&["2.0", "3.0", "0.1", "(-0.25)"]))),
            12 => Some(format!("(-{})", operand())),
            13 | 14 => Some(self.math(&operand(), &number())),
            15 => self.float_of_data(),
            16 => Some(self.library_float(depth - 1)),
            _ => self.scalar_call(Type::Float, depth).map(|call| call.text),
        };
        text.map(Value::from).or_else(|| self.stored(Type::Float)).unwrap_or_else(|| self.float_literal().into())
    }

    pub fn float_literal(&self) -> String {
        let edges = ["0.0", "(-0.0)", "(-1.0)", "9007199254740992.0", "9223372036854775808.0", "1e-9"];
        match self.dice.roll(20) {
            0..=2 => self.dice.pick(&edges).to_owned(),
            3 => self.dice.pick(&["exp(1000)", "ln(0)", "sqrt(-1)", "exp(709)"]).to_owned(),
            _ => self.dice.pick(&["0.5", "1.0", "2.0", "0.1", "1.5", "0.75", "3.25", "(-0.3)", "10.0"]).to_owned(),
        }
    }

    fn math(&self, float: &Value, number: &Value) -> String {
        let (float, number) = (float.bare(), number.bare());
        match self.dice.roll(6) {
            0 => format!("{}({number}, {float})", self.dice.pick(&["pow", "atan2", "log"])),
            1 if self.language == BigDuck => format!("mod({float}, {number})"),
            2 if self.language == BigDuck => format!("{}({number})", self.dice.pick(&["floor", "ceil", "abs"])),
            1 | 2 => format!("abs({float})"),
            3 => format!("sqrt(abs({float}))"),
            _ => format!("{}({number})", self.dice.pick(&["sqrt", "sin", "cos", "atan", "exp", "ln"])),
        }
    }

    pub fn condition(&self, depth: u32) -> Value {
        let language = self.language;
        let inner = depth.saturating_sub(1);
        let relation = self.dice.pick(&RELATIONS);
        let equality = self.dice.pick(&["==", "!="]);
        let condition = match self.dice.roll(20) {
            0 | 1 if depth > 0 => Some(language.both(&self.condition(inner), &self.condition(inner))),
            2 if depth > 0 => Some(language.either(&self.condition(inner), &self.condition(inner))),
            3 if depth > 0 => Some(match language {
                BigDuck => format!("(not {})", self.condition(inner)).into(),
                Mir => language.comparison(self.condition(inner), relation, self.condition(inner)),
                _ => language.comparison(self.condition(inner), equality, self.condition(inner)),
            }),
            4..=6 => Some(language.comparison(self.float(inner), relation, self.scalar(Type::Float, 0))),
            7 => Some(language.comparison(self.int(inner), relation, self.float(0))),
            8 | 9 => self.scalar_call(Type::Bool, depth).or_else(|| self.stored(Type::Bool)),
            10 => {
                self.stored(Type::Char).map(|left| language.comparison(left, equality, self.scalar(Type::Char, inner)))
            }
            11..=13 => {
                let remainder = self.remainder(&self.int(0), &self.dice.between(2, 4).into());
                remainder.map(|left| language.comparison(left, equality, self.dice.pick(&[0, 0, 1])))
            }
            // The call may change what stands beside it.
            14..=16 if depth > 0 => self.scalar_call(Type::Int, depth).map(|call| {
                let mut sides = [call, self.int(0)];
                sides.rotate_left(self.dice.pick(&[0, 1]));
                language.comparison(&sides[0], relation, &sides[1])
            }),
            _ => None,
        };
        condition.unwrap_or_else(|| language.comparison(self.int(depth), relation, self.int(0)))
    }
}
