//! The tokens of YACCP.

use logos::{Lexer, Logos};

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Token, Vocabulary, scan};

pub fn scan(text: &str) -> Vec<Lexeme> {
    let mut lexemes = scan::scan(text, VOCABULARY, |Pattern::Matched(token)| token);
    let mut tokens: Vec<&mut Lexeme> = lexemes.iter_mut().filter(|lexeme| lexeme.kind != Comment).collect();
    for index in 1..tokens.len() {
        let (before, word) = (tokens[index - 1].kind, &text[tokens[index].span.range()]);
        let type_follows = tokens.get(index + 1).is_some_and(|next| next.kind.is_type() || next.kind == Void);
        let is_main = tokens[index].kind == Main && tokens.get(index + 1).is_some_and(|next| next.kind == LeftParen);
        // A `d.` may be half typed, with the next function below it.
        let is_heading = is_main || (matches!(word, "func" | "Func") && type_follows);
        if before == Dot && !is_heading && word.starts_with(char::is_alphabetic) && tokens[index].kind != Illegal {
            // A column may be named like a reserved word.
            tokens[index].kind = Name;
        } else if word == "Func" && before != Program && type_follows {
            // `Func` is not reserved, so it is a name anywhere else.
            tokens[index].kind = Function;
        }
    }
    lexemes
}

#[derive(Logos)]
enum Pattern {
    #[regex("[A-Za-z_]", name)]
    #[regex("[0-9]+", |_| Int)]
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][-+]?[0-9]+)", |_| Float)]
    #[regex(r"'([^\n]|\\[n'\\])?'", |_| Char)]
    #[regex(r#""([^"\\\n]|\\[^\n])*""#, |_| Text)]
    #[regex(r"//[^\n]*", |_| Comment, allow_greedy = true)]
    Matched(Token),
}

#[rustfmt::skip]
pub const VOCABULARY: Vocabulary = &[
    ("program", Program), ("func", Function), ("main", Main), ("void", Void), ("int", IntType), ("float", FloatType),
    ("char", CharType), ("dataframe", DataframeType), ("if", If), ("else", Else), ("while", While), ("return", Return),
    ("read", Read), ("print", Print), ("plot", Plot), ("sctplot", Scatter), ("hist", Histogram), ("mean", Builtin),
    ("median", Builtin), ("mode", Builtin), ("std", Builtin), ("variance", Builtin),

    ("(", LeftParen), (")", RightParen), ("[", LeftBracket), ("]", RightBracket), ("{", LeftBrace), ("}", RightBrace),
    (",", Comma), (";", Semicolon), ("+", Plus), ("-", Minus), ("*", Times), ("/", Divide), ("<", Less),
    (">", Greater), ("<=", LessOrEqual), (">=", GreaterOrEqual), ("==", Equal), ("!=", NotEqual), ("=", Assign),
    (".", Dot), ("&&", And), ("||", Or),
];

/// After its first letter a name takes those of any alphabet.
fn name(lexer: &mut Lexer<Pattern>) -> Token {
    lexer.bump(scan::word_length(lexer.remainder()));
    Name
}

/// The value of the text between the quotes of a char.
pub fn character(quoted: &str) -> char {
    if quoted == r"\n" { '\n' } else { quoted.chars().next_back().unwrap_or('\0') }
}

/// The value of the text between the quotes of a string.
pub fn string(quoted: &str) -> String {
    let mut characters = quoted.chars().peekable();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        value.push(match characters.next_if(|next| character == '\\' && matches!(next, 'n' | '"' | '\\')) {
            Some('n') => '\n',
            escaped => escaped.unwrap_or(character),
        });
    }
    value
}
