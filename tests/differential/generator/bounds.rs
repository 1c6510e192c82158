//! Probes what the optimiser believes about ints.
//!
//! Small loops derive ints from their counters under guards. The generator works out every value in every round, and
//! then compares each int with its true extremes, or uses it where one more would be out of bounds or overflow. A
//! belief that is too narrow by one thus changes the output.

use super::Generator;
use super::expression::RELATIONS;
use super::language::Language::*;
use super::value::{Kind, Role, Type, Value, Variable};

/// An int or a condition, and its value in each round that reaches the current line.
#[derive(Clone)]
struct Traced<T = i64> {
    text: Value,
    rounds: Vec<T>,
}

impl Traced {
    fn constant(number: i64, like: &Self) -> Self {
        Self { text: number.into(), rounds: vec![number; like.rounds.len()] }
    }

    fn map(&self, text: String, apply: impl Fn(i64) -> i64) -> Self {
        Self { text: text.into(), rounds: self.rounds.iter().map(|&x| apply(x)).collect() }
    }

    fn zip<T>(&self, other: &Self, text: Value, apply: impl Fn(i64, i64) -> T) -> Traced<T> {
        Traced { text, rounds: self.rounds.iter().zip(&other.rounds).map(|(&x, &y)| apply(x, y)).collect() }
    }

    fn extremes(&self) -> [i64; 2] {
        [self.rounds.iter().min(), self.rounds.iter().max()].map(|extreme| *extreme.expect("the line is reached"))
    }

    /// In only the rounds where the condition has this value.
    fn given(&self, condition: &Traced<bool>, holds: bool) -> Self {
        let rounds = self.rounds.iter().zip(&condition.rounds).filter(|&(_, &value)| value == holds);
        Self { text: self.text.clone(), rounds: rounds.map(|(&x, _)| x).collect() }
    }
}

/// Ints beyond this are not derived from, so that the generator's own arithmetic cannot overflow.
const LARGEST: i64 = 10_000;

impl Generator {
    pub fn probed_bounds(&mut self) -> Option<()> {
        self.affords(900).then_some(())?;
        let carried = self.dice.percent(35).then(|| (self.temporary(Type::Int), self.dice.between(-3, 3)));
        if let Some((total, first)) = &carried {
            self.assign(total, &self.disguised(*first));
        }
        let round = |this: &mut Self, mut ints: Vec<Traced>| {
            ints.extend(carried.as_ref().map(|(total, first)| this.carry(total, *first, &ints)));
            this.probed_block(ints, 2);
        };
        self.traced_loop(Vec::new(), &|this, ints| {
            if this.dice.percent(50) { this.traced_loop(ints, &round) } else { round(this, ints) }
        });
        Some(())
    }

    /// An inner loop's bounds may depend on the outer counter.
    fn traced_loop(&mut self, outer: Vec<Traced>, round: &dyn Fn(&mut Self, Vec<Traced>)) {
        let low = self.dice.pick(&[0, 0, 1, -1, self.dice.between(-9, 4)]);
        let high = low + self.dice.between(2, if outer.is_empty() { 12 } else { 6 });
        let outer_rounds = outer.first().map_or(1, |counter| counter.rounds.len());
        let [mut first, mut end] =
            [low, high].map(|bound| Traced { text: self.disguised(bound), rounds: vec![bound; outer_rounds] });
        match (outer.first(), self.dice.roll(6)) {
            (Some(counter), 0) => first = counter.clone(),
            (Some(counter), 1) => end = counter.clone(),
            _ => {}
        }
        let step: i64 = self.dice.pick(&[1, 1, 1, 1, -1, -1, 2, -3]);
        // For each round of the outer loop, the values of this counter.
        let runs = first.rounds.iter().zip(&end.rounds).map(|(&first, &end)| match step {
            1.. => (first..end).step_by(step as usize).collect(),
            _ => (first..end).rev().step_by(-step as usize).collect(),
        });
        let runs: Vec<Vec<i64>> = runs.collect();
        let repeated = |Traced { text, rounds }| Traced {
            text,
            rounds: rounds.iter().zip(&runs).flat_map(|(&x, run)| vec![x; run.len()]).collect(),
        };
        let mut ints: Vec<_> = outer.into_iter().map(repeated).collect();
        self.count(&first.text, &end.text, step, |this, counter| {
            ints.push(Traced { text: counter, rounds: runs.concat() });
            if ints[0].rounds.is_empty() { this.print(&[ints[0].text.clone()]) } else { round(this, ints) }
        });
    }

