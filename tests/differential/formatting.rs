//! The formatter, on generated programs and on each language's sample, with comments and odd white space scattered
//! through them.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use honkc::languages::{self, Analysis, Language};
use honkc::quad::Printer;
use honkc::source::Source;

use crate::case::Case;
use crate::generator::Program;
use crate::setting;

/// White space that leaves no blank line, and so has no bearing on the layout.
const SPACES: &[&str] = &["", "", " ", " ", "   ", "\t", "\n", " \n\t", "\u{a0}", "\u{c}"];

/// Starts each scattered comment, and is in no program.
const MARK: char = '¶';

#[test]
fn formatting_keeps_comments_and_meaning_and_settles_at_once() {
    let first = setting("FORMAT_SEED").unwrap_or(0);
    for seed in first..first + setting("FORMAT_COUNT").unwrap_or(320) {
        let case = Case::new(&[Program::generate(seed)], false);
        let language = languages::named(case.language.name()).unwrap();
        check(language, &case.source, seed);

        // The samples have the corners of each grammar that the generator leaves out.
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/languages").join(language.name);
        check(language, &fs::read_to_string(folder.join("tests/sample.txt")).unwrap(), seed);
    }
}

fn check(language: &'static Language, text: &str, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let space = |rng: &mut Rng| rng.choice(SPACES).unwrap().to_string();
    let plain = Formatted::new(language, respaced(language, text, || " ".to_owned()));
    let spaced = Formatted::new(language, respaced(language, text, || space(&mut rng)));
    assert_eq!(spaced.output, plain.output, "seed {seed}: white space changed the layout");

    let (rarity, mut comments) = (rng.u32(3..40), Vec::new());
    let mut piece = || match rng.u32(..rarity) {
        0 => "\n \n".to_owned(),
        1 => comment(language, &mut rng, &mut comments),
        _ => space(&mut rng),
    };
    let untidy = respaced(language, text, || piece() + &piece() + &piece());
    let once = Formatted::new(language, untidy.clone());
    let twice = Formatted::new(language, once.output.clone());
    let context = format!("seed {seed}\n---- source\n{untidy}\n---- formatted\n{}", once.output);
    assert_eq!(twice.output, once.output, "{context}");
    assert_eq!(quads(&twice.analysis), quads(&plain.analysis), "{context}");

    let mut rest = once.output.as_str();
    for comment in &comments {
        rest = rest.split_once(comment).unwrap_or_else(|| panic!("`{comment}` is lost or out of order: {context}")).1;
    }
    assert_eq!(once.output.matches(MARK).count(), comments.len(), "{context}");
    if language.dialect.phrases().is_none() {
        assert_eq!(spellings(language, &once.output), spellings(language, text), "{context}");
    }
}

struct Formatted {
    /// Of the input.
    analysis: Analysis,
    output: String,
}

impl Formatted {
    fn new(language: &'static Language, text: String) -> Self {
        let source = Source::new("prog.txt", text);
        let analysis = language.analyse(&source);
        let output = analysis.formatted(&source).unwrap_or_else(|| panic!("a syntax error in\n{}", source.text));
        Self { analysis, output }
    }
}

fn quads(analysis: &Analysis) -> Vec<String> {
    let program = analysis.program.as_ref().expect("the program compiles");
    program.functions.values().map(|function| Printer::new(program, function).function(None)).collect()
}

fn spellings<'t>(language: &Language, text: &'t str) -> Vec<&'t str> {
    language.syntax.tokens(text).iter().map(|lexeme| &text[lexeme.span.range()]).collect()
}

/// The tokens of `text`, with a new gap before each and after the last. A gap is empty only beside punctuation.
fn respaced(language: &Language, text: &str, mut gap: impl FnMut() -> String) -> String {
    let is_punctuation = |spelling: &str| ["(", ")", "[", "]", "{", "}", ",", ";"].contains(&spelling);
    let (mut result, mut previous) = (String::new(), ";");
    for spelling in spellings(language, text) {
        let gap = gap();
        result += if gap.is_empty() && !is_punctuation(previous) && !is_punctuation(spelling) { " " } else { &gap };
        result += spelling;
        previous = spelling;
    }
    result + &gap()
}

/// A new comment that looks like code, with the white space that it needs. It is also added to `comments`.
fn comment(language: &Language, rng: &mut Rng, comments: &mut Vec<String>) -> String {
    let words =
        format!("{MARK}{}  {}", comments.len(), rng.choice(["a = 1;", "} else {", "\"it's", "%% // #|"]).unwrap());
    let (comment, after) = match language.name {
        "bigduck" if rng.bool() => (format!("#|{words}|#"), ""),
        "bigduck" => (format!("#| {words}\n\n\t more |#"), ""),
        "yaccp" => (format!("// {words}"), " \n"),
        _ => (format!("%% {words}"), " \n"),
    };
    comments.push(comment.clone());
    format!(" {comment}{after}")
}
