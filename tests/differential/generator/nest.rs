//! Nests of loops over matrices: those whose rounds may be reordered or shared, and those that look alike but have a
//! dependence at a small distance. A bold program has faults in several late rounds, of which only the first may be reported.

use super::Generator;
use super::integer::UNASSIGNED_MARK;
use super::language::Language::{Mir, Patito};
use super::value::{Type, Value, Variable};

/// How far from a counter an index may be. The counters keep that far from the edges.
const MARGIN: i64 = 2;

#[derive(Clone)]
struct Nest {
    ty: Type,
    /// The counters run below this, and the arrays are filled up to a margin beyond it.
    end: Value,
    targets: Vec<Variable>,
    sources: Vec<Variable>,
    /// The indexes at which each target is mostly used, as positions in `counters`.
    habits: Vec<Vec<usize>>,
    /// How an index departs from that, and in how many of a hundred uses.
    stray: Stray,
    stray_share: i64,
    counters: Vec<Value>,
    /// Invariants, and the temporaries that have a value here.
    scalars: Vec<Value>,
    /// An int that the compiler does not know, from 0 to the margin.
    shift: Value,
    /// Another, which may be far beyond any array.
    far: Value,
}

/// A nest keeps to one kind, so that it has one kind of dependence and nothing else stands in the way.
#[derive(Clone, Copy)]
enum Stray {
    Near,
    Counter,
    Shifted,
    Fixed,
    Any,
}

impl Generator {
    pub fn nest(&mut self) -> Option<()> {
        let ty = self.dice.pick(&[Type::Float, Type::Float, Type::Int]);
        let depth =
            if self.language == Mir { self.dice.pick(&[1, 1, 2]) } else { self.dice.pick(&[1, 2, 2, 2, 2, 2, 3]) };
        // A few are large enough that the cost model itself asks for threads.
        let size = match depth {
            3 => self.dice.between(5, 21),
            2 if self.dice.percent(1) => self.dice.between(200, 260),
            _ => self.dice.pick(&[self.dice.between(4, 22), self.dice.between(20, 44)]),
        };
        let (end, shift) = (self.unknown_int(size), self.unknown_int(self.dice.roll(MARGIN + 1)));
        let has_matrices = self.language != Mir && (depth > 1 || self.dice.percent(30));
        let mut array = |chance| {
            let rank = if has_matrices && self.dice.percent(chance) { 2 } else { 1 };
            self.filled_array(ty, rank, size, &end)
        };
        let (targets, sources) = (vec![array(85), array(50)], vec![array(90), array(40)]);
        let (scalars, far) = (vec![self.temporary(ty)], self.unknown_int(self.dice.pick(&[3, 9, 1 << 40])));
        self.assign(&scalars[0], &self.number(ty));
        let (habits, counters, stray) = (Vec::new(), Vec::new(), Stray::Near);
        let nest = Nest { ty, end, targets, sources, habits, stray, stray_share: 0, counters, scalars, shift, far };
        // Filling the arrays costs more to compile than a nest, so several share them.
        for _ in 0..if size > 100 { 1 } else { self.dice.between(1, 4) } {
            self.one_nest(nest.clone(), depth);
        }
        if let Some(vector) = nest.targets.iter().find(|it| it.kind.shape.len() == 1).filter(|_| self.dice.percent(20))
        {
            self.insertion(vector, &nest);
        }
        nest.targets.iter().for_each(|target| self.print_digest(target, &nest.end));
        Some(())
    }

    fn one_nest(&mut self, mut nest: Nest, depth: i64) {
        let habit = |target: &Variable| match (target.kind.shape.len(), depth) {
            (1, _) => vec![self.dice.pick(&[0, self.dice.roll(depth) as usize])],
            (_, 3) => self.dice.pick(&[[0, 1], [0, 1], [1, 0], [0, 2], [1, 2], [2, 1]]).into(),
            _ => self.dice.pick(&[[0, 1], [0, 1], [1, 0]]).into(),
        };
        if self.dice.percent(40) {
            nest.targets.reverse();
        }
        nest.habits = nest.targets.iter().map(habit).collect();
        nest.stray = self.dice.pick(&[
            Stray::Near,
            Stray::Near,
            Stray::Counter,
            Stray::Counter,
            Stray::Shifted,
            Stray::Fixed,
            Stray::Any,
        ]);
        nest.stray_share = self.dice.pick(&[0, 25, 40, 60]);
        let outside = self.dice.percent(20).then(|| self.accumulator(&mut nest));
        self.nest_loop(&nest, depth, outside.as_ref());
        outside.inspect(|it| self.print(std::slice::from_ref(it)));
    }

