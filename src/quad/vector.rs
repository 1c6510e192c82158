//! A loop that works on several numbers at once. Each of them has a *lane*, and all lanes together are a vector.

use super::{ArrayId, Binary, Comparison, Element, Marking, Operand, Ty, Unary};
use crate::index::{IndexVec, id_type};

id_type!(Vector);
id_type!(PointerId);

/// Runs up to `rounds` rounds, which is at least 1, and gives the number that it has run.
///
/// It never fails. It stops, with nothing half done, before any round in which a lane has a *doubt*. The scalar loop
/// behind it goes on from there, and finds out what is the matter.
#[derive(Debug, Clone, PartialEq)]
pub struct VectorLoop {
    pub rounds: Operand,
    /// 4, 8 or 16.
    pub lanes: u32,
    pub inputs: Vec<Operand>,
    pub pointers: IndexVec<PointerId, Pointer>,
    /// Each comes after its operands. A round computes all of them, and then does its stores.
    pub ops: IndexVec<Vector, VectorOp>,
    /// Masks.
    pub doubts: Vec<Vector>,
    pub stores: Vec<Store>,
    pub carried: Vec<Carried>,
}

/// Walks through an array. Here and in a [`Place`], distances count lanes of 8 bytes, whatever the elements are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pointer {
    pub start: Element,
    pub per_round: i32,
}

/// Where each lane's number lies, from a pointer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub pointer: PointerId,
    pub offset: i32,
    pub per_lane: i32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Store {
    pub place: Place,
    pub value: Vector,
    pub marking: Marking,
}

/// A vector that each round hands to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Carried {
    /// It is invariant.
    pub first: Vector,
    pub next: Vector,
    /// Where the loop leaves it at the end, even after no rounds. That pointer does not move.
    pub home: Option<(Place, Marking)>,
}

/// A bool is a *mask*: a lane of all ones or all zeros. Int arithmetic wraps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum VectorOp {
    /// One of the inputs, in every lane.
    Input(usize),
    Constant(u64),
    /// The number of each lane, times this.
    Ramp(i64),
    Load(Place),
    /// What the place holds before the first round.
    LoadFirst(Place),
    Carried(usize),
    /// The type is that of the operands. An int that becomes a float has no more than 32 bits.
    Unary(Unary, Ty, Vector),
    /// The factors of an int product have no more than 32 bits.
    Binary(Binary, Ty, Vector, Vector),
    Compare(Comparison, Ty, Vector, Vector),
    Select(Vector, Vector, Vector),
    /// Whether a loaded number may be that of an unassigned element.
    MayBeUnassigned(Ty, Vector),
    /// Whether a sum or a difference of ints overflows.
    Overflows(Binary, Vector, Vector),
    /// Whether an int has more than 32 bits.
    IsLarge(Vector),
}

impl VectorOp {
    pub fn operands(self) -> impl Iterator<Item = Vector> {
        let operands = match self {
            Self::Input(_) | Self::Constant(_) | Self::Ramp(_) | Self::Carried(_) => [None; 3],
            Self::Load(_) | Self::LoadFirst(_) => [None; 3],
            Self::Unary(_, _, a) | Self::MayBeUnassigned(_, a) | Self::IsLarge(a) => [Some(a), None, None],
            Self::Binary(_, _, a, b) | Self::Compare(_, _, a, b) | Self::Overflows(_, a, b) => [Some(a), Some(b), None],
            Self::Select(a, b, c) => [Some(a), Some(b), Some(c)],
        };
        operands.into_iter().flatten()
    }
}

impl VectorLoop {
    pub fn new(lanes: u32) -> Self {
        Self {
            rounds: Operand::int(1),
            lanes,
            inputs: Vec::new(),
            pointers: IndexVec::default(),
            ops: IndexVec::default(),
            doubts: Vec::new(),
            stores: Vec::new(),
            carried: Vec::new(),
        }
    }

    pub fn array_at(&self, place: Place) -> ArrayId {
        self.pointers[place.pointer].start.array
    }

    /// The stores of each round, and those of the carried vectors as if each round did them too.
    pub fn all_stores(&self) -> impl Iterator<Item = Store> {
        let of_carried = |it: &Carried| it.home.map(|(place, marking)| Store { place, value: it.next, marking });
        self.stores.iter().copied().chain(self.carried.iter().filter_map(of_carried))
    }

    /// For each vector, whether it is the same in every round.
    pub fn invariants(&self) -> IndexVec<Vector, bool> {
        let mut is_invariant = IndexVec::default();
        for op in self.ops.values() {
            let varies = matches!(op, VectorOp::Load(_) | VectorOp::Carried(_));
            is_invariant.push(!varies && op.operands().all(|operand| is_invariant[operand]));
        }
        is_invariant
    }

    /// For each vector, whether a store, a doubt or a later round reads it.
    pub fn needed(&self) -> IndexVec<Vector, bool> {
        let mut is_needed = IndexVec::filled(false, self.ops.len());
        let carried = self.carried.iter().flat_map(|it| [it.first, it.next]);
        for root in self.stores.iter().map(|store| store.value).chain(self.doubts.iter().copied()).chain(carried) {
            is_needed[root] = true;
        }
        for (id, op) in self.ops.iter().rev() {
            if is_needed[id] {
                op.operands().for_each(|operand| is_needed[operand] = true);
            }
        }
        is_needed
    }
}
