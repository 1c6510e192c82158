//! A vector loop in simple instructions, each on one register.
//!
//! A vector of the loop is several registers wide, so the body is spelt out once for each *part*. Equal instructions are
//! shared, and so what is the same in all lanes is computed once. All doubts are gathered in the sign bits of one value.

use honk_runtime::abi::layout::UNASSIGNED_INT;
use rustc_hash::FxHashMap;

use super::Width;
use crate::index::{IndexVec, id_type};
use crate::quad::vector::{Place, Vector, VectorLoop, VectorOp};
use crate::quad::{Binary, Comparison, Marking, Program, Ty, Unary};

id_type!(Value);

pub struct Routine {
    pub width: Width,
    /// The bytes by which each pointer moves in a round.
    pub steps: Vec<i32>,
    /// What runs before the first round, and what each round runs before its stores.
    pub before: Section,
    pub round: Section,
    pub stores: Vec<(Place, Value)>,
    pub carried: Vec<Carried>,
    pub instructions: IndexVec<Value, Instruction>,
}

#[derive(Default)]
pub struct Section {
    pub values: Vec<Value>,
    /// The loop ends after the section if any lane of this is negative.
    pub doubt: Option<Value>,
}

#[derive(Clone, Copy)]
pub struct Carried {
    pub current: Value,
    pub first: Value,
    /// It is no other's `current`, so all can be handed on in any order.
    pub next: Value,
    pub home: Option<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// A word of the record, in every lane.
    Input(usize),
    /// Lane 0 holds `first`, and each further lane `step` more.
    Constant {
        first: i64,
        step: i64,
    },
    Load(Place),
    Carried,
    Sqrt(Value),
    Binary(Operation, Value, Value),
    /// The mask, what its set lanes get, and what the others get.
    Select(Value, Value, Value),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    AddFloats,
    SubtractFloats,
    MultiplyFloats,
    DivideFloats,
    CompareFloats(Comparison),
    EitherIsNan,
    Add,
    Subtract,
    /// Exact for factors of 32 bits.
    Multiply,
    Equal,
    Greater,
    And,
    Or,
    Xor,
}

impl Instruction {
    pub fn operands(self) -> impl Iterator<Item = Value> {
        let operands = match self {
            Self::Input(_) | Self::Constant { .. } | Self::Load(_) | Self::Carried => [None; 3],
            Self::Sqrt(a) => [Some(a), None, None],
            Self::Binary(_, a, b) => [Some(a), Some(b), None],
            Self::Select(a, b, c) => [Some(a), Some(b), Some(c)],
        };
        operands.into_iter().flatten()
    }
}

impl Routine {
    pub fn new(vector: &VectorLoop, program: &Program, width: Width) -> Self {
        let routine = Self {
            width,
            steps: vector.pointers.values().map(|pointer| 8 * pointer.per_round).collect(),
            before: Section::default(),
            round: Section::default(),
            stores: Vec::new(),
            carried: Vec::new(),
            instructions: IndexVec::default(),
        };
        let (known, varies, values) = (FxHashMap::default(), IndexVec::default(), FxHashMap::default());
        let mut speller =
            Speller { vector, routine, known, varies, values, first_lane: 0, unpaired: None, tested: Vec::new() };
        let (doubts, nans) = doubts_and_nans(vector);
        let mut stores = Vec::new();
        for first_lane in (0..vector.lanes).step_by(width.lanes() as usize) {
            speller.start_part(first_lane);
            for (number, store) in vector.stores.iter().enumerate() {
                stores.push((number, speller.place(store.place), speller.value(store.value)));
            }
            speller.hand_on();
            for &doubt in &doubts {
                let lanes = speller.value(doubt);
                speller.doubt(lanes);
            }
            nans.iter().for_each(|&floats| speller.doubt_nan(floats));
            // Only scalar code records that an int has been assigned the pattern.
            for store in vector.all_stores() {
                let array = &program.arrays[vector.array_at(store.place)];
                let may_be_pattern = matches!(store.marking, Marking::Now(ints) if ints.contains(UNASSIGNED_INT));
                if may_be_pattern && array.is_tracked() && array.ty == Ty::Int {
                    let lanes = speller.spell(VectorOp::MayBeUnassigned(Ty::Int, store.value));
                    speller.doubt(lanes);
                }
            }
        }
        if let Some(floats) = speller.unpaired {
            let lanes = speller.binary(Operation::EitherIsNan, floats, floats);
            speller.doubt(lanes);
        }
        stores.sort_by_key(|&(number, ..)| number);
        Self { stores: stores.into_iter().map(|(_, place, value)| (place, value)).collect(), ..speller.routine }
    }
}

