//! The choice of a language for a source file.

use super::{Analysis, LANGUAGES, Language};
use crate::source::Source;
use crate::syntax::Token;

/// Analyses a source in the first of its [`candidates`] in which it compiles, or else the one that parses furthest.
pub fn analyse(source: &Source, asked: Option<&'static Language>) -> Analysis {
    let candidates = candidates(source, asked);
    let mut best = candidates.first().copied().unwrap_or(LANGUAGES[0]).analyse(source);
    let mut passed_over = None;
    for language in candidates.iter().skip(1) {
        if best.program.is_ok() {
            break;
        }
        let rival = language.analyse(source);
        if rival.program.is_ok() || rival.parsed_until > best.parsed_until {
            passed_over = Some(std::mem::replace(&mut best, rival));
        }
    }
    let second_opinion = passed_over.and_then(|other| second_opinion(&best, &other, source));
    if candidates.len() != 1
        && let Err(errors) = &mut best.program
        && let Some(first) = errors.first_mut()
    {
        first.notes.push(format!("the language was assumed to be {}; `--lang` chooses another", best.language.title));
        first.notes.extend(second_opinion);
    }
    best
}

/// The first error in a language that parsed less far, if there are signs that the user meant it all the same.
fn second_opinion(chosen: &Analysis, other: &Analysis, source: &Source) -> Option<String> {
    let (errors, others) = (chosen.program.as_ref().err()?, other.program.as_ref().err()?);
    let word = source.text.get(errors.first()?.primary.span.range())?;
    let kind = |analysis: &Analysis| analysis.language.syntax.tokens(word).first().map(|lexeme| lexeme.kind);
    let is_keyword_there = kind(chosen) == Some(Token::Name) && kind(other) != Some(Token::Name);
    if others.len() >= errors.len() && !is_keyword_there {
        return None;
    }
    let first = others.first()?;
    let (title, line) = (other.language.title, source.line(first.primary.span.start));
    Some(format!("as {title}, the first error is on line {line}: {}", first.title))
}

/// The language that is `asked` for, or else those that the extension or the first word implies.
pub fn candidates(source: &Source, asked: Option<&'static Language>) -> Vec<&'static Language> {
    if let Some(language) = asked.or_else(|| of_extension(&source.name)) {
        return vec![language];
    }
    let starts_like = |language: &&Language| language.first_words.contains(&language.syntax.first_word(&source.text));
    LANGUAGES.iter().copied().filter(starts_like).collect()
}

/// The language that a file's name implies.
pub fn of_extension(path: &str) -> Option<&'static Language> {
    let extension = extension(path)?;
    LANGUAGES.iter().copied().find(|language| language.extension.is_some_and(|own| own.eq_ignore_ascii_case(extension)))
}

/// `std::path` would split the same text differently on each platform. A name such as `.honk` has no extension.
fn extension(path: &str) -> Option<&str> {
    let file = path.rsplit(['/', '\\']).next()?;
    let (stem, extension) = file.rsplit_once('.')?;
    if stem.is_empty() { None } else { Some(extension) }
}

#[cfg(test)]
mod tests {
    use super::extension;

    #[test]
    fn an_extension_is_found_alike_on_every_platform() {
        for path in ["a.honk", "a.b.honk", "..honk", "old.ppp/é.honk", r"C:\old.ppp\a.honk"] {
            assert_eq!(extension(path), Some("honk"), "{path}");
        }
        for path in ["", "honk", ".honk", "a/.honk", r"a\.honk", "a.honk/b", r"a.honk\b"] {
            assert_eq!(extension(path), None, "{path}");
        }
    }
}
