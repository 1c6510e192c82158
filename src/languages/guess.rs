//! Guesses the language that a file was meant to be in, when it compiles in none.
//!
//! Recovery reads a broken file to its end, so each language is judged on all of it: by how many of the language's
//! words the file has, and by how many slips it would take to have written the file in that language.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::{Analysis, LANGUAGES, Language};
use crate::source::Source;
use crate::syntax::Token;

/// A language is out of the question if the file has this many more words of another.
const CLEAR_LEAD: usize = 3;

/// Chooses among the analyses in the file's candidates, or finds a better language. The first error says which it is,
/// unless the file's first word does.
pub fn likeliest(tried: Vec<Analysis>, source: &Source) -> Analysis {
    let was_alone = tried.len() == 1;
    let is_tried = |language: &Language| tried.iter().any(|analysis| analysis.language.name == language.name);
    let outsiders: Vec<_> = LANGUAGES.iter().copied().filter(|language| !is_tried(language)).collect();
    let mut readings: Vec<Reading> = tried.into_iter().map(|analysis| Reading::new(analysis, source)).collect();
    let most_words = readings.iter().map(|reading| reading.words).max().unwrap_or(0);
    readings.retain(|reading| reading.words + CLEAR_LEAD > most_words);
    readings
        .sort_by_key(|reading| (reading.slips.len(), Reverse(reading.slips.first().copied()), Reverse(reading.words)));

    // The first word may be the slip.
    for language in outsiders {
        if words(language, &source.text) >= readings[0].words.max(CLEAR_LEAD) {
            let outsider = Reading::new(language.analyse(source), source);
            if outsider.displaces(&readings[0]) {
                readings.insert(0, outsider);
            }
        }
    }

    let Reading { mut analysis, slips, words } = readings.remove(0);
    let is_evident = was_alone && analysis.language.starts(&source.text);
    if !is_evident && let Some(first) = analysis.program.as_mut().err().and_then(|errors| errors.first_mut()) {
        let title = analysis.language.title;
        first.notes.push(format!("the language was assumed to be {title}; `--lang` chooses another"));
        let rival = readings
            .first()
            .filter(|rival| !slips.is_empty() && rival.slips.len() == slips.len() && rival.words >= words);
        first.notes.extend(rival.and_then(|rival| rival.second_opinion(slips[0], source)));
    }
    analysis
}

/// The file, taken to be in one language.
struct Reading {
    analysis: Analysis,
    words: usize,
    /// The offsets of its syntax errors, and of the reserved words of other languages that passed for names.
    slips: Vec<u32>,
}

impl Reading {
    fn new(analysis: Analysis, source: &Source) -> Self {
        let is_reserved = |word: &str| LANGUAGES.iter().any(|language| language.syntax.is_reserved(word));
        let borrowed = analysis.names.unknown.iter().filter(|name| is_reserved(&source.text[name.span.range()]));
        let mut slips: Vec<u32> = analysis.syntax_errors.clone();
        slips.extend(borrowed.map(|name| name.span.start));
        slips.sort_unstable();
        Self { words: words(analysis.language, &source.text), slips, analysis }
    }

    /// Whether this explains the file better than the language of its first word does.
    fn displaces(&self, other: &Reading) -> bool {
        // Without a tree, recovery gave up, and did not count all the slips.
        let is_whole = |reading: &Reading| reading.analysis.tree.is_some();
        let has_fewer_slips = (self.slips.len(), Reverse(self.words)) < (other.slips.len(), Reverse(other.words));
        self.words >= other.words + CLEAR_LEAD || (is_whole(self) && has_fewer_slips)
    }

    /// This reading's first error, unless the chosen one has it too, at `offset`.
    fn second_opinion(&self, offset: u32, source: &Source) -> Option<String> {
        let first = self.analysis.errors().first()?;
        let (title, line) = (self.analysis.language.title, source.line(first.primary.span.start));
        (line != source.line(offset)).then(|| format!("as {title}, the first error is on line {line}: {}", first.title))
    }
}

/// How many different reserved words of the language a text has, leaving out those of functions, which any has.
fn words(language: &Language, text: &str) -> usize {
    let is_keyword =
        |kind: Token| !kind.is_mistake() && !matches!(kind, Token::Name | Token::Builtin | Token::Reserved);
    let keywords = language.syntax.tokens(text).into_iter().filter(|lexeme| is_keyword(lexeme.kind));
    let spellings = keywords.map(|lexeme| &text[lexeme.span.range()]);
    spellings.filter(|spelling| spelling.starts_with(char::is_alphabetic)).collect::<FxHashSet<_>>().len()
}
