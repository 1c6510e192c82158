//! Loops that work element by element on neighbours at any distance: those that become vector loops, and those that
//! look alike but must not. Vectors then lie at odd addresses, and something is often amiss in one of their lanes.

use super::Generator;
use super::integer::UNASSIGNED_MARK;
use super::value::{Kind, Role, Type, Value, Variable};

/// What the statements of a round are made from.
struct Operands {
    ty: Type,
    counter: Value,
    /// How far from the counter an index may be.
    margin: i64,
    sources: Vec<Variable>,
    /// An invariant, and the temporaries of this round.
    scalars: Vec<Value>,
}

impl Generator {
    pub fn stencil(&mut self) -> Option<()> {
        let array = self.numeric_array()?;
        let ty = array.kind.ty;
        let is_source = |other: &Variable| other.kind.ty == ty && other.filled.last() >= array.filled.last();
        let source = || {
            let apart = self.variable(|other| is_source(other) && other.name != array.name);
            apart.filter(|_| self.dice.percent(90)).or_else(|| self.variable(is_source)).map(|it| self.row_of(it))
        };
        let first_source = source()?;
        let sources = vec![if self.dice.percent(40) { first_source.clone() } else { source()? }, first_source];
        let length = *array.filled.last()?;
        let is_fresh = self.dice.percent(30);
        let target = if is_fresh { self.unassigned_array(ty, vec![length]) } else { self.row_of(array.clone()) };
        self.affords(3 * length).then_some(())?;

        let margin = self.dice.pick(&[0, 1, 1, 1, 2, 3, 8]).min(length / 5);
        let [first, end] = [margin + self.dice.roll(2), length - margin - self.dice.roll(2)];
        let (first, end) = (self.dice.pick(&[first.into(), self.disguised(first)]), self.disguised(end));
        for _ in 0..self.dice.roll(3) {
            self.spoil(&self.dice.pick(&sources), length);
        }
        let scalars = vec![self.temporary(ty)];
        self.assign(&scalars[0], &self.scalar(ty, 0));
        self.count(&first, &end, 1, |this, counter| {
            this.stencil_round(&target, is_fresh, Operands { ty, counter, margin, sources, scalars });
        });
        if is_fresh {
            // Going down, the compiler cannot prove that the elements are assigned.
            self.count(&first, &end, self.dice.pick(&[1, -1, -1]), |this, i| this.print(&[target.at(&[i])]));
        }
        Some(())
    }

    /// A fresh target may be written only at the counter, and not be read.
    fn stencil_round(&mut self, target: &Variable, is_fresh: bool, mut operands: Operands) {
        for _ in 0..self.dice.pick(&[0, 1, 1, 2]) {
            let value = self.lane_value(&operands, self.dice.pick(&[0, 1, 1]));
            if self.dice.percent(20) {
                let other = if is_fresh || self.dice.percent(50) { &operands.sources[1] } else { target };
                self.assign(&self.neighbour(other, &operands), &value);
                continue;
            }
            let held = self.temporary(operands.ty);
            self.assign(&held, &value);
            // Otherwise it is computed only for its checks.
            if self.dice.percent(40) {
                operands.scalars.push(held);
            }
        }
        let at_counter = target.at(std::slice::from_ref(&operands.counter));
        let place = if is_fresh { at_counter } else { self.neighbour(target, &operands) };
        let mut value = self.lane_value(&operands, self.dice.pick(&[0, 0, 1, 1, 2]));
        if !is_fresh && self.dice.percent(20) {
            value = place.combine(self.dice.pick(&['+', '-']), &value);
        }
        self.assign(&place, &value);
    }

    fn lane_value(&self, operands: &Operands, depth: u32) -> Value {
        let operand = || self.lane_value(operands, self.dice.pick(&[0, depth - 1]));
        let is_float = operands.ty == Type::Float;
        match self.dice.roll(24) {
            0..=5 if depth == 0 => self.dice.pick(&operands.scalars),
            6 if depth == 0 && !is_float => operands.counter.clone(),
            _ if depth == 0 => self.neighbour(&self.dice.pick(&operands.sources), operands),
            0..=3 if is_float => operand().combine('*', &operand()),
            4..=6 if is_float && self.boldness > 0 => format!("({} / {})", operand(), operand()).into(),
            7 if is_float => format!("({} / {})", operand(), self.dice.pick(&["3.0", "4.0"])).into(),
            8 if is_float => format!("{}({})", self.dice.pick(&["abs", "sqrt"]), operand().bare()).into(),
            9 => format!("(-{})", operand()).into(),
            10 => operand().combine('*', &operand()),
            11..=16 => self.centred_pair(operands),
            _ => operand().combine(self.dice.pick(&['+', '-']), &operand()),
        }
    }

    /// The sum or difference of the neighbours on both sides. One vector of a round is then loaded by the next again.
    fn centred_pair(&self, operands: &Operands) -> Value {
        let (source, distance) = (self.dice.pick(&operands.sources), self.dice.pick(&[1, -1]) * operands.margin);
        let [one, other] = [distance, -distance].map(|offset| source.at(&[operands.counter.plus(offset)]));
        one.combine(self.dice.pick(&['+', '-']), &other)
    }

    fn neighbour(&self, vector: &Variable, operands: &Operands) -> Value {
        vector.at(&[operands.counter.plus(self.dice.between(-operands.margin, operands.margin))])
    }

    /// Stores an awkward value in one element.
    fn spoil(&mut self, vector: &Variable, length: i64) {
        let is_bold = self.boldness > 0;
        let value = match vector.kind.ty {
            Type::Float if is_bold => self.dice.pick(&["0.0", "(-0.0)"]).to_owned().into(),
            Type::Float => self.float_literal().into(),
            _ if is_bold => self.dice.pick(&[i64::MAX, i64::MIN]).into(),
            _ => UNASSIGNED_MARK.into(),
        };
        self.assign(&vector.at(&[self.dice.roll(length).into()]), &value);
    }

    /// A new array, which no other statement knows.
    pub fn unassigned_array(&mut self, ty: Type, shape: Vec<i64>) -> Variable {
        let array = Variable::new(self.fresh_name("a"), Kind { shape, ..Kind::scalar(ty) }, Role::Data);
        self.declare(&array.name, &array.kind);
        array
    }
}
