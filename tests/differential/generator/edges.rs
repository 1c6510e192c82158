//! Runs a few operations over a table of the operands that are hardest for them: those next to a limit, to a multiple
//! of the divisor, or to zero. A bold program ends its table with one that fails.

use super::Generator;
use super::expression::RELATIONS;
use super::language::Language::*;
use super::value::{Kind, Range, Type, Value};

const FLOATS: [f64; 16] = [
    0.0,
    -0.0,
    0.1,
    -0.5,
    1.0,
    -2.5,
    7.0,
    5e-324,
    3e-308,
    1e200,
    -1.7e308,
    4_503_599_627_370_495.5,
    9_223_372_036_854_774_784.0,
    9_223_372_036_854_775_808.0,
    -9_223_372_036_854_775_808.0,
    -9_223_372_036_854_777_856.0,
];

/// An operation on an int from the table and a fixed one.
#[derive(Clone, Copy)]
struct Operation {
    /// `%` is the language's remainder. `n` and `a` negate the int from the table and take its absolute value.
    operator: char,
    fixed: i64,
    is_fixed_first: bool,
}

impl Operation {
    fn fails_on(self, x: i64) -> bool {
        let (a, b) = if self.is_fixed_first { (self.fixed, x) } else { (x, self.fixed) };
        let result = match self.operator {
            '+' => a.checked_add(b),
            '-' => a.checked_sub(b),
            '*' => a.checked_mul(b),
            '/' | '%' => a.checked_div(b),
            _ => x.checked_neg(),
        };
        result.is_none()
    }
}

impl Generator {
    pub fn edge_arithmetic(&mut self) -> Option<()> {
        self.affords(500).then_some(())?;
        if self.dice.percent(70) {
            self.int_edges()
        } else {
            self.float_edges()
        }
        Some(())
    }

    fn int_edges(&mut self) {
        let operations: Vec<_> = (0..self.dice.between(1, 3)).map(|_| self.operation()).collect();
        // A guard tells the optimiser the sign, and it then picks other instructions.
        let least = self.dice.pick(&[None, None, Some(0), Some(0), Some(1), Some(-1)]);
        let candidates = operations.iter().flat_map(|operation| self.hard_operands(operation.fixed));
        let (failing, mut operands): (Vec<_>, Vec<_>) = candidates.partition(|&x| {
            least.is_none_or(|least| x >= least) && operations.iter().any(|operation| operation.fails_on(x))
        });
        if self.boldness > 0 {
            let nearest = failing.iter().min_by_key(|x| x.unsigned_abs()).filter(|_| self.dice.percent(60));
            operands.extend(nearest.or_else(|| self.dice.choose(failing.iter())));
        }
        if operands.is_empty() {
            operands.push(1);
        }
        let table = self.int_table(&operands);
        let x = self.temporary(Type::Int);
        self.count(&0.into(), &table.kind.shape[0].into(), 1, |this, i| {
            this.assign(&x, &table.at(&[i]));
            let results: Vec<_> = operations.iter().map(|&operation| this.apply(operation, &x)).collect();
            match least {
                Some(least) => this.under_a_guard(&this.language.comparison(&x, ">", least - 1), &results),
                None => this.print(&results),
            }
        });
        // The same on literals, which the optimiser folds.
        let literal = self.dice.pick(&operands);
        if !operations[0].fails_on(literal) {
            let result = self.apply(operations[0], &literal.into());
            self.print(&[result]);
        }
    }

    /// A short block that only assigns may be run whatever the condition says, and must not fail then.
    fn under_a_guard(&mut self, condition: &Value, results: &[Value]) {
        if self.dice.percent(50) {
            return self.when(condition, |this| this.print(results));
        }
        let kept = self.temporary(Type::Int);
        for result in results {
            self.assign(&kept, &5.into());
            self.when(condition, |this| this.assign(&kept, result));
            self.print(std::slice::from_ref(&kept));
        }
    }

