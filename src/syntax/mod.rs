//! Text to syntax trees: the tokens, the tree and the error recovery that all languages share.
//!
//! A language describes itself as a [`Syntax`]: how tokens are spelt, and a grammar over them. The grammars know
//! nothing of errors. Where one refuses a program, [`recovery`] edits the tokens until it is accepted.

pub mod ast;
pub(crate) mod builder;
pub(crate) mod habits;
mod nesting;
mod recovery;
pub mod refusal;
pub(crate) mod scan;
mod token;
pub mod token_text;
pub mod tree_text;

pub use token::{Lexeme, Token, Vocabulary};

use crate::diagnostic::Diagnostic;
use builder::{Builder, Input, Refusal};

/// One way to write programs.
pub struct Syntax {
    /// The language's name in messages.
    pub(crate) name: &'static str,
    /// Splits a text into tokens, comments and mistakes included.
    pub(crate) scan: fn(&str) -> Vec<Lexeme>,
    pub(crate) grammar: fn(&mut Builder, Input) -> Result<(), Refusal>,
    pub(crate) vocabulary: Vocabulary,
    /// Spellings of the vocabulary that users also write for another token.
    pub(crate) confusions: Vocabulary,
    pub(crate) comments: Comments,
    /// An example of each kind of statement and heading. Errors quote them, and they stand in for broken text.
    pub(crate) forms: &'static [&'static str],
    /// Where variables are declared, for a user who has put one elsewhere.
    pub(crate) declaring: &'static str,
    /// The declaration of a variable `$name` of the type `$type`.
    pub(crate) declaration: &'static str,
    /// Help for the habits of other languages. Where several apply, the first counts.
    pub(crate) tips: &'static [&'static [habits::Tip]],
    /// The words that start an error about a character, and those that start any other syntax error.
    pub(crate) bad_character: &'static str,
    pub(crate) bad_grammar: &'static str,
}

/// The marks of a syntax's comments.
#[derive(Clone, Copy)]
pub enum Comments {
    None,
    /// From this mark to the end of the line.
    Line(&'static str),
    /// From the first mark to the second.
    Block(&'static str, &'static str),
}

#[derive(Debug)]
pub struct Parsed {
    /// `None` only if there are errors and nothing useful could be recovered.
    pub program: Option<ast::Program>,
    /// In source order.
    pub errors: Vec<Diagnostic>,
}

impl Syntax {
    /// `siblings` are the syntaxes whose words a user may write out of habit. Errors say what to write instead.
    pub fn parse(&self, text: &str, siblings: &[&Syntax]) -> Parsed {
        let lexemes = self.tokens(text);
        if let Some(error) = nesting::excess(&lexemes) {
            return Parsed { program: None, errors: vec![error] };
        }
        recovery::parse(self, siblings, text, lexemes)
    }

    /// A quick look at how a text starts. If this is false, the text has a syntax error.
    pub(crate) fn may_accept(&self, text: &str) -> bool {
        const BYTES: usize = 2_000;
        /// The cut may have made this many tokens out of one.
        const UNSURE: usize = 4;
        let start = &text[..text.floor_char_boundary(BYTES)];
        let lexemes = self.tokens(start);
        let unsure = if start.len() < text.len() { UNSURE } else { 0 };
        recovery::first_refused(self, start, &lexemes).is_none_or(|index| index + unsure >= lexemes.len())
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

    /// The word that starts a text, after any comments, even foreign ones. It is empty if something else comes first.
    pub(crate) fn first_word<'t>(&self, text: &'t str) -> &'t str {
        let mut rest = scan::skip_space(text);
        while let Some(length) = scan::comment(rest, self.comments).or_else(|| scan::any_comment(rest)) {
            rest = scan::skip_space(&rest[length..]);
        }
        &rest[..scan::word_length(rest)]
    }

    /// The usual way to write a word or symbol, if this syntax has it.
    pub(crate) fn spelling(&self, token: Token) -> Option<&'static str> {
        self.vocabulary.iter().find(|&&(_, meaning)| meaning == token).map(|&(spelling, _)| spelling)
    }

    pub(crate) fn is_reserved(&self, word: &str) -> bool {
        self.vocabulary.iter().any(|&(spelling, _)| spelling == word)
    }

    /// Words and symbols as a program has them.
    fn spell(&self, tokens: &[Token]) -> String {
        let spellings: Vec<&str> = tokens.iter().filter_map(|&token| self.spelling(token)).collect();
        let has_words = spellings.iter().any(|spelling| spelling.contains(char::is_alphabetic));
        spellings.join(if has_words { " " } else { "" })
    }

    /// The same as a message shows them.
    fn quote(&self, tokens: &[Token]) -> String {
        format!("`{}`", self.spell(tokens))
    }

    /// The tokens of one of the `forms`, up to its block.
    fn heading(&self, form: &str) -> Vec<Token> {
        self.tokens(form).iter().map(|lexeme| lexeme.kind).take_while(|&kind| kind != Token::LeftBrace).collect()
    }
}
