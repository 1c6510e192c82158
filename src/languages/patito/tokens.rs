//! The tokens of Patito++.

use logos::{Lexer, Logos};

use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Token, Vocabulary, scan};

pub fn scan(text: &str) -> Vec<Lexeme> {
    scan::scan(text, VOCABULARY, |Pattern::Matched(token)| token)
}

#[derive(Logos)]
enum Pattern {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| Name)]
    #[regex("[0-9]+", |_| Int)]
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][-+]?[0-9]+)", |_| Float)]
    #[regex(r#"["']"#, quoted)]
    #[regex(r"%%[^\n]*", |_| Comment, allow_greedy = true)]
    Matched(Token),
}

#[rustfmt::skip]
pub const VOCABULARY: Vocabulary = &[
    ("program", Program), ("var", Var), ("function", Function), ("main", Main), ("void", Void), ("int", IntType),
    ("float", FloatType), ("char", CharType), ("if", If), ("then", Then), ("else", Else), ("while", While),
    ("for", For), ("to", To), ("return", Return), ("read", Read), ("print", Print),

    ("(", LeftParen), (")", RightParen), ("[", LeftBracket), ("]", RightBracket), ("{", LeftBrace), ("}", RightBrace),
    (",", Comma), (";", Semicolon), ("+", Plus), ("-", Minus), ("*", Times), ("/", Divide), ("<", Less),
    (">", Greater), ("==", Equal), ("<>", NotEqual), ("=", Assign), ("&", And), ("|", Or), ("$", Determinant),
    ("!", Transpose), ("?", Inverse),
];

/// Takes the text after an opening quote. Its length, not the kind of quote, tells a char from a string.
fn quoted(lexer: &mut Lexer<Pattern>) -> Token {
    let (quote, rest) = (lexer.slice(), lexer.remainder());
    let after_escaped_quote = rest.strip_prefix('\\').and_then(|rest| rest.strip_prefix(quote));
    if let Some(after) = after_escaped_quote {
        lexer.bump(if after.starts_with(quote) { 3 } else { 2 });
        return Char;
    }
    let Some((length, _)) = rest.match_indices(quote).find(|&(offset, _)| !rest[..offset].ends_with('\\')) else {
        lexer.bump(rest.len());
        return UnclosedText;
    };
    lexer.bump(length + 1);
    if rest[..length].chars().nth(1).is_none() { Char } else { Text }
}
