//! Parses a program in spite of its errors, and explains each of them.
//!
//! Where the grammar refuses a token that is part of a [habit](super::habits) from another language, the statement is
//! left out, and the tip is the message. Elsewhere a number of small edits are tried ([`mend`]), and the one that lets it read
//! furthest is taken for what the user meant. If none works, the broken statement is left out ([`skip`]). Either way
//! the edit shapes the message ([`report`]), and parsing goes on. The tree is built from the edited tokens, and what
//! rests on a guess is then blanked out of it ([`quarantine`]).

mod advice;
mod braces;
mod edits;
mod expected;
mod fallout;
mod mend;
mod quarantine;
mod repair;
mod report;
mod skip;
mod spellings;
mod stop;
mod trial;

use std::cell::OnceCell;

use super::habits::Lexicon;
use super::{Lexeme, Parsed, Syntax, Token};
use crate::limits;
use fallout::Fallout;
use quarantine::Quarantine;
use repair::Repair;
use stop::Stop;
use trial::Parser;

pub fn parse(syntax: &Syntax, siblings: &[&Syntax], text: &str, mut lexemes: Vec<Lexeme>) -> Parsed {
    let comments = take_foreign_comments(&mut lexemes);
    // A sound program has no use for it.
    let lexicon = OnceCell::new();
    let mut errors = Vec::new();
    for comment in comments.iter().take(limits::ERRORS + 1) {
        errors.push(report::comment(lexicon.get_or_init(|| Lexicon::new(syntax, text, &lexemes)), comment.span));
    }

    let mut parser = Parser::new(syntax, text);
    let mut quarantine = Quarantine::default();
    let mut program = None;
    let mut fallout = Fallout::new(comments);
    // One more than can be shown, so that the user is told of the rest.
    for _ in 0..=limits::ERRORS {
        let at = match parser.advance(&lexemes) {
            Ok(tree) => {
                program = tree.map(|tree| quarantine.apply(tree));
                break;
            }
            Err(at) => at,
        };
        let stop =
            Stop::new(&parser, siblings, lexicon.get_or_init(|| Lexicon::new(syntax, text, &lexemes)), &lexemes, at);
        let repair = find_repair(&stop, &fallout);
        if !fallout.explains(&stop, repair.as_ref()) {
            errors.push(report::error(&stop, repair.as_ref()));
        }
        let Some(repair) = repair else { break };
        fallout.note(&stop, &repair);
        quarantine.note(&stop, &repair);
        repair.apply(&mut lexemes);
    }
    errors.sort_by_key(|error| error.primary.span.start);
    Parsed { program, errors }
}

/// The index of the first token that the grammar refuses, or the number of tokens if they end early.
pub fn first_refused(syntax: &Syntax, text: &str, lexemes: &[Lexeme]) -> Option<usize> {
    Parser::new(syntax, text).advance(lexemes).err()
}

fn find_repair(stop: &Stop, fallout: &Fallout) -> Option<Repair> {
    if stop.runaway().is_some() {
        return None;
    }
    if stop.habit.is_some() || stop.is_needless_return() || fallout.expects(stop) {
        return skip::first(stop);
    }
    mend::best(stop).or_else(|| skip::first(stop))
}

fn take_foreign_comments(lexemes: &mut Vec<Lexeme>) -> Vec<Lexeme> {
    lexemes.extract_if(.., |lexeme| lexeme.kind == Token::ForeignComment).collect()
}
