//! What the generator knows about expressions and variables.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Float,
    Bool,
    Char,
}

/// The values that an int is expected to have. It is wider than an int, to show where one would overflow.
#[derive(Clone, Copy)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub const ANY: Self = Self::new(i64::MIN, i64::MAX);
    pub const SMALL: Self = Self::new(-100, 100);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low: low as i128, high: high as i128 }
    }

    pub fn is_within(self, outer: Self) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn widened(self, by: i128) -> Self {
        Self { low: self.low - by, high: self.high + by }
    }

    pub fn magnitude(self) -> i128 {
        self.low.saturating_abs().max(self.high.saturating_abs())
    }

    /// The part that lies in `other`, if there is one.
    pub fn meet(self, other: Self) -> Option<Self> {
        Some(Self { low: self.low.max(other.low), high: self.high.min(other.high) }).filter(|met| met.low <= met.high)
    }

    /// The range of `operator`'s results. For `/`, the `other` range must not hold zero.
    pub fn combine(self, operator: char, other: Self) -> Self {
        let apply = match operator {
            '+' => i128::saturating_add,
            '-' => i128::saturating_sub,
            '*' => i128::saturating_mul,
            _ => i128::saturating_div,
        };
        let mut corners = [self.low, self.high].map(|left| [other.low, other.high].map(|right| apply(left, right)));
        corners.as_flattened_mut().sort_unstable();
        Self { low: corners[0][0], high: corners[1][1] }
    }
}

/// An expression that can stand as an operand. Only that of an int has a meaningful range.
#[derive(Clone)]
pub struct Value {
    pub text: String,
    pub range: Range,
}

impl Value {
    pub fn new(text: String, range: Range) -> Self {
        Self { text, range }
    }

    pub fn combine(&self, operator: char, other: &Self) -> Self {
        Self::new(format!("({self} {operator} {other})"), self.range.combine(operator, other.range))
    }

    pub fn plus(&self, offset: i64) -> Self {
        match offset {
            0 => self.clone(),
            1.. => self.combine('+', &offset.into()),
            _ => self.combine('-', &(-offset).into()),
        }
    }

    /// The text without the parentheses around it.
    pub fn bare(&self) -> &str {
        self.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&self.text)
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        let text = match number {
            i64::MIN => format!("({} - 1)", i64::MIN + 1),
            0.. => number.to_string(),
            _ => format!("({number})"),
        };
        Self::new(text, Range::new(number, number))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::new(text, Range::SMALL)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// What a variable, a parameter or a result holds.
#[derive(Clone)]
pub struct Kind {
    pub ty: Type,
    pub shape: Vec<i64>,
    pub range: Range,
}

impl Kind {
    pub fn scalar(ty: Type) -> Self {
        Self { ty, shape: Vec::new(), range: Range::SMALL }
    }

    pub fn int(range: Range) -> Self {
        Self { range, ..Self::scalar(Type::Int) }
    }

    pub fn is_scalar(&self, ty: Type) -> bool {
        self.ty == ty && self.shape.is_empty()
    }

    pub fn is_array(&self) -> bool {
        !self.shape.is_empty()
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.ty, Type::Int | Type::Float)
    }

    pub fn elements(&self) -> i64 {
        self.shape.iter().product()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Assigned at will.
    Data,
    /// Stays near the length of an array, so it can bound a loop.
    Size,
    /// Counts the rounds of a loop or the depth of a recursion, and moves only toward its end.
    Counter,
    /// Keeps its first value, which is often near a limit.
    Fixed,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub kind: Kind,
    pub role: Role,
    /// The part of the shape whose elements are assigned.
    pub filled: Vec<i64>,
}

impl Variable {
    pub fn new(name: String, kind: Kind, role: Role) -> Self {
        Self { name, filled: kind.shape.clone(), kind, role }
    }

    pub fn value(&self) -> Value {
        Value::new(self.name.clone(), self.kind.range)
    }

    pub fn at(&self, indexes: &[Value]) -> Value {
        let text = indexes.iter().fold(self.name.clone(), |text, index| format!("{text}[{}]", index.bare()));
        Value::new(text, self.kind.range)
    }

    pub fn is_full(&self) -> bool {
        self.filled == self.kind.shape
    }
}
