//! Random numbers from SplitMix64. Its state is a hidden global and its steps are plain quads, so a loop keeps the state
//! in a register and calls nothing.

use super::Sema;
use super::call::Outcome;
use super::value::Value;
use crate::quad::{Binary, Op, Operand, Overflow, Ty, VarId, Variable};
use crate::source::Span;
use crate::syntax::ast::{ExprId, Name};

/// What each step adds to the state.
const INCREMENT: u64 = 0x9E37_79B9_7F4A_7C15;
const MULTIPLIERS: [u64; 2] = [0xBF58_476D_1CE4_E5B9, 0x94D0_49BB_1331_11EB];

impl Sema<'_> {
    pub(super) fn random(&mut self, span: Span) -> Value {
        let state = self.random_state();
        let next = self.wrapping(Binary::Add, Operand::Var(state), INCREMENT, span);
        self.code.effect(Op::Store(state, next), span);

        let bits = self.xor_shift(next, 30, span);
        let bits = self.wrapping(Binary::Multiply, bits, MULTIPLIERS[0], span);
        let bits = self.xor_shift(bits, 27, span);
        let bits = self.wrapping(Binary::Multiply, bits, MULTIPLIERS[1], span);
        let bits = self.xor_shift(bits, 31, span);

        let top_bits = self.code.binary(Binary::ShiftRight, bits, Operand::int(64 - 53), span);
        let whole = self.convert(top_bits, Ty::Float, span);
        let scale = Operand::float(1.0 / (1u64 << 53) as f64);
        Value::ready(Ty::Float, self.code.binary(Binary::Multiply, whole, scale, span))
    }

    pub(super) fn seed(&mut self, name: &Name, arguments: &[ExprId], span: Span) -> Option<Outcome> {
        if !self.check_count(name, arguments, 1, span) {
            return None;
        }
        let (seed, state) = (self.int_argument(name, arguments[0])?, self.random_state());
        self.code.effect(Op::Store(state, seed), span);
        Some(Outcome::Nothing)
    }

    /// Like every global it starts as zero. It has no place in the source, so a debugger does not show it.
    fn random_state(&mut self) -> VarId {
        *self.random_state.get_or_insert_with(|| {
            let state = Variable { name: "random.state".to_owned(), ty: Ty::Int, owner: None, span: Span::default() };
            self.code.program.variables.push(state)
        })
    }

    fn wrapping(&mut self, op: Binary, int: Operand, constant: u64, span: Span) -> Operand {
        self.code.compute(Ty::Int, Op::Binary(op, int, Operand::Constant(Ty::Int, constant), Overflow::Wraps), span)
    }

    fn xor_shift(&mut self, bits: Operand, distance: i64, span: Span) -> Operand {
        let shifted = self.code.binary(Binary::ShiftRight, bits, Operand::int(distance), span);
        self.code.binary(Binary::Xor, bits, shifted, span)
    }
}
