//! Tells the errors that only follow from an earlier one, and are not worth reporting.

use super::repair::{Cause, Repair};
use super::site::Site;
use crate::syntax::Lexeme;
use crate::syntax::Token::{LeftBrace, RightBrace};

pub struct Fallout {
    /// The comments of other languages, which were taken out.
    comments: Vec<Lexeme>,
    /// Where the grammar went on, if the last repair skipped text.
    resumed: Option<usize>,
    /// Whether a brace has stood where it made no sense, so that the others may not pair up.
    stray_brace: bool,
}

impl Fallout {
    pub fn new(comments: Vec<Lexeme>) -> Self {
        Self { comments, resumed: None, stray_brace: false }
    }

    pub fn note(&mut self, site: &Site, repair: &Repair) {
        let is_skip = repair.cause == Cause::Unknown;
        self.resumed = is_skip.then_some(repair.range.start + repair.with.len());
        self.stray_brace |= is_skip && matches!(site.found(), Some(LeftBrace | RightBrace));
    }

    pub fn explains(&self, site: &Site, repair: Option<&Repair>) -> bool {
        let is_unpaired_brace = repair.is_some_and(|repair| match repair.cause {
            Cause::Surplus => site.kind(repair.range.start) == Some(RightBrace),
            cause => cause == Cause::UnclosedBrace,
        });
        self.stray_brace && is_unpaired_brace || self.continues_skipped_text(site) || self.is_cut_short(site)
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
