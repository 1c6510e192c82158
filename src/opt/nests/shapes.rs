//! The small shapes of quads and blocks that the [`Writer`] builds from.

use super::writer::Writer;
use crate::quad::*;

impl Writer<'_> {
    pub fn compute(&mut self, ty: Ty, op: Op) -> Operand {
        self.function.compute(self.block, ty, op, self.span)
    }

    pub fn effect(&mut self, op: Op) {
        self.function.blocks[self.block].quads.push(Quad::effect(op, self.span));
    }

    pub fn int(&mut self, op: Binary, left: Operand, right: Operand) -> Operand {
        self.compute(Ty::Int, Op::Binary(op, left, right, if op.divides() { Overflow::Never } else { Overflow::Wraps }))
    }

    pub fn compare(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Operand {
        self.compute(Ty::Bool, Op::Compare(comparison, left, right))
    }

    pub fn select(&mut self, condition: Operand, first: Operand, second: Operand) -> Operand {
        self.compute(self.function.type_of_value(first), Op::Select(condition, first, second))
    }

    pub fn least(&mut self, a: Operand, b: Operand) -> Operand {
        let is_first = self.compare(Comparison::Less, a, b);
        self.select(is_first, a, b)
    }

    /// An `if`, which gives the values of the arm that has run.
    pub fn choose(
        &mut self,
        condition: Operand,
        yes: impl FnOnce(&mut Self) -> Vec<Operand>,
        no: impl FnOnce(&mut Self) -> Vec<Operand>,
    ) -> Vec<Operand> {
        let [first, second, join] = [(); 3].map(|()| self.function.new_block(self.span));
        self.end_block(Terminator::Branch(condition, [first.into(), second.into()]), first);
        let arguments = yes(self);
        let results = self.parameters(join, &arguments);
        self.end_block(Terminator::Jump(Edge { target: join, arguments }), second);
        let arguments = no(self);
        self.end_block(Terminator::Jump(Edge { target: join, arguments }), join);
        results
    }

    /// A loop that runs while the first of its state compares so with `end`. The body gives the next state.
    pub fn repeat(
        &mut self,
        test: Comparison,
        end: Operand,
        is_minor: bool,
        first: Vec<Operand>,
        body: impl FnOnce(&mut Self, Vec<Operand>) -> Vec<Operand>,
    ) -> Vec<Operand> {
        let [header, round, after] = [(); 3].map(|()| self.function.new_block(self.span));
        self.function.blocks[header].is_fallback = is_minor;
        let state = self.parameters(header, &first);
        self.end_block(Terminator::Jump(Edge { target: header, arguments: first }), header);
        let goes_on = self.compare(test, state[0], end);
        self.end_block(Terminator::Branch(goes_on, [round.into(), after.into()]), round);
        let arguments = body(self, state.clone());
        self.end_block(Terminator::Jump(Edge { target: header, arguments }), after);
        state
    }

    /// A loop of the tuning's own, which the later passes leave alone.
    pub fn repeat_until(
        &mut self,
        stop: Operand,
        first: Vec<Operand>,
        body: impl FnOnce(&mut Self, Vec<Operand>) -> Vec<Operand>,
    ) -> Vec<Operand> {
        self.repeat(Comparison::NotEqual, stop, true, first, body)
    }

    fn parameters(&mut self, block: BlockId, like: &[Operand]) -> Vec<Operand> {
        like.iter()
            .map(|&value| self.function.new_parameter(block, self.function.type_of_value(value)).into())
            .collect()
    }

    pub fn end_block(&mut self, terminator: Terminator, next: BlockId) {
        self.function.blocks[std::mem::replace(&mut self.block, next)].terminator = terminator;
    }
}