/// An unassigned float is a NaN, and so is every sum or product with it. So only the last of those needs the test.
fn doubts_and_nans(vector: &VectorLoop) -> (Vec<Vector>, Vec<Vector>) {
    let (is_invariant, is_needed) = (vector.invariants(), vector.needed());
    let (mut doubts, mut nans) = (Vec::new(), Vec::new());
    for &doubt in &vector.doubts {
        match vector.ops[doubt] {
            VectorOp::MayBeUnassigned(Ty::Float, floats) if !is_invariant[floats] => nans.push(floats),
            _ => doubts.push(doubt),
        }
    }
    let mut passed = Vec::new();
    for (id, &op) in vector.ops.iter().filter(|&(id, _)| is_needed[id]) {
        if let VectorOp::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, Ty::Float, a, b) = op
            && nans.iter().any(|&floats| floats == a || floats == b)
        {
            passed.extend([a, b]);
            nans.retain(|floats| !passed.contains(floats));
            nans.push(id);
        }
    }
    (doubts, nans)
}

struct Speller<'a> {
    vector: &'a VectorLoop,
    routine: Routine,
    known: FxHashMap<(Instruction, bool), Value>,
    /// Whether each value may differ from round to round.
    varies: IndexVec<Value, bool>,
    /// For the part at hand.
    values: FxHashMap<Vector, Value>,
    first_lane: u32,
    /// One instruction tests two values for NaN, so one waits for a second.
    unpaired: Option<Value>,
    tested: Vec<Value>,
}

