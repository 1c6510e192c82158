//! Tells the errors that only follow from an earlier one, and are not worth reporting.

use super::repair::{Cause, Repair};
use super::stop::Stop;
use crate::syntax::Token::{Function, Illegal, LeftBrace, Main, RightBrace, Semicolon, UnclosedText};
use crate::syntax::habits::Part;
use crate::syntax::{Lexeme, scan};

pub struct Fallout {
    /// The comments of other languages, which were taken out.
    comments: Vec<Lexeme>,
    /// Where the grammar went on, if the last repair skipped text.
    resumed: Option<usize>,
    /// The offset of the furthest error that was skipped. A later one that is not beyond it is about what stood in.
    last_skipped: Option<u32>,
    /// Whether skipped text may have held a brace or a heading, so that the rest need not add up to a program.
    lost_structure: bool,
    /// Whether a `do` loop as C writes it was reported, and its `while` is still to come.
    in_do_loop: bool,
    /// Whether a heading without braces was reported, so that words such as `end` are bound to follow.
    is_unbraced: bool,
    /// The names that were reported for a letter which no name may hold.
    bad_names: Vec<String>,
}

impl Fallout {
    pub fn new(comments: Vec<Lexeme>) -> Self {
        Self {
            comments,
            resumed: None,
            last_skipped: None,
            lost_structure: false,
            in_do_loop: false,
            is_unbraced: false,
            bad_names: Vec::new(),
        }
    }

    pub fn note(&mut self, stop: &Stop, repair: &Repair) {
        self.resumed = None;
        if repair.cause == Cause::Unknown {
            self.resumed = Some(repair.range.start + repair.with.len());
            self.last_skipped = self.last_skipped.max(Some(stop.span(stop.at).start));
            self.lost_structure |= loses_structure(stop, repair) || stop.part() == Some(Part::Opaque);
        }
        self.bad_names.extend(bad_name(stop).map(str::to_owned));
        self.is_unbraced |= stop.opens_unbraced_block() || stop.part() == Some(Part::Opaque);
        if starts_do_loop(stop) {
            self.in_do_loop = true;
        } else if ends_do_loop(stop) {
            self.in_do_loop = false;
        }
    }

    pub fn explains(&self, stop: &Stop, repair: Option<&Repair>) -> bool {
        let is_about_structure = stop.found().is_none() || repair.is_some_and(|repair| pairs_braces(stop, repair));
        if self.lost_structure && is_about_structure {
            return true;
        }
        if self.expects(stop) || bad_name(stop).is_some_and(|name| self.bad_names.iter().any(|known| known == name)) {
            return true;
        }
        let is_in_stand_in = self.last_skipped.is_some_and(|skipped| stop.span(stop.at).start <= skipped);
        is_in_stand_in || self.continues_skipped_text(stop) || self.is_cut_short(stop)
    }

    /// Whether the error is in a later part of a construct that was reported at its start.
    pub fn expects(&self, stop: &Stop) -> bool {
        (self.in_do_loop && ends_do_loop(stop)) || (self.is_unbraced && stop.part() == Some(Part::Sequel))
    }

    /// Whether the error comes just after skipped text, and on its line.
    fn continues_skipped_text(&self, stop: &Stop) -> bool {
        let Some(resumed) = self.resumed else { return false };
        let is_same_line = !(resumed..=stop.at).any(|index| stop.starts_line(index));
        resumed == stop.lexemes.len() || is_same_line && stop.at < resumed + 2
    }

    /// Whether a comment took the end of the statement, as the `//` of `n = a // b;` does.
    fn is_cut_short(&self, stop: &Stop) -> bool {
        let from = stop.gap(stop.at).start;
        let Some(comment) = self.comments.get(self.comments.partition_point(|comment| comment.span.start < from))
        else {
            return false;
        };
        let is_before = stop.found().is_none() || comment.span.start < stop.span(stop.at).start;
        is_before && stop.start < stop.at && !stop.text[from as usize..comment.span.start as usize].contains('\n')
    }
}

/// Whether the repair removes a `}` or adds one.
fn pairs_braces(stop: &Stop, repair: &Repair) -> bool {
    let removes_one = repair.cause == Cause::Surplus && stop.kind(repair.range.start) == Some(RightBrace);
    removes_one || repair.cause == Cause::UnclosedBrace
}

fn loses_structure(stop: &Stop, skip: &Repair) -> bool {
    let count = |lexemes: &[Lexeme], kind| lexemes.iter().filter(|lexeme| lexeme.kind == kind).count();
    let skipped = &stop.lexemes[skip.range.clone()];
    let refused_brace = matches!(stop.found(), Some(LeftBrace | RightBrace));
    let unpairs_braces = count(skipped, LeftBrace) != count(skipped, RightBrace);
    let changes_headings = [Main, Function].iter().any(|&word| count(skipped, word) != count(&skip.with, word));
    let swallowed_brace = stop.found() == Some(UnclosedText) && stop.word(stop.at).contains(['{', '}']);
    refused_brace || unpairs_braces || changes_headings || swallowed_brace
}

/// The whole word around a letter that the lexer refused, such as `año`.
fn bad_name<'s>(stop: &Stop<'s>) -> Option<&'s str> {
    let is_letter = stop.found() == Some(Illegal) && stop.word(stop.at).starts_with(char::is_alphabetic);
    let start = stop.text[..stop.span(stop.at).start as usize]
        .trim_end_matches(|it: char| it.is_alphanumeric() || it == '_')
        .len();
    is_letter.then(|| &stop.text[start..start + scan::word_length(&stop.text[start..])])
}

/// The words that start the test at the end of a `do` loop.
pub const DO_LOOP_TESTS: [&str; 4] = ["while", "until", "mientras", "hasta"];

pub fn starts_do_loop(stop: &Stop) -> bool {
    is_among(stop.word(stop.start), &["do", "repeat", "repetir", "hacer", "haz"])
}

fn ends_do_loop(stop: &Stop) -> bool {
    let is_test = is_among(stop.word(stop.start), &DO_LOOP_TESTS);
    let ends_statement =
        (stop.start + 1..stop.lexemes.len()).find(|&it| stop.starts_line(it) || stop.kind(it) == Some(Semicolon));
    is_test
        && ends_statement
            .is_some_and(|end| end <= stop.next_of(stop.start, &[LeftBrace]) && stop.kind(end) != Some(LeftBrace))
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| other.eq_ignore_ascii_case(word))
}
