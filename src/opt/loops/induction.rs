//! Merges two parameters of a loop that always lie a constant apart, as rotation leaves `j` and `j - 1`.
//!
//! On every edge the one is the other plus that constant, with no wrap. So it is that in the header too.

use super::Loops;
use crate::opt::tidy::retain_parameters;
use crate::opt::{Definitions, Unit};
use crate::quad::*;

/// Every pair is tried.
const MOST_PARAMETERS: usize = 12;

pub fn merge_counters(unit: &mut Unit) -> bool {
    let function = &mut *unit.function;
    let (loops, definitions) = (Loops::new(function), Definitions::new(function));
    let mut merged = rustc_hash::FxHashSet::default();
    for each in loops.all.values().filter(|it| it.is_innermost()) {
        let header = &function.blocks[each.header];
        let edges =
            loops.flow.predecessors[each.header].iter().flat_map(|&from| function.blocks[from].terminator.edges());
        let edges: Vec<&Edge> = edges.filter(|edge| edge.target == each.header).collect();
        let ints = || {
            (0..header.parameters.len().min(MOST_PARAMETERS))
                .filter(|&it| function.temps[header.parameters[it]] == Ty::Int)
        };
        let distance = |kept: usize, other: usize| {
            // On the way back, `j - 1` is the next `j`, and the next `j - 1` is computed from it.
            let on_edge = |edge: &&Edge| {
                let shift =
                    definitions.exact_shift(edge.arguments[other]).filter(|it| it.origin == edge.arguments[kept])?;
                i64::try_from(shift.by).ok()
            };
            on_edge(&edges[0]).filter(|&first| edges.iter().all(|edge| on_edge(edge) == Some(first)))
        };
        let mut pairs = ints().flat_map(|kept| ints().map(move |other| (kept, other)));
        let Some((kept, other, by)) = pairs.find_map(|(kept, other)| Some((kept, other, distance(kept, other)?)))
        else {
            continue;
        };
        let op = Op::Binary(Binary::Add, header.parameters[kept].into(), Operand::int(by), Overflow::Never);
        let quad = Quad { result: Some(header.parameters[other]), op, span: header.span };
        merged.extend(quad.result);
        function.blocks[each.header].quads.insert(0, quad);
    }
    if !merged.is_empty() {
        retain_parameters(function, |parameter| !merged.contains(&parameter));
    }
    !merged.is_empty()
}
