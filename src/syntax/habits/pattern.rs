//! Matches a pattern against a program's text.
//!
//! A pattern is a list of elements with spaces between them. They match in turn, on one line, and never backtrack.
//!
//! | element | matches |
//! | --- | --- |
//! | `^`, first | the start of a statement |
//! | `for\|para` | one of these texts, in any letter case, but not a name that the program declares |
//! | `*for\|para` | the same, but not a word that the language reserves |
//! | `$x` | what that [`hole`](super::hole) takes, or the same text again if the hole was filled before |
//! | `$word:for\|para` | one of these texts, which fills the hole |
//! | `[e]` | `e` or nothing |
//! | `~e` | `e` with no space before it |
//! | `?=e`, `?!e` | nothing, if `e` comes next, or does not |
//! | `(`, last | that, and the rest of the group if it is closed |
//! | `<name>` | see [`Matcher::special`] |

use super::Lexicon;
use super::hole::{self, is_word_character};
use crate::source::Span;
use crate::syntax::{Token, scan};

/// How much of the text after its start a pattern may look at, in bytes.
const LOOK_AHEAD: usize = 4_000;

/// What other languages put before the name of a function.
#[rustfmt::skip]
const MODULES: &[&str] = &[
    "np.", "numpy.", "scipy.", "linalg.", "math.", "std::", "statistics.", "random.", "pd.", "pandas.", "plt.", "sys.",
    "System.",
];

#[derive(Default)]
pub struct Match<'t> {
    pub span: Span,
    /// Whether it starts a statement, with a word that the pattern spells.
    pub is_led_by_word: bool,
    holes: Vec<(&'static str, &'t str)>,
    /// The text that the pattern itself spells.
    literals: Vec<Span>,
    /// The text that holes took.
    pub taken: Vec<Span>,
}

impl<'t> Match<'t> {
    pub fn hole(&self, name: &str) -> Option<&'t str> {
        self.holes.iter().find(|(hole, _)| *hole == name).map(|&(_, text)| text)
    }

    pub fn spells(&self, offset: usize) -> bool {
        self.literals.iter().any(|literal| literal.range().contains(&offset))
    }
}

/// A place in a program at which patterns are tried.
pub struct Start<'t> {
    lexicon: &'t Lexicon<'t>,
    offset: usize,
    starts_statement: bool,
}

impl<'t> Start<'t> {
    pub fn new(lexicon: &'t Lexicon, offset: usize) -> Self {
        let before = lexicon.text[..offset].trim_end_matches([' ', '\t']);
        let marks = [Token::Semicolon, Token::LeftBrace, Token::RightBrace, Token::Else];
        let follows_mark =
            marks.into_iter().filter_map(|it| lexicon.syntax.spelling(it)).any(|it| before.ends_with(it));
        Self { lexicon, offset, starts_statement: before.is_empty() || before.ends_with('\n') || follows_mark }
    }

    pub fn matches(&self, pattern: &'static str) -> Option<Match<'t>> {
        let Self { lexicon, offset: start, starts_statement } = *self;
        let anchored = pattern.strip_prefix("^ ");
        if anchored.is_some() && !starts_statement {
            return None;
        }
        let text = &lexicon.text[..lexicon.text.floor_char_boundary(start + LOOK_AHEAD)];
        let mut matcher = Matcher { lexicon, text, start, at: start, found: Match::default() };
        if !anchored.unwrap_or(pattern).split(' ').all(|element| matcher.element(element)) {
            return None;
        }
        let ends_open = pattern.ends_with(" (") || pattern.ends_with("~(");
        let after_group = text.get(matcher.at - 1..).filter(|_| ends_open).and_then(hole::after_group);
        let end = after_group.map_or(matcher.at, |rest| text.len() - rest.len());
        let found = matcher.found;
        let is_led_by_word =
            anchored.is_some() && found.spells(start) && text[start..].starts_with(char::is_alphabetic);
        Some(Match { span: Span::new(start, end), is_led_by_word, ..found })
    }
}

struct Matcher<'t> {
    lexicon: &'t Lexicon<'t>,
    text: &'t str,
    start: usize,
    /// The end of what has matched. An element that fails leaves it alone.
    at: usize,
    found: Match<'t>,
}

