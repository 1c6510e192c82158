//! The predeclared functions that all languages share, and Honk's vectors.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Range, Type, Value};

impl Generator {
    pub fn library(&mut self) -> Option<()> {
        // The programs of a pack share the generator's state, and one must be able to run without those before it.
        let seed = if self.dice.percent(50) { self.int(1) } else { self.edge_int().into() };
        self.line(format!("seed({});", seed.bare()));
        for _ in 0..self.dice.between(1, 3) {
            let written = match self.dice.roll(10) {
                0 | 1 => self.extreme_in_a_loop(),
                2 => self.clamped_index(),
                3 => self.random_walk(),
                4 | 5 => self.statistics_of_a_prefix(),
                6 | 7 => self.vector_algebra(),
                _ => None,
            };
            if written.is_none() {
                self.put_items();
            }
        }
        Some(())
    }

    pub fn library_float(&self, depth: u32) -> String {
        let mut pair = [self.float(depth), self.scalar(self.number_type(), depth)];
        pair.rotate_left(self.dice.pick(&[0, 1]));
        match self.whole_array(|array| array.kind.ty == Type::Float) {
            Some(array) if self.dice.percent(25) => {
                format!("{}({})", self.dice.pick(&["min", "max", "sum"]), array.name)
            }
            _ => self.extreme(&pair[0], &pair[1]).text,
        }
    }

    pub fn library_int(&self, depth: u32) -> Value {
        match (self.dice.roll(6), self.whole_array(|array| array.kind.ty == Type::Int)) {
            (0, Some(array)) => {
                Value::new(format!("{}({})", self.dice.pick(&["min", "max"]), array.name), array.kind.range)
            }
            (1, _) if self.dares_narrowly() => Value::new(format!("round({})", self.float(depth).bare()), Range::ANY),
            // Quarters, so that there are halves to round.
            (1, _) => format!("round({} / 4.0)", self.fit(self.int(depth), Range::SMALL)).into(),
            _ => self.extreme(&self.int(depth), &self.int(depth)),
        }
    }

    fn number_type(&self) -> Type {
        self.dice.pick(&[Type::Int, Type::Float])
    }

    fn extreme(&self, first: &Value, second: &Value) -> Value {
        let is_min = self.dice.percent(50);
        let choose = if is_min { i128::min } else { i128::max };
        let (low, high) = (choose(first.range.low, second.range.low), choose(first.range.high, second.range.high));
        let name = if is_min { "min" } else { "max" };
        Value::new(format!("{name}({}, {})", first.bare(), second.bare()), Range { low, high })
    }

    /// A reduction, or a clamp of each element.
    fn extreme_in_a_loop(&mut self) -> Option<()> {
        let array = self.variable(|array| array.kind.is_array() && array.kind.is_numeric())?;
        let best = self.temporary(array.kind.ty);
        self.store(&best, &array.kind, 1);
        let ends: Vec<Value> = array.filled.iter().map(|&length| length.into()).collect();
        self.sweep(&ends, &[], &|this, indexes| {
            let mut pair = [best.clone(), array.at(indexes)];
            pair.rotate_left(this.dice.pick(&[0, 1]));
            this.assign(&pair[0], &this.extreme(&pair[0], &pair[1]));
        });
        self.print(&[best]);
        Some(())
    }

    fn clamped_index(&mut self) -> Option<()> {
        let vector = self.variable(|array| array.kind.shape.len() == 1)?;
        let (low, high) = (-i64::from(self.dares_narrowly()), vector.filled[0] - 1 + i64::from(self.dares_narrowly()));
        self.count(&(-2).into(), &(high + 3).into(), 1, |this, counter| {
            let index = if this.dice.percent(50) { counter } else { this.int(1) };
            this.print(&[vector.at(&[format!("min(max({index}, {low}), {high})").into()])]);
        });
        Some(())
    }

