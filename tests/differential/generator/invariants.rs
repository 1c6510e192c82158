//! Loops with work that is the same in every round but may fail. Moving it out of the loop must not make it fail
//! sooner, or where it would not have run at all.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Type, Value};

impl Generator {
    pub fn risky_invariant(&mut self) -> Option<()> {
        if self.boldness > 0 { self.invariant_in_a_test() } else { self.guarded_invariant() }
    }

    /// An int that can be computed only if a hidden number is positive, and that number.
    fn needing_a_positive(&mut self, number: i64) -> (Value, Value) {
        let hidden = self.temporary(Type::Int);
        let table = self.int_table(&[number, 3]);
        self.assign(&hidden, &table.at(&[0.into()]));
        let text = match self.dice.roll(4) {
            0 | 1 if self.language != Patito => format!("({} / {hidden})", self.size()),
            2 => format!("({} - (1 - {hidden}))", Value::from(i64::MIN)),
            _ => table.at(&[hidden.plus(-1)]).text,
        };
        (text.into(), hidden)
    }

    fn guarded_invariant(&mut self) -> Option<()> {
        let (value, hidden) = self.needing_a_positive(self.dice.pick(&[0, 0, 1]));
        let guard = self.language.comparison(&hidden, self.dice.pick(&[">", "!="]), 0);
        self.count(&0.into(), &self.disguised(3), 1, |this, i| {
            this.print(&[i]);
            this.when(&guard, |this| this.print(&[value]));
        });
        Some(())
    }

    /// The other side of the test prints.
    fn invariant_in_a_test(&mut self) -> Option<()> {
        let (value, _) = self.needing_a_positive(0);
        let noisy = self.define(Vec::new(), Some(Kind::scalar(Type::Int)), |this, _| {
            this.print(&[7.into()]);
            this.line("return(1);");
        });
        let mut sides = [format!("{}()", noisy.name), value.text].map(|side| self.language.comparison(side, "!=", 0));
        sides.rotate_left(self.dice.pick(&[0, 0, 1]));
        self.tested_loop(&|this| this.language.both(&sides[0], &sides[1]), &Self::assignment)
    }
}
