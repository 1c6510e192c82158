//! Gets past an error that no small edit explains, by leaving out as little as possible around it.
//!
//! Where something must stand, such as the heading of a block that is worth checking, one of the syntax's example
//! forms stands in.

use std::ops::Range;

use super::braces::{self, Braces};
use super::repair::{Cause, Repair};
use super::stop::{Stop, statement_start};
use crate::syntax::Token::{self, *};
use crate::syntax::habits::{self, Part};

/// How many places to go on from are tried before recovery gives up.
const ENDS: usize = 40;

pub fn first(stop: &Stop) -> Option<Repair> {
    let starts = starts(stop);
    let forms: Vec<Vec<Token>> = stop.syntax.forms.iter().map(|form| stop.syntax.heading(form)).collect();
    let ranges = ends(stop).take(ENDS).flat_map(|end| starts.iter().map(move |&start| start..end));
    ranges.filter(|range| range.start < stop.lexemes.len()).find_map(|range| {
        let endings = function_endings(stop, &range, &forms);
        let mut repairs = stand_ins(stop, &range, &forms)
            .into_iter()
            .chain(endings.iter().map(Vec::as_slice))
            .map(|kinds| Repair::new(Cause::Unknown, range.clone(), kinds, stop.span_of(&range)));
        repairs.find(|repair| resumes(stop, range.end, stop.reach(repair)))
    })
}

/// Where the broken text may begin, latest first. A `;` does not always end a statement, so there is a choice.
fn starts(stop: &Stop) -> Vec<usize> {
    let line = stop.since_brace().find(|&index| stop.starts_line(index));
    let heading = stop.since_brace().find(|&index| matches!(stop.kind(index), Some(Function | Main | Loop)));
    // The fault may be that anything follows a statement at all.
    let previous = (stop.start == stop.at && stop.at > stop.floor && stop.before(stop.at) == Some(Semicolon))
        .then(|| statement_start(stop.lexemes, stop.floor, stop.at - 1));
    let mut starts: Vec<usize> = [Some(stop.start), line, heading, previous].into_iter().flatten().collect();
    if let Some(habit) = &stop.habit {
        let first = stop.index_at(habit.span().start).clamp(stop.floor, stop.at);
        starts.retain(|&start| start <= first);
        starts.push(statement_start(stop.lexemes, stop.floor, first));
    }
    starts.sort_unstable_by(|a, b| b.cmp(a));
    starts.dedup();
    starts
}

/// Where the next sound text may begin, earliest first. A block is either entered at its `{` or passed over whole.
fn ends(stop: &Stop) -> impl Iterator<Item = usize> {
    let next = |&index: &usize| match stop.kind(index)? {
        LeftBrace => Some(braces::block_end(stop, index)),
        _ => Some(index + 1),
    };
    std::iter::successors(Some(after_habit(stop).max(stop.at)), next).filter(|&index| {
        stop.starts_line(index)
            || matches!(stop.before(index), Some(Semicolon | RightBrace))
            || matches!(stop.kind(index), Some(LeftBrace | RightBrace))
            || interrupts_function(stop, index)
    })
}

/// The token after all that belongs to the habit at the error. A block of ordinary statements does not.
fn after_habit(stop: &Stop) -> usize {
    let Some(habit) = &stop.habit else { return stop.at };
    let end =
        stop.index_at(habit.span().end) - usize::from(habit.text().ends_with('{') && habit.part() == Part::Heading);
    match habit.part() {
        Part::Opaque if stop.kind(end) == Some(LeftBrace) => braces::block_end(stop, end),
        Part::Opaque => {
            let line = |index: usize| stop.text[stop.span(index).start as usize..].lines().next().unwrap_or_default();
            let mut in_block = end..stop.next_of(end, &[LeftBrace, RightBrace]);
            in_block.find(|&index| stop.starts_line(index) && habits::is_closing_line(line(index))).unwrap_or(end)
        }
        _ => end,
    }
}