    /// A step of insertion sort. Its test and its body both use `j - 1`.
    fn insertion(&mut self, vector: &Variable, nest: &Nest) {
        let (j, limit) = (self.temporary(Type::Int), self.number(nest.ty));
        let (here, below) = (vector.at(std::slice::from_ref(&j)), vector.at(&[format!("({j} - 1)").into()]));
        self.assign(&vector.at(&[self.dice.roll(3).into()]), &limit);
        self.assign(&j, &nest.end);
        self.line(self.language.while_heading(&self.language.comparison(&below, ">", &limit)));
        self.indented(|this| {
            this.assign(&here, &below);
            this.assign(&j, &format!("({j} - 1)").into());
        });
        self.line("}");
        self.print(&[j]);
    }

    fn unknown_int(&mut self, number: i64) -> Value {
        let (table, int) = (self.int_table(&[number]), self.temporary(Type::Int));
        self.assign(&int, &if self.dice.percent(85) { table.at(&[0.into()]) } else { number.into() });
        Value::new(int.text, Value::from(number).range)
    }

    fn int_remainder(&self, dividend: &Value, divisor: i64) -> String {
        match self.language {
            Patito => format!("({dividend} - floor({dividend} / {divisor}) * {divisor})"),
            language => language.remainder_text(dividend, &divisor.into()),
        }
    }

    fn number(&self, ty: Type) -> Value {
        if ty == Type::Int {
            self.dice.between(-3, 9).into()
        } else {
            self.dice.pick(&["0.5", "0.3", "1.25", "0.7"]).to_owned().into()
        }
    }

    /// Often declared larger than it is used, and filled in a way that proves nothing.
    fn filled_array(&mut self, ty: Type, rank: usize, size: i64, end: &Value) -> Variable {
        let shape = (0..rank).map(|_| size + MARGIN + self.dice.pick(&[0, 1, 3, 20])).collect();
        let array = self.unassigned_array(ty, shape);
        let [a, b, c] = [(); 3].map(|()| self.dice.between(1, 9));
        let cell = |this: &Self| (0..rank).map(|_| Value::from(this.dice.between(size / 3, size))).collect::<Vec<_>>();
        let gap =
            (self.dares_narrowly() || self.dice.percent(8)).then(|| self.dice.between(size / 2, size * rank as i64));
        let boldness = std::mem::take(&mut self.boldness);
        self.sweep(&vec![end.plus(MARGIN); rank], &[], &|this, at| {
            let (i, j) = (&at[0], &at[rank - 1]);
            let rest = this.int_remainder(&format!("({i} * {j} + {a} * {i} + {b} * {j})").into(), c + 10);
            let value = if ty == Type::Int { format!("({rest} + 1)") } else { format!("({rest} / 7.0 + 0.25)") };
            let store = |this: &mut Self| this.assign(&array.at(at), &value.into());
            // Along a diagonal, later rounds of an outer loop meet the gap in earlier rounds of an inner one.
            let sum = if rank == 1 { i.clone() } else { i.combine('+', j) };
            match gap {
                Some(gap) => {
                    this.when(&this.language.comparison(sum, "!=", if boldness > 0 { gap } else { 999 }), store)
                }
                None => store(this),
            }
        });
        self.boldness = boldness;
        for _ in 0..self.dice.pick(&[0, 0, 1, 3]) {
            let awkward = match (ty, self.boldness > 0) {
                (Type::Int, true) => self.dice.pick(&[i64::MAX, i64::MIN, i64::MAX - 9, 1 << 62]).into(),
                (Type::Int, false) => {
                    self.dice.pick(&[UNASSIGNED_MARK, 1 << 31, -(1 << 31), -(1 << 31) - 1, -5]).into()
                }
                (_, true) => self.dice.pick(&["0.0", "(-0.0)"]).to_owned().into(),
                (_, false) => self.dice.pick(&["(-1.5)", "9.0"]).to_owned().into(),
            };
            self.assign(&array.at(&cell(self)), &awkward);
        }
        array
    }

    /// A temporary for a loop to add to. Other statements may read it too.
    fn accumulator(&mut self, nest: &mut Nest) -> Value {
        let (sum, first) = (self.temporary(nest.ty), self.nest_value(nest, 0));
        self.assign(&sum, &first);
        if self.dice.percent(25) {
            nest.scalars.push(sum.clone());
        }
        sum
    }

