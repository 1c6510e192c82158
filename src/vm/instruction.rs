//! The quads in the form that the VM runs: operands are slots, and blocks are positions in one list.

use std::cmp::Ordering;
use std::ops::Range;

use crate::index::IndexVec;
use crate::quad::{ArrayId, Binary, Comparison, FuncId, Routine, SiteId, Ty, Unary, VarId};
use crate::source::Span;

pub type Slot = u32;

/// The slot of a variable that no quad names.
pub const NO_SLOT: Slot = Slot::MAX;

pub struct Code {
    pub instructions: Vec<Instruction>,
    pub entry: usize,
    pub functions: IndexVec<FuncId, Callee>,
    /// What the slots hold at the start.
    pub slots: Vec<u64>,
    pub variable_slots: IndexVec<VarId, Slot>,
    /// The slot that holds each array's handle.
    pub array_slots: IndexVec<ArrayId, Slot>,
    /// In slots.
    pub largest_recursive_frame: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Callee {
    pub start: usize,
    pub parameters: Vec<Slot>,
    pub array_parameters: Vec<Slot>,
    /// All the slots that are its own.
    pub frame: Range<usize>,
}

/// The commonest operations have variants of their own, which saves a second dispatch. The plain tag makes the first cheap.
#[repr(u8)]
pub enum Instruction {
    Copy {
        to: Slot,
        from: Slot,
    },
    AddInts(Arithmetic),
    SubtractInts(Arithmetic),
    MultiplyInts(Arithmetic),
    Ints(Binary, Arithmetic),
    AddFloats(Arithmetic),
    SubtractFloats(Arithmetic),
    MultiplyFloats(Arithmetic),
    Floats(Binary, Arithmetic),
    Wrapping(Binary, Arithmetic),
    Unary {
        op: Unary,
        ty: Ty,
        to: Slot,
        from: Slot,
        site: Option<SiteId>,
    },
    Compare {
        test: Test,
        to: Slot,
    },
    Select {
        to: Slot,
        condition: Slot,
        first: Slot,
        second: Slot,
    },
    Load {
        to: Slot,
        at: Address,
        site: Option<SiteId>,
    },
    Store {
        at: Address,
        from: Slot,
    },
    CheckIndex(Bound),
    /// The check of an index, joined with the quad after it.
    CheckAndLoad {
        bound: Bound,
        to: Slot,
        at: Address,
        site: Option<SiteId>,
    },
    CheckAndScale {
        bound: Bound,
        to: Slot,
        factor: Slot,
    },
    Require {
        test: Test,
        site: SiteId,
    },
    CheckStack(SiteId),
    Jump(u32),
    JumpIf {
        test: Test,
        target: u32,
    },
    Call(Box<Call>),
    Return(Slot),
    Fail(SiteId),
    OnArrays(Box<ArrayWork>),
    Trace(Box<Traced>),
}

impl Instruction {
    /// For the instruction at a position that a call has saved.
    pub fn as_call(&self) -> &Call {
        let Instruction::Call(call) = self else { unreachable!("only a call saves its position") };
        call
    }
}

#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub to: Slot,
    pub left: Slot,
    pub right: Slot,
    /// Where an overflow is reported.
    pub site: Option<SiteId>,
}

#[derive(Clone, Copy)]
pub struct Bound {
    pub index: Slot,
    pub last: u32,
    pub site: SiteId,
}

/// A comparison, as the set of outcomes for which it holds.
#[derive(Clone, Copy)]
pub struct Test {
    left: Slot,
    right: Slot,
    of_floats: bool,
    /// From the lowest bit: less, equal, greater, unordered.
    outcomes: u8,
}

impl Test {
    pub fn new(comparison: Comparison, ty: Ty, left: Slot, right: Slot) -> Self {
        let outcomes = match comparison {
            Comparison::Less => 0b0001,
            Comparison::Equal => 0b0010,
            Comparison::LessOrEqual => 0b0011,
            Comparison::Greater => 0b0100,
            Comparison::GreaterOrEqual => 0b0110,
            Comparison::NotEqual => 0b1101,
        };
        Self { left, right, of_floats: ty == Ty::Float, outcomes }
    }

    pub fn negated(self) -> Self {
        Self { outcomes: !self.outcomes, ..self }
    }

    #[inline(always)]
    pub fn holds(self, slots: &[u64]) -> bool {
        let (left, right) = (slots[self.left as usize], slots[self.right as usize]);
        let bit = |ordering: Ordering| ordering as i8 + 1;
        let outcome = match self.of_floats {
            false => bit((left as i64).cmp(&(right as i64))),
            true => f64::from_bits(left).partial_cmp(&f64::from_bits(right)).map_or(3, bit),
        };
        self.outcomes >> outcome & 1 != 0
    }
}

#[derive(Clone, Copy)]
pub struct Address {
    pub array: Slot,
    pub base: Slot,
    pub index: Slot,
    pub offset: i32,
}

impl Address {
    /// The array's handle, and the element's position.
    #[inline(always)]
    pub fn locate(self, slots: &[u64]) -> (u64, usize) {
        let position = slots[self.base as usize].wrapping_add(slots[self.index as usize]);
        (slots[self.array as usize], position.wrapping_add_signed(self.offset.into()) as usize)
    }
}

pub struct Call {
    pub function: FuncId,
    pub arguments: Vec<Slot>,
    pub arrays: Vec<Slice>,
    pub result: Slot,
    /// The caller's slots, if the call can lead back to it.
    pub saves: Range<usize>,
    pub site: SiteId,
}

/// A [`crate::quad::View`] in slots.
#[derive(Clone, Copy)]
pub struct Slice {
    pub array: Slot,
    pub start: Slot,
    pub rows: usize,
    pub columns: usize,
}

pub enum ArrayWork {
    Allocate(ArrayId, Slot),
    Release(Slot),
    CheckFull(Slice, SiteId),
    MarkAssigned(Slice),
    Routine(RoutineCall),
}

pub struct RoutineCall {
    pub routine: Routine,
    pub operands: Vec<(Ty, Slot)>,
    pub inputs: Vec<Slice>,
    pub output: Option<Slice>,
    pub result: Option<(Ty, Slot)>,
    pub site: SiteId,
}

/// What a trace or a stepper says about the next quad.
pub struct Traced {
    pub function: FuncId,
    /// Its number in the function's listing.
    pub number: usize,
    pub span: Span,
    pub text: String,
    pub operands: Vec<(String, Ty, Slot)>,
}