    fn random_walk(&mut self) -> Option<()> {
        let position = self.temporary(Type::Float);
        self.assign(&position, &"random()".to_owned().into());
        self.count(&0.into(), &self.size(), 1, |this, counter| {
            this.assign(&position, &format!("({position} + random() - random() * 0.5)").into());
            match this.dice.roll(4) {
                0 => this.when(&this.language.comparison("random()", "<", "0.3"), |this| {
                    this.line(format!("seed({counter});"))
                }),
                1 => this.print(&["round(random() * 6)".to_owned().into()]),
                2 => this.statement(1),
                _ => {}
            }
        });
        self.print(&[position, "random()".to_owned().into()]);
        Some(())
    }

    /// The vector fills as the count grows, so a count that is off by one meets an unassigned element.
    fn statistics_of_a_prefix(&mut self) -> Option<()> {
        matches!(self.language, Honk | Yaccp).then_some(())?;
        let length = self.dice.pick(&[2, 5, 20]);
        let kind = Kind { shape: vec![length], ..Kind::scalar(self.number_type()) };
        let vector = self.fresh_name("p");
        self.declare(&vector, &kind);
        self.count(&0.into(), &(length - self.dice.roll(2)).into(), 1, |this, counter| {
            this.store(&format!("{vector}[{counter}]").into(), &kind, 1);
            let count = counter.plus(if this.dares_narrowly() { this.dice.pick(&[-1, 0, 2]) } else { 1 });
            let count =
                if this.dice.percent(20) { format!("max({count}, min(0, {}))", this.int(2)).into() } else { count };
            let word = this.dice.pick(&["sum", "min", "max", "mean", "median", "mode"]);
            this.print(&[format!("{word}({vector}, {})", count.bare()).into()]);
        });
        Some(())
    }

    fn vector_algebra(&mut self) -> Option<()> {
        (self.language == Honk).then_some(())?;
        let longest = self.dice.pick(&[3, 4, 10]);
        let [m, n] = [(); 2].map(|()| self.dice.between(1, longest));
        let mut array = |shape: &[i64]| {
            let kind = Kind { shape: shape.into(), ..Kind::scalar(self.number_type()) };
            self.global(|this| this.declare_data(kind)).name
        };
        let [matrix, square, long, short] = [array(&[m, n]), array(&[m, m]), array(&[m]), array(&[n])];
        let row = format!("{matrix}[{}]", self.index(m).bare());
        let value = match self.dice.roll(7) {
            0 => format!("({matrix} . {short})"),
            1 => format!("({long} . {matrix})"),
            2 => format!("({matrix}! . {long} - {short})"),
            3 => format!("({short} . {matrix}! . {long})"),
            4 => format!("({row} . {short})"),
            _ => {
                // Matrices that loops fill are often singular without a strong diagonal.
                if !self.dares_narrowly() {
                    self.count(&0.into(), &m.into(), 1, |this, i| this.line(format!("{square}[{i}][{i}] = 999;")));
                }
                format!("solve({square}, {})", self.dice.pick(&[long, matrix]))
            }
        };
        self.print(&[value.into()]);
        Some(())
    }

    fn put_items(&mut self) {
        let count = |most| if self.dares() { self.int(0) } else { self.fit(self.int(0), Range::new(0, most)) };
        let item = || match self.dice.roll(7) {
            0 => "\" and \"".to_owned(),
            1 => format!("fixed({}, {})", self.scalar(self.number_type(), 2).bare(), count(20).bare()),
            2 => format!("fixed({}, {}, {})", self.float(1).bare(), self.dice.roll(4), count(30).bare()),
            3 => self.library_float(1),
            4 => self.library_int(1).text,
            5 => self.condition(1).text,
            _ => self.scalar(self.any_type(), 1).text,
        };
        let items: Vec<_> = (0..self.dice.between(1, 4)).map(|_| item()).collect();
        self.spend(5);
        self.line(format!("{}({});", self.dice.pick(&["put", "putline"]), items.join(", ")));
    }
}
