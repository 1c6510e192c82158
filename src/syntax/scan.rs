//! Splits text into tokens.
//!
//! Each syntax has a logos lexer for its names, literals and comments. Its words and symbols are looked up in its
//! vocabulary, which errors and the formatter also spell from. What is left is a mistake, and is a token too.

use std::cmp::Reverse;

use logos::Logos;

use super::Comments;
use super::token::{Lexeme, Token, Vocabulary};
use crate::source::Span;

pub const CURLY_DOUBLE_QUOTES: [char; 3] = ['“', '”', '„'];
const CURLY_SINGLE_QUOTES: [char; 3] = ['‘', '’', '‚'];

pub fn scan<'t, L>(text: &'t str, vocabulary: Vocabulary, token_of: fn(L) -> Token) -> Vec<Lexeme>
where
    L: Logos<'t, Source = str, Extras = ()>,
{
    let dictionary = Dictionary::new(vocabulary);
    let mut lexemes = Vec::new();
    let mut rest = skip_space(text);
    while !rest.is_empty() {
        let mut lexer = L::lexer(rest);
        let (kind, length) = match lexer.next().and_then(Result::ok).map(token_of) {
            Some(Token::Name) => (dictionary.word(lexer.slice()), lexer.span().end),
            Some(kind) => (kind, lexer.span().end),
            None => any_comment(rest)
                .map(|length| (Token::ForeignComment, length))
                .or_else(|| dictionary.symbol(rest))
                .unwrap_or_else(|| mistake(rest)),
        };
        let start = text.len() - rest.len();
        lexemes.push(Lexeme { kind, span: Span::new(start, start + length) });
        rest = skip_space(&rest[length..]);
    }
    lexemes
}

/// Unicode's white space includes the no-break spaces.
pub fn skip_space(text: &str) -> &str {
    text.trim_start()
}

pub fn word_length(text: &str) -> usize {
    text.find(|character: char| !character.is_alphanumeric() && character != '_').unwrap_or(text.len())
}

/// The length of the comment that starts `text`, in the manner of any language that a user may know.
pub fn any_comment(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'#', b'|', ..] => comment(text, Comments::Block("#|", "|#")),
        [b'/', b'*', ..] => comment(text, Comments::Block("/*", "*/")),
        [b'#', ..] | [b'/', b'/', ..] | [b'%', b'%', ..] => Some(line_length(text)),
        _ => None,
    }
}

/// The length of the comment with these marks that starts `text`. One that is never closed takes all of it.
pub fn comment(text: &str, marks: Comments) -> Option<usize> {
    match marks {
        Comments::Line(open) if text.starts_with(open) => Some(line_length(text)),
        Comments::Block(open, close) if text.starts_with(open) => {
            let inside = text[open.len()..].find(close);
            Some(inside.map_or(text.len(), |inside| open.len() + inside + close.len()))
        }
        _ => None,
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// A vocabulary by the first byte of its spellings, longest first.
struct Dictionary([Vec<(&'static str, Token)>; 256]);

impl Dictionary {
    fn new(vocabulary: Vocabulary) -> Self {
        let mut pages = [const { Vec::new() }; 256];
        for &(spelling, token) in vocabulary {
            let page = &mut pages[usize::from(spelling.as_bytes()[0])];
            page.push((spelling, token));
            page.sort_by_key(|(spelling, _)| Reverse(spelling.len()));
        }
        Self(pages)
    }

    fn word(&self, text: &str) -> Token {
        self.page(text).iter().find(|&&(spelling, _)| spelling == text).map_or(Token::Name, |&(_, token)| token)
    }

    /// The longest symbol that starts `text`, and its length.
    fn symbol(&self, text: &str) -> Option<(Token, usize)> {
        let found = self.page(text).iter().find(|(spelling, _)| text.starts_with(spelling));
        found.map(|&(spelling, token)| (token, spelling.len()))
    }

    fn page(&self, text: &str) -> &[(&'static str, Token)] {
        &self.0[usize::from(text.as_bytes()[0])]
    }
}

/// Takes as much as was probably meant to be one token, so that it gives one error.
fn mistake(text: &str) -> (Token, usize) {
    let first = text.chars().next().expect("the scan stops at the end of the text");
    let (opening, rest) = text.split_at(first.len_utf8());
    let quoted = |straight: char, curly: [char; 3]| {
        let end = rest.char_indices().find(|&(_, c)| c == '\n' || c == straight || curly.contains(&c));
        let closed = end.filter(|&(_, c)| c != '\n').map(|(offset, quote)| offset + quote.len_utf8());
        opening.len() + closed.unwrap_or_else(|| word_length(rest))
    };
    match first {
        '"' => (Token::UnclosedText, line_length(text)),
        '\'' => (Token::BadChar, quoted('\'', CURLY_SINGLE_QUOTES)),
        _ if CURLY_DOUBLE_QUOTES.contains(&first) => (Token::CurlyQuoted, quoted('"', CURLY_DOUBLE_QUOTES)),
        _ if CURLY_SINGLE_QUOTES.contains(&first) => (Token::CurlyQuoted, quoted('\'', CURLY_SINGLE_QUOTES)),
        _ => (Token::Illegal, opening.len()),
    }
}
