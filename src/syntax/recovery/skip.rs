//! Gets past an error that no small edit explains, by leaving out as little as possible around it.
//!
//! Where something must stand, such as the heading of a block that is worth checking, one of the syntax's example
//! forms stands in.

use std::ops::Range;

use super::braces;
use super::repair::{Cause, Repair};
use super::site::{Site, statement_start};
use crate::syntax::Token::{self, *};

/// How many places to go on from are tried before recovery gives up.
const ENDS: usize = 40;

pub fn first(site: &Site) -> Option<Repair> {
    let starts = starts(site);
    let forms: Vec<Vec<Token>> = site.syntax.forms.iter().map(|form| site.syntax.heading(form)).collect();
    let ranges = ends(site).take(ENDS).flat_map(|end| starts.iter().map(move |&start| start..end));
    ranges.filter(|range| range.start < site.lexemes.len()).find_map(|range| {
        let mut repairs = stand_ins(site, &range, &forms)
            .into_iter()
            .map(|kinds| Repair::new(Cause::Unknown, range.clone(), kinds, site.span_of(&range)));
        repairs.find(|repair| resumes(site, range.end, site.reach(repair)))
    })
}

/// Where the broken text may begin, latest first. A `;` does not always end a statement, so there is a choice.
fn starts(site: &Site) -> Vec<usize> {
    let line = site.since_brace().find(|&index| site.starts_line(index));
    let heading = site.since_brace().find(|&index| matches!(site.kind(index), Some(Function | Main | Loop)));
    // The fault may be that anything follows a statement at all.
    let previous = (site.start == site.at && site.at > site.floor && site.before(site.at) == Some(Semicolon))
        .then(|| statement_start(site.lexemes, site.floor, site.at - 1));
    let mut starts: Vec<usize> = [Some(site.start), line, heading, previous].into_iter().flatten().collect();
    starts.sort_unstable_by(|a, b| b.cmp(a));
    starts.dedup();
    starts
}

/// Where the next sound text may begin, earliest first. A block is either entered at its `{` or passed over whole.
fn ends(site: &Site) -> impl Iterator<Item = usize> {
    let next = |&index: &usize| match site.kind(index)? {
        LeftBrace => Some(braces::block_end(site, index)),
        _ => Some(index + 1),
    };
    std::iter::successors(Some(site.at), next).filter(|&index| {
        site.starts_line(index)
            || matches!(site.before(index), Some(Semicolon | RightBrace))
            || matches!(site.kind(index), Some(LeftBrace | RightBrace))
    })
}

/// What may take the place of `range`, best first.
fn stand_ins<'f>(site: &Site, range: &Range<usize>, forms: &'f [Vec<Token>]) -> Vec<&'f [Token]> {
    let (first, next) = (site.kind(range.start), site.kind(range.end));
    let was_function = first == Some(Function) || site.next_of(range.start, &[LeftParen, RightParen]) < range.end;
    let is_last = || site.next_of(range.end, &[Main, Function]) == site.lexemes.len();
    let function = || if is_last() { &[Some(Main), Some(Function)][..] } else { &[Some(Function)] };
    // Each is the first token of a form, or `None` for nothing at all.
    let heads = match next {
        Some(LeftBrace) if site.kind(braces::block_end(site, range.end)) == Some(Else) => vec![Some(If), None],
        Some(LeftBrace) if first == Some(If) => vec![None, Some(If)],
        // A loop is the safe guess, since a `break` may be inside. The goose `while` starts with two `;`.
        Some(LeftBrace) => [&[None, Some(While), Some(Loop), Some(Semicolon), Some(If)][..], function()].concat(),
        // With a function's heading left out, its variables could pass for globals.
        Some(Var) if was_function => [function(), &[None]].concat(),
        // So could its parameters, after a `;` within the heading.
        _ if first == Some(Function) && !site.starts_line(range.end) && site.before(range.end) == Some(Semicolon) => {
            vec![]
        }
        _ => vec![None, Some(Program), Some(Var), Some(Name)],
    };
    let form = |head: Option<Token>| match head {
        Some(head) => forms.iter().find(|form| form[0] == head).map(Vec::as_slice),
        None => Some(&[][..]),
    };
    heads.into_iter().filter_map(form).collect()
}

/// Text that clearly starts something new is trusted sooner, so that an error of its own is not skipped as well.
fn resumes(site: &Site, end: usize, reach: usize) -> bool {
    let is_clear = match site.kind(end) {
        None => return reach >= end,
        Some(LeftBrace) => site.starts_line(end + 1),
        Some(RightBrace) => true,
        Some(Name) => site.starts_line(end) && matches!(site.before(end), Some(Semicolon | RightBrace | UnclosedText)),
        Some(_) => site.starts_line(end),
    };
    // A statement that began well and ends its line is whole, even if the next is wrong from its first word.
    let is_whole = site.start < site.at
        && end == site.next_of(site.at, &[Semicolon]) + 1
        && site.kind(end).is_some_and(|next| matches!(next, Name | Do) || next.is_literal());
    if is_clear {
        reach > end || is_whole && reach == end
    } else {
        reach > end + 1 && site.finishes_statement(end, reach)
    }
}
