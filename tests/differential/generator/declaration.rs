//! Declares variables, gives them their first values, and prints their last.

use std::{mem, slice};

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};

impl Generator {
    pub fn declare_globals(&mut self) {
        self.global(|this| {
            let cursor = Variable::new(this.own("cursor"), Kind::scalar(Type::Int), Role::Counter);
            this.declare(&cursor.name, &cursor.kind);
            this.assign(&cursor.value(), &0.into());
            cursor
        });
        let shapes = if self.focus.has_long_arrays { self.long_shapes() } else { self.shapes() };
        let mut lengths = shapes.concat();
        lengths.sort_unstable();
        lengths.dedup();
        for length in lengths {
            let size = (length + self.dice.pick(&[0, 0, 0, 0, 0, 0, 0, -1, -1, 1])).max(1);
            self.shared_global(|this| this.declare_known("n", size, Role::Size));
        }
        let number = if self.dice.percent(70) { self.edge_int() } else { self.dice.between(-9, 9) };
        self.shared_global(|this| this.declare_known("c", number, Role::Fixed));

        // With few variables, statements meet on the same ones more often.
        let has_few = !self.focus.has_long_arrays && self.dice.percent(50);
        let scalars = [Type::Int, self.any_type(), Type::Int, Type::Float];
        for &ty in &scalars[..if has_few { 2 } else { 4 }] {
            self.shared_global(|this| this.declare_data(this.kind(ty, Vec::new())));
        }
        let favourite =
            if self.dice.percent(if self.focus.has_long_arrays { 55 } else { 35 }) { Type::Float } else { Type::Int };
        for shape in shapes.iter().chain([&shapes[0]]).take(if has_few { self.dice.pick(&[1, 2]) } else { 3 }) {
            let ty = if self.focus.has_long_arrays || self.dice.percent(70) { favourite } else { self.any_type() };
            self.shared_global(|this| this.declare_data(this.kind(ty, shape.clone())));
        }
        if self.language == Yaccp && self.dice.percent(40) {
            self.global(Self::load_frame);
        }
        if self.dice.percent(25) {
            self.define_meddler();
        }
    }

    /// Digits for the reads that follow the set-up. Their number is an estimate, so there are many to spare.
    pub fn spare_input(&self) -> String {
        let digits: Vec<_> = (0..(4 * self.reads).min(600)).map(|_| self.dice.roll(10).to_string()).collect();
        digits.join(" ") + "\n"
    }

    fn long_shapes(&self) -> Vec<Vec<i64>> {
        let length = self.dice.between(16, 44);
        let other = if self.language != Mir && self.dice.percent(25) { vec![3, length] } else { vec![length] };
        vec![vec![length], other]
    }

    /// Shapes that have lengths in common, so that one counter, row or product fits several.
    fn shapes(&self) -> Vec<Vec<i64>> {
        let short = self.dice.between(2, 7);
        let (other, long) = (self.dice.between(2, 12), self.dice.pick(&[31, 32, 33, 39, 40, 41, 47, 64, 67]));
        match self.dice.roll(if self.language == Mir { 3 } else { 8 }) {
            0 => vec![vec![other], vec![short]],
            1 => vec![vec![long], vec![self.dice.pick(&[long, long, long + 1, short])]],
            2 => vec![vec![short * other], vec![short]],
            3 => vec![vec![short, short], vec![short]],
            4 => vec![vec![short, short], vec![short, short]],
            5 => vec![vec![long], vec![short, long]],
            6 if self.language == BigDuck => vec![vec![short], vec![2, short, other]],
            _ => vec![vec![short, other], self.dice.pick(&[vec![other], vec![other, short], vec![other, other]])],
        }
    }

    pub fn any_type(&self) -> Type {
        let ty = self.dice.pick(&[Type::Int, Type::Int, Type::Int, Type::Float, Type::Float, Type::Bool, Type::Char]);
        if self.language.has(ty) { ty } else { Type::Int }
    }

