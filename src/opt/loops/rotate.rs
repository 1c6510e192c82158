//! Repeats the test of a loop at its end, which saves a jump in every round. The same quads run in the same order.

use rustc_hash::FxHashSet;

use super::Loops;
use crate::opt::Unit;
use crate::opt::duplicate::{close_regions, duplicate, redirect};
use crate::quad::{Op, Terminator};

const LARGEST_TEST: usize = 16;

pub fn rotate(unit: &mut Unit) -> bool {
    let loops = Loops::with_preheaders(unit.function);
    let chosen = loops.all.iter().filter(|&(id, each)| {
        let header = &unit.function.blocks[each.header];
        let is_test = matches!(&header.terminator, Terminator::Branch(_, edges) if edges.iter().any(|it| !loops.contains(id, it.target)));
        let is_short = header.weight() <= LARGEST_TEST && !header.quads.iter().any(|quad| matches!(quad.op, Op::Allocate(_)));
        each.is_innermost() && is_test && is_short && !header.is_fallback && !each.latches.contains(&each.header)
    });
    let chosen: Vec<_> = chosen.map(|(_, each)| each).collect();
    if chosen.is_empty() {
        return false;
    }
    let headers: FxHashSet<_> = chosen.iter().map(|each| each.header).collect();
    close_regions(unit, |home, user| home != user && headers.contains(&home));
    for each in chosen {
        let test = duplicate(unit.function, &[each.header])[0];
        each.latches.iter().for_each(|&latch| redirect(unit.function, latch, each.header, test));
    }
    true
}
