//! Help for the errors that no small edit repairs, most of which ask for something that the language lacks.

use super::habits;
use super::site::Site;
use crate::syntax::Token::{self, *};

/// The rule that the user most likely does not know.
pub fn particular(site: &Site) -> Option<String> {
    tip(site).or_else(|| shorthand(site)).or_else(|| about_words(site)).or_else(|| about_structure(site))
}

/// What the syntax itself has to say about the text at the error.
pub fn tip(site: &Site) -> Option<String> {
    let (before, at) = (site.at.saturating_sub(1), site.at);
    let mut ranges = [before..at + 1, at..at + 2, at..at + 1, before..at].into_iter();
    ranges.find_map(|range| site.syntax.tip(site.spelt(range))).map(str::to_owned)
}

/// Examples of the kind of statement or heading that the user has begun.
pub fn form(site: &Site) -> Option<String> {
    if site.expected.has_expression() && site.before(site.at).is_some_and(Token::is_infix) {
        return Some(format!("`{}` needs a value on each side", site.word(site.at - 1)));
    }
    let meaning = |index: usize| match site.kind(index)? {
        Name => {
            let word = site.word(index);
            let foreign = habits::foreign_meanings(word, site.syntax).map(|meaning| meaning[meaning.len() - 1]);
            foreign.chain(habits::misspelt_meaning(word, site.syntax)).next()
        }
        kind => Some(kind),
    };
    // These headings may have a `;` inside.
    let heading = site.since_brace().find(|&index| matches!(site.kind(index), Some(Function | Loop)));
    let heading = heading.filter(|&index| !(index + 1..=site.at).any(|later| site.starts_line(later)));
    let begun = [heading, Some(site.start)].into_iter().flatten().filter(|&index| index < site.at).filter_map(meaning);
    let wanted = [Program, Main].into_iter().filter(|&head| site.expected.has(head) && site.start == site.at);
    begun.chain(wanted).find_map(|head| {
        let forms: Vec<&str> =
            site.syntax.forms.iter().copied().filter(|form| site.syntax.heading(form)[0] == head).collect();
        (!forms.is_empty()).then(|| format!("it should look like this: `{}`", forms.join("` or `")))
    })
}

/// `i++` and `n += 2`.
fn shorthand(site: &Site) -> Option<String> {
    // Where an expression can be a statement, the first mark passes for an operator.
    [site.at, site.at.saturating_sub(1)].into_iter().find_map(|first| shorthand_at(site, first))
}

fn shorthand_at(site: &Site, first: usize) -> Option<String> {
    let (operator, amount) = match site.spelt(first..first + 2) {
        "++" => (Plus, "1"),
        "--" => (Minus, "1"),
        "+=" => (Plus, "..."),
        "-=" => (Minus, "..."),
        "*=" => (Times, "..."),
        "/=" => (Divide, "..."),
        _ => return None,
    };
    let name = match site.before(first) {
        Some(Name) => site.word(first - 1),
        Some(RightBracket) if site.kind(site.start + 1) == Some(LeftBracket) => site.spelt(site.start..first),
        _ => "x",
    };
    let (assign, operator) = (site.syntax.spelling(Assign)?, site.syntax.spelling(operator)?);
    Some(format!("{} has no such shorthand; write `{name} {assign} {name} {operator} {amount}`", site.syntax.name))
}

fn about_words(site: &Site) -> Option<String> {
    let (found, word, before) = (site.found()?, site.word(site.at), site.before(site.at));
    let touches = |index| site.space_before(index).is_empty();
    let is_named_here = before
        .is_some_and(|kind| kind.is_type() || matches!(kind, Program | Var | Function | Void | Colon | Comma))
        || site.kind(site.at + 1) == Some(Assign);
    Some(match found {
        Illegal if is_invisible(word) => "this character cannot be seen, and often comes with pasted text".to_owned(),
        Illegal if habits::is_word(word) && before == Some(Name) && touches(site.at) => {
            "a name may only hold the letters a to z, digits and `_`".to_owned()
        }
        Illegal if habits::is_word(word) => "a name cannot start with this letter; use one from a to z".to_owned(),
        Int | Float
            if site.expected.has(Text) && site.expected.has(Name) && site.spelt(site.at - 1..site.at) == "." =>
        {
            format!("a header that is no name goes between double quotes: `.\"{word}\"`")
        }
        Name if matches!(before, Some(Int | Float)) && touches(site.at) => {
            format!("a name cannot start with a digit, and a product needs {}", site.syntax.quote(&[Times]))
        }
        Int if site.expected.has(Name) && site.kind(site.at + 1) == Some(Name) && touches(site.at + 1) => {
            "a name cannot start with a digit".to_owned()
        }
        _ if is_bare_point(site, site.at) || site.at > 0 && is_bare_point(site, site.at - 1) => {
            "a float has digits on both sides of its point, as in `0.5` and `5.0`".to_owned()
        }
        Text if site.expected.has_expression()
            && word.chars().count() == 3
            && site.syntax.spelling(CharType).is_some() =>
        {
            format!("a char goes between single quotes: {}", word.replace('"', "'"))
        }
        Text if site.expected.has_expression() => {
            format!("a string can only stand by itself, as an item of {}", site.syntax.quote(&[Print]))
        }
        _ if before == Some(Text) && found.is_infix() => {
            format!("strings cannot be joined; separate the items to print with {}", site.syntax.quote(&[Comma]))
        }
        Name if matches!(word, "string" | "String" | "str") || matches!(site.word(site.start), "string" | "String") => {
            "there are no string variables; a string can only be printed".to_owned()
        }
        Name | Text | Char | Float | Illegal | Semicolon | Comma | RightParen => return None,
        _ if habits::is_word(word) && site.expected.has(Name) && is_named_here => {
            format!("`{word}` is reserved in {}, so choose another name", site.syntax.name)
        }
        _ => return None,
    })
}