impl<'t> Matcher<'t> {
    fn element(&mut self, element: &'static str) -> bool {
        let enclosed = |open, close| element.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty());
        let marked = |mark| element.strip_prefix(mark).filter(|rest: &&str| !rest.is_empty());
        if let Some(optional) = enclosed('[', ']') {
            self.element(optional);
            true
        } else if let Some(name) = enclosed('<', '>').filter(|name| name.chars().all(char::is_alphabetic)) {
            self.special(name)
        } else if let Some(wanted) = marked("?=") {
            self.comes_next(wanted)
        } else if let Some(unwanted) = marked("?!") {
            !self.comes_next(unwanted)
        } else if let Some(adjacent) = marked("~") {
            self.next() == self.at && self.element(adjacent)
        } else if let Some(hole) = marked("$") {
            self.hole(hole)
        } else {
            self.one_of(element).is_some()
        }
    }

    fn comes_next(&mut self, element: &'static str) -> bool {
        let (at, literals) = (self.at, self.found.literals.len());
        let is_there = self.element(element);
        self.at = at;
        self.found.literals.truncate(literals);
        is_there
    }

    fn hole(&mut self, hole: &'static str) -> bool {
        if let Some((name, texts)) = hole.split_once(':') {
            let text = self.one_of(texts);
            self.found.holes.extend(text.map(|text| (name, text)));
            return text.is_some();
        }
        let (start, rest) = (self.next(), self.rest());
        let length = match self.found.hole(hole) {
            Some(earlier) => (rest.starts_with(earlier) && ends_whole(rest, earlier.len())).then_some(earlier.len()),
            // A sign before the first operand may well be an operator.
            None if start == self.start && rest.starts_with(['-', '!']) => None,
            None if hole == "heading" => {
                hole::named(hole).length(rest.split(self.spelling(Token::LeftBrace)).next().unwrap_or(rest))
            }
            None => hole::named(hole).length(rest),
        };
        let Some(length) = length else { return false };
        self.found.holes.push((hole, &rest[..length]));
        self.at = start + length;
        self.found.taken.push(Span::new(start, self.at));
        true
    }

    /// Gives the one of `texts` that comes next.
    fn one_of(&mut self, texts: &'static str) -> Option<&'static str> {
        let foreign = texts.strip_prefix('*').filter(|words| words.starts_with(char::is_alphabetic));
        let (start, rest) = (self.next(), self.rest());
        let (text, length) = foreign.unwrap_or(texts).split('|').find_map(|text| {
            // A syntax of words has calls too.
            let bracket = (text == "(").then(|| self.lexicon.syntax.spelling(Token::LeftParen)).flatten();
            let is_there = |text: &&str| rest.get(..text.len()).is_some_and(|it| it.eq_ignore_ascii_case(text));
            let length = Some(text).filter(is_there).or(bracket.filter(is_there))?.len();
            let is_own =
                || self.lexicon.is_declared(&rest[..length]) || (foreign.is_some() && self.lexicon.is_reserved(text));
            (ends_whole(rest, length) && !is_own()).then_some((text, length))
        })?;
        self.at = start + length;
        self.found.literals.push(Span::new(start, self.at));
        Some(text)
    }

    fn special(&mut self, name: &str) -> bool {
        match name {
            // Any number of the `MODULES`.
            "module" => {
                while MODULES.iter().any(|module| self.one_of(module).is_some()) {}
                true
            }
            // The `e3` of a number, which fills `$word`.
            "exponent" => {
                let rest = self.rest();
                let Some(signed) = rest.strip_prefix(['e', 'E']) else { return false };
                let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
                let length = rest.len() - digits.trim_start_matches(|it: char| it.is_ascii_digit()).len();
                let has_digits = digits.starts_with(|it: char| it.is_ascii_digit());
                if !has_digits
                    || !ends_whole(rest, length)
                    || self.lexicon.is_declared(&rest[..scan::word_length(rest)])
                {
                    return false;
                }
                self.found.holes.push(("word", &rest[..length]));
                self.found.literals.push(Span::new(self.at, self.at + length));
                self.at += length;
                true
            }
            // The name of an array comes next.
            "array" => self.lexicon.is_array(&self.rest()[..scan::word_length(self.rest())]),
            // A hole so far may hold a float.
            "fractional" => self.found.holes.iter().any(|(_, code)| self.lexicon.may_be_float(code)),
            // What follows is not the body of a function.
            "bodiless" => !["{", "var"].iter().any(|start| self.text[self.at..].trim_start().starts_with(start)),
            // No operand comes before.
            "prefix" => {
                let before = self.text[..self.at].trim_end();
                let word = &before[before.trim_end_matches(is_word_character).len()..];
                !before.ends_with([')', ']']) && (word.is_empty() || self.lexicon.is_reserved(word))
            }
            // An assignment comes before, in this language or another.
            "assigned" => {
                ["=", "<-", self.spelling(Token::Assign)].iter().any(|it| self.text[..self.at].trim_end().ends_with(it))
            }
            // The statement or its line ends.
            "end" => {
                self.ends_line()
                    || self.rest().starts_with([';', '{', '}', ')'])
                    || self.comes_next(self.spelling(Token::Semicolon))
            }
            // A heading ends, with any word or mark that starts its block.
            "opens" => {
                self.one_of("do|then|hacer|haz|entonces|:");
                let after = self.text[self.at..].trim_start();
                if let Some(inside) = after.strip_prefix('{') {
                    self.at = self.text.len() - inside.len();
                }
                after.starts_with('{') || self.ends_line()
            }
            // The line ends, and a later one closes its block with a word.
            "unbraced" => {
                let is_braced = self.text[self.at..].trim_start().starts_with('{');
                self.ends_line() && !is_braced && self.text[self.at..].lines().any(is_closing_line)
            }
            // The last part of C's `for`, if it adds 1 to the counter.
            "increment" => {
                let (rest, i) = (self.rest(), self.found.hole("counter").unwrap_or_default());
                let step = rest[..rest.find([')', '{', '\n']).unwrap_or(rest.len())].trim_end();
                self.at = self.next() + step.len();
                let forms = ["i++", "++i", "i+=1", "i=i+1", "i<-i+1"];
                forms.iter().any(|form| form.replace('i', i) == step.replace(' ', ""))
            }
            _ => unreachable!("no pattern has the element <{name}>"),
        }
    }

    fn spelling(&self, token: Token) -> &'static str {
        self.lexicon.syntax.spelling(token).expect("every syntax has statements and blocks")
    }

    fn ends_line(&self) -> bool {
        self.rest().is_empty() || ["\n", "%%", "//", "#"].iter().any(|end| self.rest().starts_with(end))
    }

    /// The text after the match so far, and after any spaces.
    fn rest(&self) -> &'t str {
        hole::skip_spaces(&self.text[self.at..])
    }

    fn next(&self) -> usize {
        self.text.len() - self.rest().len()
    }
}

/// Whether a line is `end`, `FinSi`, `fin para` or the like.
pub fn is_closing_line(line: &str) -> bool {
    const CLOSED: [&str; 13] = [
        "",
        "if",
        "for",
        "while",
        "function",
        "si",
        "para",
        "mientras",
        "funcion",
        "función",
        "proceso",
        "algoritmo",
        "segun",
    ];
    let word = line.trim().trim_end_matches([';', '.']).replace([' ', '_'], "").to_lowercase();
    word.strip_prefix("end").or(word.strip_prefix("fin")).is_some_and(|closed| CLOSED.contains(&closed))
}

/// Whether the first `length` bytes of a text do not end in the middle of a word.
fn ends_whole(text: &str, length: usize) -> bool {
    !(text[..length].ends_with(is_word_character) && text[length..].starts_with(is_word_character))
}
