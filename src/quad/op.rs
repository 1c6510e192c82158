//! What a quad can do.

use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::math::MathFunction;
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use super::vector::VectorLoop;
use super::{Array, ArrayId, FuncId, IntRange, Quad, SiteId, Temp, TextId, Ty, VarId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand {
    Temp(Temp),
    /// The value that the variable has when the quad runs.
    Var(VarId),
    /// The bits of a value, zero-extended.
    Constant(Ty, u64),
}

impl Operand {
    pub const fn int(value: i64) -> Self {
        Operand::Constant(Ty::Int, value as u64)
    }

    pub const fn float(value: f64) -> Self {
        Operand::Constant(Ty::Float, value.to_bits())
    }

    pub const fn bool(value: bool) -> Self {
        Operand::Constant(Ty::Bool, value as u64)
    }

    pub const fn zero(ty: Ty) -> Self {
        Operand::Constant(ty, 0)
    }

    pub fn as_int(self) -> Option<i64> {
        if let Operand::Constant(Ty::Int, bits) = self { Some(bits as i64) } else { None }
    }

    pub fn as_bool(self) -> Option<bool> {
        if let Operand::Constant(Ty::Bool, bits) = self { Some(bits != 0) } else { None }
    }

    pub fn as_variable(self) -> Option<VarId> {
        if let Operand::Var(variable) = self { Some(variable) } else { None }
    }

    pub fn as_temp(self) -> Option<Temp> {
        if let Operand::Temp(temp) = self { Some(temp) } else { None }
    }
}

impl From<Temp> for Operand {
    fn from(temp: Temp) -> Self {
        Operand::Temp(temp)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Op {
    Copy(Operand),
    /// A copy of a number that native code keeps apart from the original.
    Detach(Operand),
    Unary(Unary, Operand, Overflow),
    /// Both operands have one type.
    Binary(Binary, Operand, Operand, Overflow),
    Compare(Comparison, Operand, Operand),
    /// The second operand if the first is true, else the third.
    Select(Operand, Operand, Operand),
    Store(VarId, Operand),
    /// With a site, it fails there if the element is not assigned.
    LoadElement(Element, Option<SiteId>),
    StoreElement(Element, Operand, Marking),
    /// Fails at the site unless the condition holds.
    Check(Check, SiteId),
    Allocate(ArrayId),
    Release(ArrayId),
    /// Just before its release: nothing beyond this position of the array has been stored to since it was allocated.
    Written(ArrayId, Operand),
    /// Records that a quad on whole arrays has assigned these elements.
    MarkAssigned(View),
    Call(Box<Call>),
    Map(Box<Map>),
    Routine(Box<RoutineCall>),
    Vector(Box<VectorLoop>),
    /// Where loops run out of order, this pair tells the place that the following quads had in the source's order.
    ///
    /// A check at one of [`super::Program::postponed_sites`] lets the program go on. Its failure is only noted, unless
    /// one with no higher rank is noted already.
    Rank(Operand, Operand),
    /// Fails with the failure that is noted, if there is one.
    Report,
}

impl Op {
    pub fn callee(&self) -> Option<FuncId> {
        if let Op::Call(call) = self { Some(call.function) } else { None }
    }

    pub fn loaded_variable(&self) -> Option<VarId> {
        if let Op::Copy(operand) = self { operand.as_variable() } else { None }
    }

    /// For a quad that moves to where it may get other operands than its proof knew of.
    pub fn forget_proof(&mut self) {
        if let Op::Unary(Unary::Negate | Unary::Abs, _, overflow @ Overflow::Never)
        | Op::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, _, _, overflow @ Overflow::Never) = self
        {
            *overflow = Overflow::Wraps;
        }
    }

    /// Whether the quad only computes its result, and cannot fail.
    pub fn is_pure(&self) -> bool {
        match self {
            Op::Unary(_, _, overflow) | Op::Binary(_, _, _, overflow) => !matches!(overflow, Overflow::Fails(..)),
            Op::Copy(_) | Op::Detach(_) | Op::Compare(..) | Op::Select(..) | Op::LoadElement(_, None) => true,
            _ => false,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unary {
    Negate,
    Abs,
    Not,
    IntToFloat,
    FloatToInt(Rounding),
    /// A char without its mark for printing in quotes.
    Unquote,
    Math(MathFunction),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Rounding {
    TowardZero,
    Down,
    Up,
    /// A half goes away from zero.
    Nearest,
}

/// An int divisor is never zero: a [`Check::NonZero`] or a proof comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// Truncates toward zero for ints.
    Divide,
    FloorDivide,
    /// Takes the sign of the dividend.
    Remainder,
    /// Takes the sign of the divisor.
    Modulo,
    /// For operands that are known not to be negative, which need no fixing of signs.
    UnsignedDivide,
    UnsignedRemainder,
    And,
    Or,
    /// Of the bits of two ints.
    Xor,
    /// Brings in zeros. The distance is a constant from 1 to 63.
    ShiftRight,
    Power,
    Atan2,
}

impl Binary {
    pub fn divides(self) -> bool {
        use Binary::*;
        matches!(self, Divide | FloorDivide | Remainder | Modulo | UnsignedDivide | UnsignedRemainder)
    }
}

/// What an operation does when its result is no int.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Overflow {
    Fails(SiteId, NonNegative),
    /// It cannot happen where the quad stands, as with all floats and bools. A quad that moves out from under its proof
    /// becomes [`Self::Wraps`].
    Never,
    Wraps,
}

impl Overflow {
    pub fn site(self) -> Option<SiteId> {
        if let Overflow::Fails(site, _) = self { Some(site) } else { None }
    }
}

/// Which factors of a product are known not to be negative. That makes its check cheaper.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct NonNegative {
    pub left: bool,
    pub right: bool,
}

impl NonNegative {
    pub const UNKNOWN: Self = Self { left: false, right: false };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// The comparison that is true when this one is false. Not so for the ordering of floats, because of NaN.
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The comparison with its operands exchanged.
    pub fn swapped(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Check {
    /// The index lies in `0..length`.
    Index(Operand, u64),
    NonZero(Operand),
    /// The operand is the bool that says whether a variable is assigned.
    Assigned(Operand),
    /// Every element is assigned.
    Full(View),
    /// There is stack left for a recursive call.
    Stack,
}

/// The element at `base + index + offset` in row-major order, which is in bounds. The sum wraps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Element {
    pub array: ArrayId,
    /// The part that changes less often, such as the start of a row.
    pub base: Operand,
    pub index: Operand,
    pub offset: i32,
}

impl Element {
    pub fn new(array: ArrayId, base: Operand, index: Operand) -> Self {
        Self { array, base, index, offset: 0 }
    }
}

/// When a stored element comes to count as assigned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Marking {
    /// With the store. If the value is an int, it lies in this range.
    Now(IntRange),
    /// With an [`Op::MarkAssigned`] that follows.
    Later,
}

impl Marking {
    /// One that suits both stores.
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Now(ints), Self::Now(other_ints)) => Self::Now(ints.join(other_ints)),
            (Self::Later, Self::Later) => Self::Later,
            _ => Self::Now(IntRange::ANY),
        }
    }
}