pub fn is_invisible(character: &str) -> bool {
    character.chars().all(|it| !it.is_ascii_graphic() && it.escape_debug().len() > 1)
}

/// Whether a token is the point of `.5` or `5.`.
fn is_bare_point(site: &Site, index: usize) -> bool {
    let digits_before = site.before(index) == Some(Int) && site.space_before(index).is_empty();
    let digits_after = site.kind(index + 1) == Some(Int) && site.space_before(index + 1).is_empty();
    site.word(index) == "." && (digits_before || digits_after)
}

fn about_structure(site: &Site) -> Option<String> {
    let (found, before, expected) = (site.found()?, site.before(site.at), &site.expected);
    let quote = |token| site.syntax.quote(&[token]);
    let declares = |token: Token| token == Var || token.is_type();
    Some(match found {
        _ if expected.is_only(RightBrace) => format!("{} must be the last statement of its block", quote(Return)),
        _ if declares(found) && site.start == site.at && !expected.end || found == Var && expected.has(LeftBrace) => {
            site.syntax.declaring.to_owned()
        }
        _ if site.kind(site.start).is_some_and(declares) && (found == Assign || site.word(site.at) == "=") => {
            "a declaration gives no value; assign one in a statement of its own".to_owned()
        }
        Comma if expected.has(RightBracket) => {
            let (open, close) = (site.syntax.spelling(LeftBracket)?, site.syntax.spelling(RightBracket)?);
            let space = if habits::is_word(open) { " " } else { "" };
            format!("each index has brackets of its own: `{}`", ["m", open, "i", close, open, "j", close].join(space))
        }
        LeftBracket if before == Some(RightBracket) => {
            format!("an array has no more dimensions than this in {}", site.syntax.name)
        }
        _ if before == Some(LeftBracket) && !expected.has(Name) => {
            "the size of an array is written out in digits".to_owned()
        }
        _ if found.is_comparison() && expected.has_operator() => {
            format!("comparisons do not chain; join two of them with {}", quote(And))
        }
        _ if before.is_some_and(Token::is_postfix)
            && !expected.has_operator()
            && (found.is_infix() || found.is_postfix()) =>
        {
            "a matrix operator ends its expression; to go on, put that in parentheses: `(m$) + 1`".to_owned()
        }
        RightBrace if before == Some(LeftBrace) => "a block needs at least one statement".to_owned(),
        LeftBrace | LeftBracket if before == Some(Assign) => {
            "there are no array literals; assign the elements one by one".to_owned()
        }
        _ if found.is_infix() && before == Some(RightParen) && matches!(site.kind(site.start), Some(If | While)) => {
            "the whole condition goes inside one pair of parentheses".to_owned()
        }
        Semicolon if site.start + 1 == site.at && before == Some(Name) && expected.has(LeftParen) => {
            format!("a call needs its parentheses, even with no arguments: `{}()`", site.word(site.start))
        }
        Do if site.start == site.at => "a loop tests its condition first, so it starts with that".to_owned(),
        Else if site.start == site.at => {
            format!("{} must directly follow the {} of an {}", quote(Else), quote(RightBrace), quote(If))
        }
        Function if expected.end => format!("functions come before {}, which ends the program", quote(Main)),
        Name | If | While | For | Loop | Print | Read
            if site.start == site.at && (expected.end || expected.has(Function)) && site.at > 0 =>
        {
            "a statement must be inside the braces of a function".to_owned()
        }
        _ => return None,
    })
}
