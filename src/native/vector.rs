//! Lowers a [`VectorLoop`] to 128-bit instructions, which every x86-64 has.
//!
//! A round computes several vectors and gathers every doubt about them: a pattern, a zero divisor, an overflow. With any
//! doubt it leaves before its stores, and the scalar loop behind it finds out what is the matter.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value, types};
use cranelift_frontend::FunctionBuilder;
use honk_runtime::abi::layout::UNASSIGNED_INT;
use honk_runtime::math::MathFunction;
use rustc_hash::FxHashMap;

use super::arrays::Address;
use super::function::{Lowerer, MEMORY, clif_type};
use crate::quad::{Binary, Check, Element, Op, Operand, Temp, Ty, Unary, VectorLoop};

const VECTOR_BYTES: u32 = 16;

/// The vectors in a round. More of them spread the cost of the loop and of its one test.
const VECTORS: i64 = 4;

/// For a cast between vectors with different numbers of lanes.
const LANE_ORDER: MemFlagsData = MemFlagsData::new().with_endianness(Endianness::Little);

fn vector_type(ty: Ty) -> Type {
    clif_type(ty).by(VECTOR_BYTES / ty.bytes() as u32).expect("every scalar type has vectors")
}

/// A vector at any address.
///
/// An SSE instruction faults on a memory operand that is not aligned, and Cranelift forgets that for some, such as
/// `cmppd`. But it folds a load only into an instruction that uses its result directly. Here that is always a cast, from
/// lanes that no type of ours has, and a cast costs nothing.
pub fn load_vector(builder: &mut FunctionBuilder, ty: Type, base: Value, offset: i32) -> Value {
    let bits = builder.ins().load(types::I16X8, MEMORY, base, offset);
    builder.ins().bitcast(ty, LANE_ORDER, bits)
}

/// The state of one round.
#[derive(Default)]
struct Round {
    vectors: FxHashMap<Temp, Value>,
    /// A lane is in doubt if its sign bit is set.
    doubt: Option<Value>,
    /// A checked float that waits for a second one, since one instruction tests two for NaN.
    unpaired: Option<Value>,
    stores: Vec<(Value, Address)>,
}

