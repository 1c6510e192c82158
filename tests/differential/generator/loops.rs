//! Counted loops, in every form that a language has.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Value, Variable};

pub struct Loop {
    pub counter: Value,
    pub step: i64,
    pub rounds: i64,
    /// Whether `skip` would still step the counter.
    pub may_skip: bool,
}

impl Generator {
    pub fn counted_loop(&mut self, depth: u32) -> Option<()> {
        let (first, end) = self.span();
        let step = self.dice.pick(&[1, 1, 1, 1, 1, 1, -1, -1, 2, 3, -2]);
        self.affords(3 * rounds(&first, &end)).then(|| self.count(&first, &end, step, |this, _| this.block(depth)))
    }

    /// The first value of a counter, and the one after its last.
    fn span(&self) -> (Value, Value) {
        let outer = self.counter().filter(|outer| self.can_bound(outer) && outer.range.is_within(Range::new(0, 100)));
        let fixed = self.variable(|variable| variable.role == Role::Fixed).map(|variable| variable.value());
        let end = self.length();
        match (self.dice.roll(20), outer, fixed) {
            (0 | 1, Some(outer), _) => (outer.plus(self.dice.roll(2)), end),
            (2 | 3, Some(outer), _) => (0.into(), outer.plus(self.dice.roll(2))),
            (4, Some(outer), _) => (0.into(), end.combine('-', &outer).plus(-1)),
            (5, _, Some(fixed)) if fixed.range.low > 0 => (fixed.plus(-self.dice.between(1, 9)), fixed),
            (5, _, Some(fixed)) => (fixed.clone(), fixed.plus(self.dice.between(1, 9))),
            (6..=8, ..) => (1.into(), end.plus(self.dice.roll(2))),
            (9 | 10, ..) => (self.dice.roll(2).into(), end.plus(-1)),
            (11, ..) => (self.dice.between(-4, 4).into(), self.dice.pick(&[end, self.dice.between(-1, 9).into()])),
            _ => (0.into(), end),
        }
    }

    /// A size from the input, or the length of an array as a literal.
    fn length(&self) -> Value {
        let array = self.variable(|array| array.kind.is_array()).filter(|_| self.dice.percent(30));
        array.map_or_else(|| self.size(), |array| self.dice.pick(&array.filled).into())
    }

    /// Nested loops over every index below `ends`.
    pub fn sweep(&mut self, ends: &[Value], outer: &[Value], body: &dyn Fn(&mut Self, &[Value])) {
        let Some((end, inner_ends)) = ends.split_first() else { return body(self, outer) };
        let step = if self.dice.percent(10) { -1 } else { 1 };
        self.count(&0.into(), end, step, |this, counter| this.sweep(inner_ends, &[outer, &[counter]].concat(), body));
    }

    /// A loop over the values from `first` up to `end`, without it; a negative `step` starts at the top.
    pub fn count(&mut self, first: &Value, end: &Value, step: i64, body: impl FnOnce(&mut Self, Value)) {
        let range = Range { low: first.range.low, high: (end.range.high - 1).max(first.range.low) };
        let variable = Variable::new(self.counter_name(step), Kind::int(range), Role::Counter);
        self.declare(&variable.name, &variable.kind);
        let (language, counter, rounds) = (self.language, variable.value(), rounds(first, end));
        // The body does not know that the loop is off by one.
        let (first, end) = match self.dice.roll(4) {
            _ if !self.dares() => (first.clone(), end.clone()),
            0 => (first.plus(self.dice.pick(&[-1, 1])), end.clone()),
            _ => (first.clone(), end.plus(self.dice.pick(&[1, 1, -1]))),
        };
        let (start, condition) = match (step > 0, self.dice.percent(70)) {
            (true, true) => (first.clone(), language.comparison(&counter, "<", &end)),
            (true, false) => (first.clone(), language.comparison(&counter, "<=", end.plus(-1))),
            (false, true) => (end.plus(-1), language.comparison(&counter, ">=", &first)),
            (false, false) => (end.plus(-1), language.comparison(first.plus(-1), "<", &counter)),
        };
        let [start, advance] = [start, counter.plus(step)].map(|value| language.assignment(&counter, &value));
        let heading = match language {
            _ if self.dice.percent(20) => None,
            BigDuck => Some(format!("loop {start}; {}; {advance} {{", condition.bare())),
            _ => language.for_heading(&counter, &first, &end).filter(|_| step == 1),
        };
        if heading.is_none() {
            self.line(start + ";");
        }
        let around =
            Loop { counter: counter.clone(), step, rounds, may_skip: language == BigDuck && heading.is_some() };
        let needs_advance = heading.is_none();
        self.in_loop(&heading.unwrap_or_else(|| language.while_heading(&condition)), around, variable, |this| {
            body(this, counter.clone());
            if needs_advance {
                this.line(advance + ";");
            }
        });
        if self.affords(100) && self.dice.percent(8) {
            self.print(&[counter]);
        }
    }

    /// Writes a loop, with its counter in scope.
    pub fn in_loop(&mut self, heading: &str, around: Loop, counter: Variable, round: impl FnOnce(&mut Self)) {
        self.line(heading);
        self.body.loops.push(around);
        self.scope.push(counter);
        self.indented(round);
        self.scope.pop();
        self.body.loops.pop();
        self.line("}");
    }

    /// The cursor can grow in any round, so a loop that chased it might never end.
    pub fn can_bound(&self, variable: &Value) -> bool {
        variable.text != self.own("cursor")
    }

    /// Functions may advance the global cursor, even while it counts a loop in `main`.
    fn counter_name(&self, step: i64) -> String {
        if step > 0 && !self.body.is_function && self.body.loops.is_empty() && self.dice.percent(8) {
            return self.own("cursor");
        }
        self.own(&char::from(b'i' + self.body.loops.len() as u8).to_string())
    }
}

fn rounds(first: &Value, end: &Value) -> i64 {
    (end.range.high - first.range.low).max(1) as i64
}
