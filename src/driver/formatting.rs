//! What `--format` does, alone or with `--to` and `--check`.

use std::rc::Rc;

use super::cli::Cli;
use super::failure::{Failure, Result};
use crate::diagnostic::Diagnostic;
use crate::format;
use crate::languages::{self, Analysis, Extension, Language};
use crate::source::{Source, Span};
use crate::syntax::ast;

pub fn format(cli: &Cli, source: &Rc<Source>, analysis: Analysis) -> Result<String> {
    let analysis = reconsider(cli, source, analysis);
    let text = match (analysis.exact_tree(), cli.to) {
        (Some(tree), Some(to)) => Some(translate(cli, source, tree, analysis.language, to)?),
        _ => analysis.formatted(source),
    };
    text.ok_or_else(|| Failure::Compile {
        source: Rc::clone(source),
        errors: analysis.program.err().unwrap_or_default(),
    })
}

/// Fails at the first place that formatting would change.
pub fn check(cli: &Cli, source: &Rc<Source>, analysis: Analysis) -> Result<()> {
    let formatted = format(cli, source, analysis)?;
    if formatted == source.text {
        return Ok(());
    }
    let same_bytes = source.text.bytes().zip(formatted.bytes()).take_while(|(old, new)| old == new).count();
    let offset = source.text.floor_char_boundary(same_bytes);
    let error = Diagnostic::new("the file is not in the standard layout", Span::new(offset, offset))
        .label("the first change would be here")
        .help("`--write` in place of `--check` formats it");
    Err(Failure::Compile { source: Rc::clone(source), errors: vec![error] })
}

/// The language of a file that does not compile is a guess. The first candidate is a better one if only it can be
/// formatted, or if `--to` says that the file is Honk. Where the two agree, errors need no note on the guess.
fn reconsider(cli: &Cli, source: &Source, guess: Analysis) -> Analysis {
    let is_usable = guess.program.is_ok() || (guess.exact_tree().is_some() && cli.to.is_none());
    if !is_usable && let [first, _, ..] = languages::candidates(source, cli.lang)[..] {
        let other = first.analyse(source);
        if other.exact_tree().is_some() || cli.to.is_some() || first.name == guess.language.name {
            return other;
        }
    }
    guess
}

fn translate(cli: &Cli, source: &Source, tree: &ast::Program, from: &Language, to: &Language) -> Result<String> {
    let name = &source.name;
    let Some(text) = format::translate(tree, &source.text, from.dialect, to.dialect) else {
        return Err(Failure::new(format!("only Honk can be translated, and `{name}` is {}", from.title)));
    };
    let bound = languages::of_extension(name).filter(|implied| matches!(implied.extension, Extension::Binding(_)));
    if cli.write && cli.lang.is_none() && bound.is_some_and(|bound| bound.name != to.name) {
        let title = format!("`{name}` would no longer compile, as its extension means {}", from.title);
        return Err(Failure::new(title).help("instead of `--write`, name a file with another extension with `-o`"));
    }
    Ok(text)
}