/// What may take the place of `range`, best first.
fn stand_ins<'f>(stop: &Stop, range: &Range<usize>, forms: &'f [Vec<Token>]) -> Vec<&'f [Token]> {
    let (first, next) = (stop.kind(range.start), stop.kind(range.end));
    let was_function = first == Some(Function) || stop.next_of(range.start, &[LeftParen, RightParen]) < range.end;
    let is_last = || stop.next_of(range.end, &[Main, Function]) == stop.lexemes.len();
    let function = || if is_last() { &[Some(Main), Some(Function)][..] } else { &[Some(Function)] };
    // Each is the first token of a form, or `None` for nothing at all.
    let heads = match next {
        Some(LeftBrace) if stop.kind(braces::block_end(stop, range.end)) == Some(Else) => vec![Some(If), None],
        Some(LeftBrace) if first == Some(If) => vec![None, Some(If)],
        // A loop is the safe guess, since a `break` may be inside. A syntax may spell `while` as two `;`.
        Some(LeftBrace) => [&[None, Some(While), Some(Loop), Some(Semicolon), Some(If)][..], function()].concat(),
        // With a function's heading left out, its variables could pass for globals.
        Some(Var) if was_function => [function(), &[None]].concat(),
        // So could its parameters, after a `;` within the heading.
        _ if first == Some(Function) && !stop.starts_line(range.end) && stop.before(range.end) == Some(Semicolon) => {
            vec![]
        }
        // The declarations that follow need this word.
        _ if first == Some(Var) => vec![Some(Var), None, Some(Name)],
        _ => vec![None, Some(Program), Some(Var), Some(Name)],
    };
    let form = |head: Option<Token>| match head {
        Some(head) => forms.iter().find(|form| form[0] == head).map(Vec::as_slice),
        None => Some(&[][..]),
    };
    heads.into_iter().filter_map(form).collect()
}

/// Whether a function starts at this token, though the one with the error is not closed.
fn interrupts_function(stop: &Stop, index: usize) -> bool {
    matches!(stop.kind(index), Some(Function | Main))
        && braces::balance(stop).is_gt()
        && !Braces::before(stop).open.is_empty()
}

/// What may close such a function in the place of its half-typed statement. A block may have to hold a statement.
fn function_endings(stop: &Stop, range: &Range<usize>, forms: &[Vec<Token>]) -> Vec<Vec<Token>> {
    if !interrupts_function(stop, range.end) {
        return Vec::new();
    }
    let openers: &[Token] = if stop.before(range.start) == Some(Else) { &[LeftBrace] } else { &[] };
    let closers = vec![RightBrace; Braces::before(stop).open.len() + openers.len()];
    let assignments = forms.iter().filter(|form| form[0] == Name).map(Vec::as_slice);
    assignments.chain([&[][..]]).map(|statement| [openers, statement, &closers].concat()).collect()
}

/// Text that clearly starts something new is trusted sooner, so that an error of its own is not skipped as well.
fn resumes(stop: &Stop, end: usize, reach: usize) -> bool {
    let is_clear = match stop.kind(end) {
        None => return reach >= end,
        Some(LeftBrace) => stop.starts_line(end + 1) || stop.habit.is_some(),
        Some(RightBrace) => true,
        Some(Name) => {
            stop.starts_line(end)
                && (stop.habit.is_some() || matches!(stop.before(end), Some(Semicolon | RightBrace | UnclosedText)))
        }
        Some(_) => stop.starts_line(end),
    };
    let declares_in_block = |next: Token| (next == Var || next.is_type()) && !Braces::before(stop).open.is_empty();
    // A statement that began well and ends its line is whole, even if the next is wrong from its first word.
    let is_whole = stop.start < stop.at
        && end == stop.next_of(stop.at, &[Semicolon]) + 1
        && stop.kind(end).is_some_and(|next| matches!(next, Name | Do) || next.is_literal() || declares_in_block(next));
    // So is a habit that ends its line.
    if matches!(stop.part(), Some(Part::Plain | Part::Opaque))
        && stop.starts_line(end)
        && stop.kind(end) != Some(RightBrace)
        && reach >= end
    {
        return true;
    }
    if is_clear {
        reach > end || is_whole && reach == end
    } else {
        reach > end + 1 && stop.finishes_statement(end, reach)
    }
}
