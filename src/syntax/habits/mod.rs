//! What people write out of habit from other languages, and what to tell them.
//!
//! A [`Habit`] is how such text looks. A [`Tip`] adds one language's way to say the same. Tips are tried only where
//! there is an error already. They match the text itself, since a lexer makes little sense of a foreign notation.

mod binding;
pub mod expressions;
mod hole;
mod lexicon;
mod pattern;
pub mod statements;
mod template;
mod unknown;

pub use lexicon::Lexicon;
pub use pattern::is_closing_line;
pub use unknown::explain_unknown_names;

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Comments;
use pattern::Match;

#[derive(Clone, Copy)]
pub struct Habit {
    /// What is wrong with such text, as a [`template`].
    cause: &'static str,
    /// The first [`pattern`] that matches counts.
    patterns: &'static [&'static str],
    part: Part,
}

/// What a habit has to do with blocks, which tells recovery how much text belongs to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// It lies within one statement.
    Plain,
    /// A block of ordinary statements follows, perhaps without braces.
    Heading,
    /// A block follows that is foreign throughout.
    Opaque,
    /// It goes on with or ends a block that has no braces.
    Sequel,
}

pub struct Tip {
    habit: Habit,
    /// The code that takes the place of the habit, as a [`template`].
    code: Option<&'static str>,
    /// The advice, or what follows the code in it.
    words: &'static str,
}

impl Habit {
    pub const fn new(cause: &'static str, patterns: &'static [&'static str]) -> Self {
        Self { cause, patterns, part: Part::Plain }
    }

    pub const fn of(self, part: Part) -> Self {
        Self { part, ..self }
    }

    /// The language says the same with this code. A `...` in it stands for the statements of a block.
    pub const fn write(self, code: &'static str) -> Tip {
        Tip { habit: self, code: Some(code), words: "" }
    }

    /// The language has no such thing, or the change is not a local one.
    pub const fn say(self, words: &'static str) -> Tip {
        Tip { habit: self, code: None, words }
    }
}

impl Tip {
    /// Words that follow the code.
    pub const fn and(self, words: &'static str) -> Self {
        Self { words, ..self }
    }
}

#[cfg(test)]
impl Tip {
    /// Panics at a hole or token that does not exist. Gives the code with the samples of its holes.
    pub fn sample(&self, syntax: &super::Syntax) -> Option<String> {
        let fill = |template| template::fill(template, &Match::default(), syntax);
        let holes = self.habit.patterns.iter().flat_map(|pattern| pattern.split(' ')).filter(|it| it.contains('$'));
        for template in holes.chain([self.habit.cause, self.words]) {
            fill(template);
        }
        self.code.map(fill)
    }
}

/// How many tokens before an error a habit may start, unless it starts the statement.
const LOOK_BACK: usize = 24;

/// A tip that matches some of a program's text.
pub struct Found<'t> {
    tip: &'static Tip,
    lexicon: &'t Lexicon<'t>,
    matched: Match<'t>,
}

/// The habit that explains a syntax error at `offset`, in a statement that starts at `statement`.
pub fn at_error<'t>(lexicon: &'t Lexicon, statement: usize, offset: usize) -> Option<Found<'t>> {
    find(lexicon, Some(statement), offset, |matched| {
        let range = matched.span.range();
        let ends_just_before = lexicon.text.get(range.end..offset).is_some_and(|gap| gap.chars().all(|it| it == ' '));
        // A foreign first word may pass for a name, so that the grammar only stops further on.
        range.contains(&offset) || ends_just_before || (matched.is_led_by_word && range.start == statement)
    })
}

/// The habit that the unknown name at `offset` is a word of.
fn at_name<'t>(lexicon: &'t Lexicon, offset: usize) -> Option<Found<'t>> {
    find(lexicon, None, offset, |matched| matched.spells(offset))
}

/// The leftmost match near `offset` that `is_relevant`.
fn find<'t>(
    lexicon: &'t Lexicon,
    statement: Option<usize>,
    offset: usize,
    is_relevant: impl Fn(&Match) -> bool,
) -> Option<Found<'t>> {
    let near = lexicon.starts_before(offset, LOOK_BACK);
    let on_line = near.filter(|&start| !lexicon.text[start..offset].contains('\n'));
    let earliest = on_line.clone().next().unwrap_or(offset);
    let starts = statement.filter(|&start| start < earliest).into_iter().chain(on_line);
    starts.chain([offset]).find_map(|start| first_at(lexicon, start, &is_relevant))
}

