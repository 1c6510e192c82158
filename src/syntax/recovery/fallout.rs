//! Tells the errors that only follow from an earlier one, and are not worth reporting.

use super::repair::{Cause, Repair};
use super::site::Site;
use crate::syntax::Lexeme;
use crate::syntax::Token::{Function, LeftBrace, Main, RightBrace, Semicolon, UnclosedText, While};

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
}

impl Fallout {
    pub fn new(comments: Vec<Lexeme>) -> Self {
        Self { comments, resumed: None, last_skipped: None, lost_structure: false, in_do_loop: false }
    }

    pub fn note(&mut self, site: &Site, repair: &Repair) {
        let is_skip = repair.cause == Cause::Unknown;
        self.resumed = is_skip.then_some(repair.range.start + repair.with.len());
        self.last_skipped = self.last_skipped.max(is_skip.then(|| site.span(site.at).start));
        self.lost_structure |= is_skip && loses_structure(site, repair);
        self.in_do_loop = site.word(site.start) == "do" || self.in_do_loop && !ends_do_loop(site);
    }

    pub fn explains(&self, site: &Site, repair: Option<&Repair>) -> bool {
        let is_unpaired_brace = repair.is_some_and(|repair| match repair.cause {
            Cause::Surplus => site.kind(repair.range.start) == Some(RightBrace),
            cause => cause == Cause::UnclosedBrace,
        });
        self.lost_structure && (is_unpaired_brace || site.found().is_none())
            || self.in_do_loop && ends_do_loop(site)
            || Some(site.span(site.at).start) <= self.last_skipped
            || self.continues_skipped_text(site)
            || self.is_cut_short(site)
    }

    /// Whether the error comes just after skipped text, and on its line.
    fn continues_skipped_text(&self, site: &Site) -> bool {
        let Some(resumed) = self.resumed else { return false };
        let is_same_line = !(resumed..=site.at).any(|index| site.starts_line(index));
        resumed == site.lexemes.len() || is_same_line && site.at < resumed + 2
    }

    /// Whether a comment took the end of the statement, as the `//` of `n = a // b;` does.
    fn is_cut_short(&self, site: &Site) -> bool {
        let from = site.gap(site.at).start;
        let Some(comment) = self.comments.get(self.comments.partition_point(|comment| comment.span.start < from))
        else {
            return false;
        };
        let is_before = site.found().is_none() || comment.span.start < site.span(site.at).start;
        is_before && site.start < site.at && !site.text[from as usize..comment.span.start as usize].contains('\n')
    }
}

fn loses_structure(site: &Site, skip: &Repair) -> bool {
    let count = |lexemes: &[Lexeme], kind| lexemes.iter().filter(|lexeme| lexeme.kind == kind).count();
    let skipped = &site.lexemes[skip.range.clone()];
    matches!(site.found(), Some(LeftBrace | RightBrace))
        || count(skipped, LeftBrace) != count(skipped, RightBrace)
        || [Main, Function].iter().any(|&heading| count(skipped, heading) != count(&skip.with, heading))
        || site.found() == Some(UnclosedText) && site.word(site.at).contains(['{', '}'])
}

fn ends_do_loop(site: &Site) -> bool {
    let is_while = site.kind(site.start) == Some(While) || site.word(site.start) == "while";
    is_while
        && site.before(site.start) == Some(RightBrace)
        && site.kind(site.next_of(site.start, &[Semicolon, LeftBrace])) == Some(Semicolon)
}
