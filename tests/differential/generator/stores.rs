//! Many stores to the same few places, among branches, loops, and calls and output that read those places.
//! A store that is wrongly taken for dead, or a value that is wrongly taken for unchanged, then shows.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Range, Role, Type, Value, Variable};

/// A global scalar, or one element of a global array.
struct Spot {
    variable: Variable,
    place: Value,
}

struct Cast {
    spots: Vec<Spot>,
    /// Whether the statements need no checks. Each check is a way out of the loops around it, and a store can only
    /// look dead if every way out overwrites it.
    is_plain: bool,
    /// Calls of a function that prints the spots, and of one that stores to them.
    reader: String,
    writer: String,
}

impl Generator {
    pub fn stores_and_readers(&mut self) -> Option<()> {
        let is_plain = self.dice.percent(60);
        let spots = (0..self.dice.pick(&[1, 1, 1, 2])).map(|_| self.spot(is_plain)).collect::<Option<Vec<_>>>()?;
        let reader =
            self.procedure(|this| this.print(&spots.iter().map(|spot| spot.place.clone()).collect::<Vec<_>>()));
        let writer = self.procedure(|this| this.store_to(&spots[0], is_plain));
        // A store must also be noticed through a function that only calls.
        let writer = if self.dice.percent(40) { self.procedure(|this| this.line(writer)) } else { writer };
        let cast = Cast { spots, is_plain, reader, writer };
        self.traffic(&cast, 0);
        self.control(&cast, self.dice.pick(&[0, 0, 0, 1]));
        self.traffic(&cast, 0);
        Some(())
    }

    fn spot(&self, is_plain: bool) -> Option<Spot> {
        let variable = self.dice.choose(self.globals.iter().filter(|global| global.role == Role::Data))?.clone();
        let index = |&length: &i64| {
            let index = self.dice.roll(length);
            if is_plain { index.into() } else { self.disguised(index) }
        };
        let place = variable.at(&variable.filled.iter().map(index).collect::<Vec<_>>());
        Some(Spot { variable, place })
    }

    /// Defines a function without a result, and gives a statement that calls it. Most often it is recursive, which
    /// keeps it from being inlined.
    fn procedure(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let depth = Variable::new(self.fresh_name("depth"), Kind::int(Range::new(0, 1)), Role::Counter);
        let procedure = self.define(vec![depth], None, |this, function| {
            write(this);
            if this.dice.percent(70) {
                let depth = function.parameters[0].value();
                let again = format!("{}({});", function.name, depth.plus(-1).bare());
                this.when(&this.language.comparison(&depth, ">", 0), |this| this.line(again));
            }
        });
        format!("{}({});", procedure.name, self.dice.roll(2))
    }

    /// A few statements, with blocks nested at most `depth` deep.
    fn traffic(&mut self, cast: &Cast, depth: u32) {
        if cast.is_plain && depth == 0 && self.dice.percent(75) {
            return self.store_and_reader(cast);
        }
        for _ in 0..self.dice.pick(&[1, 2, 2]) {
            match self.dice.roll(20) {
                0..=5 if depth > 0 => self.control(cast, depth - 1),
                6..=10 => self.when(&self.condition_on(cast), |this| this.access(cast)),
                _ => self.access(cast),
            }
        }
    }

    /// A store, a call that reads it, or both in either order. A branch before the store starts a new block.
    fn store_and_reader(&mut self, cast: &Cast) {
        let order = self.dice.roll(10);
        match order {
            0..=3 => self.line(&cast.reader),
            4..=6 => self.when(&self.condition_on(cast), |this| this.access(cast)),
            _ => {}
        }
        if order > 1 {
            self.store_to(&cast.spots[0], true);
        }
        if order == 9 {
            self.line(&cast.reader);
        }
    }

    fn control(&mut self, cast: &Cast, depth: u32) {
        let inner = |this: &mut Self| this.traffic(cast, depth);
        let condition = |this: &Self| this.condition_on(cast);
        let written = match self.dice.roll(10) {
            0..=5 => self.open_loop(&inner),
            6 => self.tested_loop(&condition, &inner),
            7 | 8 if self.affords(30) => {
                self.count(&0.into(), &self.disguised(3), 1, |this, _| this.traffic(cast, depth + 1));
                Some(())
            }
            _ => None,
        };
        if written.is_none() && self.dice.percent(50) {
            self.when(&condition(self), inner);
        } else if written.is_none() {
            self.either_way(&condition(self), inner, inner);
        }
    }

    fn access(&mut self, cast: &Cast) {
        let spot = self.any_spot(cast);
        let Spot { variable, place } = spot;
        match self.dice.roll(20) {
            0..=2 => self.line(&cast.reader),
            3 | 4 if variable.is_full() && matches!(self.language, Honk | BigDuck) && self.affords(200) => {
                self.print_array(variable);
            }
            3 | 4 => self.line(&cast.reader),
            5 => self.line(&cast.reader),
            6 => self.print(std::slice::from_ref(place)),
            7 => self.line(&cast.writer),
            8 => {
                self.store_to(spot, true);
                self.line(&cast.writer);
                self.print(std::slice::from_ref(place));
            }
            _ if cast.is_plain => self.store_to(spot, true),
            9 => self.line(&cast.writer),
            // The same element at times, under another name.
            10 | 11 => self.store(&self.element_of(variable), &variable.kind, 0),
            12 if variable.kind.is_array() && variable.is_full() && self.language.has_array_expressions() => {
                self.assign(&variable.value(), &self.value_of(&variable.kind, 1));
            }
            13 => self.statement(0),
            _ => self.store_to(spot, false),
        }
    }

    fn any_spot<'a>(&self, cast: &'a Cast) -> &'a Spot {
        self.dice.choose(cast.spots.iter()).expect("there is a spot")
    }

    /// The value mostly differs from the one before, and needs no load or check, which would stand between the stores.
    fn store_to(&mut self, spot: &Spot, is_plain: bool) {
        let Spot { variable, place } = spot;
        let number = self.counter().filter(|_| self.dice.percent(40)).unwrap_or_else(|| self.dice.roll(100).into());
        match (variable.kind.ty, self.dice.roll(if is_plain { 6 } else { 10 })) {
            (Type::Int, 0..=5) if number.range.is_within(variable.kind.range) => self.assign(place, &number),
            (Type::Int, 0..=5) => self.assign(place, &self.dice.roll(2).into()),
            (Type::Float, 0..=5) => self.assign(place, &format!("({number} + 0.5)").into()),
            (Type::Int | Type::Float, 6 | 7) => self.update(place, &variable.kind),
            _ => self.store(place, &variable.kind, 0),
        }
    }

    fn condition_on(&self, cast: &Cast) -> Value {
        if cast.is_plain {
            // In a loop, that which drives it is the latest in scope.
            let latest = self.scope.iter().rfind(|variable| variable.kind.is_scalar(Type::Int));
            let latest = latest.expect("there are global ints").value();
            return self.language.comparison(latest, self.dice.pick(&["<", ">", "!="]), self.dice.between(1, 5));
        }
        if self.dice.percent(40) {
            return self.condition(self.dice.pick(&[0, 1]));
        }
        let spot = self.any_spot(cast);
        let kind = &spot.variable.kind;
        let relation = if kind.is_numeric() { self.dice.pick(&["<", ">", "!="]) } else { "!=" };
        self.language.comparison(&spot.place, relation, self.scalar(kind.ty, 0))
    }
}
