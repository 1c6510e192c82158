//! Looks for one small edit that explains an error.

use std::cmp::Reverse;
use std::ops::Range;

use super::braces::{self, Braces};
use super::repair::{Cause, Repair};
use super::spellings;
use super::stop::Stop;
use crate::syntax::Lexeme;
use crate::syntax::Token::{self, *};

/// What users leave out just where the grammar stops, likeliest first.
#[rustfmt::skip]
const OFTEN_MISSING: &[&[Token]] = &[
    &[Semicolon], &[Then], &[Do], &[RightParen], &[RightBracket], &[Comma], &[Colon], &[Arrow], &[To], &[Game],
    &[ReadEnd], &[Var], &[Function], &[RightParen, Semicolon], &[ReadEnd, Semicolon],
];

/// The most words in a phrase.
const LONGEST_PHRASE: usize = 5;

/// How many tokens the grammar must take after an edit, if it does not finish the statement.
const CONVINCING_RUN: usize = 3;

/// Of the edits that convince, the one after which the grammar reads furthest.
pub fn best(stop: &Stop) -> Option<Repair> {
    let candidates = respellings(stop).into_iter().chain(insertions(stop)).chain(enclosures(stop));
    let candidates = candidates
        .chain(closing_braces(stop))
        .chain(lookalikes(stop))
        .chain(deletions(stop))
        .chain(words_before_main(stop))
        .chain(declarations_before_block(stop))
        .chain(if_without_question_mark(stop));
    let tried = candidates.map(|repair| (stop.reach(&repair), repair));
    let convincing = tried.filter(|(reach, repair)| convinces(stop, repair, *reach));
    convincing.min_by_key(|&(reach, _)| Reverse(reach)).map(|(_, repair)| repair)
}

/// An edit should carry the grammar some way. `reach` is the next token that it refuses after the edit.
fn convinces(stop: &Stop, repair: &Repair, reach: usize) -> bool {
    let resumed = repair.range.end.max(stop.at);
    let reads_on = reach >= resumed + CONVINCING_RUN && !fits_by_chance(repair);
    reads_on || stop.finishes_statement(resumed, reach) || is_likely_slip(stop, repair, reach)
}

/// Punctuation fits in many places, and so does leaving something out.
fn fits_by_chance(repair: &Repair) -> bool {
    repair.cause == Cause::Surplus || matches!(repair.first(), Some(Comma | Semicolon | RightParen | RightBracket))
}

/// A common mistake need not carry the grammar far, since another may be close behind.
fn is_likely_slip(stop: &Stop, repair: &Repair, reach: usize) -> bool {
    let Range { start, end } = repair.range;
    let resumed = end.max(stop.at);
    let is_accepted = reach >= resumed;
    let extends_file = start == stop.lexemes.len() && reach == stop.at;
    let gets_past = reach > resumed || extends_file;

    let is_respelt = matches!(repair.cause, Cause::Misspelt | Cause::Foreign);
    if is_respelt && start == stop.start && matches!(repair.first(), Some(If | Else | While)) {
        // The word was taken for a call, and the error may be a second one within its parentheses.
        return is_accepted && stop.kind(end) == Some(LeftParen);
    }
    if is_respelt && repair.range.len() > 1 {
        let covers_error = end > stop.at;
        return gets_past || (is_accepted && covers_error);
    }
    match repair.cause {
        Cause::Foreign | Cause::UnclosedBrace => gets_past,
        Cause::Missing => gets_past && repair.first() == Some(Semicolon) && stop.starts_line(start),
        Cause::Misspelt | Cause::Surplus | Cause::Unknown => false,
    }
}

/// A wrong word is often taken for a name, and only noticed a few tokens on.
fn respellings(stop: &Stop) -> Vec<Repair> {
    let mut starts: Vec<usize> = (stop.at.saturating_sub(3).max(stop.floor)..=stop.at).rev().collect();
    if !starts.contains(&stop.start) {
        starts.push(stop.start);
    }
    let mut repairs = Vec::new();
    for start in starts {
        let last = (start + LONGEST_PHRASE).min(stop.lexemes.len());
        for range in (start + 1..=last).rev().map(|end| start..end) {
            let (text, span) = (stop.spelt(range.clone()), stop.span_of(&range));
            let respell = |cause, kinds: &[Token]| Repair::new(cause, range.clone(), kinds, span);
            let has_name = stop.lexemes[range.clone()].iter().any(|lexeme| matches!(lexeme.kind, Name | Reserved));
            // Only a word is taken for something else; a wrong symbol is refused where it stands.
            if !has_name && range.end <= stop.at {
                continue;
            }
            if !text.contains('\n') && is_all_words(stop, range.clone()) {
                let misspelt = has_name.then(|| spellings::misspelt_meaning(text, stop.syntax)).flatten();
                let shortened =
                    spellings::shortened_meanings(text, stop.syntax).filter(|_| has_name || text.contains(' '));
                repairs.extend(misspelt.into_iter().chain(shortened).map(|meant| respell(Cause::Misspelt, &[meant])));
            }
            // The Spanish `y` and `o` are also common names, so they only count within a condition.
            let is_doubtful =
                matches!(text, "y" | "o") && stop.kind(stop.next_of(start, &[Semicolon, LeftBrace])) != Some(LeftBrace);
            let foreign = spellings::foreign_meanings(text, stop).filter(|_| !is_doubtful);
            repairs.extend(foreign.map(|meant| respell(Cause::Foreign, meant)));
        }
    }
    repairs.retain(|repair| repair.with != stop.lexemes[repair.range.clone()]);
    repairs
}