    fn nest_loop(&mut self, nest: &Nest, depth: i64, sum: Option<&Value>) {
        let (low, high) = (Value::from(MARGIN), nest.end.clone());
        let outer = self.dice.choose(nest.counters.iter()).map(|it| it.plus(self.dice.roll(2)));
        let (first, end) = match (self.dice.roll(12), outer) {
            (0 | 1, Some(outer)) => (outer, high),
            (2 | 3, Some(outer)) => (low, outer),
            (4, Some(outer)) => (low, high.plus(MARGIN).combine('-', &outer)),
            (5, Some(outer)) if self.dice.percent(50) => (outer.plus(-1), outer.plus(1)),
            _ => (low, high),
        };
        self.count(&first, &end, self.dice.pick(&[1, 1, 1, 1, 1, 1, 1, -1, -1, 2]), |this, counter| {
            let mut nest = nest.clone();
            nest.counters.push(counter);
            if depth == 1 {
                return this.innermost_round(&mut nest, sum);
            }
            for _ in 0..this.dice.pick(&[1, 1, 1, 2]) {
                this.piece_and_loop(&mut nest, depth - 1, sum);
            }
        });
    }

    fn piece_and_loop(&mut self, nest: &mut Nest, depth: i64, outer_sum: Option<&Value>) {
        if self.dice.percent(15) {
            // An index that has a term which is no counter.
            let (shift, rest) = (self.temporary(Type::Int), self.int_remainder(&nest.counters[0], 2));
            self.assign(&shift, &format!("({rest} + 1)").into());
            nest.shift = Value::new(shift.text, Value::from(1).range);
        }
        if self.dice.percent(25) {
            self.nest_statement(nest);
        }
        if self.dice.percent(55) {
            return self.nest_loop(nest, depth, outer_sum.filter(|_| self.dice.percent(40)));
        }
        let sum = self.accumulator(nest);
        self.nest_loop(nest, depth, Some(&sum));
        let result = if self.dice.percent(40) { self.nest_operation(nest, &sum, 0) } else { sum.clone() };
        match outer_sum.filter(|_| self.dice.percent(50)) {
            Some(outer) if self.dice.percent(50) => self.assign(outer, &result),
            Some(outer) => self.reduce(outer, &result),
            None => self.assign(&self.target(nest), &result),
        }
        nest.scalars.push(sum);
    }

    fn innermost_round(&mut self, nest: &mut Nest, sum: Option<&Value>) {
        for _ in 0..self.dice.pick(if sum.is_some() { &[0, 0, 1] } else { &[1, 1, 2] }) {
            self.nest_statement(nest);
        }
        let Some(sum) = sum else { return };
        let term = self.nest_value(nest, self.dice.pick(&[0, 1, 1]));
        match self.dice.roll(10) {
            0 => self.assign(sum, &term),
            1 | 2 => self.when(&self.nest_condition(nest), |this| this.reduce(sum, &term)),
            _ => self.reduce(sum, &term),
        }
    }

    /// A sum, a minimum or a maximum.
    fn reduce(&mut self, state: &Value, term: &Value) {
        let relation = self.dice.pick(&["<", ">", "<", ">", "<=", ">="]);
        match self.dice.roll(10) {
            0 | 1 => self.when(&self.language.comparison(term, relation, state), |this| this.assign(state, term)),
            2 => self.either_way(
                &self.language.comparison(state, relation, term),
                |_| (),
                |this| this.assign(state, term),
            ),
            3 => self.assign(state, &term.combine(self.dice.pick(&['+', '+', '-']), state)),
            _ => self.assign(state, &state.combine(self.dice.pick(&['+', '-']), term)),
        }
    }

    fn nest_statement(&mut self, nest: &mut Nest) {
        let (place, value) = (self.target(nest), self.nest_value(nest, self.dice.pick(&[0, 1, 1, 2])));
        match self.dice.roll(12) {
            0 => self.when(&self.nest_condition(nest), |this| this.assign(&place, &value)),
            1 => {
                let (other, instead) =
                    (if self.dice.percent(70) { place.clone() } else { self.target(nest) }, self.nest_value(nest, 1));
                self.either_way(
                    &self.nest_condition(nest),
                    |this| this.assign(&place, &value),
                    |this| this.assign(&other, &instead),
                );
            }
            2 => {
                let held = self.temporary(nest.ty);
                self.assign(&held, &value);
                self.assign(&place, &self.nest_operation(nest, &held, 0));
                nest.scalars.push(held);
            }
            // Only the condition keeps this index in range.
            3 if let Some(counter) = nest.counters.last() => {
                let (source, back) = (self.dice.pick(&nest.sources), &nest.far);
                let indexes = vec![counter.combine('-', back); source.kind.shape.len()];
                self.when(&self.language.comparison(counter, ">=", back), |this| {
                    this.assign(&place, &source.at(&indexes))
                });
            }
            4..=7 => self.reduce(&place, &value),
            _ => self.assign(&place, &value),
        }
    }