/// The first of the language's tips with a relevant match at `start`.
fn first_at<'t>(lexicon: &'t Lexicon, start: usize, is_relevant: impl Fn(&Match) -> bool) -> Option<Found<'t>> {
    let at = pattern::Start::new(lexicon, start);
    let first = lexicon.syntax.tips.iter().copied().flatten().find_map(|tip| {
        let mut matches = tip.habit.patterns.iter().filter_map(|it| at.matches(it));
        Some(Found { tip, lexicon, matched: matches.find(&is_relevant)? })
    });
    first.filter(|found| !found.changes_nothing())
}

impl Found<'_> {
    pub fn span(&self) -> Span {
        self.matched.span
    }

    pub fn text(&self) -> &str {
        &self.lexicon.text[self.span().range()]
    }

    pub fn part(&self) -> Part {
        self.tip.habit.part
    }

    pub fn cause(&self) -> String {
        self.fill(self.tip.habit.cause)
    }

    /// Adds the help, and the edit if there is an exact one. The user's own text only goes into code that `fits`.
    pub fn advise(&self, error: Diagnostic, fits: impl Fn(&str) -> bool) -> Diagnostic {
        let words = self.fill(self.tip.words);
        let Some(template) = self.tip.code else { return error.help(words) };
        let code = self.code(template);
        let heading = code.split(" ...").next().unwrap_or_default();
        let is_complete = template::is_complete(template, &self.matched);
        let inner = is_complete.then(|| self.inner()).flatten();
        let repeats_call = template::repeats_call(template, &self.matched);
        if !is_complete || inner.is_some() || repeats_call || self.changes_meaning(template) || !fits(heading) {
            let sample = template::fill(template, &Match::default(), self.lexicon.syntax);
            let first = if repeats_call { "store the call's result in a variable, and " } else { "" };
            let error = error.help(format!("{first}write it like `{}`{words}", template::unwrapped(&sample)));
            return inner.into_iter().fold(error, |error, inner| error.help(inner.aside()));
        }
        let is_exact = heading == code || (code.ends_with("{ ... }") && self.text().ends_with('{'));
        let error = error.help(format!("write `{code}`{words}"));
        if is_exact { error.edit(self.span(), heading) } else { error }
    }

    /// Whether the code would group other operands than the user did, or end a comment too early.
    fn changes_meaning(&self, template: &str) -> bool {
        if let (Some(line), Comments::Block(_, close)) = (self.matched.hole("line"), self.lexicon.syntax.comments) {
            return line.contains(close);
        }
        // Code such as `$a / $b` only respells the operator, and leaves the grouping to the grammar.
        !template.starts_with('$') && binding::loses_operand(self.lexicon, &self.matched)
    }

    /// A further habit in the text that the code would quote, such as the `len` of `range(len(v))`.
    fn inner(&self) -> Option<Found<'_>> {
        const MOST_TOKENS: usize = 30;
        if self.matched.hole("line").is_some() {
            return None;
        }
        let starts = self
            .matched
            .taken
            .iter()
            .flat_map(|hole| self.lexicon.starts_within(hole.range()).map(|it| (it, hole.end)));
        starts.take(MOST_TOKENS).find_map(|(start, end)| first_at(self.lexicon, start, |inner| inner.span.end <= end))
    }

    /// The advice in one line, for a habit that is not the subject of the message.
    fn aside(&self) -> String {
        let advice = self.tip.code.map(|template| format!("write `{}`", self.fill(template))).unwrap_or_default();
        format!("for `{}`, {advice}{}", self.text(), self.fill(self.tip.words))
    }

    /// Parentheses around all of a template are left out where nothing could bind to a part of it.
    fn code(&self, template: &str) -> String {
        let (text, range) = (self.lexicon.text, self.span().range());
        let (before, after) = (text[..range.start].trim_end(), text[range.end..].trim_start_matches(' '));
        let follows_opener = ["(", "[", ",", " =", "<-"].iter().any(|opener| before.ends_with(opener));
        let code = self.fill(template);
        let ends_with_line = after.starts_with('\n') && !self.goes_on();
        let stands_alone = follows_opener && (after.starts_with([')', ']', ',', ';']) || ends_with_line);
        if stands_alone { template::unwrapped(&code).to_owned() } else { code }
    }

    /// Whether an operator comes next.
    fn goes_on(&self) -> bool {
        let end = self.span().end as usize;
        binding::after(self.lexicon, end).is_some()
            || self.lexicon.lexeme_from(end).is_some_and(|it| it.kind.is_infix())
    }

    /// Whether the text is the language's own way already, so that the error has another cause.
    fn changes_nothing(&self) -> bool {
        let marks = |text: &str| text.split_whitespace().collect::<String>();
        self.tip.code.is_some_and(|template| marks(&self.fill(template)) == marks(self.text()))
    }

    fn fill(&self, template: &str) -> String {
        template::fill(template, &self.matched, self.lexicon.syntax)
    }
}
