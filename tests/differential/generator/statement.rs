//! Assignments, branches, calls, input and output.

use super::Generator;
use super::expression::RELATIONS;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value};

impl Generator {
    /// One statement, with blocks nested at most `depth` deep.
    pub fn statement(&mut self, depth: u32) {
        let is_outermost = !self.body.is_function && self.body.depth == 0;
        let written = match self.dice.roll(if is_outermost { 65 } else { 100 }) {
            0..=17 if depth > 0 => self.counted_loop(depth - 1),
            18..=20 if depth > 0 => self.open_loop(&|this| this.statement(depth - 1)),
            21 | 22 if depth > 0 => self.tested_loop(&|this| this.condition(1), &|this| this.block(depth - 1)),
            23..=34 if depth > 0 => self.idiom(),
            35..=44 => self.array_statement().or_else(|| self.data_statement()),
            45..=56 => self.call_statement(),
            57..=59 => self.print_statement(),
            60..=69 if depth > 0 => self.guard(depth - 1),
            70..=76 if depth > 0 => self.branch(depth - 1),
            77..=81 => self.early_exit(),
            82..=84 => self.disturbance(),
            85..=87 => self.print_statement(),
            88..=91 => self.unused_value(),
            _ => None,
        };
        if written.is_none() {
            self.assignment();
        }
    }

    pub fn block(&mut self, depth: u32) {
        for _ in 0..self.dice.pick(&[1, 1, 2, 2, 3]) {
            self.statement(depth);
        }
    }

    /// A scalar or an element that may be assigned, and what it holds.
    pub fn place(&self) -> (Value, Kind) {
        let wants_element = self.dice.percent(if self.body.loops.is_empty() { 30 } else { 60 });
        let variable = self.variable(|each| each.role == Role::Data && each.kind.is_array() == wants_element);
        let variable = variable.expect("there are global scalars and arrays");
        (self.element_of(&variable), Kind { shape: Vec::new(), ..variable.kind })
    }

    pub fn assignment(&mut self) {
        let (place, kind) = self.place();
        match (kind.ty, self.language, self.dice.roll(20)) {
            (Type::Int | Type::Float, _, 0..=7) => self.update(&place, &kind),
            (Type::Int, BigDuck, 8) if self.dares_narrowly() => self.assign(&place, &self.float(1)),
            (Type::Int, BigDuck, 8) => self.assign(&place, &format!("({place} / 1.5)").into()),
            (Type::Float, language, 8) if language != Mir => self.assign(&place, &self.int(1)),
            _ => self.store(&place, &kind, self.dice.pick(&[0, 1, 1, 2, 2, 3])),
        }
    }

    /// Adds to a number, or the like.
    pub fn update(&mut self, place: &Value, kind: &Kind) {
        let operator = self.dice.pick(&['+', '+', '+', '-', '*']);
        let amount = self.scalar(kind.ty, self.dice.pick(&[0, 1, 1, 2]));
        let is_modest = operator != '*' && amount.range.magnitude() <= kind.range.magnitude() / 1000;
        let value = if kind.ty == Type::Float || is_modest || self.dares_narrowly() {
            place.combine(operator, &amount)
        } else {
            self.fit(self.arithmetic(place.clone(), operator, amount), kind.range)
        };
        self.assign(place, &value);
    }

    /// Gives a scalar or an element of `kind` some value.
    pub fn store(&mut self, place: &Value, kind: &Kind, depth: u32) {
        self.assign(place, &self.value_of(&Kind { shape: Vec::new(), ..*kind }, depth));
    }

    pub fn assign(&mut self, place: &Value, value: &Value) {
        self.line(self.language.assignment(place, value) + ";");
    }

    pub fn print(&mut self, items: &[Value]) {
        self.spend(5);
        self.line(self.language.print(items));
    }

    /// Reads a digit. The line may run this many `times` as often as its own loops suggest.
    pub fn read(&mut self, place: &Value, times: i64) {
        self.reads += times * self.rounds() * if self.body.is_function { 4 } else { 1 };
        self.line(self.language.read(&place.text));
    }

    /// Nothing needs the value, but its checks must stay. So it takes more risks.
    pub fn unused_value(&mut self) -> Option<()> {
        let (ty, boldness) = (self.any_type(), self.boldness);
        self.boldness *= 4;
        let (value, condition) = (self.scalar(ty, self.dice.pick(&[0, 1, 1, 2])), self.condition(1));
        self.boldness = boldness;
        match self.dice.roll(6) {
            0 => self.when(&condition, |_| {}),
            1 => self.print(&[self.language.either(&condition, &self.language.comparison(1, "==", 1))]),
            2 if ty == Type::Int => self.print(&[value.combine('*', &0.into())]),
            _ => {
                let unread = self.temporary(ty);
                self.assign(&unread, &value);
            }
        }
        Some(())
    }

    fn print_statement(&mut self) -> Option<()> {
        if self.dice.percent(25) {
            let array = self.variable(|array| array.kind.is_array() && self.affords(10 * array.kind.elements()))?;
            self.print_array(&array);
            return Some(());
        }
        let item = || match self.dice.roll(6) {
            0 => self.condition(1),
            1 | 2 => self.place().0,
            _ => self.scalar(self.any_type(), 2),
        };
        let items: Vec<_> = (0..self.dice.between(1, 3)).map(|_| item()).collect();
        self.affords(10).then(|| self.print(&items))
    }

