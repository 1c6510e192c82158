//! What a program is about. A fault often needs several rare things at once. Small programs that each dwell on one
//! kind of thing bring them together far sooner than large ones with a little of everything.

use super::Generator;
use super::dice::Dice;

pub struct Focus {
    pub name: &'static str,
    /// Its share of the programs, against those of the others.
    share: i64,
    /// How many in a hundred of its programs take risks.
    pub bold_share: i64,
    /// Whether its arrays are long enough for vector loops, and of one type.
    pub has_long_arrays: bool,
    /// Gives `None` if the language or the variables do not allow it.
    write: fn(&mut Generator) -> Option<()>,
}

const FOCUSES: [Focus; 18] = [
    Focus::new("mixture", 3, 45, Generator::mixture),
    Focus::new("statement", 8, 45, Generator::one_statement),
    Focus::new("idiom", 8, 40, Generator::idiom),
    Focus::new("calls", 5, 30, Generator::calls),
    Focus::new("whole arrays", 4, 35, Generator::whole_arrays),
    Focus::new("products", 2, 0, Generator::product_of_new_matrices),
    Focus::new("recursion", 4, 10, Generator::small_recursion),
    Focus::new("traces", 2, 90, Generator::layers_of_calls),
    Focus::new("invariants", 3, 40, Generator::risky_invariant),
    Focus::new("copies", 3, 10, Generator::lent_arrays),
    Focus::new("stores", 10, 15, Generator::stores_and_readers),
    Focus { has_long_arrays: true, ..Focus::new("stencil", 12, 40, Generator::stencil) },
    Focus::new("nests", 25, 35, Generator::nest),
    Focus::new("bounds", 12, 30, Generator::probed_bounds),
    Focus::new("filling", 8, 85, Generator::filling),
    Focus::new("edges", 7, 45, Generator::edge_arithmetic),
    Focus::new("pressure", 3, 30, Generator::register_pressure),
    Focus::new("library", 6, 35, Generator::library),
];

impl Focus {
    const fn new(name: &'static str, share: i64, bold_share: i64, write: fn(&mut Generator) -> Option<()>) -> Self {
        Self { name, share, bold_share, has_long_arrays: false, write }
    }

    pub fn choose(dice: &Dice) -> &'static Self {
        let mut lot = dice.roll(FOCUSES.iter().map(|focus| focus.share).sum());
        for focus in &FOCUSES {
            if lot < focus.share {
                return focus;
            }
            lot -= focus.share;
        }
        unreachable!("the lot is below the sum of the shares")
    }
}

impl Generator {
    /// The statements of `main`. At times they stand in a function, which has parameters and locals.
    pub fn write_focus(&mut self) {
        let write = |this: &mut Self| {
            if (this.focus.write)(this).is_none() {
                this.statement(2);
            }
        };
        if self.dice.percent(20) { self.in_a_function(write) } else { write(self) }
    }

    fn mixture(&mut self) -> Option<()> {
        for _ in 0..self.dice.between(0, 2) {
            self.define_function();
        }
        for _ in 0..self.dice.between(2, 4) {
            self.statement(3);
        }
        Some(())
    }

    fn one_statement(&mut self) -> Option<()> {
        match self.dice.roll(10) {
            0..=5 => self.counted_loop(self.dice.pick(&[1, 1, 2])),
            6 | 7 => self.open_loop(&|this| this.statement(this.dice.pick(&[0, 0, 1]))),
            _ => self.tested_loop(&|this| this.condition(1), &|this| this.block(1)),
        }
    }

    fn calls(&mut self) -> Option<()> {
        if self.dice.percent(25) {
            self.define_function();
        }
        let function = self.define_function();
        for _ in 0..self.dice.between(1, 2) {
            if self.dice.percent(35) {
                self.count(&0.into(), &3.into(), 1, |this, _| this.use_function(&function));
            } else {
                self.use_function(&function);
            }
        }
        Some(())
    }

    fn whole_arrays(&mut self) -> Option<()> {
        for _ in 0..self.dice.between(1, 2) {
            if self.array_statement().or_else(|| self.data_statement()).is_none() {
                self.statement(1);
            }
        }
        Some(())
    }
}
