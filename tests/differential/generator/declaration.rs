//! Declares variables, gives them their first values, and prints their last.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};

impl Generator {
    pub fn declare_globals(&mut self) {
        let cursor = self.own("cursor");
        self.declare(&cursor, &Kind::scalar(Type::Int));
        self.assign(&cursor.into(), &0.into());
        let shapes = self.shapes();
        let mut lengths = shapes.concat();
        lengths.sort_unstable();
        lengths.dedup();
        for length in lengths {
            let size = (length + self.dice.pick(&[0, 0, 0, 0, 0, 0, 0, -1, -1, 1])).max(1);
            self.declare_known("n", size, Role::Size);
        }
        for _ in 0..self.dice.between(1, 2) {
            let number = if self.dice.percent(70) { self.edge_int() } else { self.dice.between(-9, 9) };
            self.declare_known("c", number, Role::Fixed);
        }
        for ty in [Type::Int, Type::Int, Type::Float, self.any_type()] {
            self.declare_data(self.kind(ty, Vec::new()));
        }
        let favourite = self.dice.pick(&[Type::Int, Type::Int, Type::Float]);
        for shape in shapes.iter().chain([&shapes[0]]) {
            let ty = if self.dice.percent(70) { favourite } else { self.any_type() };
            self.declare_data(self.kind(ty, shape.clone()));
        }
        if self.language == Yaccp && self.dice.percent(40) {
            self.load_frame();
        }
        // For the reads that come later, however many they are.
        let spare: Vec<_> = (0..40).map(|_| self.dice.between(0, 9).to_string()).collect();
        self.input += &(spare.join(" ") + "\n");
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
    fn declare_known(&mut self, stem: &str, number: i64, role: Role) {
        let variable = Variable::new(self.fresh_name(stem), Kind::int(Range::new(number, number)), role);
        self.declare(&variable.name, &variable.kind);
        if self.dice.percent(80) {
            self.line(self.language.read(&variable.name));
            self.input += &format!("{number}\n");
        } else {
            self.assign(&variable.value(), &number.into());
        }
        self.scope.push(variable);
    }

    pub fn declare_data(&mut self, kind: Kind) {
        let mut variable = Variable::new(self.fresh_name(if kind.is_array() { "a" } else { "x" }), kind, Role::Data);
        let kind = &variable.kind.clone();
        self.declare(&variable.name, kind);
        if self.language.starts_at_zero() && self.dice.percent(25) {
            // It stays zero.
        } else if !self.body.is_function && (!kind.is_array() || self.language == Honk) && self.dice.percent(40) {
            self.line(self.language.read(&variable.name));
            let words: Vec<_> = (0..kind.elements()).map(|_| self.input_word(kind)).collect();
            self.input += &(words.join(" ") + "\n");
        } else if kind.is_array() {
            variable.filled = self.fill(&variable);
        } else if self.dares() || self.body.is_function && self.dares_narrowly() {
            self.when(&self.condition(1), |this| this.store(&variable.value(), kind, 1));
        } else {
            self.store(&variable.value(), kind, 1);
        }
        self.scope.push(variable);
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
        let store = |this: &mut Self| this.store(&array.at(indexes), &array.kind, this.dice.pick(&[0, 1, 1, 2]));
        if self.dares() {
            let is_no_gap = self.language.comparison(last, "!=", self.size().plus(-self.dice.roll(3)));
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
        let shown = self.scope.iter().filter(|variable| variable.role != Role::Fixed && self.dice.percent(90));
        let (arrays, scalars): (Vec<_>, Vec<_>) = shown.cloned().partition(|variable| variable.kind.is_array());
        self.print(&scalars.iter().map(Variable::value).chain([self.own("cursor").into()]).collect::<Vec<_>>());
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
