//! The tokens of Honk.

use logos::Logos;

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Token, Vocabulary, scan};

pub fn scan(text: &str) -> Vec<Lexeme> {
    scan::scan(text, VOCABULARY, |Pattern::Matched(token)| token)
}

#[derive(Logos)]
pub enum Pattern {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| Name)]
    #[regex("[0-9]+", |_| Int)]
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][-+]?[0-9]+)", |_| Float)]
    #[regex(r"'[^\n]'", |_| Char)]
    #[regex(r#""[^"\n]*""#, |_| Text)]
    #[regex(r"%%[^\n]*", |_| Comment, allow_greedy = true)]
    Matched(Token),
}

#[rustfmt::skip]
pub const VOCABULARY: Vocabulary = &[
    ("Program", Program), ("var", Var), ("function", Function), ("main", Main), ("void", Void), ("int", IntType),
    ("float", FloatType), ("char", CharType), ("bool", BoolType), ("if", If), ("then", Then), ("else", Else),
    ("while", While), ("do", Do), ("from", For), ("to", To), ("break", Break), ("return", Return), ("read", Read),
    ("print", Print), ("true", True), ("false", False),

    ("(", LeftParen), (")", RightParen), ("[", LeftBracket), ("]", RightBracket), ("{", LeftBrace), ("}", RightBrace),
    (",", Comma), (";", Semicolon), ("+", Plus), ("-", Minus), ("*", Times), ("/", Divide), ("<", Less),
    (">", Greater), ("<=", LessOrEqual), (">=", GreaterOrEqual), ("==", Equal), ("!=", NotEqual), ("=", Assign),
    ("%", Remainder), (".", Dot), ("&", And), ("|", Or), ("$", Determinant), ("!", Transpose), ("?", Inverse),
];
