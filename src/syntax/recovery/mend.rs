//! Looks for one small edit that explains an error.

use std::cmp::Reverse;
use std::ops::Range;

use super::braces::{self, Braces};
use super::habits;
use super::repair::{Cause, Repair};
use super::site::Site;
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

/// Of the edits that convince, the one after which the grammar reads furthest.
pub fn best(site: &Site) -> Option<Repair> {
    if site.lacking_statement().is_some() {
        return None;
    }
    let candidates = respellings(site).into_iter().chain(insertions(site)).chain(enclosures(site));
    let candidates = candidates
        .chain(closing_braces(site))
        .chain(lookalikes(site))
        .chain(deletions(site))
        .chain(words_before_main(site))
        .chain(declarations_before_block(site))
        .chain(honk_without_its_question(site));
    let tried = candidates.map(|repair| (site.reach(&repair), repair));
    let convincing = tried.filter(|(reach, repair)| convinces(site, repair, *reach));
    convincing.min_by_key(|&(reach, _)| Reverse(reach)).map(|(_, repair)| repair)
}

/// An edit should carry the grammar some way. A likely slip need not, since another may be close behind.
fn convinces(site: &Site, repair: &Repair, reach: usize) -> bool {
    let (Range { start, end }, first) = (repair.range.clone(), repair.with.first().map(|lexeme| lexeme.kind));
    let resumed = end.max(site.at);
    let gets_past = reach > resumed || reach == site.at && start == site.lexemes.len();
    let is_likely = match repair.cause {
        // The word was taken for a call, and the error may be a second one within its parentheses.
        Cause::Misspelt | Cause::Foreign if start == site.start && matches!(first, Some(If | Else | While)) => {
            reach >= resumed && site.kind(end) == Some(LeftParen)
        }
        Cause::Misspelt | Cause::Foreign if end - start > 1 => reach >= resumed && end > site.at || gets_past,
        Cause::Foreign | Cause::UnclosedBrace => gets_past,
        Cause::Missing => gets_past && first == Some(Semicolon) && site.starts_line(start),
        _ => false,
    };
    // Punctuation fits in many places by chance.
    let is_cheap =
        repair.cause == Cause::Surplus || matches!(first, Some(Comma | Semicolon | RightParen | RightBracket));
    is_likely || !is_cheap && reach >= resumed + 3 || site.finishes_statement(resumed, reach)
}

/// A wrong word is often taken for a name, and only noticed a few tokens on.
fn respellings(site: &Site) -> Vec<Repair> {
    let mut starts: Vec<usize> = (site.at.saturating_sub(3).max(site.floor)..=site.at).rev().collect();
    if !starts.contains(&site.start) {
        starts.push(site.start);
    }
    let mut repairs = Vec::new();
    for start in starts {
        let last = (start + LONGEST_PHRASE).min(site.lexemes.len());
        for range in (start + 1..=last).rev().map(|end| start..end) {
            let (text, span) = (site.spelt(range.clone()), site.span_of(&range));
            let respell = |cause, kinds: &[Token]| Repair::new(cause, range.clone(), kinds, span);
            let has_name = site.lexemes[range.clone()].iter().any(|lexeme| matches!(lexeme.kind, Name | Reserved));
            // Only a word is taken for something else; a wrong symbol is refused where it stands.
            if !has_name && range.end <= site.at {
                continue;
            }
            if !text.contains('\n') && is_all_words(site, range.clone()) {
                let misspelt = has_name.then(|| habits::misspelt_meaning(text, site.syntax)).flatten();
                let shortened =
                    habits::shortened_meanings(text, site.syntax).filter(|_| has_name || text.contains(' '));
                repairs.extend(misspelt.into_iter().chain(shortened).map(|meant| respell(Cause::Misspelt, &[meant])));
            }
            repairs.extend(habits::foreign_meanings(text, site.syntax).map(|meant| respell(Cause::Foreign, meant)));
        }
    }
    repairs.retain(|repair| repair.with != site.lexemes[repair.range.clone()]);
    repairs
}

/// The `?` and `!` of a goose phrase are illegal by themselves.
fn is_all_words(site: &Site, mut range: Range<usize>) -> bool {
    range.all(|index| habits::is_word(site.word(index)) || matches!(site.kind(index), Some(Illegal | Negate)))
}

/// A mark in the place of one that looks like it, or is on the same key.
fn lookalikes(site: &Site) -> impl Iterator<Item = Repair> {
    let meant: &[Token] = match site.spelt(site.at..site.at + 1) {
        ":" | "," | "." if site.starts_line(site.at + 1) => &[Semicolon],
        "(" | "[" if site.expected.has(LeftBrace) && braces::balance(site).is_lt() => &[LeftBrace],
        ")" | "]" | "}" if site.start < site.at => &[RightParen, RightBracket],
        ")" | "]" if braces::balance(site).is_gt() => &[RightBrace],
        _ => &[],
    };
    meant.iter().map(|&kind| Repair::new(Cause::Misspelt, site.at..site.at + 1, &[kind], site.span(site.at)))
}

fn insertions(site: &Site) -> Vec<Repair> {
    let insert = |index: usize, kinds: &[Token]| Repair::new(Cause::Missing, index..index, kinds, site.gap(index));
    let mut repairs = Vec::new();
    // The lack of these shows only later.
    for index in site.at.saturating_sub(2).max(site.floor)..site.at {
        let is_open_line =
            site.starts_line(index) && !matches!(site.before(index), Some(Semicolon | LeftBrace | RightBrace));
        let kinds = [Function, Call].into_iter().chain(is_open_line.then_some(Semicolon));
        repairs.extend(kinds.map(|kind| insert(index, &[kind])));
    }
    repairs
        .extend(OFTEN_MISSING.iter().filter(|kinds| site.expected.has(kinds[0])).map(|kinds| insert(site.at, kinds)));
    if lacks_operator(site) {
        repairs.retain(|repair| repair.with[0].kind != Semicolon);
    }
    if matches!(site.found(), Some(LeftBrace | Var)) {
        repairs.push(insert(site.at, &[LeftParen, RightParen]));
    }
    repairs
}

