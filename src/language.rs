//! The table of languages, and the choice of one for a source file.

use std::path::Path;

use crate::diagnostic::Diagnostic;
use crate::format::Dialect;
use crate::quad;
use crate::sema::{self, Rules};
use crate::source::Source;
use crate::syntax::{self, Syntax, Token, ast};

pub struct Language {
    /// What `--lang` takes.
    pub name: &'static str,
    /// What messages call it.
    pub title: &'static str,
    pub extension: Option<&'static str>,
    /// The words that a program can start with.
    pub first_words: &'static [&'static str],
    pub syntax: &'static Syntax,
    pub rules: &'static Rules,
    /// How `--format` knows it, if it can be formatted.
    pub dialect: Option<Dialect>,
}

/// Languages that share a first word are tried in this order. The first is assumed when no word matches.
pub static LANGUAGES: &[Language] = &[
    Language {
        name: "honk",
        title: "Honk",
        extension: None,
        first_words: &["Program"],
        syntax: &syntax::honk::SYNTAX,
        rules: &syntax::honk::RULES,
        dialect: Some(Dialect::Regular),
    },
    Language {
        name: "goose",
        title: "Honk in goose syntax",
        extension: Some("honk"),
        first_words: &["Untitled"],
        syntax: &syntax::goose::SYNTAX,
        rules: &syntax::honk::RULES,
        dialect: Some(Dialect::Goose),
    },
    Language {
        name: "patito",
        title: "Patito++",
        extension: Some("ppp"),
        first_words: &["program"],
        syntax: &syntax::patito::SYNTAX,
        rules: &syntax::patito::RULES,
        dialect: None,
    },
    Language {
        name: "bigduck",
        title: "BigDuck",
        extension: Some("duck"),
        first_words: &["proc", "var"],
        syntax: &syntax::bigduck::SYNTAX,
        rules: &syntax::bigduck::RULES,
        dialect: None,
    },
    Language {
        name: "yaccp",
        title: "YACCP",
        extension: None,
        first_words: &["program"],
        syntax: &syntax::yaccp::SYNTAX,
        rules: &syntax::yaccp::RULES,
        dialect: None,
    },
    Language {
        name: "mir",
        title: "MIR",
        extension: None,
        first_words: &["Program"],
        syntax: &syntax::mir::SYNTAX,
        rules: &syntax::mir::RULES,
        dialect: None,
    },
];

/// What the front end makes of a source in one language.
pub struct Analysis {
    pub language: &'static Language,
    /// Present if there is no syntax error.
    pub tree: Option<ast::Program>,
    /// The quads, or else every error in source order.
    pub program: Result<quad::Program, Vec<Diagnostic>>,
    /// Where the first syntax error starts, or `u32::MAX` if there is none.
    parsed_until: u32,
}

/// Analyses a source in the first of its [`candidates`] in which it compiles, or else the one that parses furthest.
pub fn analyse(source: &Source, asked: Option<&'static Language>) -> Analysis {
    let candidates = candidates(source, asked);
    let mut best = candidates.first().copied().unwrap_or(&LANGUAGES[0]).analyse(source);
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
    let first = others.first().filter(|_| others.len() < errors.len() || is_keyword_there)?;
    let (title, line) = (other.language.title, source.line(first.primary.span.start));
    Some(format!("as {title}, the first error is on line {line}: {}", first.title))
}

/// The language that is `asked` for, or else those that the extension or the first word implies.
pub fn candidates(source: &Source, asked: Option<&'static Language>) -> Vec<&'static Language> {
    if let Some(language) = asked.or_else(|| Language::of_extension(Path::new(&source.name))) {
        return vec![language];
    }
    let first_word = syntax::first_word(&source.text);
    LANGUAGES.iter().filter(|language| language.first_words.contains(&first_word)).collect()
}

impl Language {
    pub fn of_extension(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?;
        LANGUAGES.iter().find(|language| language.extension.is_some_and(|own| extension.eq_ignore_ascii_case(own)))
    }

    pub fn analyse(&'static self, source: &Source) -> Analysis {
        let syntax::Parsed { program: tree, mut errors } = self.syntax.parse(&source.text);
        let first_syntax_error = errors.iter().map(|error| error.primary.span.start).min();
        // A tree that was recovered is checked too, so that one run reports every kind of error.
        let program = match tree.as_ref().map(|tree| sema::lower(tree, self.rules)) {
            Some(Ok(program)) if errors.is_empty() => Ok(program),
            lowered => {
                let of_sema = lowered.and_then(Result::err).into_iter().flatten();
                errors.extend(of_sema.map(|error| self.with_tip(error, source)));
                errors.sort_by_key(|error| error.primary.span.start);
                Err(errors)
            }
        };
        Analysis {
            language: self,
            tree: tree.filter(|_| first_syntax_error.is_none()),
            program,
            parsed_until: first_syntax_error.unwrap_or(u32::MAX),
        }
    }

    /// A word from another language may pass the grammar as a name, and only then prove unknown.
    fn with_tip(&self, mut error: Diagnostic, source: &Source) -> Diagnostic {
        let word = source.text.get(error.primary.span.range()).filter(|word| word.starts_with(char::is_alphabetic));
        if let Some(tip) = word.filter(|_| error.secondary.is_empty()).and_then(|word| self.syntax.tip(word)) {
            error.helps = vec![tip.to_owned()];
        }
        error
    }
}
