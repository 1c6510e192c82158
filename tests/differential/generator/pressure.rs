//! Keeps more ints and floats alive than there are registers. Checked arithmetic then meets every register, spilled
//! operands, and moves between an instruction and the test of its flag.

use super::Generator;
use super::value::{Type, Value};

impl Generator {
    pub fn register_pressure(&mut self) -> Option<()> {
        self.affords(400).then_some(())?;
        let (int_count, float_count) = self.dice.pick(&[(16, 0), (13, 0), (11, 3), (8, 8), (3, 18)]);
        let ints = self.live_values(Type::Int, int_count);
        let floats = self.live_values(Type::Float, float_count);
        // Enough rounds end in an overflow, whose message shows its operands.
        let rounds = if self.boldness > 0 && !self.body.is_function { 40 } else { 3 };
        self.count(&0.into(), &self.disguised(rounds), 1, |this, i| {
            for _ in 0..this.dice.between(5, 12) {
                let values = if this.dice.roll(int_count + float_count) < int_count { &ints } else { &floats };
                this.stir(values, &i);
            }
        });
        self.print(&[ints, floats].concat());
        Some(())
    }

    /// They come from the input, so none can be computed again instead of being kept.
    fn live_values(&mut self, ty: Type, count: i64) -> Vec<Value> {
        let values: Vec<_> = (0..count).map(|_| self.temporary(ty)).collect();
        for value in &values {
            self.read(value, 1);
        }
        values
    }

    fn stir(&mut self, values: &[Value], counter: &Value) {
        let [a, b, c] = [(); 3].map(|()| self.dice.pick(values));
        let sum = b.combine(self.dice.pick(&['+', '-']), &c);
        match self.dice.roll(16) {
            0..=2 => self.assign(&a, &b.combine('*', counter).combine('-', &c)),
            3 | 4 => self.assign(&a, &b.combine('*', &c).plus(1)),
            5 => self.when(&self.language.comparison(&b, "<", &c), |this| this.assign(&a, &sum)),
            // Values that change places must be moved all at once at the end of the round.
            6 | 7 => {
                self.assign(&a, &b);
                self.assign(&b, &c);
                self.assign(&c, &a);
            }
            8 => self.print(&[sum]),
            9 => self.assign(&a, &self.quotient(&b, &counter.plus(1)).unwrap_or(sum)),
            _ => self.assign(&a, &sum),
        }
    }
}