/// The `?` and `!` of a phrase are illegal by themselves.
fn is_all_words(stop: &Stop, mut range: Range<usize>) -> bool {
    range.all(|index| spellings::is_word(stop.word(index)) || matches!(stop.kind(index), Some(Illegal | Negate)))
}

/// A mark in the place of one that looks like it, or is on the same key.
fn lookalikes(stop: &Stop) -> impl Iterator<Item = Repair> {
    let meant: &[Token] = match stop.spelt(stop.at..stop.at + 1) {
        ":" | "," | "." if stop.starts_line(stop.at + 1) => &[Semicolon],
        "(" | "[" if stop.expected.has(LeftBrace) && braces::balance(stop).is_lt() => &[LeftBrace],
        ")" | "]" | "}" if stop.start < stop.at => &[RightParen, RightBracket],
        ")" | "]" if braces::balance(stop).is_gt() => &[RightBrace],
        _ => &[],
    };
    meant.iter().map(|&kind| Repair::new(Cause::Misspelt, stop.at..stop.at + 1, &[kind], stop.span(stop.at)))
}

fn insertions(stop: &Stop) -> Vec<Repair> {
    let insert = |index: usize, kinds: &[Token]| Repair::new(Cause::Missing, index..index, kinds, stop.gap(index));
    let mut repairs = Vec::new();
    // The lack of these shows only later.
    for index in stop.at.saturating_sub(2).max(stop.floor)..stop.at {
        let is_open_line =
            stop.starts_line(index) && !matches!(stop.before(index), Some(Semicolon | LeftBrace | RightBrace));
        let kinds = [Function, Call].into_iter().chain(is_open_line.then_some(Semicolon));
        repairs.extend(kinds.map(|kind| insert(index, &[kind])));
    }
    repairs
        .extend(OFTEN_MISSING.iter().filter(|kinds| stop.expected.has(kinds[0])).map(|kinds| insert(stop.at, kinds)));
    if lacks_operator(stop) {
        repairs.retain(|repair| repair.with[0].kind != Semicolon);
    }
    if matches!(stop.found(), Some(LeftBrace | Var)) {
        repairs.push(insert(stop.at, &[LeftParen, RightParen]));
    }
    repairs
}

/// In `a = b f(c);` a `;` would fit, but an operator is likelier to be missing.
fn lacks_operator(stop: &Stop) -> bool {
    let assigns = stop.kind(stop.next_of(stop.at, &[Assign, Semicolon])) == Some(Assign);
    let starts_operand = stop.found().is_some_and(|found| found.is_literal() || matches!(found, Name | Call));
    stop.expected.has_operator() && starts_operand && !assigns && !stop.starts_line(stop.at)
}

/// A condition without its parentheses, or a block without its braces.
fn enclosures(stop: &Stop) -> Option<Repair> {
    let open =
        |kind, closer| Repair { closer, ..Repair::new(Cause::Missing, stop.at..stop.at, &[kind], stop.gap(stop.at)) };
    if stop.at == stop.lexemes.len() {
        return None;
    }
    if stop.expected.is_only(LeftParen) && stop.before(stop.at) != Some(Name) {
        let end = stop.next_of(stop.at, &[Then, Do, LeftBrace, Semicolon]);
        let count = |kind| stop.lexemes[stop.at..end].iter().filter(|lexeme| lexeme.kind == kind).count();
        let closer = (count(RightParen) <= count(LeftParen)).then_some((end, RightParen));
        return (end > stop.at).then(|| open(LeftParen, closer));
    }
    if !stop.expected.has(LeftBrace) {
        return None;
    }
    if braces::balance(stop).is_lt() {
        return Some(open(LeftBrace, None));
    }
    // With both braces missing, one statement is the block. A function's body is never that short.
    (!Braces::before(stop).open.is_empty()).then(|| open(LeftBrace, Some((statement_end(stop), RightBrace))))
}

