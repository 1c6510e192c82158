//! Expressions and statements on whole arrays.

use super::Generator;
use super::expression::RELATIONS;
use super::language::Language::*;
use super::value::{Kind, Range, Type, Value, Variable};

impl Generator {
    pub fn array_statement(&mut self) -> Option<()> {
        let target = self.variable(|array| array.kind.is_array() && self.language.has_array_expressions())?;
        let (place, kind) = match target.kind.shape[..] {
            [rows, columns] if self.language == Honk && self.dice.percent(30) => {
                (target.at(&[self.index(rows)]), Kind { shape: vec![columns], ..target.kind })
            }
            _ => (target.value(), target.kind),
        };
        self.affords(kind.elements() / 4).then_some(())?;
        self.spend(kind.elements() / 4);
        if self.language == Honk && self.dice.percent(15) {
            let all = self.array(&Kind { ty: Type::Bool, ..kind }, 1)?;
            self.when(&all, |this| this.statement(0));
        } else {
            let ty = if kind.ty == Type::Float && self.language == Honk && self.dice.percent(10) {
                Type::Int
            } else {
                kind.ty
            };
            self.assign(&place, &self.array(&Kind { ty, ..kind }, self.dice.between(1, 3) as u32)?);
        }
        Some(())
    }

    /// Products have code of their own for tiny, small and other shapes, with and without a transposed factor.
    pub fn product_of_new_matrices(&mut self) -> Option<()> {
        (self.language == Honk).then_some(())?;
        let longest = self.dice.pick(&[3, 3, 4, 9]);
        let [rows, inner, columns] = [(); 3].map(|()| self.dice.between(1, longest));
        let ty = self.dice.pick(&[Type::Float, Type::Float, Type::Int]);
        let [left, right] = [[rows, inner], [inner, columns]].map(|mut shape| {
            let is_transposed = self.dice.percent(40);
            shape.rotate_left(is_transposed.into());
            let factor = self.global(|this| this.declare_data(Kind { shape: shape.into(), ..Kind::scalar(ty) }));
            if is_transposed { format!("({}!)", factor.name) } else { factor.name }
        });
        self.print(&[format!("({left} . {right})").into()]);
        Some(())
    }

    /// An array of this kind, if the variables in scope allow one.
    pub fn array(&self, kind: &Kind, depth: u32) -> Option<Value> {
        Some(self.fit_kind(self.array_operand(kind.ty, &kind.shape, depth)?, kind))
    }

    pub fn fit_elements(&self, array: Value, range: Range) -> Value {
        if self.language != Honk || array.range.is_within(range) || self.dares() {
            return array;
        }
        let high = range.high.min(1 << 40) as i64;
        Value::new(format!("({array} % {})", high + 1), Range::new(0, high))
    }

    fn array_operand(&self, ty: Type, shape: &[i64], depth: u32) -> Option<Value> {
        let compound = match self.dice.roll(10) {
            _ if depth == 0 || !self.language.has_array_expressions() => None,
            0..=3 => self.element_wise(ty, shape, depth - 1),
            4..=6 => self.matrix_operation(ty, shape, depth - 1).or_else(|| self.element_wise(ty, shape, depth - 1)),
            _ => self.call(|result| result.is_some_and(|kind| kind.ty == ty && kind.shape == shape)),
        };
        let array = compound.or_else(|| {
            let has_such_rows = |array: &Variable| self.language == Honk && array.kind.shape[1..] == *shape;
            let array =
                self.whole_array(|array| array.kind.ty == ty && (array.kind.shape == shape || has_such_rows(array)))?;
            Some(if array.kind.shape == shape { array.value() } else { array.at(&[self.index(array.filled[0])]) })
        })?;
        // Only ints may look as if they needed reducing.
        Some(if ty == Type::Int { array } else { array.text.into() })
    }

    /// An array that can be read as a whole.
    pub fn whole_array(&self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let may_have_gaps = self.dares();
        self.variable(|array| array.kind.is_array() && (array.is_full() || may_have_gaps) && suits(array))
    }

    fn element_wise(&self, ty: Type, shape: &[i64], depth: u32) -> Option<Value> {
        let is_honk = self.language == Honk;
        let operand_type = match ty {
            Type::Bool => self.dice.pick(&[Type::Int, Type::Float, Type::Bool]),
            Type::Char => return None,
            _ => ty,
        };
        let array = self.array_operand(operand_type, shape, depth)?;
        let other_type = if operand_type == Type::Float && self.dice.percent(25) { Type::Int } else { operand_type };
        let other = if is_honk && self.dice.percent(35) {
            self.scalar(other_type, 1)
        } else {
            self.array_operand(other_type, shape, depth)?
        };
        let other = if ty == Type::Int { other } else { other.text.into() };
        let operator = self.dice.pick(if is_honk { &['+', '-', '*'] } else { &['+', '-'] });
        Some(match (ty, self.dice.roll(if is_honk { 12 } else { 8 })) {
            (Type::Bool, _) if operand_type == Type::Bool => {
                format!("({array} {} {other})", self.dice.pick(&["&", "|", "!="])).into()
            }
            (Type::Bool, _) => format!("({array} {} {other})", self.dice.pick(&RELATIONS)).into(),
            (_, 0..=3) => self.safe_elements(array, operator, other),
            (_, 4..=7) => self.safe_elements(other, operator, array),
            (_, 8) if self.dares_narrowly() => Value::new(format!("({array} / {other})"), array.range),
            (_, 8) => self.quotient(&array, &self.divisor())?,
            (Type::Int, 9) => self.remainder(&array, &self.divisor())?,
            (_, 9) => format!("{}({})", self.dice.pick(&["sqrt", "sin"]), array.bare()).into(),
            _ => {
                let high = array.range.magnitude();
                Value::new(format!("({}({array}))", self.dice.pick(&["abs", "-"])), Range { low: -high, high })
            }
        })
    }

    fn safe_elements(&self, left: Value, operator: char, right: Value) -> Value {
        if left.range.combine(operator, right.range).is_within(Range::ANY) {
            return left.combine(operator, &right);
        }
        self.fit_elements(left, Range::SMALL).combine(operator, &self.fit_elements(right, Range::SMALL))
    }

    fn matrix_operation(&self, ty: Type, shape: &[i64], depth: u32) -> Option<Value> {
        let &[rows, columns] = shape else { return None };
        match self.dice.roll(8) {
            0..=2 => {
                let matrix = self.array_operand(ty, &[columns, rows], depth)?;
                Some(Value::new(format!("({matrix}!)"), matrix.range))
            }
            // Matrices that loops fill are often singular.
            3 if ty == Type::Float && rows == columns && self.boldness > 0 => {
                Some(format!("({}?)", self.array_operand(self.dice.pick(&[Type::Int, ty]), shape, depth)?).into())
            }
            _ if matches!(ty, Type::Int | Type::Float) => {
                let inner = self.dice.pick(shape);
                let factor = |shape: &[i64]| {
                    Some(self.fit_elements(self.array_operand(ty, shape, depth)?, Range::new(-1 << 28, 1 << 28)))
                };
                let (left, right) = (factor(&[rows, inner])?, factor(&[inner, columns])?);
                let range = left.range.combine('*', right.range).combine('*', Range::new(0, inner));
                Some(Value::new(format!("({left} {} {right})", if self.language == Honk { '.' } else { '*' }), range))
            }
            _ => None,
        }
    }
}
