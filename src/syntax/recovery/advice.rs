//! Help for the errors that no small edit repairs, most of which ask for something that the language lacks.

use super::spellings;
use super::stop::Stop;
use crate::syntax::Token::{self, *};

/// The rule that the user most likely does not know.
pub fn particular(stop: &Stop) -> Option<String> {
    about_words(stop).or_else(|| about_structure(stop))
}

/// Examples of the kind of statement or heading that the user has begun.
pub fn form(stop: &Stop) -> Option<String> {
    if stop.expected.has_expression() && stop.before(stop.at).is_some_and(Token::is_infix) {
        return Some(format!("`{}` needs a value on each side", stop.word(stop.at - 1)));
    }
    if !is_in_frame(stop) {
        return None;
    }
    let meaning = |index: usize| match stop.kind(index)? {
        Name => {
            let word = stop.word(index);
            let foreign = spellings::foreign_meanings(word, stop).map(|meaning| meaning[meaning.len() - 1]);
            foreign.chain(spellings::misspelt_meaning(word, stop.syntax)).next()
        }
        kind => Some(kind),
    };
    // These headings may have a `;` inside.
    let heading = stop.since_brace().find(|&index| matches!(stop.kind(index), Some(Function | Loop)));
    let heading = heading.filter(|&index| !(index + 1..=stop.at).any(|later| stop.starts_line(later)));
    // Local variables may follow a heading with no `;` between.
    let declaration = (stop.start..stop.at).find(|&index| stop.kind(index) == Some(Var));
    let begun = [declaration, heading, Some(stop.start)]
        .into_iter()
        .flatten()
        .filter(|&index| index < stop.at)
        .filter_map(meaning);
    let wanted = [Program, Main].into_iter().filter(|&head| stop.expected.has(head) && stop.start == stop.at);
    begun.chain(wanted).find_map(|head| {
        let forms: Vec<&str> =
            stop.syntax.forms.iter().copied().filter(|form| stop.syntax.heading(form)[0] == head).collect();
        (!forms.is_empty()).then(|| format!("it should look like this: `{}`", forms.join("` or `")))
    })
}

/// Whether the error concerns the frame of its statement, which a form shows, rather than an expression in it.
fn is_in_frame(stop: &Stop) -> bool {
    let kinds = || stop.lexemes[stop.start..stop.at].iter().map(|lexeme| lexeme.kind);
    let count = |wanted: [Token; 2]| kinds().filter(|kind| wanted.contains(kind)).count();
    let depth = count([LeftParen, LeftBracket]).saturating_sub(count([RightParen, RightBracket]));
    if stop.kind(stop.start) == Some(Name) && depth > 0 || kinds().any(|kind| kind == Assign) && !is_heading(stop) {
        return false;
    }
    let is_in_expression = stop.expected.has_operator() || stop.expected.has_expression();
    let is_framing =
        |found| matches!(found, Semicolon | LeftBrace | RightParen | Comma | Colon | Assign | Then | Do | To);
    depth <= 1 && (!is_in_expression || stop.found().is_some_and(is_framing))
}

fn is_heading(stop: &Stop) -> bool {
    stop.since_brace().any(|index| stop.kind(index) == Some(Loop)) || stop.kind(stop.start) == Some(For)
}

fn about_words(stop: &Stop) -> Option<String> {
    let (found, word, before) = (stop.found()?, stop.word(stop.at), stop.before(stop.at));
    let touches = |index| stop.space_before(index).is_empty();
    let is_named_here = before
        .is_some_and(|kind| kind.is_type() || matches!(kind, Program | Var | Function | Void | Colon | Comma))
        || stop.kind(stop.at + 1) == Some(Assign);
    Some(match found {
        Illegal if is_invisible(word) => "this character cannot be seen, and often comes with pasted text".to_owned(),
        Illegal if spellings::is_word(word) && before == Some(Name) && touches(stop.at) => {
            "a name may only hold the letters a to z, digits and `_`".to_owned()
        }
        Illegal if spellings::is_word(word) => "a name cannot start with this letter; use one from a to z".to_owned(),
        Int | Float
            if stop.expected.has(Text) && stop.expected.has(Name) && stop.spelt(stop.at - 1..stop.at) == "." =>
        {
            format!("a header that is no name goes between double quotes: `.\"{word}\"`")
        }
        Name if matches!(before, Some(Int | Float)) && touches(stop.at) => {
            format!("a name cannot start with a digit, and a product needs {}", stop.syntax.quote(&[Times]))
        }
        LeftParen if matches!(before, Some(Int | Float | RightParen)) && stop.expected.has_operator() => {
            format!("a product needs {}", stop.syntax.quote(&[Times]))
        }
        Name if before == Some(Name)
            && stop.kind(stop.start) == Some(Print)
            && !stop.lexicon.is_declared(stop.word(stop.at - 1)) =>
        {
            "text to print goes between double quotes".to_owned()
        }
        Int if stop.expected.has(Name) && stop.kind(stop.at + 1) == Some(Name) && touches(stop.at + 1) => {
            "a name cannot start with a digit".to_owned()
        }
        _ if is_bare_point(stop, stop.at) || stop.at > 0 && is_bare_point(stop, stop.at - 1) => {
            "a float has digits on both sides of its point, as in `0.5` and `5.0`".to_owned()
        }
        Text if stop.expected.has_expression()
            && word.chars().count() == 3
            && stop.syntax.spelling(CharType).is_some() =>
        {
            format!("a char goes between single quotes: {}", word.replace('"', "'"))
        }
        Text if stop.expected.has_expression() => {
            format!("a string can only stand by itself, as an item of {}", stop.syntax.quote(&[Print]))
        }
        _ if before == Some(Text) && found.is_infix() => {
            format!("strings cannot be joined; separate the items to print with {}", stop.syntax.quote(&[Comma]))
        }
        Name if matches!(word, "string" | "String" | "str") || matches!(stop.word(stop.start), "string" | "String") => {
            "there are no string variables; a string can only be printed".to_owned()
        }
        Name | Text | Char | Float | Illegal | Semicolon | Comma | RightParen => return None,
        _ if spellings::is_word(word) && stop.expected.has(Name) && is_named_here => {
            format!("`{word}` is reserved in {}, so choose another name", stop.syntax.name)
        }
        _ => return None,
    })
}

