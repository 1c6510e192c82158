//! Int expressions and indexes.

use super::Generator;
use super::language::Language::*;
use super::value::{Range, Role, Type, Value, Variable};

/// Native code marks an unassigned int element with this value, which a program may store all the same.
pub const UNASSIGNED_MARK: i64 = -1_523_784_855;

impl Generator {
    pub fn int(&self, depth: u32) -> Value {
        if depth == 0 {
            return self.int_leaf();
        }
        let operand = || self.int(self.dice.pick(&[0, depth - 1]));
        let value = match self.dice.roll(21) {
            0..=9 => Some(self.arithmetic(operand(), self.dice.pick(&['+', '+', '-', '-', '*']), operand())),
            10 | 11 => self.quotient(&operand(), &self.divisor()),
            12 | 13 => self.remainder(&operand(), &self.divisor()),
            14..=17 => self.call(|result| result.is_some_and(|kind| kind.is_scalar(Type::Int))),
            18 => Some(self.negation(operand())),
            19 => Some(self.library_int(depth - 1)),
            _ => self.special_int(operand()),
        };
        value.unwrap_or_else(|| self.int_leaf())
    }

    fn int_leaf(&self) -> Value {
        let value = match self.dice.roll(10) {
            0 | 1 => self.counter(),
            2..=4 => self.element(Type::Int),
            5..=7 => self.variable(|variable| variable.kind.is_scalar(Type::Int)).map(|variable| variable.value()),
            _ => None,
        };
        value.unwrap_or_else(|| if self.dice.percent(12) { self.edge_int() } else { self.dice.between(-3, 12) }.into())
    }

    pub fn edge_int(&self) -> i64 {
        let edge = self.dice.pick(&[i64::MAX, i64::MAX, i64::MIN, 1 << 31, 1 << 32, 1 << 53, 1 << 62, 3_037_000_500]);
        match self.dice.roll(10) {
            0 => UNASSIGNED_MARK,
            1 => self.dice.between(-1, 0),
            2 | 3 => edge,
            4 => edge.saturating_neg(),
            5 => edge / self.dice.between(2, 40),
            _ => edge - edge.signum() * self.dice.pick(&[1, 1, 2, 3, 5, 10, 30, 38, 100]),
        }
    }

    /// What only one language has.
    fn special_int(&self, operand: Value) -> Option<Value> {
        let magnitude = operand.range.magnitude();
        match (self.language, self.dice.roll(4)) {
            (Honk, 0) => {
                let operand = self.fit(operand, Range::new(-i64::MAX, i64::MAX));
                Some(Value::new(format!("abs({})", operand.bare()), Range { low: 0, high: magnitude }))
            }
            (Honk, 1) => {
                let float = if self.dares() { self.float(1).text } else { format!("{operand} / 2.5") };
                let text = format!("{}({float})", self.dice.pick(&["floor", "ceil"]));
                Some(Value::new(text, Range { low: -magnitude, high: magnitude }))
            }
            (Patito, 0 | 1) => Some(Value::new(self.condition(1).text, Range::new(0, 1))),
            (Patito, _) => {
                let other = self.int(0);
                let high = magnitude.max(other.range.magnitude());
                let text = format!("({operand} {} {other})", self.dice.pick(&['&', '|']));
                Some(Value::new(text, Range { low: -high, high }))
            }
            _ => self.int_of_array(),
        }
    }

    pub fn arithmetic(&self, left: Value, operator: char, right: Value) -> Value {
        let plain = left.combine(operator, &right);
        let is_near_miss = plain.range.is_within(Range::ANY.widened(1 << 32));
        if plain.range.is_within(Range::ANY) || if is_near_miss { self.dares_narrowly() } else { self.dares() } {
            return Value::new(plain.text, plain.range.meet(Range::ANY).unwrap_or(Range::ANY));
        }
        let safe = Range::new(-(1 << 31), 1 << 31);
        self.fit(left, safe).combine(operator, &self.fit(right, safe))
    }

    fn negation(&self, operand: Value) -> Value {
        let operand = self.fit(operand, Range::new(-i64::MAX, i64::MAX));
        Value::new(format!("(-{operand})"), Range::new(0, 0).combine('-', operand.range))
    }

    pub fn divisor(&self) -> Value {
        let candidate = match self.dice.roll(6) {
            0 => self.size(),
            1 => self.counter().unwrap_or_else(|| self.size()).plus(self.dice.between(-2, 2)),
            2 => self.int(1),
            3 => self.int(0),
            _ => 0.into(),
        };
        let Range { low, high } = candidate.range;
        let touches_zero = low < high && (low == 0 || high == 0);
        if low > 0 || high < 0 || touches_zero && self.dice.roll(100) < self.boldness || low < high && self.dares() {
            return candidate;
        }
        self.dice.pick(&[2, 2, 3, 4, 7, 8, 10, 1, -1, -2, -5, 1000, 1_000_000_007, 1 << 32]).into()
    }

    pub fn quotient(&self, dividend: &Value, divisor: &Value) -> Option<Value> {
        let nonzero = if divisor.range.low > 0 || divisor.range.high < 0 { divisor.range } else { Range::new(-1, 1) };
        let range = dividend.range.combine('/', nonzero);
        (self.language != Patito).then(|| Value::new(format!("({dividend} / {divisor})"), range))
    }