    /// Updates a total that goes from round to round, in one direction or in both.
    fn carry(&mut self, total: &Value, first: i64, ints: &[Traced]) -> Traced {
        let condition = self.traced_condition(ints);
        let [(yes, yes_sign), (no, no_sign)] = [(); 2].map(|()| (self.operand(ints), self.dice.pick(&[1, 1, -1])));
        let update = |amount: &Traced, sign| total.combine(if sign > 0 { '+' } else { '-' }, &amount.text);
        self.either_way(
            &condition.text,
            |this| this.assign(total, &update(&yes, yes_sign)),
            |this| this.assign(total, &update(&no, no_sign)),
        );
        let (mut sum, mut rounds) = (first, Vec::new());
        for (at, &holds) in condition.rounds.iter().enumerate() {
            sum += if holds { yes_sign * yes.rounds[at] } else { no_sign * no.rounds[at] };
            rounds.push(sum);
        }
        Traced { text: total.clone(), rounds }
    }

    fn probed_block(&mut self, mut ints: Vec<Traced>, depth: u32) {
        if ints[0].rounds.is_empty() {
            return self.print(&[ints[0].text.clone()]);
        }
        for _ in 0..self.dice.pick(&[0, 1, 1, 2]) {
            let origin = self.subject(&ints);
            let derived = self.derive(&origin, &ints);
            // What the optimiser knows of a new int, it knows of its interval and of its distance from its operand.
            match self.dice.roll(4) {
                0 => self.compare_with_extremes(&derived),
                1 => self.compare_with_other(&derived, &origin),
                _ => {}
            }
            ints.extend(derived.extremes().iter().all(|extreme| extreme.abs() <= LARGEST).then_some(derived));
        }
        if depth == 0 || self.dice.percent(if depth == 2 { 35 } else { 75 }) {
            return (0..self.dice.between(1, 2)).for_each(|_| self.probe(&ints));
        }
        let condition = self.traced_condition(&ints);
        let [then, otherwise] = [true, false].map(|holds| {
            let ints = ints.iter().map(|int| int.given(&condition, holds)).collect();
            move |this: &mut Self| this.probed_block(ints, depth - 1)
        });
        if self.dice.percent(60) {
            self.when(&condition.text, then);
        } else {
            self.either_way(&condition.text, then, otherwise);
        }
    }

    /// Most often the latest.
    fn subject(&self, ints: &[Traced]) -> Traced {
        if self.dice.percent(60) { ints[ints.len() - 1].clone() } else { self.dice.pick(ints) }
    }

    fn operand(&self, ints: &[Traced]) -> Traced {
        let number = self.dice.pick(&[1, 2, 2, 3, 4, 5, 7, -1, -2, -3, -4]);
        match self.dice.roll(5) {
            0 | 1 => self.dice.pick(ints),
            2 => Traced { text: self.disguised(number), ..Traced::constant(number, &ints[0]) },
            _ => Traced::constant(number, &ints[0]),
        }
    }

    fn traced_condition(&self, ints: &[Traced]) -> Traced<bool> {
        let (left, right) = (self.traced_comparison(ints), self.traced_comparison(ints));
        let pairs = left.rounds.iter().zip(&right.rounds);
        match self.dice.roll(8) {
            0 | 1 => Traced {
                text: self.language.both(&left.text, &right.text),
                rounds: pairs.map(|(a, b)| a & b).collect(),
            },
            2 => Traced {
                text: self.language.either(&left.text, &right.text),
                rounds: pairs.map(|(a, b)| a | b).collect(),
            },
            _ => left,
        }
    }

    fn traced_comparison(&self, ints: &[Traced]) -> Traced<bool> {
        let (x, other) = (self.subject(ints), self.dice.pick(ints));
        let [least, most] = x.extremes();
        let bound = match self.dice.roll(6) {
            0 | 1 if other.text.text != x.text.text => {
                let shift = self.dice.between(-1, 1);
                other.map(other.text.plus(shift).text, |y| y + shift)
            }
            2 => Traced::constant(self.dice.pick(&[least, most, 0]), &x),
            _ => Traced::constant(self.dice.pick(&x.rounds), &x),
        };
        let relation = self.dice.pick(&RELATIONS);
        x.zip(&bound, self.language.comparison(&x.text, relation, &bound.text), |x, y| match relation {
            "<" => x < y,
            "<=" => x <= y,
            ">" => x > y,
            ">=" => x >= y,
            "==" => x == y,
            _ => x != y,
        })
    }

