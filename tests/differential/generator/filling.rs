//! Fills a new array piece by piece and then reads it, in the ways that the optimiser proves safe. A bold program
//! leaves a small gap, which no proof may overlook.

use super::Generator;
use super::language::Language::*;
use super::value::{Kind, Type, Value, Variable};

/// Writes the statements for one value of an index.
type Visit<'a> = &'a dyn Fn(&mut Generator, Value);

impl Generator {
    pub fn filling(&mut self) -> Option<()> {
        let shape = match self.dice.roll(10) {
            0..=2 if self.language != Mir => vec![self.dice.between(2, 4), self.dice.between(2, 5)],
            3 => vec![self.dice.pick(&[17, 40, 75, 140])],
            _ => vec![self.dice.between(2, 12)],
        };
        self.affords(6 * shape.iter().product::<i64>()).then_some(())?;
        let array = self.unassigned_array(self.any_type(), shape);
        let fill = |this: &mut Self| this.fill_in_pieces(&array);
        match self.dice.roll(10) {
            0 => self.either_way(&self.condition(0), fill, fill),
            1 if self.dares_narrowly() => self.when(&self.condition(0), fill),
            _ => fill(self),
        }
        self.read_back(&array);
        Some(())
    }

    fn fill_in_pieces(&mut self, array: &Variable) {
        let store = |this: &mut Self, indexes: &[Value]| {
            let value = match array.kind.ty {
                Type::Int if this.dice.percent(50) => indexes[0].clone(),
                ty => this.scalar(ty, 0),
            };
            this.assign(&array.at(indexes), &value);
        };
        match array.kind.shape[..] {
            [rows, columns] if self.language == Honk && self.dice.percent(35) => {
                let kind = Kind { shape: vec![columns], ..array.kind };
                let whole_row = self.global(|this| this.declare_data(kind)).value();
                self.cover(rows, &|this, row| this.assign(&array.at(&[row]), &whole_row));
            }
            [rows, columns] if self.dice.percent(70) => self.cover(rows, &|this, row| {
                this.cover(columns, &|this, column| store(this, &[row.clone(), column]));
            }),
            [rows, columns] => self.cover(columns, &|this, column| {
                this.cover(rows, &|this, row| store(this, &[row, column.clone()]));
            }),
            _ => self.cover(array.kind.shape[0], &|this, index| store(this, &[index])),
        }
    }

    /// Visits every index below `length`, in one piece or in two.
    fn cover(&mut self, length: i64, visit: Visit) {
        if self.dice.percent(if self.body.loops.is_empty() { 45 } else { 75 }) {
            return self.cover_piece(0, length, visit);
        }
        let cut = self.dice.pick(&[1, length - 1, self.dice.between(1, length - 1)]);
        let mut pieces = [(0, cut), (cut, length)];
        if self.dice.percent(30) {
            pieces.reverse();
        }
        for (first, end) in pieces {
            self.cover_piece(first, end, visit);
        }
    }

    fn cover_piece(&mut self, mut first: i64, mut end: i64, visit: Visit) {
        let flaw = self.dares_narrowly().then(|| self.dice.roll(8));
        match flaw {
            Some(0 | 1) => first += 1,
            Some(2 | 3) => end -= 1,
            _ if end == first + 1 => return visit(self, self.disguised(first)),
            _ => {}
        }
        let shift = self.dice.pick(&[0, 0, 0, 1, -1, first]);
        let missed = Value::from(self.dice.between(first, end.max(first + 1) - 1) - shift);
        let step = if flaw == Some(4) { 2 } else { self.dice.pick(&[1, 1, 1, 1, 1, -1]) };
        let start = if self.dice.percent(85) { (first - shift).into() } else { self.disguised(first - shift) };
        let stop = if self.dice.percent(50) { (end - shift).into() } else { self.disguised(end - shift) };
        self.count(&start, &stop, step, |this, i| {
            let index = i.plus(shift);
            match flaw {
                Some(5) => this.when(&this.language.comparison(&i, "!=", &missed), |this| visit(this, index)),
                Some(6 | 7) if matches!(this.language, Honk | BigDuck) => {
                    visit(this, index);
                    this.when(&this.language.comparison(&i, "==", &missed), |this| this.line("break;"));
                }
                Some(6) => {
                    visit(this, index);
                    this.when(&this.language.comparison(&i, "==", &missed), |this| this.assign(&i, &i.plus(step)));
                }
                _ => visit(this, index),
            }
        });
    }

    fn read_back(&mut self, array: &Variable) {
        let shape = &array.kind.shape;
        if self.dice.percent(30) {
            let corner = |&length: &i64| self.disguised(self.dice.pick(&[0, length - 1]));
            self.print(&[array.at(&shape.iter().map(corner).collect::<Vec<_>>())]);
        }
        match (self.language, self.dice.roll(4)) {
            (Honk, 0) => self.print(&[array.value()]),
            (Honk, 1) if shape.len() == 2 => {
                self.sweep(&[shape[0].into()], &[], &|this, row| this.print(&[array.at(row)]));
            }
            _ => {
                let ends: Vec<_> = shape.iter().map(|&length| self.disguised(length)).collect();
                self.sweep(&ends, &[], &|this, indexes| this.print(&[array.at(indexes)]));
            }
        }
    }
}