pub fn is_invisible(character: &str) -> bool {
    character.chars().all(|it| !it.is_ascii_graphic() && it.escape_debug().len() > 1)
}

/// Whether a token is the point of `.5` or `5.`.
fn is_bare_point(stop: &Stop, index: usize) -> bool {
    let digits_before = stop.before(index) == Some(Int) && stop.space_before(index).is_empty();
    let digits_after = stop.kind(index + 1) == Some(Int) && stop.space_before(index + 1).is_empty();
    stop.word(index) == "." && (digits_before || digits_after)
}

fn is_foreign_type(stop: &Stop, index: usize) -> bool {
    stop.kind(index) == Some(Name)
        && spellings::foreign_meanings(stop.word(index), stop).any(|meant| meant[0].is_type())
}

fn about_structure(stop: &Stop) -> Option<String> {
    let (found, before, expected) = (stop.found()?, stop.before(stop.at), &stop.expected);
    let quote = |token| stop.syntax.quote(&[token]);
    let declares = |token: Token| token == Var || token.is_type();
    Some(match found {
        _ if expected.is_only(RightBrace) => format!("{} must be the last statement of its block", quote(Return)),
        _ if declares(found) && stop.start == stop.at && !expected.end || found == Var && expected.has(LeftBrace) => {
            stop.syntax.declaring.to_owned()
        }
        _ if stop.kind(stop.start).is_some_and(declares) && (found == Assign || stop.word(stop.at) == "=") => {
            "a declaration gives no value; assign one in a statement of its own".to_owned()
        }
        _ if expected.is_only(LeftBracket) && stop.at >= 3 && stop.kind(stop.at - 2) == Some(Dot) => {
            let column = stop.spelt(stop.at - 3..stop.at);
            format!("a whole column is only data for a statistic or a plot; one cell of it is `{column}[0]`")
        }
        Name if stop.start + 1 == stop.at && is_foreign_type(stop, stop.start) => stop.syntax.declaring.to_owned(),
        Comma if expected.has(RightBracket) => {
            let (open, close) = (stop.syntax.spelling(LeftBracket)?, stop.syntax.spelling(RightBracket)?);
            let space = if spellings::is_word(open) { " " } else { "" };
            format!("each index has brackets of its own: `{}`", ["m", open, "i", close, open, "j", close].join(space))
        }
        LeftBracket if before == Some(RightBracket) => {
            format!("an array has no more dimensions than this in {}", stop.syntax.name)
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
        _ if found.is_infix() && before == Some(RightParen) && matches!(stop.kind(stop.start), Some(If | While)) => {
            "the whole condition goes inside one pair of parentheses".to_owned()
        }
        Semicolon if stop.start + 1 == stop.at && before == Some(Name) && expected.has(LeftParen) => {
            format!("a call needs its parentheses, even with no arguments: `{}()`", stop.word(stop.start))
        }
        Do if stop.start == stop.at => "a loop tests its condition first, so it starts with that".to_owned(),
        Else if stop.start == stop.at => {
            format!("{} must directly follow the {} of an {}", quote(Else), quote(RightBrace), quote(If))
        }
        Function if expected.end => format!("functions come before {}, which ends the program", quote(Main)),
        Name if stop.start == stop.at
            && expected.has(IntType)
            && stop.kind(stop.at + 1) == Some(Name)
            && !stop.starts_line(stop.at + 1) =>
        {
            let types = stop.syntax.vocabulary.iter().filter(|(_, token)| token.is_type());
            let types: Vec<String> = types.map(|(spelling, _)| format!("`{spelling}`")).collect();
            format!("the types of {} are {}", stop.syntax.name, types.join(", "))
        }
        Name | If | While | For | Loop | Print | Read
            if stop.start == stop.at && (expected.end || expected.has(Function)) && stop.at > 0 =>
        {
            "a statement must be inside the braces of a function".to_owned()
        }
        _ => return None,
    })
}