    /// Assigns a new int.
    fn derive(&mut self, origin: &Traced, ints: &[Traced]) -> Traced {
        let name = self.temporary(Type::Int);
        if self.dice.percent(12) {
            let (condition, yes, no) = (self.traced_condition(ints), origin, self.operand(ints));
            self.either_way(&condition.text, |this| this.assign(&name, &yes.text), |this| this.assign(&name, &no.text));
            let chosen = |(at, &holds): (usize, &bool)| if holds { yes.rounds[at] } else { no.rounds[at] };
            return Traced { text: name, rounds: condition.rounds.iter().enumerate().map(chosen).collect() };
        }
        let Traced { text, rounds } = self.traced_arithmetic(origin.clone(), self.operand(ints));
        let value = if self.dice.percent(15) { self.detour(text) } else { text };
        self.assign(&name, &value);
        Traced { text: name, rounds }
    }

    fn traced_arithmetic(&self, x: Traced, y: Traced) -> Traced {
        let (x, y) = if self.dice.percent(25) { (y, x) } else { (x, y) };
        let language = self.language;
        let may_divide = language != Patito && (!y.rounds.contains(&0) || self.dares_narrowly());
        let [a, b] = [&x.text, &y.text];
        match self.dice.roll(18) {
            16 | 17 if may_divide => x.zip(&y, format!("({a} / {b} * {b})").into(), |x, y| language.quotient(x, y) * y),
            0..=2 if may_divide => x.zip(&y, format!("({a} / {b})").into(), |x, y| language.quotient(x, y)),
            3..=5 if may_divide => x.zip(&y, language.remainder_text(a, b).into(), |x, y| language.remainder(x, y)),
            6 if language == Honk => x.map(format!("abs({})", a.bare()), i64::abs),
            7 => x.map(format!("(-{a})"), |x| -x),
            8..=10 => x.zip(&y, format!("({a} * {b})").into(), |x, y| x * y),
            11 | 12 => x.zip(&y, format!("({a} - {b})").into(), |x, y| x - y),
            _ => x.zip(&y, format!("({a} + {b})").into(), |x, y| x + y),
        }
    }

    /// The same value, by way of an element or of a function, which the optimiser also keeps intervals for.
    fn detour(&mut self, value: Value) -> Value {
        if self.dice.percent(50) {
            let array = self.unassigned_array(Type::Int, vec![2]);
            self.assign(&array.at(&[1.into()]), &value);
            return array.at(&[self.disguised(1)]);
        }
        let parameters =
            ["depth", "p"].map(|stem| Variable::new(self.fresh_name(stem), Kind::scalar(Type::Int), Role::Data));
        let [depth, given] = parameters.each_ref().map(Variable::value);
        let echo = self.define(parameters.into(), Some(Kind::scalar(Type::Int)), |this, function| {
            this.when(&this.language.comparison(&depth, "<", 1), |this| this.line(format!("return({given});")));
            this.line(format!("return({}({depth} - 1, {given} + 1) - 1);", function.name));
        });
        format!("{}({}, {})", echo.name, self.dice.roll(2), value.bare()).into()
    }

    fn probe(&mut self, ints: &[Traced]) {
        let (x, other) = (self.subject(ints), self.dice.pick(ints));
        let [least, most] = x.extremes();
        let excess = i64::from(self.dares_narrowly());
        match self.dice.roll(if self.boldness > 0 { 12 } else { 8 }) {
            0..=3 => self.compare_with_extremes(&x),
            4 | 5 => self.compare_with_other(&x, &other),
            6 => self.print(&[x.text]),
            7..=9 if most - least < 200 => {
                let table = self.int_table(&(least..=most.max(least + excess) - excess).collect::<Vec<_>>());
                self.print(&[table.at(&[x.text.plus(-least - excess * self.dice.roll(2))])]);
            }
            _ => {
                let (operator, operand) = match self.dice.roll(3) {
                    0 if most > 1 => ('*', i64::MAX / most + excess),
                    1 if least < 0 => ('+', i64::MIN - least - excess),
                    _ => ('+', (i64::MAX - most.max(1)).saturating_add(excess)),
                };
                self.print(&[x.text.combine(operator, &operand.into())]);
            }
        }
    }

    fn compare_with_extremes(&mut self, x: &Traced) {
        self.print_comparisons(&x.text, x.extremes().map(Value::from));
    }

    fn compare_with_other(&mut self, x: &Traced, other: &Traced) {
        let gaps = x.zip(other, x.text.clone(), |x, y| x - y).extremes();
        self.print_comparisons(&x.text, gaps.map(|gap| other.text.plus(gap)));
    }

    /// Each comparison comes out one way only at the extreme itself.
    fn print_comparisons(&mut self, int: &Value, [least, most]: [Value; 2]) {
        let at_least = self.language.comparison(int, self.dice.pick(&[">", "<=", "==", "!="]), least);
        let at_most = self.language.comparison(int, self.dice.pick(&["<", ">=", "==", "!="]), most);
        self.print(&[at_least, at_most]);
    }
}