impl Lowerer<'_> {
    /// Gives the counter of the first round that is left for the scalar loop.
    pub fn vector_loop(&mut self, vector: &VectorLoop) -> Value {
        let [test, body, commit, done] = std::array::from_fn(|_| self.builder.create_block());
        let [counter, rest] = [test, done].map(|block| self.builder.append_block_param(block, types::I64));
        let stored =
            vector.body.iter().find_map(|quad| if let Op::StoreElement(_, it, _) = quad.op { Some(it) } else { None });
        let lanes = i64::from(vector_type(self.type_of(stored.expect("a vector loop stores"))).lane_count());
        let (first, end, least) =
            (self.value(vector.first), self.value(vector.end), self.int(i64::MIN + lanes * VECTORS));
        let end = self.builder.ins().smax(end, least);
        let too_late = self.builder.ins().iadd_imm_s(end, -(lanes * VECTORS));
        self.builder.ins().jump(test, &[first.into()]);

        self.builder.switch_to_block(test);
        let is_near_end = self.builder.ins().icmp(IntCC::SignedGreaterThanOrEqual, counter, too_late);
        self.builder.ins().brif(is_near_end, done, &[counter.into()], body, &[]);

        self.builder.switch_to_block(body);
        self.values[vector.counter] = Some(counter);
        let mut round = Round::default();
        for part in 0..VECTORS {
            for quad in &vector.body {
                let result = self.vector_op(&quad.op, (part * lanes) as i32, &mut round);
                round.vectors.extend(quad.result.zip(result));
            }
        }
        if let Some(doubt) = round.doubt {
            let signs = self.builder.ins().vhigh_bits(types::I32, doubt);
            self.builder.ins().brif(signs, done, &[counter.into()], commit, &[]);
        } else {
            self.builder.ins().jump(commit, &[]);
        }

        self.builder.switch_to_block(commit);
        for (value, Address(base, offset)) in round.stores {
            self.builder.ins().store(MEMORY, value, base, offset);
        }
        let next = self.builder.ins().iadd_imm_s(counter, lanes * VECTORS);
        self.builder.ins().jump(test, &[next.into()]);
        self.builder.switch_to_block(done);
        rest
    }

    fn vector_op(&mut self, op: &Op, lanes_before: i32, round: &mut Round) -> Option<Value> {
        let shifted = |element: Element| Element { offset: element.offset + lanes_before, ..element };
        match *op {
            Op::LoadElement(element, site) => {
                let (ty, Address(base, offset)) =
                    (self.array(element.array).ty, self.element_address(shifted(element)));
                let loaded = load_vector(&mut self.builder, vector_type(ty), base, offset);
                match (site, ty) {
                    (None, _) => {}
                    (_, Ty::Float) => self.doubt_nan(loaded, round),
                    _ => self.doubt_int_pattern(loaded, round),
                }
                return Some(loaded);
            }
            Op::StoreElement(element, operand, marking) => {
                let value = self.vector(operand, round);
                if self.needs_mark(element.array, operand, marking) {
                    self.doubt_int_pattern(value, round);
                }
                round.stores.push((value, self.element_address(shifted(element))));
            }
            Op::Check(Check::NonZero(divisor), _) => {
                let (divisor, zero) = (self.vector(divisor, round), self.vector(Operand::float(0.0), round));
                let is_zero = self.builder.ins().fcmp(FloatCC::Equal, divisor, zero);
                self.doubt(is_zero, round);
            }
            Op::Unary(op, operand, _) => {
                let x = self.vector(operand, round);
                return Some(match op {
                    Unary::Negate => self.builder.ins().fneg(x),
                    Unary::Abs => self.builder.ins().fabs(x),
                    Unary::Math(MathFunction::Sqrt) => self.builder.ins().sqrt(x),
                    _ => unreachable!("{op:?} has no vector form"),
                });
            }
            Op::Binary(op, left, right, overflow) => {
                let (a, b) = (self.vector(left, round), self.vector(right, round));
                if self.type_of(left) == Ty::Float {
                    return Some(self.float_binary(op, a, b));
                }
                let result = self.int_binary(op, a, b);
                if overflow.site().is_some() {
                    // A sum has overflowed if its sign is that of neither term. A difference is a term of `a`.
                    let (sum, terms) = if op == Binary::Add { (result, [a, b]) } else { (a, [result, b]) };
                    let [first, second] = terms.map(|term| self.builder.ins().bxor(sum, term));
                    let has_overflowed = self.builder.ins().band(first, second);
                    self.doubt(has_overflowed, round);
                }
                return Some(result);
            }
            _ => unreachable!("{op:?} has no vector form"),
        }
        None
    }

    /// An operand from outside the loop fills every lane.
    fn vector(&mut self, operand: Operand, round: &Round) -> Value {
        operand.as_temp().and_then(|temp| round.vectors.get(&temp).copied()).unwrap_or_else(|| {
            let (ty, scalar) = (vector_type(self.type_of(operand)), self.value(operand));
            self.builder.ins().splat(ty, scalar)
        })
    }

    /// A round has an even number of vectors, so none stays unpaired.
    fn doubt_nan(&mut self, floats: Value, round: &mut Round) {
        match round.unpaired.take() {
            Some(earlier) => {
                let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, floats, earlier);
                self.doubt(is_nan, round);
            }
            None => round.unpaired = Some(floats),
        }
    }

    /// SSE2 compares only halves of a lane. A match in the lower half is doubt enough.
    fn doubt_int_pattern(&mut self, ints: Value, round: &mut Round) {
        let pattern = self.vector(Operand::int(UNASSIGNED_INT), round);
        let [halves, pattern] =
            [ints, pattern].map(|value| self.builder.ins().bitcast(types::I32X4, LANE_ORDER, value));
        let matches = self.builder.ins().icmp(IntCC::Equal, halves, pattern);
        let matches = self.builder.ins().bitcast(types::I64X2, LANE_ORDER, matches);
        let lower_matches = self.builder.ins().ishl_imm_u(matches, 32);
        self.doubt(lower_matches, round);
    }

    fn doubt(&mut self, lanes: Value, round: &mut Round) {
        round.doubt = Some(round.doubt.map_or(lanes, |earlier| self.builder.ins().bor(earlier, lanes)));
    }
}
