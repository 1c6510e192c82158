//! The phrases of the goose syntax in Honk's regular spelling.

use super::Document;
use crate::languages::{Language, goose, honk};
use crate::syntax::Token;
use crate::syntax::ast::StmtKind;

/// To the lexer this is two ends of a statement.
pub(super) const WHILE: &str = "HONK HONK";

pub(super) fn is_goose(language: &Language) -> bool {
    language.name == goose::LANGUAGE.name
}

/// What regular Honk writes for a phrase, where nothing around it matters.
pub(super) fn regular_spelling(token: Token) -> Option<&'static str> {
    honk::LANGUAGE.syntax.spelling(token)
}

impl Document {
    /// A sentence that translates a token, if it is a goose phrase.
    pub(super) fn translation(&self, at: usize) -> Option<String> {
        if !is_goose(self.language()) {
            return None;
        }
        let lexemes = self.lexemes();
        let token = match lexemes[at].kind {
            Token::Semicolon => self.meaning_of_honk(at),
            // In the heading of a counting loop, the word for a call may stand for either of these.
            Token::Call if lexemes.get(at + 1).is_some_and(|next| next.kind == Token::LeftBrace) => Token::Do,
            Token::Call if lexemes[..at].last().is_some_and(|before| before.kind.ends_operand()) => Token::To,
            Token::Call => return Some("Starts a call. Regular Honk has no word for it.".to_owned()),
            Token::Game => return Some("Follows the program's name. Regular Honk has no word for it.".to_owned()),
            Token::ReadEnd => return Some("In regular Honk: the `)` of `read(...)`".to_owned()),
            token => token,
        };
        Some(format!("In regular Honk: `{}`", regular_spelling(token)?))
    }

    /// `HONK` ends a statement, stands on both sides of a task's parameters, and doubled starts a loop.
    fn meaning_of_honk(&self, at: usize) -> Token {
        let lexemes = self.lexemes();
        let is_landmark = |kind: &Token| matches!(kind, Token::Semicolon | Token::Function | Token::LeftBrace);
        let mut before = lexemes[..at].iter().rev().map(|lexeme| lexeme.kind).filter(is_landmark);
        match (before.next(), before.next()) {
            (Some(Token::Function), _) => return Token::LeftParen,
            (Some(Token::Semicolon), Some(Token::Function)) => return Token::RightParen,
            _ => {}
        }
        let starts = [at, at.saturating_sub(1)].map(|at| lexemes[at].span.start);
        let mut statements = self.reading().tree.iter().flat_map(|tree| tree.stmts.values());
        let is_loop = statements.any(|it| matches!(it.kind, StmtKind::Loop { .. }) && starts.contains(&it.span.start));
        if is_loop { Token::While } else { Token::Semicolon }
    }
}
