//! Cuts a failing program down. The edits know only lines and brackets: one that breaks the program is not kept,
//! because the VM must still run it.

use std::time::{Duration, Instant};

use crate::case::Case;
use crate::mode::Mode;
use crate::run::Bench;

const TIME_ALLOWED: Duration = Duration::from_secs(60);
/// An edit can make a loop endless.
const PATIENCE: Duration = Duration::from_secs(1);

/// The smallest case found on which `mode` still differs from the reference, and in the same manner.
pub fn shrink(bench: &Bench, mut case: Case, mode: Mode) -> Case {
    let was_orderly = bench.run(&case, mode).is_orderly();
    let started = Instant::now();
    let still_fails = |case: &Case| {
        let expected = bench.run_within(PATIENCE, case, Mode::REFERENCE);
        expected.is_orderly() && {
            let found = bench.run_within(PATIENCE, case, mode);
            found != expected && found.is_orderly() == was_orderly
        }
    };
    loop {
        let size = case.source.len();
        for edits in [cuts, simplifications] {
            // Going upward removes the uses of a name before its declaration.
            let mut line = case.source.lines().count();
            while line > 0 && started.elapsed() < TIME_ALLOWED {
                let lines: Vec<_> = case.source.lines().collect();
                let candidates = if line <= lines.len() { edits(&lines, line - 1) } else { Vec::new() };
                match candidates.into_iter().map(|source| Case { source, ..case.clone() }).find(still_fails) {
                    Some(smaller) => case = smaller,
                    None => line -= 1,
                }
            }
        }
        if case.source.len() == size {
            return case;
        }
    }
}

/// Sources without the statement or function that starts at line `at`, or with one of its blocks in its place.
fn cuts(lines: &[&str], at: usize) -> Vec<String> {
    if lines[at].trim_start().starts_with('}') {
        return Vec::new();
    }
    let is_heading = ["function ", "func ", "proc "].iter().any(|word| lines[at].starts_with(word));
    if !is_heading && !lines[at].ends_with('{') {
        return vec![splice(lines, at, at, &[])];
    }
    let indent = |line: &str| line.len() - line.trim_start().len();
    let closes = |&end: &usize| indent(lines[end]) == indent(lines[at]) && lines[end].trim_start().starts_with('}');
    let mut edges = vec![at];
    for end in (at..lines.len()).filter(closes) {
        edges.push(end);
        if !lines[end].ends_with('{') {
            break;
        }
    }
    let end = edges[edges.len() - 1];
    let blocks = edges.windows(2).map(|edge| {
        let block = lines[edge[0] + 1..edge[1]].iter().map(|line| line.strip_prefix("  ").unwrap_or(line));
        splice(lines, at, end, &block.collect::<Vec<_>>())
    });
    [splice(lines, at, end, &[])].into_iter().chain(blocks).collect()
}

/// Sources in which an operand on line `at` gives way to a literal or to an operand inside it.
fn simplifications(lines: &[&str], at: usize) -> Vec<String> {
    let line = lines[at];
    let operands = operands(line);
    let mut sources = Vec::new();
    for outer in &operands {
        let inner = operands.iter().filter(|inner| outer.start < inner.start && inner.end < outer.end);
        let replacements = ["1", "1.0"].into_iter().chain(inner.map(|inner| &line[inner.clone()]));
        for replacement in replacements.filter(|replacement| replacement.len() < outer.len()) {
            sources.push(splice(lines, at, at, &[&[&line[..outer.start], replacement, &line[outer.end..]].concat()]));
        }
    }
    sources
}

/// Where each name, number, element, call and parenthesised expression lies, longest first.
fn operands(line: &str) -> Vec<std::ops::Range<usize>> {
    let bytes = line.as_bytes();
    let is_word = |at: usize| bytes.get(at).is_some_and(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(byte));
    let end_of = |start: usize| {
        let mut depth = 0;
        (start..bytes.len()).find(|&at| {
            let ends = depth == 0 && !is_word(at) && !b"([".contains(&bytes[at]);
            depth += i32::from(b"([".contains(&bytes[at])) - i32::from(b")]".contains(&bytes[at]));
            ends
        })
    };
    let starts = (1..bytes.len()).filter(|&at| !is_word(at - 1) && (is_word(at) || bytes[at] == b'('));
    let mut operands: Vec<_> = starts.filter_map(|start| Some(start..end_of(start)?)).collect();
    operands.sort_by_key(|operand| std::cmp::Reverse(operand.len()));
    operands
}

fn splice(lines: &[&str], first: usize, last: usize, replacement: &[&str]) -> String {
    [&lines[..first], replacement, &lines[last + 1..]].concat().iter().flat_map(|line| [line, "\n"]).collect()
}
