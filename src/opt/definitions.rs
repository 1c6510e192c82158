//! The arithmetic behind each temp, for the passes that look through an operand.

use crate::index::IndexVec;
use crate::quad::{Binary, Function, Op, Operand, Overflow, Quad, Temp};

pub struct Definitions(IndexVec<Temp, Option<Op>>);

impl Definitions {
    pub fn none(function: &Function) -> Self {
        Self(IndexVec::filled(None, function.temps.len()))
    }

    pub fn new(function: &Function) -> Self {
        let mut definitions = Self::none(function);
        function.quads().for_each(|quad| definitions.record(quad));
        definitions
    }

    pub fn record(&mut self, quad: &Quad) {
        if let (Some(temp), Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..)) = (quad.result, &quad.op)
        {
            self.0[temp] = Some(quad.op.clone());
        }
    }

    pub fn of(&self, operand: Operand) -> Option<&Op> {
        self.0.get(operand.as_temp()?)?.as_ref()
    }

    /// The shift that made this operand, if it cannot have wrapped.
    pub fn exact_shift(&self, operand: Operand) -> Option<Shift> {
        Shift::of(self.of(operand)?).filter(|shift| shift.overflow != Overflow::Wraps)
    }
}

/// An int plus or minus a constant.
pub struct Shift {
    pub origin: Operand,
    pub by: i128,
    pub overflow: Overflow,
}

impl Shift {
    pub fn of(op: &Op) -> Option<Self> {
        let Op::Binary(kind, origin, constant, overflow) = *op else { return None };
        let constant = i128::from(constant.as_int()?);
        match kind {
            Binary::Add => Some(Self { origin, by: constant, overflow }),
            Binary::Subtract => Some(Self { origin, by: -constant, overflow }),
            _ => None,
        }
    }
}
