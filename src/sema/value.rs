//! What an expression evaluates to at compile time.

use std::fmt::{self, Display};

use smallvec::SmallVec;

use super::array::ArrayValue;
use crate::quad::{Element, Operand, Ty, VarId};
use crate::source::Span;

/// The length of each dimension. A scalar has none.
pub type Shape = SmallVec<[u64; 2]>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Type {
    pub ty: Ty,
    pub shape: Shape,
}

impl Type {
    pub fn scalar(ty: Ty) -> Self {
        Self { ty, shape: Shape::new() }
    }

    pub fn is_array(&self) -> bool {
        !self.shape.is_empty()
    }
}

/// As in a sentence: "an int", "a float array [2][3]".
impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", if self.ty == Ty::Int { "an" } else { "a" }, self.ty)?;
        if self.is_array() {
            f.write_str(" array ")?;
        }
        self.shape.iter().try_for_each(|length| write!(f, "[{length}]"))
    }
}

pub enum Value {
    Scalar(Scalar),
    Array(ArrayValue),
}

impl Value {
    pub fn ready(ty: Ty, operand: Operand) -> Self {
        Value::Scalar(Scalar::Ready(ty, operand))
    }

    pub fn ty(&self) -> Ty {
        match self {
            Value::Scalar(scalar) => scalar.ty(),
            Value::Array(array) => array.of.ty,
        }
    }

    pub fn of(&self) -> Type {
        match self {
            Value::Scalar(scalar) => Type::scalar(scalar.ty()),
            Value::Array(array) => array.of.clone(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Scalar {
    Ready(Ty, Operand),
    /// The int 1 or 0, still held as the bool that a condition wants.
    Truth(Operand),
    /// Not read yet: a variable or an element is read only when its operator runs.
    Stored(Place),
}

impl Scalar {
    pub fn ty(self) -> Ty {
        match self {
            Scalar::Ready(ty, _) | Scalar::Stored(Place { ty, .. }) => ty,
            Scalar::Truth(_) => Ty::Int,
        }
    }
}

/// Where a scalar is stored.
#[derive(Clone, Copy)]
pub struct Place {
    pub ty: Ty,
    pub location: Location,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Location {
    Variable(VarId),
    Element(Element),
}
