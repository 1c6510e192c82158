//! The tokens of the goose syntax: Honk's names and literals, and phrases of several words.

use std::cmp::Reverse;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::languages::honk::tokens::Pattern;
use crate::syntax::Token::*;
use crate::syntax::{Lexeme, Token, Vocabulary, scan};

pub fn scan(text: &str) -> Vec<Lexeme> {
    let (mut comments, words): (Vec<_>, Vec<_>) = words(text).into_iter().partition(|word| word.kind == Comment);
    let mut lexemes = Vec::new();
    let mut rest = words.as_slice();
    while let [first, ..] = rest {
        let (kind, length) = phrase(text, &lexemes, rest).unwrap_or_else(|| (lone_word(text, first), 1));
        lexemes.push(Lexeme { kind, span: first.span.to(rest[length - 1].span) });
        rest = &rest[length..];
    }
    // A comment inside a phrase comes to stand after it.
    lexemes.append(&mut comments);
    lexemes.sort_by_key(|lexeme| lexeme.span.start);
    lexemes
}

/// Names, literals and comments, and each `?`, `!` or `-` by itself.
fn words(text: &str) -> Vec<Lexeme> {
    scan::scan(text, &[], |Pattern::Matched(token)| token)
}

/// The longest phrase that starts `words`, and how many of them it takes.
fn phrase(text: &str, before: &[Lexeme], words: &[Lexeme]) -> Option<(Token, usize)> {
    let spelt = |word: &Lexeme| &text[word.span.range()];
    let fits = |(parts, token): &&Phrase| {
        words.iter().take(parts.len()).map(spelt).eq(parts.iter().copied())
            && match token {
                // Elsewhere `game` is a name.
                Game => matches!(before, [.., Lexeme { kind: Program, .. }, _]),
                // With no operand after it, `maybe` is the operand.
                LessOrEqual | GreaterOrEqual => starts_operand(text, &words[parts.len()..]),
                _ => true,
            }
    };
    PHRASES.get(spelt(words.first()?))?.iter().find(fits).map(|(parts, token)| (*token, parts.len()))
}

/// Of the words that make up phrases, only those in lower case are free as names.
fn lone_word(text: &str, word: &Lexeme) -> Token {
    let spelling = &text[word.span.range()];
    let in_phrase = || PHRASES.values().flatten().any(|(parts, _)| parts.contains(&spelling));
    if spelling.starts_with(char::is_uppercase) && in_phrase() { Reserved } else { word.kind }
}

fn starts_operand(text: &str, words: &[Lexeme]) -> bool {
    // No phrase that matters here is longer, and a short slice keeps the look ahead from running on.
    let first_token = |words: &[Lexeme]| {
        let words = &words[..words.len().min(2)];
        phrase(text, &[], words).map(|(token, _)| token).or(words.first().map(|word| word.kind))
    };
    match first_token(words) {
        // `HOOONK` also delimits a loop's bounds, but only a call goes on with a name and `OPEN GATE`.
        Some(Call) => words.len() > 2 && first_token(&words[2..]) == Some(LeftParen),
        token => token.is_some_and(|token| token.is_literal() || matches!(token, Name | LeftParen | Negate)),
    }
}

type Phrase = (Vec<&'static str>, Token);

/// The phrases by their first word, longest first.
static PHRASES: LazyLock<FxHashMap<&str, Vec<Phrase>>> = LazyLock::new(|| {
    let mut phrases: FxHashMap<_, Vec<Phrase>> = FxHashMap::default();
    for &(spelling, token) in VOCABULARY {
        let parts: Vec<_> = words(spelling).iter().map(|word| &spelling[word.span.range()]).collect();
        phrases.entry(parts[0]).or_default().push((parts, token));
    }
    phrases.values_mut().for_each(|rivals| rivals.sort_by_key(|(parts, _)| Reverse(parts.len())));
    phrases
});

#[rustfmt::skip]
pub const VOCABULARY: Vocabulary = &[
    ("Untitled", Program), ("game", Game), ("pond", Var), ("task", Function), ("Press y to honk", Main),
    ("my soul", Void), ("WHOLE GOOSE", IntType), ("PART GOOSE", FloatType), ("LETTER GOOSE", CharType),
    ("DUCK OR GOOSE", BoolType), ("HONK?", If), ("HONK!", Then), ("BONK", Else), ("HOONK", Do), ("inhales", For),
    ("HOOOONK", To), ("peace was never an option", Break), ("GOT BELL", Return), ("HO-", Read), ("-ONK", ReadEnd),
    ("SHOW ON TV", Print), ("HOOONK", Call), ("Goose", True), ("Duck", False),

    ("OPEN GATE", LeftParen), ("CLOSE GATE", RightParen), ("OPEN BOX", LeftBracket), ("CLOSE BOX", RightBracket),
    ("OPEN FANCY GATE", LeftBrace), ("CLOSE FANCY GATE", RightBrace), ("MOAR", Comma), ("HONK", Semicolon),
    ("AM", Assign), ("AM GOOSE", Assign), ("MORE GOOSE", Plus), ("LESS GOOSE", Minus), ("GOOSETIPLY", Times),
    ("GOOSIVIDE", Divide), ("LEFTOVERS", Remainder), ("doot", Dot), ("AM GOOSE?", Equal), ("NOT GOOSE?!", NotEqual),
    ("INFERIOR", Less), ("INFERIOR maybe", LessOrEqual), ("SUPERIOR", Greater), ("SUPERIOR maybe", GreaterOrEqual),
    ("TOGETHER FOREVER", And), ("POLE", Or), ("GOOSECOIN", Determinant), ("SURPRISE", Transpose), ("wh", Inverse),
    ("-", Negate),
];
