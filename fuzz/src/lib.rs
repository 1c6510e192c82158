//! What the targets of the front ends share.

mod mutate;

use honkc::diagnostic::{Style, render};
use honkc::sema::{self, Rules};
use honkc::source::Source;
use honkc::syntax::{Parsed, Syntax};
use honkc::{opt, quad};
use libfuzzer_sys::Corpus;

pub use mutate::mutate;

/// Recovery from each takes many runs of the grammar, so the mutants of an input with more would crowd out all others.
const MOST_KEPT_SYNTAX_ERRORS: usize = 3;

/// Defines the target of a front end from its syntax and its rules.
#[macro_export]
macro_rules! front_end {
    ($syntax:expr, $rules:expr) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus {
            $crate::compile(bytes, &$syntax, &$rules)
        });
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            $crate::mutate(data, size, max_size, seed, &$syntax)
        });
    };
}

/// Takes any bytes as far as they go: to errors that can be drawn, or to optimised quads that the verifier accepts.
pub fn compile(bytes: &[u8], syntax: &Syntax, rules: &'static Rules) -> Corpus {
    let source = Source::new("prog", honk_runtime::text::decode(bytes.to_vec()));
    let Parsed { program: tree, mut errors } = syntax.parse(&source.text);
    let verdict = if errors.len() > MOST_KEPT_SYNTAX_ERRORS { Corpus::Reject } else { Corpus::Keep };
    match tree.map(|tree| sema::lower(&tree, rules)) {
        Some(Ok(mut program)) if errors.is_empty() => {
            quad::verify(&program, "sema");
            opt::optimise(&mut program, true);
        }
        lowered => {
            errors.extend(lowered.and_then(Result::err).into_iter().flatten());
            assert!(!errors.is_empty(), "a program was refused without a reason");
            render(&errors, &source, Style::Plain);
        }
    }
    verdict
}