    fn operation(&self) -> Operation {
        let magnitude = match self.dice.roll(5) {
            0 => self.dice.between(1, 2),
            1 => self.dice.between(3, 20),
            2 => 1 << self.dice.between(1, 62),
            3 => self.dice.between(1, i64::MAX >> self.dice.roll(60)),
            _ => self.edge_int().saturating_abs().max(1),
        };
        let operators: &[char] = match self.language {
            Patito => &['+', '-', '*', '*', 'n'],
            Honk => &['+', '-', '*', '*', '/', '/', '%', '%', 'n', 'a'],
            _ => &['+', '-', '*', '*', '/', '/', '%', '%', '%', 'n'],
        };
        let fixed = if self.dice.percent(25) { -magnitude } else { magnitude };
        Operation { operator: self.dice.pick(operators), fixed, is_fixed_first: self.dice.percent(25) }
    }

    fn hard_operands(&self, fixed: i64) -> Vec<i64> {
        let [fixed, most, least] = [fixed, i64::MAX, i64::MIN].map(i128::from);
        let mut centres = vec![0, fixed, -fixed, fixed * i128::from(self.dice.between(-9, 9))];
        for limit in [most, least] {
            centres.extend([limit, limit / fixed, limit / fixed * fixed, limit - fixed, limit + fixed]);
        }
        let near = centres.into_iter().flat_map(|centre| [centre - 1, centre, centre + 1]);
        near.filter_map(|x| i64::try_from(x).ok()).collect()
    }

    fn apply(&mut self, operation: Operation, x: &Value) -> Value {
        let Operation { operator, fixed, is_fixed_first } = operation;
        let fixed = if self.dice.percent(65) { fixed.into() } else { self.int_table(&[fixed]).at(&[0.into()]) };
        let (a, b) = if is_fixed_first { (&fixed, x) } else { (x, &fixed) };
        Value::from(match operator {
            'n' => format!("(-{x})"),
            'a' => format!("abs({x})"),
            '%' => self.language.remainder_text(a, b),
            _ => format!("({a} {operator} {b})"),
        })
    }

    fn float_edges(&mut self) {
        let converts = self.dice.percent(50);
        let fits = |x: &f64| !converts || (i64::MIN as f64..-(i64::MIN as f64)).contains(x);
        let (mut operands, too_large): (Vec<_>, Vec<_>) = FLOATS.into_iter().partition(fits);
        operands.extend(self.dice.choose(too_large.into_iter()).filter(|_| self.boldness > 0));
        let table = self.table(Kind::scalar(Type::Float), operands.iter().map(|x| format!("{x:?}")).collect());
        let whole = Value::new(self.temporary(Type::Int).text, Range::ANY);
        self.count(&0.into(), &table.kind.shape[0].into(), 1, |this, i| {
            let x = table.at(&[i]);
            this.print(&[this.float_operation(&x), this.float_operation(&x)]);
            // This is not a number where the square is infinite.
            let doubtful = format!("({x} * {x} - {x} * {x} + {x})");
            let other = this.dice.pick(&[doubtful.clone(), x.text.clone(), this.float_literal()]);
            let mut condition = this.language.comparison(&doubtful, this.dice.pick(&RELATIONS), other);
            if this.dice.percent(50) {
                condition = this.language.opposite(&condition);
            }
            if this.dice.percent(50) {
                this.print(&[condition]);
            } else {
                this.when(&condition, |this| this.print(std::slice::from_ref(&x)));
            }
            if converts {
                let rounded = format!("{}({x})", this.dice.pick(&["floor", "ceil", "round"])).into();
                this.assign(&whole, if this.language == BigDuck && this.dice.percent(50) { &x } else { &rounded });
                this.print(std::slice::from_ref(&whole));
            }
        });
    }

    /// One that is an identity, or nearly so.
    fn float_operation(&self, x: &Value) -> Value {
        let literal = self.dice.pick(&["0.0", "(-0.0)", "1.0", "(-1.0)", "2.0", "0.5", "3.0", "0.1", "1024.0", "10"]);
        let operator = self.dice.pick(&['+', '-', '*']);
        Value::from(match self.dice.roll(8) {
            0..=2 if !literal.contains("0.0") => format!("({x} / {literal})"),
            3 => format!("pow({x}, {literal})"),
            4 => format!("({x} {operator} {x})"),
            5 => format!("({literal} {operator} {x})"),
            6 => format!("(({x} {operator} {literal}) {operator} 0.3)"),
            _ => format!("({x} {operator} {literal})"),
        })
    }
}