    fn call_statement(&mut self) -> Option<()> {
        let may_drop_result = self.language != Honk;
        if self.dice.percent(40)
            && let Some(call) = self.call(|result| result.is_none() || may_drop_result)
        {
            self.line(format!("{call};"));
        } else if self.affords(20)
            && let Some(call) = self.call(|result| result.is_some())
        {
            self.print(&[call]);
        } else {
            let call = self.call(|result| result.is_none())?;
            self.line(format!("{call};"));
        }
        Some(())
    }

    pub fn when(&mut self, condition: &Value, then: impl FnOnce(&mut Self)) {
        self.line(self.language.if_heading(condition));
        self.indented(then);
        self.line("}");
    }

    pub fn either_way(&mut self, condition: &Value, then: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        self.line(self.language.if_heading(condition));
        self.indented(then);
        self.line("} else {");
        self.indented(otherwise);
        self.line("}");
    }

    fn branch(&mut self, depth: u32) -> Option<()> {
        let condition = self.condition(self.dice.pick(&[0, 1, 1, 2]));
        if self.dice.percent(50) {
            self.when(&condition, |this| this.block(depth));
        } else {
            self.either_way(&condition, |this| this.block(depth), |this| this.statement(depth));
        }
        Some(())
    }

    /// A branch whose blocks rely on what its condition says about an int.
    fn guard(&mut self, depth: u32) -> Option<()> {
        let counter = self.counter().filter(|_| self.dice.percent(70));
        let subject = counter.or_else(|| Some(self.free_scalar(Type::Int)?.value()))?;
        let size = self.size();
        if self.dice.percent(25) {
            let (low, high) =
                (self.language.comparison(&subject, ">=", 0), self.language.comparison(&subject, "<", &size));
            let range = Range { low: 0, high: size.range.high - 1 };
            self.when(&self.language.both(&low, &high), |this| this.knowing(&subject, range, depth));
            return Some(());
        }
        let bound = self.dice.pick(&[0.into(), 0.into(), 1.into(), size.plus(-1), size, self.int(0)]);
        let relation = self.dice.pick(&RELATIONS);
        let Range { low, high } = bound.range;
        let slack = i128::from(self.dares_narrowly());
        let [at_most, at_least] = [Range { high, ..Range::ANY }, Range { low, ..Range::ANY }];
        let [below, above] = [Range { high: high - 1, ..Range::ANY }, Range { low: low + 1, ..Range::ANY }];
        let apart = if subject.range.low == high {
            above
        } else if subject.range.high == low {
            below
        } else {
            Range::ANY
        };
        let (holds, fails) = match relation {
            "<" => (below, at_least),
            "<=" => (at_most, above),
            ">" => (above, at_most),
            ">=" => (at_least, below),
            "==" => (bound.range, apart),
            _ => (apart, bound.range),
        };
        let [then, otherwise] = [holds, fails].map(|range| {
            let subject = &subject;
            move |this: &mut Self| this.knowing(subject, range.widened(-slack), depth)
        });
        let condition = self.language.comparison(&subject, relation, &bound);
        if self.dice.percent(60) {
            self.when(&condition, then)
        } else {
            self.either_way(&condition, then, otherwise)
        }
        Some(())
    }

    /// A block that takes the variable `subject` to lie in `range`.
    fn knowing(&mut self, subject: &Value, range: Range, depth: u32) {
        let at = self.scope.iter().rposition(|variable| variable.name == subject.text).expect("it is in scope");
        self.scope[at].kind.range = subject.range.meet(range).unwrap_or(subject.range);
        self.block(depth);
        self.scope[at].kind.range = subject.range;
    }

    fn early_exit(&mut self) -> Option<()> {
        let innermost = self.body.loops.last();
        let condition = self.condition(1);
        if innermost.is_some_and(|around| around.may_skip) && self.dice.percent(50) {
            self.when(&condition, |this| this.line("skip;"));
        } else if innermost.is_some() && matches!(self.language, Honk | BigDuck) && self.dice.percent(70) {
            self.when(&condition, |this| this.line("break;"));
        } else if self.body.result.is_some() || self.body.is_function && self.language == BigDuck {
            self.when(&condition, Self::return_statement);
        } else {
            return None;
        }
        Some(())
    }

    /// Changes what an optimiser would like to be invariant: a size, a counter, or anything by reading it.
    fn disturbance(&mut self) -> Option<()> {
        let size = self.size();
        match self.dice.roll(5) {
            0 => self.when(&self.language.comparison(&size, ">", 2), |this| this.assign(&size, &size.plus(-1))),
            1 => self.assign(&size, &(size.range.high as i64 + i64::from(self.dares_narrowly())).into()),
            2 => {
                let cursor = Value::from(self.own("cursor"));
                self.assign(&cursor, &cursor.plus(1));
            }
            3 => {
                let (counter, step) = self.body.loops.last().map(|around| (around.counter.clone(), around.step))?;
                let condition = self.condition(0);
                (self.boldness > 0)
                    .then(|| self.when(&condition, |this| this.assign(&counter, &counter.plus(step))))?;
            }
            _ => {
                let (place, kind) = self.place();
                (kind.is_numeric() && self.rounds() <= 40).then(|| self.read(&place, 1))?;
            }
        }
        Some(())
    }
}
