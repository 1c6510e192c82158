//! What the grammar would have taken at an error, and how to say so.

use super::trial::{Outcome, Parser};
use crate::source::Span;
use crate::syntax::Token::{self, *};
use crate::syntax::{Lexeme, Syntax};

#[derive(Default)]
pub struct Expected {
    tokens: Vec<Token>,
    /// Whether the program could end here.
    pub end: bool,
}

impl Expected {
    /// Finds out by offering each token in turn. Nothing is expected if that would take too long.
    pub fn after(parser: &Parser, before: &[Lexeme]) -> Self {
        let offer = |token: Option<Token>| {
            let offered = token.map(|kind| Lexeme { kind, span: Span::default() });
            parser.attempt(before.iter().copied().chain(offered).enumerate())
        };
        let mut tokens = Vec::new();
        for token in [Name, Int, Text].into_iter().chain(parser.syntax.vocabulary.iter().map(|&(_, token)| token)) {
            if !tokens.contains(&token) {
                tokens.push(token);
            }
        }
        tokens.retain(|&token| matches!(offer(Some(token)), Some(Outcome::Complete | Outcome::Unfinished)));
        let end = offer(None) == Some(Outcome::Complete);
        if parser.is_exhausted() { Self::default() } else { Self { tokens, end } }
    }

    pub fn has(&self, token: Token) -> bool {
        self.tokens.contains(&token)
    }

    pub fn is_only(&self, token: Token) -> bool {
        self.tokens == [token]
    }

    fn has_statement(&self) -> bool {
        self.has(Print)
    }

    pub fn has_expression(&self) -> bool {
        self.has(Name) && self.has(Int)
    }

    pub fn has_operator(&self) -> bool {
        self.has(Times)
    }

    /// A list such as "an operator, `,` or `)`", in which whole families of tokens go by one name.
    pub fn describe(&self, syntax: &Syntax) -> Option<String> {
        let mut phrases: Vec<String> = Vec::new();
        for &token in &self.tokens {
            let phrase = self.family(token).map_or_else(|| syntax.quote(&[token]), str::to_owned);
            if !phrases.contains(&phrase) {
                phrases.push(phrase);
            }
        }
        phrases.sort_by_key(|phrase| phrase.starts_with('`'));
        phrases.extend(self.end.then(|| "the end of the file".to_owned()));
        let last = phrases.pop()?;
        Some(if phrases.is_empty() { last } else { format!("{} or {last}", phrases.join(", ")) })
    }

    fn family(&self, token: Token) -> Option<&'static str> {
        let starts_operand =
            token.is_literal() || matches!(token, Name | LeftParen | Minus | Negate | Not | Builtin | Call);
        let follows_operand = token.is_infix() || token.is_postfix() || matches!(token, LeftParen | LeftBracket);
        match token {
            _ if self.has_operator() && follows_operand => Some("an operator"),
            RightBrace | Else | Var => None,
            _ if self.has_statement() && token.is_type() => Some("a declaration"),
            _ if self.has_statement() && !self.has_operator() => Some("a statement"),
            Semicolon | Assign => None,
            _ if self.has_statement() => Some("a statement"),
            _ if self.has_expression() && (starts_operand || token == Read) => Some("an expression"),
            _ if token.is_type() => Some("a type"),
            Name => Some("a name"),
            Int | Minus | Negate => Some("a whole number"),
            Text => Some("a string"),
            _ => None,
        }
    }
}
