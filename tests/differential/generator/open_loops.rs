//! Loops whose number of rounds the compiler cannot tell.
//!
//! Each has a driver that moves in every round. It counts up, or it is read from the input, which is finite.

use super::Generator;
use super::language::Language::*;
use super::loops::Loop;
use super::value::{Kind, Range, Role, Type, Value, Variable};

/// About how many rounds such a loop runs.
const ROUNDS: i64 = 5;

/// Writes some statements of a round.
pub type Stretch<'a> = &'a dyn Fn(&mut Generator);

struct Driver {
    variable: Variable,
    is_read: bool,
    /// The loop is over when the driver is above this.
    limit: Value,
}

impl Generator {
    pub fn open_loop(&mut self, stretch: Stretch) -> Option<()> {
        self.affords(10 * ROUNDS).then_some(())?;
        let has_exit = matches!(self.language, Honk | BigDuck) || self.body.result.is_some();
        match self.dice.roll(10) {
            _ if self.dares_narrowly() => self.loop_until_an_error(stretch),
            0..=5 if has_exit => self.loop_with_an_exit(stretch),
            0..=2 | 6 => self.loop_with_a_flag(stretch),
            3 | 7 => self.loop_with_a_sentinel(stretch),
            _ => self.loop_with_a_call_as_test(stretch),
        }
        Some(())
    }

    /// A loop whose test also asks a condition, which its rounds may or may not change.
    pub fn tested_loop(&mut self, condition: &dyn Fn(&Self) -> Value, stretch: Stretch) -> Option<()> {
        self.affords(10 * ROUNDS).then_some(())?;
        let driver = self.driver(false);
        let mut asked = condition(self);
        if self.dice.percent(50) {
            asked = self.language.either(&asked, &self.language.comparison(&driver.variable.name, "<", 2));
        }
        let has_more = self.has_more(&driver);
        let [first, second] = if self.dice.percent(50) { [&asked, &has_more] } else { [&has_more, &asked] };
        self.driven(&self.language.while_heading(&self.language.both(first, second)), &driver, |this| {
            stretch(this);
            this.advance(&driver);
        });
        Some(())
    }

    /// An endless loop with a `break` or a `return` somewhere in its round.
    fn loop_with_an_exit(&mut self, stretch: Stretch) {
        let driver = self.driver(self.dice.percent(60));
        let may_break = matches!(self.language, Honk | BigDuck);
        self.driven(&self.language.endless_heading(), &driver, |this| {
            this.advance(&driver);
            this.perhaps(80, stretch);
            this.when(&this.is_over(&driver), |this| {
                this.perhaps(60, stretch);
                if may_break && (this.body.result.is_none() || this.dice.percent(60)) {
                    this.line("break;");
                } else {
                    this.return_statement();
                }
            });
            this.perhaps(80, stretch);
        });
    }

    /// An endless loop that runs out of input, or whose numbers grow too large.
    fn loop_until_an_error(&mut self, stretch: Stretch) {
        let growing = self.temporary(Type::Int);
        self.assign(&growing, &1.into());
        let driver = self.driver(true);
        self.driven(&self.language.endless_heading(), &driver, |this| {
            stretch(this);
            this.advance(&driver);
            this.perhaps(70, &|this| this.assign(&growing, &growing.combine('*', &1_000.into())));
            this.perhaps(60, stretch);
        });
    }

    fn loop_with_a_flag(&mut self, stretch: Stretch) {
        let (driver, flag) = (self.driver(self.dice.percent(60)), self.temporary(Type::Int));
        self.assign(&flag, &1.into());
        self.driven(&self.language.while_heading(&self.language.comparison(&flag, "==", 1)), &driver, |this| {
            this.advance(&driver);
            this.perhaps(80, stretch);
            let stop = |this: &mut Self| {
                this.perhaps(60, stretch);
                this.assign(&flag, &0.into());
            };
            this.either_way(&this.is_over(&driver), stop, stretch);
        });
    }

    fn loop_with_a_sentinel(&mut self, stretch: Stretch) {
        let driver = self.driver(true);
        self.advance(&driver);
        self.driven(&self.language.while_heading(&self.has_more(&driver)), &driver, |this| {
            stretch(this);
            this.advance(&driver);
            this.perhaps(40, stretch);
        });
    }

    /// The test has effects, since the function that it calls does some of the work.
    fn loop_with_a_call_as_test(&mut self, stretch: Stretch) {
        let next = self.define(Vec::new(), Some(Kind::int(Range::new(0, 9))), |this, _| {
            let word = this.temporary(Type::Int);
            this.read(&word, ROUNDS);
            stretch(this);
            this.line(format!("return({word});"));
        });
        let driver = self.driver(false);
        let test = self.language.comparison(format!("{}()", next.name), "<", 8);
        self.driven(&self.language.while_heading(&test), &driver, |this| {
            this.spend(next.cost);
            stretch(this);
        });
    }

    fn driver(&mut self, is_read: bool) -> Driver {
        let name = self.temporary(Type::Int).text;
        if is_read {
            // It may hold anything, so nothing may take it for a bound.
            let variable = Variable::new(name, Kind::int(Range::new(0, 9)), Role::Data);
            self.assign(&variable.value(), &0.into());
            return Driver { variable, is_read, limit: 7.into() };
        }
        let last = self.dice.between(1, ROUNDS);
        let variable = Variable::new(name, Kind::int(Range::new(0, last + 1)), Role::Counter);
        self.assign(&variable.value(), &0.into());
        let limit = self.temporary(Type::Int);
        self.assign(&limit, &self.disguised(last));
        Driver { variable, is_read, limit }
    }

    fn advance(&mut self, driver: &Driver) {
        let value = driver.variable.value();
        if driver.is_read { self.read(&value, 1) } else { self.assign(&value, &value.plus(1)) }
    }

    fn is_over(&self, driver: &Driver) -> Value {
        self.language.comparison(&driver.variable.name, ">", &driver.limit)
    }

    fn has_more(&self, driver: &Driver) -> Value {
        self.language.comparison(&driver.variable.name, "<=", &driver.limit)
    }

    fn driven(&mut self, heading: &str, driver: &Driver, round: impl FnOnce(&mut Self)) {
        let around = Loop { counter: driver.variable.value(), step: 1, rounds: ROUNDS, may_skip: false };
        self.in_loop(heading, around, driver.variable.clone(), round);
    }

    fn perhaps(&mut self, chance: i64, stretch: Stretch) {
        if self.dice.percent(chance) {
            stretch(self);
        }
    }
}