impl Speller<'_> {
    fn start_part(&mut self, first_lane: u32) {
        self.first_lane = first_lane;
        self.values.clear();
        for carried in &self.vector.carried {
            let (first, home) = (self.value(carried.first), carried.home.map(|(place, _)| self.place(place)));
            let current = self.routine.instructions.push(Instruction::Carried);
            self.varies.push(true);
            self.routine.carried.push(Carried { current, first, next: current, home });
        }
    }

    /// The position of a carried vector's part among those of the routine.
    fn carried(&self, number: usize) -> usize {
        self.routine.carried.len() - self.vector.carried.len() + number
    }

    fn hand_on(&mut self) {
        for (number, carried) in self.vector.carried.iter().enumerate() {
            let mut next = self.value(carried.next);
            if self.routine.instructions[next] == Instruction::Carried {
                next = self.binary(Operation::Or, next, next);
            }
            let position = self.carried(number);
            self.routine.carried[position].next = next;
        }
    }

    fn place(&self, place: Place) -> Place {
        Place { offset: place.offset + place.per_lane * self.first_lane as i32, ..place }
    }

    fn value(&mut self, vector: Vector) -> Value {
        if !self.values.contains_key(&vector) {
            let value = self.spell(self.vector.ops[vector]);
            self.values.insert(vector, value);
        }
        self.values[&vector]
    }

    fn spell(&mut self, op: VectorOp) -> Value {
        use Operation::*;
        let operands: Vec<Value> = op.operands().map(|operand| self.value(operand)).collect();
        match (op, &operands[..]) {
            (VectorOp::Input(number), _) => self.add(Instruction::Input(self.vector.pointers.len() + number), false),
            (VectorOp::Constant(bits), _) => self.constant(bits as i64),
            (VectorOp::Ramp(step), _) => {
                self.add(Instruction::Constant { first: step * i64::from(self.first_lane), step }, false)
            }
            (VectorOp::Load(place), _) => self.add(Instruction::Load(self.place(place)), true),
            (VectorOp::LoadFirst(place), _) => self.add(Instruction::Load(self.place(place)), false),
            (VectorOp::Carried(number), _) => self.routine.carried[self.carried(number)].current,
            (VectorOp::Unary(op, ty, _), &[a]) => self.unary(op, ty, a),
            (VectorOp::Binary(op, ty, ..), &[a, b]) => self.binary(operation(op, ty), a, b),
            (VectorOp::Compare(comparison, Ty::Float, ..), &[a, b]) => self.binary(CompareFloats(comparison), a, b),
            (VectorOp::Compare(comparison, ..), &[a, b]) => self.compare_ints(comparison, a, b),
            (VectorOp::Select(..), &[mask, a, b]) => self.add(Instruction::Select(mask, a, b), false),
            (VectorOp::MayBeUnassigned(Ty::Float, _), &[a]) => self.binary(EitherIsNan, a, a),
            (VectorOp::MayBeUnassigned(..), &[a]) => self.with_constant(Equal, a, UNASSIGNED_INT),
            (VectorOp::Overflows(Binary::Add, ..), &[a, b])
                if let Instruction::Constant { first: term @ 0.., step: 0 } = self.routine.instructions[b] =>
            {
                self.with_constant(Greater, a, i64::MAX - term)
            }
            (VectorOp::Overflows(op, ..), &[a, b]) => {
                // A sum has overflowed if its sign is that of neither term. A difference is a term of `a`.
                let result = self.binary(operation(op, Ty::Int), a, b);
                let (sum, terms) = if op == Binary::Add { (result, [a, b]) } else { (a, [result, b]) };
                let [first, second] = terms.map(|term| self.binary(Xor, sum, term));
                self.binary(And, first, second)
            }
            (VectorOp::IsLarge(_), &[a]) => {
                // This moves the ints of 32 bits to the very bottom.
                let moved = self.with_constant(Add, a, i64::MIN + (1 << 31));
                self.with_constant(Greater, moved, i64::MIN + i64::from(u32::MAX))
            }
            _ => unreachable!("{op:?} has other operands"),
        }
    }

    fn unary(&mut self, op: Unary, ty: Ty, a: Value) -> Value {
        /// Around this float, neighbours differ by 1, and so do their bits.
        const WHOLE: i64 = (1.5 * (1u64 << 52) as f64).to_bits() as i64;
        match (op, ty) {
            (Unary::Not, _) => self.with_constant(Operation::Xor, a, -1),
            (Unary::Negate, Ty::Float) => self.with_constant(Operation::Xor, a, i64::MIN),
            (Unary::Abs, Ty::Float) => self.with_constant(Operation::And, a, i64::MAX),
            (Unary::Negate, _) => {
                let zero = self.constant(0);
                self.binary(Operation::Subtract, zero, a)
            }
            (Unary::Abs, _) => {
                let (zero, opposite) = (self.constant(0), self.unary(Unary::Negate, ty, a));
                let is_negative = self.binary(Operation::Greater, zero, a);
                self.add(Instruction::Select(is_negative, opposite, a), false)
            }
            (Unary::IntToFloat, _) => {
                let moved = self.with_constant(Operation::Add, a, WHOLE);
                self.with_constant(Operation::SubtractFloats, moved, WHOLE)
            }
            (Unary::Math(honk_runtime::math::MathFunction::Sqrt), _) => self.add(Instruction::Sqrt(a), false),
            _ => unreachable!("{op:?} has no vector form"),
        }
    }

    fn compare_ints(&mut self, comparison: Comparison, a: Value, b: Value) -> Value {
        match comparison {
            Comparison::Equal => self.binary(Operation::Equal, a, b),
            Comparison::Greater => self.binary(Operation::Greater, a, b),
            Comparison::Less => self.binary(Operation::Greater, b, a),
            Comparison::NotEqual | Comparison::LessOrEqual | Comparison::GreaterOrEqual => {
                let opposite = self.compare_ints(comparison.negated(), a, b);
                self.unary(Unary::Not, Ty::Bool, opposite)
            }
        }
    }

    fn doubt_nan(&mut self, floats: Vector) {
        let floats = self.value(floats);
        if let Some(earlier) = self.unpaired.replace(floats) {
            let lanes = self.binary(Operation::EitherIsNan, earlier, floats);
            self.doubt(lanes);
            self.unpaired = None;
        }
    }

    fn doubt(&mut self, lanes: Value) {
        if !self.tested.contains(&lanes) {
            self.tested.push(lanes);
            let all = self.section(lanes).doubt.map_or(lanes, |earlier| self.binary(Operation::Or, earlier, lanes));
            self.section(lanes).doubt = Some(all);
        }
    }

    fn section(&mut self, value: Value) -> &mut Section {
        if self.varies[value] { &mut self.routine.round } else { &mut self.routine.before }
    }

    fn constant(&mut self, first: i64) -> Value {
        self.add(Instruction::Constant { first, step: 0 }, false)
    }

    fn with_constant(&mut self, operation: Operation, a: Value, constant: i64) -> Value {
        let b = self.constant(constant);
        self.binary(operation, a, b)
    }

    fn binary(&mut self, operation: Operation, a: Value, b: Value) -> Value {
        self.add(Instruction::Binary(operation, a, b), false)
    }

    fn add(&mut self, instruction: Instruction, is_load_of_round: bool) -> Value {
        let varies = is_load_of_round || instruction.operands().any(|operand| self.varies[operand]);
        if let Some(&value) = self.known.get(&(instruction, varies)) {
            return value;
        }
        let value = self.routine.instructions.push(instruction);
        self.varies.push(varies);
        self.known.insert((instruction, varies), value);
        self.section(value).values.push(value);
        value
    }
}

fn operation(op: Binary, ty: Ty) -> Operation {
    match (op, ty) {
        (Binary::Add, Ty::Float) => Operation::AddFloats,
        (Binary::Subtract, Ty::Float) => Operation::SubtractFloats,
        (Binary::Multiply, Ty::Float) => Operation::MultiplyFloats,
        (Binary::Divide, Ty::Float) => Operation::DivideFloats,
        (Binary::Add, _) => Operation::Add,
        (Binary::Subtract, _) => Operation::Subtract,
        (Binary::Multiply, _) => Operation::Multiply,
        (Binary::And, _) => Operation::And,
        (Binary::Or, _) => Operation::Or,
        _ => unreachable!("{op:?} has no vector form"),
    }
}
