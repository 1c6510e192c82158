//! What a user may have meant by a word or symbol that this syntax does not have.

use std::slice;

use super::stop::Stop;
use crate::diagnostic::closest;
use crate::syntax::Syntax;
use crate::syntax::Token::{self, *};

/// Spellings from other languages, and from word processors, beyond those of the sibling syntaxes.
#[rustfmt::skip]
const ELSEWHERE: &[(&str, &[Token])] = &[
    ("elif", &[Else, If]), ("elsif", &[Else, If]), ("elseif", &[Else, If]),
    ("while", &[Loop]), ("continue", &[Continue]),
    ("def", &[Function]), ("fn", &[Function]), ("fun", &[Function]), ("procedure", &[Function]), ("let", &[Var]),
    ("integer", &[IntType]), ("long", &[IntType]), ("double", &[FloatType]), ("real", &[FloatType]),
    ("boolean", &[BoolType]),
    ("printf", &[Print]), ("println", &[Print]), ("writeln", &[Print]), ("puts", &[Print]),
    ("input", &[Read]), ("scanf", &[Read]),
    ("begin", &[LeftBrace]), ("end", &[RightBrace]), ("next", &[Continue]), ("~=", &[NotEqual]), ("~", &[Not]),
    (":=", &[Assign]), ("==", &[Assign]), ("←", &[Assign]),
    ("===", &[Equal]), ("!==", &[NotEqual]), ("≠", &[NotEqual]), ("!", &[Not]), ("mod", &[Remainder]),
    ("=<", &[LessOrEqual]), ("≤", &[LessOrEqual]), ("=>", &[GreaterOrEqual]), ("≥", &[GreaterOrEqual]),
    ("×", &[Times]), ("÷", &[Divide]), ("−", &[Minus]), ("–", &[Minus]), ("@", &[Dot]),

    ("programa", &[Program]), ("algoritmo", &[Program]), ("proceso", &[Program]), ("principal", &[Main]),
    ("variables", &[Var]), ("funcion", &[Function]), ("función", &[Function]), ("procedimiento", &[Function]),
    ("entero", &[IntType]), ("flotante", &[FloatType]), ("decimal", &[FloatType]), ("caracter", &[CharType]),
    ("carácter", &[CharType]), ("logico", &[BoolType]), ("lógico", &[BoolType]), ("booleano", &[BoolType]),
    ("vacio", &[Void]), ("inicio", &[LeftBrace]), ("fin", &[RightBrace]),
    ("si", &[If]), ("entonces", &[Then]), ("sino", &[Else]), ("si no", &[Else]), ("mientras", &[While]),
    ("hacer", &[Do]), ("haz", &[Do]), ("para", &[For]), ("desde", &[For]), ("hasta", &[To]), ("romper", &[Break]),
    ("continuar", &[Continue]), ("y", &[And]), ("o", &[Or]), ("no", &[Not]),
];

/// What `text` means in other languages, as far as the syntax at hand can say the same.
pub fn foreign_meanings(text: &str, stop: &Stop) -> impl Iterator<Item = &'static [Token]> {
    let words = stop.siblings.iter().flat_map(|sibling| sibling.vocabulary).filter(|(_, token)| is_one_word(*token));
    let words = words.chain(stop.siblings.iter().flat_map(|sibling| sibling.confusions));
    let spellings = words.map(|(spelling, token)| (*spelling, slice::from_ref(token))).chain(ELSEWHERE.iter().copied());
    spellings
        .filter(move |(spelling, _)| spelling.eq_ignore_ascii_case(text))
        .map(|(_, meaning)| meaning)
        .filter(|meaning| meaning.iter().all(|&token| stop.syntax.spelling(token).is_some()))
}

/// The reserved word or phrase that `text` is a slip of the fingers away from.
pub fn misspelt_meaning(text: &str, syntax: &Syntax) -> Option<Token> {
    let words = || syntax.vocabulary.iter().filter(|(spelling, token)| is_word(spelling) && is_one_word(*token));
    let spellings = words().map(|&(spelling, _)| spelling);
    let meant = closest(text, spellings.filter(|spelling| spelling.split(' ').count() >= text.split(' ').count()))?;
    words().find(|&&(spelling, _)| spelling == meant).map(|&(_, token)| token)
}

/// The phrases that `text` is, with some of their later words left out.
pub fn shortened_meanings(text: &str, syntax: &Syntax) -> impl Iterator<Item = Token> {
    let is_short_for = move |phrase: &str| {
        let (mut written, mut whole) = (text.split_whitespace(), phrase.split(' '));
        written.clone().count() < whole.clone().count()
            && written.next() == whole.next()
            && written.all(|word| whole.any(|part| part == word))
    };
    syntax.vocabulary.iter().filter(move |(phrase, _)| is_short_for(phrase)).map(|&(_, token)| token)
}

pub fn is_word(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

/// These two each stand for many unrelated words.
fn is_one_word(token: Token) -> bool {
    !matches!(token, Builtin | Reserved)
}
