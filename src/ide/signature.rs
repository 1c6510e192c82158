//! The call that the cursor is in. It is found among the tokens, since it is seldom whole while it is typed.

use super::Document;
use crate::syntax::Token;

#[derive(Debug)]
pub struct Signature {
    /// Such as `half(n: int): float`.
    pub text: String,
    /// Each as it stands in the text, where `, ` is between them.
    pub parameters: Vec<String>,
    /// One line of Markdown.
    pub summary: String,
}

#[derive(Debug)]
pub struct Call {
    pub signature: Signature,
    /// The parameter whose argument the cursor is in. With too many arguments it is past the last.
    pub active: usize,
}

impl Document {
    pub fn call_at(&self, offset: u32) -> Option<Call> {
        let (mut depth, mut commas) = (0, 0);
        for at in (1..self.count_before(offset)).rev() {
            let lexeme = self.lexemes()[at];
            match lexeme.kind {
                Token::Semicolon | Token::LeftBrace | Token::RightBrace => break,
                Token::RightParen | Token::RightBracket => depth += 1,
                Token::LeftParen | Token::LeftBracket if depth > 0 => depth -= 1,
                Token::LeftParen | Token::LeftBracket => {
                    if let Some(signature) = self.callee(at - 1).filter(|_| lexeme.kind == Token::LeftParen) {
                        let repeats = signature.parameters.last().is_some_and(|last| last == "...");
                        let active = if repeats { commas.min(signature.parameters.len() - 1) } else { commas };
                        return Some(Call { signature, active });
                    }
                    commas = 0;
                }
                Token::Comma if depth == 0 => commas += 1,
                _ => {}
            }
        }
        None
    }

    /// The function that a token names, unless it declares it.
    fn callee(&self, at: usize) -> Option<Signature> {
        let entry = self.entry(self.meanings()[at]?);
        self.signature(entry).filter(|_| entry.declaration != Some(self.lexemes()[at].span))
    }
}