    pub fn kind(&self, ty: Type, shape: Vec<i64>) -> Kind {
        let range = match self.dice.roll(10) {
            0 | 1 => Range::new(0, self.size().range.high.max(2) as i64 - 1),
            2 | 3 => Range::SMALL,
            4 | 5 => Range::new(0, 1_000_000_006),
            6 | 7 => Range::new(-(1 << 31), 1 << 31),
            8 => Range::new(-(1 << 61), 1 << 61),
            _ => Range::ANY,
        };
        Kind { ty, shape, range }
    }

    pub fn declare(&mut self, name: &str, kind: &Kind) {
        let declaration = self.language.declaration(name, kind);
        if !self.body.declarations.contains(&declaration) {
            self.body.declarations.push(declaration);
        }
    }

    /// Declares an int whose value the generator knows, and the compiler mostly does not.
    fn declare_known(&mut self, stem: &str, number: i64, role: Role) -> Variable {
        let variable = Variable::new(self.fresh_name(stem), Kind::int(Range::new(number, number)), role);
        self.declare(&variable.name, &variable.kind);
        if self.dice.percent(80) {
            self.read_words(&variable, &[number.to_string()]);
        } else {
            self.assign(&variable.value(), &number.into());
        }
        variable
    }

    pub fn int_table(&mut self, ints: &[i64]) -> Variable {
        self.table(Kind::int(Range::ANY), ints.iter().map(i64::to_string).collect())
    }

    /// A global vector of these values, which the compiler cannot see and no other statement changes.
    pub fn table(&mut self, element: Kind, words: Vec<String>) -> Variable {
        self.global(|this| {
            let kind = Kind { shape: vec![words.len() as i64], ..element };
            let table = Variable::new(this.fresh_name("a"), kind, Role::Fixed);
            this.declare(&table.name, &table.kind);
            this.read_words(&table, &words);
            table
        })
    }

    /// Sets up a scalar or a vector, or any array in Honk, from the input.
    fn read_words(&mut self, variable: &Variable, words: &[String]) {
        self.body.input += &(words.join(" ") + "\n");
        if self.language == Honk || !variable.kind.is_array() {
            return self.line(self.language.read(&variable.name));
        }
        self.count_exactly(variable.kind.elements(), 1, |this, i| {
            this.line(this.language.read(&variable.at(&[i]).text))
        });
    }

    /// The compiler cannot prove that this fills the vector, so the checks of its loads stay. At times it does not.
    fn read_backward(&mut self, vector: &Variable) {
        let length = vector.kind.elements();
        let gap = self.dares().then(|| self.dice.roll(length));
        let words: Vec<_> = (i64::from(gap.is_some())..length).map(|_| self.input_word(&vector.kind)).collect();
        self.body.input += &(words.join(" ") + "\n");
        self.count_exactly(length, -1, |this, i| {
            let read = |this: &mut Self| this.line(this.language.read(&vector.at(slice::from_ref(&i)).text));
            match gap {
                Some(gap) => this.when(&this.language.comparison(&i, "!=", gap), read),
                None => read(this),
            }
        });
    }

    /// A loop that is never off by one. One that reads would else spoil the input of all that follows, sizes included.
    fn count_exactly(&mut self, length: i64, step: i64, body: impl FnOnce(&mut Self, Value)) {
        let boldness = mem::take(&mut self.boldness);
        self.count(&0.into(), &length.into(), step, body);
        self.boldness = boldness;
    }

    pub fn declare_data(&mut self, kind: Kind) -> Variable {
        let mut variable = Variable::new(self.fresh_name(if kind.is_array() { "a" } else { "x" }), kind, Role::Data);
        let kind = &variable.kind.clone();
        self.declare(&variable.name, kind);
        let may_be_read = !self.body.is_function && (kind.shape.len() < 2 || self.language == Honk);
        if self.language.starts_at_zero() && self.dice.percent(25) {
            // It stays zero.
        } else if may_be_read && kind.shape.len() == 1 && self.focus.has_long_arrays && self.dice.percent(75) {
            self.read_backward(&variable);
        } else if may_be_read && self.dice.percent(60) {
            self.read_words(&variable, &(0..kind.elements()).map(|_| self.input_word(kind)).collect::<Vec<_>>());
        } else if kind.is_array() {
            variable.filled = self.fill(&variable);
        } else if self.dares() || self.body.is_function && self.dares_narrowly() {
            self.when(&self.condition(1), |this| this.store(&variable.value(), kind, 1));
        } else {
            self.store(&variable.value(), kind, 1);
        }
        variable
    }

