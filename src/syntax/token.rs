//! The tokens of every syntax, named for what they mean.

use std::fmt;

use crate::source::Span;

/// The reserved words and the symbols of a syntax. Of several spellings of one token, the first is the usual one.
pub type Vocabulary = &'static [(&'static str, Token)];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: Token,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    Name,
    Int,
    Float,
    Char,
    Text,
    True,
    False,
    Comment,

    Program,
    /// A word that follows the program's name.
    Game,
    Var,
    Function,
    Main,
    Void,
    IntType,
    FloatType,
    CharType,
    BoolType,
    DataframeType,

    If,
    Then,
    Else,
    While,
    Do,
    For,
    To,
    Loop,
    Break,
    Continue,
    Return,
    Read,
    /// A word that follows the places of a `read`.
    ReadEnd,
    Print,
    Plot,
    Scatter,
    Histogram,
    /// A word that comes before the name in a call.
    Call,
    /// The reserved name of a predeclared function.
    Builtin,
    /// A word that is reserved but has no use.
    Reserved,

    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    LeftBrace,
    RightBrace,
    /// The `(` after a name, in a grammar that must tell it from the start of a statement.
    Arguments,
    /// A name whose call may have strings as arguments. Only the grammars tell it from any other name.
    Put,
    Comma,
    Semicolon,
    Colon,
    Arrow,
    Assign,

    Plus,
    Minus,
    Times,
    Divide,
    Remainder,
    Dot,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Not,
    /// A `-` that cannot subtract, in a grammar that tells the two apart.
    Negate,
    Determinant,
    Transpose,
    Inverse,

    // Mistakes, which no grammar accepts.
    Illegal,
    UnclosedText,
    UnclosedComment,
    /// Single quotes around anything but one character, or one such quote alone.
    BadChar,
    CurlyQuoted,
    /// A comment as another language writes it.
    ForeignComment,
}

impl Token {
    pub(crate) fn is_literal(self) -> bool {
        matches!(self, Self::Int | Self::Float | Self::Char | Self::Text | Self::True | Self::False)
    }

    pub(crate) fn is_type(self) -> bool {
        matches!(self, Self::IntType | Self::FloatType | Self::CharType | Self::BoolType | Self::DataframeType)
    }

    pub(crate) fn is_comparison(self) -> bool {
        use Token::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }

    pub(crate) fn is_infix(self) -> bool {
        use Token::*;
        self.is_comparison() || matches!(self, Plus | Minus | Times | Divide | Remainder | Dot | And | Or)
    }

    pub(crate) fn is_postfix(self) -> bool {
        matches!(self, Self::Determinant | Self::Transpose | Self::Inverse)
    }

    pub fn is_mistake(self) -> bool {
        use Token::*;
        matches!(self, Illegal | UnclosedText | UnclosedComment | BadChar | CurlyQuoted | ForeignComment)
    }

    pub(crate) fn ends_operand(self) -> bool {
        self.is_literal()
            || self.is_postfix()
            || matches!(self, Self::Name | Self::Put | Self::RightParen | Self::RightBracket)
    }
}

impl fmt::Display for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&format!("{self:?}"))
    }
}
