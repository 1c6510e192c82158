//! The syntax tree that every grammar builds.
//!
//! Expressions and statements live in flat arenas, children before their parents, so a tree of any depth is dropped
//! without recursion. A node says what it means, never which language it came from.

pub use honk_runtime::plot::PlotKind;
use rustc_hash::FxHashSet;

use crate::index::{IndexVec, id_type};
use crate::source::Span;

id_type!(ExprId);
id_type!(StmtId);

#[derive(Debug, Default)]
pub struct Program {
    pub name: Option<Name>,
    pub globals: Vec<Declaration>,
    /// The program starts at the last one.
    pub functions: Vec<Function>,
    pub exprs: IndexVec<ExprId, Expr>,
    pub stmts: IndexVec<StmtId, Stmt>,
    /// Names in text that the parser skipped after a syntax error. That text may have declared them, so it is no
    /// further error when one is unknown.
    pub skipped_names: FxHashSet<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// One variable or parameter: `int a, b;` is two.
#[derive(Debug, Clone)]
pub struct Declaration {
    pub name: Name,
    pub ty: Type,
}

#[derive(Debug, Clone)]
pub struct Type {
    pub base: BaseType,
    /// Any expressions: sema refuses all but positive int literals, in the language's own words.
    pub dimensions: Vec<ExprId>,
    /// The word that names `base`.
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BaseType {
    Int,
    Float,
    Char,
    Bool,
    Dataframe,
}

impl BaseType {
    /// What listings call it.
    pub fn word(self) -> &'static str {
        match self {
            BaseType::Int => "int",
            BaseType::Float => "float",
            BaseType::Char => "char",
            BaseType::Bool => "bool",
            BaseType::Dataframe => "dataframe",
        }
    }
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    /// Whether this is the grammar's own `main`, which cannot be called and has no `return`.
    pub is_main: bool,
    pub parameters: Vec<Declaration>,
    pub result: Option<Type>,
    pub locals: Vec<Declaration>,
    pub body: Block,
    /// The brace that closes the body.
    pub end: Span,
    /// Whether a syntax error lies inside, so that a `return` may have been skipped.
    pub damaged: bool,
}

pub type Block = Vec<StmtId>;

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A `target` or `counter` that is an expression is always an [`ExprKind::Place`].
#[derive(Debug)]
pub enum StmtKind {
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// A call or, where the grammar allows it, any expression whose value is dropped.
    Evaluate(ExprId),
    Return(Option<ExprId>),
    Break,
    /// Goes to the next round of the innermost loop, by way of its step.
    Continue,
    /// Fills the targets in turn. The items of `prompt` are printed once the target's indexes are known.
    Read {
        targets: Vec<ExprId>,
        prompt: Vec<ExprId>,
    },
    /// Loads a CSV file into a dataframe.
    Load {
        frame: Name,
        path: String,
    },
    Print(Vec<ExprId>),
    /// Prints an [`ExprKind::Builtin`] statistic that stands as a statement.
    PrintStatistic(ExprId),
    Plot {
        kind: PlotKind,
        /// The reserved word that names it.
        word: Span,
        arguments: Vec<ExprId>,
    },
    /// A whole `else if` chain.
    If {
        arms: Vec<(ExprId, Block)>,
        otherwise: Block,
    },
    /// A `while` loop has only the condition.
    Loop {
        start: Option<StmtId>,
        condition: Option<ExprId>,
        step: Option<StmtId>,
        body: Block,
    },
    /// A loop that adds 1 to its counter after each round.
    Count {
        counter: ExprId,
        start: ExprId,
        until: Until,
        body: Block,
    },
}

/// When a counting loop ends.
#[derive(Debug, Clone, Copy)]
pub enum Until {
    /// The counter is above this bound, which is evaluated before every round. The loop may declare its counter.
    Above(ExprId),
    /// The counter reaches this bound, which is evaluated once.
    Reaches(ExprId),
    /// This condition is false.
    Fails(ExprId),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// The digits' value, or `u64::MAX` if it is larger. A sign is a [`UnaryOp::Negate`] around it.
    Int(u64),
    Float(f64),
    /// A literal with an exponent, and too large for a float.
    HugeFloat,
    Char(char),
    Bool(bool),
    /// A string with its escapes resolved. It only stands as an item to print.
    Text(String),
    Place {
        name: Name,
        indexes: Vec<ExprId>,
    },
    /// A dataframe's column, or with an index one cell of it.
    Column {
        frame: Name,
        header: Name,
        index: Option<ExprId>,
    },
    /// A call of a function of the program, or else of a predeclared one.
    Call {
        name: Name,
        arguments: Vec<ExprId>,
    },
    /// A call of a predeclared function whose name is a reserved word, which no function can hide.
    Builtin {
        name: Name,
        arguments: Vec<ExprId>,
    },
    Unary {
        op: UnaryOp,
        op_span: Span,
        operand: ExprId,
    },
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: ExprId,
        right: ExprId,
    },
    Parenthesised(ExprId),
    /// Stands for text with a syntax error, and fits everywhere.
    Invalid,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Determinant,
    Transpose,
    Inverse,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// The matrix product, where it has an operator of its own.
    Dot,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
}
