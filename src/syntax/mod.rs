//! Text to syntax trees: one folder for each syntax, one AST for all.
//!
//! A folder describes its syntax as a [`Syntax`]: how tokens are spelt, and a grammar over them. The grammars know
//! nothing of errors. Where one refuses a program, [`recovery`] edits the tokens until it is accepted.

pub mod ast;
pub mod bigduck;
mod builder;
pub mod goose;
pub mod honk;
pub mod mir;
mod nesting;
pub mod patito;
mod recovery;
mod scan;
#[cfg(test)]
pub(crate) mod tests;
mod token;
pub mod token_text;
pub mod tree_text;
pub mod yaccp;

pub use token::{Lexeme, Token};

use crate::diagnostic::Diagnostic;
use builder::{Builder, Input, Refusal};
use token::Vocabulary;

/// One way to write programs.
pub struct Syntax {
    /// The language's name in messages.
    name: &'static str,
    /// Splits a text into tokens, comments and mistakes included.
    scan: fn(&str) -> Vec<Lexeme>,
    grammar: fn(&mut Builder, Input) -> Result<(), Refusal>,
    vocabulary: Vocabulary,
    /// A comment, as an example.
    comment: Option<&'static str>,
    /// An example of each kind of statement and heading. Errors quote them, and they stand in for broken text.
    forms: &'static [&'static str],
    /// Where variables are declared, for a user who has put one elsewhere.
    declaring: &'static str,
    /// Help for a user who wrote one of some texts, which other languages allow.
    tips: &'static [(&'static [&'static str], &'static str)],
    /// The words that start an error about a character, and those that start any other syntax error.
    bad_character: &'static str,
    bad_grammar: &'static str,
}

#[derive(Debug)]
pub struct Parsed {
    /// `None` only if there are errors and nothing useful could be recovered.
    pub program: Option<ast::Program>,
    /// In source order.
    pub errors: Vec<Diagnostic>,
}

impl Syntax {
    pub fn parse(&self, text: &str) -> Parsed {
        let lexemes = self.tokens(text);
        if let Some(error) = nesting::excess(&lexemes) {
            return Parsed { program: None, errors: vec![error] };
        }
        recovery::parse(self, text, lexemes)
    }

    /// What the grammar is given: every token but the comments.
    pub fn tokens(&self, text: &str) -> Vec<Lexeme> {
        let mut lexemes = self.tokens_and_comments(text);
        lexemes.retain(|lexeme| lexeme.kind != Token::Comment);
        lexemes
    }

    pub(crate) fn tokens_and_comments(&self, text: &str) -> Vec<Lexeme> {
        (self.scan)(text)
    }

    /// The usual way to write a word or symbol, if this syntax has it.
    pub(crate) fn spelling(&self, token: Token) -> Option<&'static str> {
        self.vocabulary.iter().find(|&&(_, meaning)| meaning == token).map(|&(spelling, _)| spelling)
    }

    /// Words and symbols as a message shows them.
    fn quote(&self, tokens: &[Token]) -> String {
        let spellings: Vec<&str> = tokens.iter().filter_map(|&token| self.spelling(token)).collect();
        let has_words = spellings.iter().any(|spelling| spelling.contains(char::is_alphabetic));
        format!("`{}`", spellings.join(if has_words { " " } else { "" }))
    }

    pub(crate) fn tip(&self, text: &str) -> Option<&'static str> {
        self.tips.iter().find(|(subjects, _)| subjects.contains(&text)).map(|&(_, tip)| tip)
    }

    /// The tokens of one of the `forms`, up to its block.
    fn heading(&self, form: &str) -> Vec<Token> {
        self.tokens(form).iter().map(|lexeme| lexeme.kind).take_while(|&kind| kind != Token::LeftBrace).collect()
    }
}

/// The word that starts a text, after the comments of any language. It is empty if something else comes first.
pub fn first_word(text: &str) -> &str {
    let mut rest = scan::skip_space(text);
    while let Some(length) = scan::any_comment(rest) {
        rest = scan::skip_space(&rest[length..]);
    }
    &rest[..scan::word_length(rest)]
}