/// The index after the statement that starts at the error. As in C, an `else` belongs to the nearest `if` without one.
fn statement_end(stop: &Stop) -> usize {
    let (mut start, mut open_ifs) = (stop.at, 0);
    loop {
        let mut end = stop.next_of(start, &[Semicolon, LeftBrace, RightBrace]);
        if (start..end).any(|index| stop.kind(index) == Some(Loop)) {
            // Its heading may hold a `;`.
            end = stop.next_of(start, &[LeftBrace, RightBrace]);
        }
        open_ifs += (start..end).filter(|&index| stop.kind(index) == Some(If)).count();
        let after = match stop.kind(end) {
            Some(LeftBrace) => braces::block_end(stop, end),
            Some(Semicolon) => end + 1,
            _ => end,
        };
        if open_ifs == 0 || stop.kind(after) != Some(Else) {
            return after;
        }
        (start, open_ifs) = (after + 1, open_ifs - 1);
    }
}

fn closing_braces(stop: &Stop) -> Option<Repair> {
    let count = match stop.found() {
        _ if !stop.expected.has(RightBrace) => return None,
        None | Some(Function | Main) => Braces::before(stop).open.len(),
        Some(Else) => 1,
        _ if stop.expected.is_only(RightBrace) && braces::balance(stop).is_gt() => 1,
        _ => return None,
    };
    Some(Repair::new(Cause::UnclosedBrace, stop.at..stop.at, &vec![RightBrace; count], stop.gap(stop.at)))
}

fn deletions(stop: &Stop) -> impl Iterator<Item = Repair> {
    let nearby = stop.at.saturating_sub(1).max(stop.floor)..=stop.at;
    let surplus = nearby.rev().filter(|&index| is_often_surplus(stop, index));
    surplus.map(|index| Repair::new(Cause::Surplus, index..index + 1, &[], stop.span(index)))
}

fn is_often_surplus(stop: &Stop, index: usize) -> bool {
    let was_refused = index == stop.at;
    match stop.kind(index) {
        Some(Comma) => true,
        Some(Semicolon) => is_stray_semicolon(stop, index),
        Some(RightBrace) => braces::balance(stop).is_lt(),
        Some(RightParen | RightBracket | Then | Do) => was_refused,
        // A word from a language that needs one before the block.
        Some(Name) => was_refused && matches!(stop.word(index), "then" | "do" | "entonces" | "hacer" | "haz"),
        _ => false,
    }
}

fn is_stray_semicolon(stop: &Stop, index: usize) -> bool {
    // The heading of a counting loop needs both of its own.
    if index < stop.at && stop.since_brace().any(|earlier| stop.kind(earlier) == Some(Loop)) {
        return false;
    }
    let stands_alone = index == stop.at && stop.start == stop.at;
    let continues_statement =
        |next: Token| next.is_infix() || matches!(next, Then | Do | Else | LeftBrace | RightParen);
    stands_alone || stop.kind(index + 1).is_some_and(continues_statement)
}

/// `int main()` or `function void main()`.
fn words_before_main(stop: &Stop) -> Option<Repair> {
    let is_heading = |lexeme: &&Lexeme| matches!(lexeme.kind, Function | Void) || lexeme.kind.is_type();
    let words = stop.start..stop.start + stop.lexemes[stop.start..].iter().take(2).take_while(is_heading).count();
    let is_surplus = !words.is_empty() && stop.kind(words.end) == Some(Main);
    is_surplus.then(|| Repair::new(Cause::Surplus, words.clone(), &[], stop.span_of(&words)))
}

/// Variables between a heading and its block, where the language has them elsewhere.
fn declarations_before_block(stop: &Stop) -> Option<Repair> {
    let declarations = stop.at..stop.next_of(stop.at, &[LeftBrace, RightBrace, Function, Main]);
    let is_misplaced =
        stop.found() == Some(Var) && stop.expected.has(LeftBrace) && stop.kind(declarations.end) == Some(LeftBrace);
    is_misplaced.then(|| Repair::new(Cause::Unknown, declarations.clone(), &[], stop.span_of(&declarations)))
}

/// Where `if` is spelt with a `?`, the word without that mark may be reserved too, and so pass the grammar.
fn if_without_question_mark(stop: &Stop) -> Option<Repair> {
    let word = stop.at.checked_sub(1).filter(|&word| word >= stop.floor && stop.starts_line(word))?;
    let is_short_for_if = stop.syntax.spelling(If)?.strip_suffix('?') == Some(stop.word(word));
    is_short_for_if.then(|| Repair::new(Cause::Misspelt, word..stop.at, &[If], stop.span(word)))
}
