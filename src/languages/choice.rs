//! The choice of a language for a source file.

use super::{Analysis, Extension, LANGUAGES, Language, ambiguity, guess};
use crate::source::Source;

/// Analyses a source in the first of its [`candidates`] in which it compiles, or else in the one it was meant for.
pub fn analyse(source: &Source, asked: Option<&'static Language>) -> Analysis {
    let is_chosen = asked.is_some() || of_extension(&source.name).is_some();
    let candidates = candidates(source, asked);
    let mut failed = Vec::new();
    for (index, language) in candidates.iter().enumerate() {
        let mut analysis = language.analyse(source);
        if analysis.program.is_err() {
            failed.push(analysis);
            continue;
        }
        let mut later = candidates[index + 1..].iter().filter(|_| !is_chosen);
        if let Some(warning) = later.find_map(|other| ambiguity::warning(&analysis, other, source)) {
            analysis.warnings.insert(0, warning);
        }
        return analysis;
    }
    if is_chosen { failed.swap_remove(0) } else { guess::likeliest(failed, source) }
}

/// The language that is `asked` for, or else those that the extension and the first word imply. There is always one.
pub fn candidates(source: &Source, asked: Option<&'static Language>) -> Vec<&'static Language> {
    let implied = of_extension(&source.name);
    if let Some(language) = asked.or(implied.filter(|it| matches!(it.extension, Extension::Binding(_)))) {
        return vec![language];
    }
    let others = LANGUAGES.iter().copied().filter(|language| implied.is_none_or(|it| it.name != language.name));
    let candidates: Vec<_> = implied.into_iter().chain(others.filter(|other| other.starts(&source.text))).collect();
    if candidates.is_empty() { vec![LANGUAGES[0]] } else { candidates }
}

impl Language {
    /// Whether a text starts as a program of this language does.
    pub(super) fn starts(&self, text: &str) -> bool {
        self.first_words.contains(&self.syntax.first_word(text))
    }
}

/// The language that `--lang` calls this.
pub fn named(name: &str) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| language.name == name)
}

/// The language that a file's name implies.
pub fn of_extension(path: &str) -> Option<&'static Language> {
    let extension = extension(path)?;
    LANGUAGES.iter().copied().find(|language| language.extension.name().eq_ignore_ascii_case(extension))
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