    fn nest_condition(&self, nest: &Nest) -> Value {
        let relation = self.dice.pick(&["<", ">", "<=", ">=", "==", "!="]);
        let test = match self.dice.choose(nest.counters.iter()) {
            Some(counter) if self.dice.percent(35) => {
                self.language.comparison(counter, relation, self.dice.pick(&[self.subscript(nest), nest.shift.clone()]))
            }
            _ => self.language.comparison(self.nest_value(nest, 0), relation, self.nest_value(nest, 0)),
        };
        match self.dice.roll(12) {
            0 => self.language.both(&test, &self.nest_condition(nest)),
            1 => self.language.either(&test, &self.nest_condition(nest)),
            _ => test,
        }
    }

    fn nest_value(&self, nest: &Nest, depth: u32) -> Value {
        if depth > 0 {
            return self.nest_operation(nest, &self.nest_value(nest, depth - 1), depth - 1);
        }
        match self.dice.roll(20) {
            0..=2 => self.dice.pick(&nest.scalars),
            3 if let Some(counter) = self.dice.choose(nest.counters.iter()) => match nest.ty {
                Type::Int => counter.clone(),
                _ => format!("({counter} * 0.5)").into(),
            },
            4..=11 => self.target(nest),
            _ => {
                let source = self.dice.pick(&nest.sources);
                source.at(&source.kind.shape.iter().map(|_| self.subscript(nest)).collect::<Vec<_>>())
            }
        }
    }

    fn nest_operation(&self, nest: &Nest, left: &Value, depth: u32) -> Value {
        let right = self.nest_value(nest, self.dice.pick(&[0, depth]));
        match (nest.ty, self.dice.roll(14)) {
            (Type::Float, 0..=2) => format!("({left} / {right})").into(),
            (Type::Float, 3..=6) | (_, 0) => format!("({left} * {right})").into(),
            (_, 7) => format!("({left} * {})", self.number(nest.ty)).into(),
            (_, 8) if self.language != Mir => format!("(-{left})").into(),
            (_, 9) => format!("{}({}, {})", self.dice.pick(&["min", "max"]), left.bare(), right.bare()).into(),
            _ => format!("({left} {} {right})", self.dice.pick(&['+', '+', '-'])).into(),
        }
    }

    /// An element of an array that the nest stores to.
    fn target(&self, nest: &Nest) -> Value {
        let which = self.dice.pick(&[0, 0, 0, 0, 1]);
        let index = |&level: &usize| {
            let counter = nest.counters.get(level).cloned().unwrap_or(MARGIN.into());
            if self.dice.percent(nest.stray_share) { self.strayed(nest, &counter, nest.stray) } else { counter }
        };
        nest.targets[which].at(&nest.habits[which].iter().map(index).collect::<Vec<_>>())
    }

    fn strayed(&self, nest: &Nest, counter: &Value, stray: Stray) -> Value {
        match stray {
            Stray::Near => counter.plus(self.dice.pick(&[-1, -1, 1, 1, -MARGIN, MARGIN])),
            Stray::Counter => {
                self.dice.choose(nest.counters.iter().chain(nest.counters.last())).unwrap_or(counter).clone()
            }
            Stray::Shifted => counter.combine(self.dice.pick(&['+', '-']), &nest.shift),
            Stray::Fixed => nest.shift.plus(self.dice.pick(&[MARGIN, 3])),
            Stray::Any => self.subscript(nest),
        }
    }

    fn subscript(&self, nest: &Nest) -> Value {
        let Some(counter) = self.dice.choose(nest.counters.iter().chain(nest.counters.last())) else {
            return MARGIN.into();
        };
        match self.dice.roll(16) {
            0 => self.dice.pick(&[0.into(), nest.shift.plus(MARGIN), nest.end.plus(-1)]),
            1 => nest.end.combine('-', counter),
            2..=4 => self.strayed(nest, counter, Stray::Near),
            _ => counter.clone(),
        }
    }

    /// One number that every element and its place have a share in.
    fn print_digest(&mut self, array: &Variable, end: &Value) {
        let (ty, digest) = (array.kind.ty, self.temporary(array.kind.ty));
        self.assign(&digest, &self.number(ty));
        let boldness = std::mem::take(&mut self.boldness);
        self.sweep(&vec![end.plus(MARGIN); array.kind.shape.len()], &[], &|this, at| {
            let (element, rest) = (array.at(at), |of: &Value| this.int_remainder(of, 1_000_003));
            let value = match ty {
                Type::Int => rest(&format!("({digest} * 31 + {})", rest(&element)).into()),
                // This keeps an infinity, and huge elements, from hiding the others.
                _ => format!("({digest} * 0.9999 + max(min({element}, 1000.0), 0.0 - 1000.0))"),
            };
            this.assign(&digest, &value.into());
        });
        self.boldness = boldness;
        self.print(&[digest]);
    }
}
