//! Writes out a short loop whose number of rounds is a constant. The same quads run in the same order, without the test.

use super::{Loop, Loops};
use crate::opt::duplicate::{close_regions, duplicate, redirect};
use crate::opt::nests::Notes;
use crate::opt::{Definitions, Unit};
use crate::quad::*;

const MOST_ROUNDS: i128 = 9;
const MOST_QUADS: usize = 220;

pub fn unroll(unit: &mut Unit, notes: &mut Notes) -> bool {
    let (loops, definitions) = (Loops::with_preheaders(unit.function), Definitions::new(unit.function));
    let mut chosen = Vec::new();
    for (id, each) in loops.all.iter().filter(|(_, each)| each.is_innermost() && each.can_be_copied(unit.function)) {
        let runs_often = each.parent.is_some() || unit.id != unit.program.entry();
        let is_light = each.ops(unit.function).all(|op| !matches!(op, Op::Call(_) | Op::Routine(_) | Op::Map(_)));
        let ends_at_test = unit.function.blocks[each.header]
            .terminator
            .edges()
            .get(1)
            .is_some_and(|exit| !loops.contains(id, exit.target));
        if let Some(rounds) =
            rounds(unit.function, each, &definitions).filter(|_| runs_often && is_light && ends_at_test)
            && rounds * each.size <= MOST_QUADS
            && unit.growth.take(rounds * each.size)
        {
            chosen.push((id, rounds));
        }
    }
    if chosen.is_empty() {
        return false;
    }
    let inner = &loops.innermost;
    let is_chosen: rustc_hash::FxHashSet<_> = chosen.iter().map(|&(id, _)| Some(id)).collect();
    close_regions(unit, |home, user| inner[home] != inner[user] && is_chosen.contains(&inner[home]));
    for (id, rounds) in chosen {
        let (each, function) = (&loops.all[id], &mut *unit.function);
        notes.say(function.blocks[each.header].span, &format!("is unrolled: its {rounds} rounds are written out"));
        let mut before = vec![each.preheader];
        for _ in 0..rounds {
            let round = duplicate(function, &each.blocks);
            before.iter().for_each(|&block| redirect(function, block, each.header, round[0]));
            round.iter().for_each(|&block| redirect(function, block, round[0], each.header));
            decide(&mut function.blocks[round[0]], 0);
            before = round;
        }
        decide(&mut function.blocks[each.header], 1);
    }
    true
}

fn decide(test: &mut Block, edge: usize) {
    test.terminator = Terminator::Jump(test.terminator.edges()[edge].clone());
}

/// For a loop that counts by one between two constants, or between two shifts of one temp.
fn rounds(function: &Function, each: &Loop, definitions: &Definitions) -> Option<usize> {
    let header = &function.blocks[each.header];
    let (Terminator::Branch(condition, _), &[latch]) = (&header.terminator, &each.latches[..]) else { return None };
    let &Op::Compare(comparison, counter, end) = definitions.of(*condition)? else { return None };
    let position = header.parameters.iter().position(|&parameter| counter == parameter.into())?;
    let argument = |block: BlockId| match &function.blocks[block].terminator {
        Terminator::Jump(edge) => Some(edge.arguments[position]),
        _ => None,
    };
    let split = |operand: Operand| match (operand.as_int(), definitions.exact_shift(operand)) {
        (Some(constant), _) => (Operand::int(0), i128::from(constant)),
        (None, Some(shift)) => (shift.origin, shift.by),
        (None, None) => (operand, 0),
    };
    let ((origin, first), (end_origin, end), (counted, step)) =
        (split(argument(each.preheader)?), split(end), split(argument(latch)?));
    let rounds = match (comparison, step) {
        _ if origin != end_origin || counted != counter || function.type_of_value(counter) != Ty::Int => return None,
        (Comparison::Less, 1) | (Comparison::Greater, -1) => (end - first) * step,
        (Comparison::LessOrEqual, 1) | (Comparison::GreaterOrEqual, -1) => (end - first) * step + 1,
        _ => return None,
    };
    (1..=MOST_ROUNDS).contains(&rounds).then_some(rounds as usize)
}
