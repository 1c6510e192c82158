//! The tokens of BigDuck.

use logos::{Lexer, Logos};

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Token, Vocabulary, scan};

pub fn scan(text: &str) -> Vec<Lexeme> {
    scan::scan(text, VOCABULARY, |Pattern::Matched(token)| token)
}

#[derive(Logos)]
enum Pattern {
    #[regex("[A-Za-z][A-Za-z0-9_]*", |_| Name)]
    #[regex("[0-9]+", |_| Int)]
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][-+]?[0-9]+)", |_| Float)]
    #[regex(r#""[^"]*""#, |_| Text)]
    #[regex(r"#\|", comment)]
    Matched(Token),
}

#[rustfmt::skip]
pub const VOCABULARY: Vocabulary = &[
    ("var", Var), ("proc", Function), ("int", IntType), ("float", FloatType), ("bool", BoolType), ("if", If),
    ("else", Else), ("loop", Loop), ("break", Break), ("skip", Continue), ("return", Return), ("read", Read),
    ("print", Print), ("true", True), ("false", False), ("and", And), ("or", Or), ("not", Not),

    ("sin", Builtin), ("cos", Builtin), ("tan", Builtin), ("asin", Builtin), ("acos", Builtin), ("atan", Builtin),
    ("atan2", Builtin), ("exp", Builtin), ("ln", Builtin), ("sqrt", Builtin), ("pow", Builtin), ("log", Builtin),
    ("abs", Builtin), ("ceil", Builtin), ("floor", Builtin), ("mod", Builtin), ("mean", Builtin), ("median", Builtin),
    ("mode", Builtin),

    ("(", LeftParen), (")", RightParen), ("[", LeftBracket), ("]", RightBracket), ("{", LeftBrace), ("}", RightBrace),
    (",", Comma), (";", Semicolon), ("+", Plus), ("-", Minus), ("*", Times), ("/", Divide), ("<", Less),
    (">", Greater), ("<=", LessOrEqual), (">=", GreaterOrEqual), ("=", Equal), ("/=", NotEqual), ("<-", Assign),
    ("->", Arrow),
];

fn comment(lexer: &mut Lexer<Pattern>) -> Token {
    let inside = lexer.remainder().find("|#");
    lexer.bump(inside.map_or(lexer.remainder().len(), |length| length + 2));
    if inside.is_some() { Comment } else { UnclosedComment }
}