/// Consecutive elements of an array, seen as a matrix: the whole of it, or one row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct View {
    pub array: ArrayId,
    pub start: Operand,
    pub rows: u64,
    pub columns: u64,
}

impl View {
    pub fn whole(id: ArrayId, array: &Array) -> Self {
        let columns = array.dimensions.last().copied().unwrap_or(1);
        Self { array: id, start: Operand::int(0), rows: array.len() / columns, columns }
    }

    #[expect(clippy::len_without_is_empty, reason = "every dimension is at least 1")]
    pub fn len(self) -> u64 {
        self.rows * self.columns
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Call {
    pub function: FuncId,
    pub arguments: Vec<Operand>,
    /// Lent to the callee, which may write to them.
    pub arrays: Vec<View>,
    /// How an error in the callee names this call.
    pub site: SiteId,
}

impl From<Call> for Op {
    fn from(call: Call) -> Self {
        Op::Call(Box::new(call))
    }
}

/// An element-wise expression: one pass over its arrays, with no temporary ones.
#[derive(Debug, Clone, PartialEq)]
pub struct Map {
    /// In each round, the temp holds the view's next element.
    pub inputs: Vec<(Temp, View)>,
    /// Arithmetic and checks on scalars. Its temps are not seen outside.
    pub body: Vec<Quad>,
    pub value: Operand,
    /// It may be one of the inputs.
    pub output: View,
}

/// A call of the runtime. Its output never overlaps an input.
#[derive(Debug, Clone, PartialEq)]
pub struct RoutineCall {
    pub routine: Routine,
    pub operands: Vec<Operand>,
    pub inputs: Vec<View>,
    pub output: Option<View>,
    pub site: SiteId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Routine {
    PrintText(TextId),
    Print(PrintStyle, End),
    /// Its operands are a number, how many decimals it gets, and the width to fill.
    PrintFixed(PrintStyle, End),
    PrintArray {
        style: PrintStyle,
        end: End,
        rank: usize,
    },
    /// The last quad of a program, since writing its output can fail.
    Flush,
    Read(ReadStyle),
    ReadArray {
        style: ReadStyle,
        rank: usize,
    },
    Copy,
    /// Copies a whole tracked array to another, in which the unassigned elements stay so.
    CopyPartial,
    Transpose,
    /// Each flag says that the input is to be taken as its transpose.
    Product([bool; 2]),
    /// The determinant of ints may be asked for as a float.
    Determinant,
    Inverse,
    /// Its inputs are a square matrix, and floats with as many rows.
    Solve,
    /// Like [`Check::Full`], for as many of the first elements as its operand says.
    CheckPrefix,
    /// Whether all elements are true.
    All,
    /// With an operand, it is of only so many of the first elements.
    Statistic(Statistic),
    /// Prints a statistic on a line, as an int where it is exactly whole.
    PrintExactStatistic(Statistic),
    /// Loads a file, or else standard input. A dataframe is an int handle, 0 for none; this replaces one.
    LoadFrame(Option<TextId>),
    ReleaseFrame,
    FrameRows,
    /// The cell at a row of the column with this header.
    Cell(TextId),
    /// Prints such a cell, which may also be text.
    PrintCell(TextId, End),
    ColumnStatistic(Statistic, TextId),
    PrintFrameStatistic(Statistic),
    /// Adds an array with this name to the next plot.
    ArraySeries(TextId),
    ColumnSeries(TextId),
    FrameSeries,
    Plot(PlotKind),
}
