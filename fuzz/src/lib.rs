//! What the targets of the front ends share.

mod mutate;

use honkc::diagnostic::{Style, render};
use honkc::languages::Language;
use honkc::source::Source;
use honkc::syntax::Parsed;
use honkc::{opt, quad, sema};
use libfuzzer_sys::Corpus;

pub use mutate::mutate;

/// Recovery from each takes many runs of the grammar, so the mutants of an input with more would crowd out all others.
const MOST_KEPT_SYNTAX_ERRORS: usize = 3;

/// Defines the target of a language's front end.
#[macro_export]
macro_rules! front_end {
    ($language:expr) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus { $crate::compile(bytes, &$language) });
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            $crate::mutate(data, size, max_size, seed, $language.syntax)
        });
    };
}

/// Takes any bytes as far as they go: to errors that can be drawn, or to optimised quads that the verifier accepts.
pub fn compile(bytes: &[u8], language: &Language) -> Corpus {
    let source = Source::new("prog", honk_runtime::text::decode(bytes.to_vec()));
    let Parsed { program: tree, mut errors } = language.parse(&source.text);
    let verdict = if errors.len() > MOST_KEPT_SYNTAX_ERRORS { Corpus::Reject } else { Corpus::Keep };
    match tree.map(|tree| sema::lower(&tree, language.rules).program) {
        Some(Ok(mut program)) if errors.is_empty() => {
            quad::verify(&program, "sema");
            opt::optimise(&mut program, opt::Options { loops: opt::Tuning::WhereLegal, verify: true });
        }
        lowered => {
            errors.extend(lowered.and_then(Result::err).into_iter().flatten());
            assert!(!errors.is_empty(), "a program was refused without a reason");
            render(&errors, &source, Style::Plain);
        }
    }
    verdict
}