    fn input_word(&self, kind: &Kind) -> String {
        match kind.ty {
            Type::Int => {
                let number = if self.dice.percent(15) { self.edge_int() } else { self.dice.between(-20, 60) };
                i128::from(number).clamp(kind.range.low, kind.range.high).to_string()
            }
            Type::Float if self.dice.percent(10) => {
                self.dice.pick(&["-0.0", "0", "1e308", "-1e308", "5e-324", "1e19", "1e200"]).to_owned()
            }
            Type::Float => (self.dice.between(-999, 999) as f64 / 10.0).to_string(),
            Type::Bool => self.dice.percent(50).to_string(),
            Type::Char => self.dice.pick(&["a", "b", "z", "ñ"]).to_owned(),
        }
    }

    /// Assigns all or most of an array, and gives the shape of that part.
    fn fill(&mut self, array: &Variable) -> Vec<i64> {
        if self.language.has_array_expressions()
            && self.dice.percent(40)
            && let Some(value) = self.array(&array.kind, 1)
        {
            self.assign(&array.value(), &value);
            return array.kind.shape.clone();
        }
        let end_of = |&length: &i64| {
            let size = self.variable(|size| {
                size.role == Role::Size && size.kind.range.is_within(Range::new((length - 1).max(1), length))
            });
            size.filter(|_| self.dice.percent(60)).map_or(length.into(), |size| size.value())
        };
        let ends: Vec<Value> = array.kind.shape.iter().map(end_of).collect();
        self.sweep(&ends, &[], &|this, indexes| this.fill_element(array, indexes));
        if self.language.starts_at_zero() {
            return array.kind.shape.clone();
        }
        ends.iter().map(|end| end.range.high as i64).collect()
    }

    fn fill_element(&mut self, array: &Variable, indexes: &[Value]) {
        let (last, leading) = indexes.split_last().expect("it is an array");
        let store = |this: &mut Self| this.store(&array.at(indexes), &array.kind, this.dice.pick(&[0, 1, 1]));
        if self.dares() {
            let gap = self.dice.roll(array.kind.shape[leading.len()]);
            let is_no_gap = self.language.comparison(last, "!=", self.disguised(gap));
            self.when(&is_no_gap, store);
        } else if array.kind.is_numeric()
            && self.body.loops.last().is_some_and(|inner| inner.step > 0)
            && self.dice.percent(15)
        {
            // A table in which each element builds on the one before.
            let earlier = array.at(&[leading, &[last.plus(i64::from(self.dares()) - 1)]].concat());
            let next = self.fit_kind(earlier.combine('+', last), &Kind { shape: Vec::new(), ..array.kind });
            self.either_way(&self.language.comparison(last, "<", 1), store, |this| {
                this.assign(&array.at(indexes), &next)
            });
        } else {
            store(self);
        }
    }

    pub fn print_globals(&mut self) {
        let shown = self.scope.iter().filter(|variable| variable.role != Role::Fixed && self.dice.percent(85));
        let (arrays, scalars): (Vec<_>, Vec<_>) = shown.cloned().partition(|variable| variable.kind.is_array());
        let mut scalars: Vec<_> = scalars.iter().map(Variable::value).collect();
        let cursor = self.own("cursor");
        if self.parts.iter().any(|part| part.name == cursor) {
            scalars.push(cursor.into());
        }
        if !scalars.is_empty() {
            self.print(&scalars);
        }
        for array in arrays {
            self.print_array(&array);
        }
    }

    pub fn print_array(&mut self, array: &Variable) {
        let whole = array.is_full() || self.dares_narrowly();
        if whole && matches!(self.language, Honk | BigDuck) && array.kind.shape.len() < 3 {
            self.spend(array.kind.elements());
            return self.print(&[array.value()]);
        }
        let lengths = if whole { &array.kind.shape } else { &array.filled };
        let ends: Vec<Value> = lengths.iter().map(|&length| length.into()).collect();
        self.sweep(&ends, &[], &|this, indexes| this.print(&[array.at(indexes)]));
    }
}