    pub fn remainder(&self, dividend: &Value, divisor: &Value) -> Option<Value> {
        let spelt_out = format!("({dividend} - {dividend} / {divisor} * {divisor})");
        let (text, signed_like) = match self.language {
            Honk if self.dice.percent(85) => (format!("({dividend} % {divisor})"), divisor),
            BigDuck if self.dice.percent(85) => (format!("mod({dividend}, {divisor})"), dividend),
            Honk | BigDuck | Yaccp => (spelt_out, dividend),
            Mir => (spelt_out, divisor),
            Patito => return None,
        };
        let most = (divisor.range.magnitude() - 1).max(0);
        let Range { low, high } = signed_like.range;
        Some(Value::new(text, Range { low: if low < 0 { -most } else { 0 }, high: if high > 0 { most } else { 0 } }))
    }

    /// The `value`, brought into `range` if need be.
    pub fn fit(&self, value: Value, range: Range) -> Value {
        if value.range.is_within(range) || self.dares() {
            return value;
        }
        let [low, high] = [range.low, range.high].map(|end| Value::from(end as i64));
        let modulus = (range.high.clamp(0, i128::from(i64::MAX) - 1) as i64 + 1).into();
        match self.remainder(&value, &modulus) {
            Some(reduced) if reduced.range.is_within(range) && self.dice.percent(90) => reduced,
            _ => Value::new(format!("{}({}, {low}, {high})", self.own("clamp"), value.bare()), range),
        }
    }

    /// The counter of a loop around this line, most often the innermost.
    pub fn counter(&self) -> Option<Value> {
        let mut counters = self.scope.iter().filter(|variable| variable.role == Role::Counter);
        if self.dice.percent(55) { counters.next_back() } else { self.dice.choose(counters) }.map(Variable::value)
    }

    pub fn size(&self) -> Value {
        self.variable(|variable| variable.role == Role::Size).expect("sizes are declared first").value()
    }

    /// The number as a literal, or made from a global size, whose value the compiler mostly does not know.
    pub fn disguised(&self, number: i64) -> Value {
        let sizes = self.globals.iter().filter(|global| global.role == Role::Size).map(Variable::value);
        // Always the nearest, so that the compiler can tell how two such numbers are related.
        let size = sizes.min_by_key(|size| (size.range.low - i128::from(number)).abs());
        size.filter(|_| self.dice.percent(50)).map_or(number.into(), |size| size.plus(number - size.range.low as i64))
    }

    /// An int that is certain to be in or next to `range`.
    pub fn bounded(&self, range: Range) -> Value {
        let variable = self.variable(|variable| variable.role != Role::Data && variable.kind.range.is_within(range));
        let value =
            variable.map(|variable| variable.value()).filter(|value| self.can_bound(value) && self.dice.percent(80));
        let value = value.unwrap_or_else(|| self.dice.between(range.low as i64, range.high as i64).into());
        value.plus(self.dares_narrowly().into())
    }

    pub fn element(&self, ty: Type) -> Option<Value> {
        self.variable(|array| array.kind.is_array() && array.kind.ty == ty).map(|array| self.element_of(&array))
    }

    pub fn element_of(&self, array: &Variable) -> Value {
        array.at(&array.filled.iter().map(|&length| self.index(length)).collect::<Vec<_>>())
    }

    pub fn index(&self, length: i64) -> Value {
        let valid = Range::new(0, length - 1);
        for _ in 0..4 {
            let index = self.index_candidate(length);
            let misses_at_times = index.range.is_within(valid.widened(1)) && index.range.low < index.range.high;
            if index.range.is_within(valid) || misses_at_times && self.dares() {
                return index;
            }
        }
        if self.dice.percent(50) {
            self.dice.roll(length).into()
        } else {
            self.fit(self.index_candidate(length), valid)
        }
    }

    fn index_candidate(&self, length: i64) -> Value {
        let scalar = || self.free_scalar(Type::Int).map_or_else(|| self.size(), |variable| variable.value());
        let Some(i) = self.counter() else {
            return self.dice.pick(&[scalar(), self.size().plus(-1), self.dice.roll(length).into()]);
        };
        let j = self.counter().unwrap_or_else(scalar);
        let size = if self.dice.percent(60) { self.size() } else { length.into() };
        let index = match self.dice.roll(24) {
            0..=2 => Some(i.plus(self.dice.pick(&[1, 1, -1, -1, 2, -2]))),
            3 => Some(size.combine('-', &i)),
            4 | 5 => Some(size.plus(-1).combine('-', &i)),
            6 | 7 => Some(i.combine('*', &self.size()).combine('+', &j)),
            8 => Some(i.combine(self.dice.pick(&['+', '-', '*']), &j)),
            9 => Some(i.combine('*', &2.into()).plus(self.dice.roll(2))),
            10 => self.remainder(&i.plus(self.dice.pick(&[1, 1, 2, -1])), &size),
            11 => self.remainder(&i.combine('+', &size).plus(-1), &size),
            12 => self.quotient(&i.combine('+', &j), &2.into()),
            13 => Some(scalar()),
            14 => self.element(Type::Int),
            _ => None,
        };
        index.unwrap_or(i)
    }
}