/// In `a = b f(c);` a `;` would fit, but an operator is likelier to be missing.
fn lacks_operator(site: &Site) -> bool {
    let assigns = site.kind(site.next_of(site.at, &[Assign, Semicolon])) == Some(Assign);
    let starts_operand = site.found().is_some_and(|found| found.is_literal() || matches!(found, Name | Call));
    site.expected.has_operator() && starts_operand && !assigns && !site.starts_line(site.at)
}

/// A condition without its parentheses, or a block without its braces.
fn enclosures(site: &Site) -> Option<Repair> {
    let open =
        |kind, closer| Repair { closer, ..Repair::new(Cause::Missing, site.at..site.at, &[kind], site.gap(site.at)) };
    site.found()?;
    if site.expected.is_only(LeftParen) && site.before(site.at) != Some(Name) {
        let end = site.next_of(site.at, &[Then, Do, LeftBrace, Semicolon]);
        let count = |kind| site.lexemes[site.at..end].iter().filter(|lexeme| lexeme.kind == kind).count();
        let closer = (count(RightParen) <= count(LeftParen)).then_some((end, RightParen));
        return (end > site.at).then(|| open(LeftParen, closer));
    }
    if !site.expected.has(LeftBrace) {
        return None;
    }
    if braces::balance(site).is_lt() {
        return Some(open(LeftBrace, None));
    }
    // With both braces missing, one statement is the block. A function's body is never that short.
    (!Braces::before(site).open.is_empty()).then(|| open(LeftBrace, Some((statement_end(site), RightBrace))))
}

/// The index after the statement that starts at the error.
fn statement_end(site: &Site) -> usize {
    let mut end = site.next_of(site.at, &[Semicolon, LeftBrace]);
    while site.kind(end) == Some(LeftBrace) {
        let after = braces::block_end(site, end);
        if site.kind(after) != Some(Else) {
            return after;
        }
        end = site.next_of(after, &[Semicolon, LeftBrace]);
    }
    site.lexemes.len().min(end + 1)
}

fn closing_braces(site: &Site) -> Option<Repair> {
    let count = match site.found() {
        _ if !site.expected.has(RightBrace) => return None,
        None | Some(Function | Main) => Braces::before(site).open.len(),
        Some(Else) => 1,
        _ if site.expected.is_only(RightBrace) && braces::balance(site).is_gt() => 1,
        _ => return None,
    };
    Some(Repair::new(Cause::UnclosedBrace, site.at..site.at, &vec![RightBrace; count], site.gap(site.at)))
}

fn deletions(site: &Site) -> impl Iterator<Item = Repair> {
    let is_often_surplus = |&index: &usize| match site.kind(index) {
        Some(Comma) => true,
        // The heading of a counting loop needs both of its own.
        Some(Semicolon) if index < site.at && site.since_brace().any(|it| site.kind(it) == Some(Loop)) => false,
        Some(Semicolon) => {
            index == site.at && site.start == site.at
                || site
                    .kind(index + 1)
                    .is_some_and(|next| next.is_infix() || matches!(next, Then | Do | Else | LeftBrace | RightParen))
        }
        Some(RightBrace) => braces::balance(site).is_lt(),
        Some(RightParen | RightBracket | Then | Do) => index == site.at,
        // A word from a language that needs one before the block.
        Some(Name) => index == site.at && matches!(site.word(index), "then" | "do"),
        _ => false,
    };
    let indexes = (site.at.saturating_sub(1).max(site.floor)..=site.at).rev().filter(is_often_surplus);
    indexes.map(|index| Repair::new(Cause::Surplus, index..index + 1, &[], site.span(index)))
}

/// `int main()` or `function void main()`.
fn words_before_main(site: &Site) -> Option<Repair> {
    let is_heading = |lexeme: &&Lexeme| matches!(lexeme.kind, Function | Void) || lexeme.kind.is_type();
    let words = site.start..site.start + site.lexemes[site.start..].iter().take(2).take_while(is_heading).count();
    let is_surplus = !words.is_empty() && site.kind(words.end) == Some(Main);
    is_surplus.then(|| Repair::new(Cause::Surplus, words.clone(), &[], site.span_of(&words)))
}

/// Variables between a heading and its block, where the language has them elsewhere.
fn declarations_before_block(site: &Site) -> Option<Repair> {
    let declarations = site.at..site.next_of(site.at, &[LeftBrace, RightBrace, Function, Main]);
    let is_misplaced =
        site.found() == Some(Var) && site.expected.has(LeftBrace) && site.kind(declarations.end) == Some(LeftBrace);
    is_misplaced.then(|| Repair::new(Cause::Unknown, declarations.clone(), &[], site.span_of(&declarations)))
}

/// In goose, `HONK?` without its mark is the word that ends a statement.
fn honk_without_its_question(site: &Site) -> Option<Repair> {
    let word = site.at.checked_sub(1).filter(|&word| word >= site.floor && site.starts_line(word))?;
    let is_short_for_if = site.syntax.spelling(If)?.strip_suffix('?') == Some(site.word(word));
    is_short_for_if.then(|| Repair::new(Cause::Misspelt, word..site.at, &[If], site.span(word)))
}
