//! Distribution: an innermost loop becomes two, if a recurrence in it keeps its other stores from being vectorised.
//!
//! The first loop gets the recurrences and every check, so the same check fails first. The second gets the other stores.
//! What both need is computed twice. Nothing in the second may have had to come before something in the first.

use rustc_hash::FxHashSet;

use super::dependence::{Address, Context, Dependences};
use super::plan::Tuning;
use super::tree::{Loop, Step, can_fail, quads};
use crate::quad::*;

/// A copy of an outer loop in which the inner loops are distributed, if any can be.
pub fn inner_loops(each: &Loop, context: &Context) -> Option<Loop> {
    let inside = context.inside(each);
    let mut body = Vec::new();
    for step in &each.body {
        match step {
            Step::Loop(inner) if let Some(both) = distribute(inner, &inside) => {
                body.extend(both.map(|it| Step::Loop(it.into())))
            }
            _ => body.push(step.clone()),
        }
    }
    (body.len() > each.body.len()).then(|| Loop { body, tuning: Tuning::default(), ..each.clone() })
}

fn distribute(each: &Loop, context: &Context) -> Option<[Loop; 2]> {
    let (facts, all) = (context.facts, quads(&each.body));
    let is_moving_store = |quad: &Quad| match quad.op {
        Op::StoreElement(element, ..) => Address::of(element, facts).position.factor(each.counter) != 0,
        _ => false,
    };
    let has_cell = all.iter().any(|quad| matches!(quad.op, Op::StoreElement(..)) && !is_moving_store(quad));
    let is_straight = each.body.iter().all(|step| matches!(step, Step::Quad(_)));
    if !is_straight || !all.iter().any(|quad| is_moving_store(quad)) || (each.carried.is_empty() && !has_cell) {
        return None;
    }
    let nexts = each.carried.iter().filter_map(|it| it.next.as_temp()).collect();
    let (first, _) = slice(&all, nexts, |quad| !quad.op.is_pure() && !is_moving_store(quad));
    let (second, inputs) = slice(&all, FxHashSet::default(), is_moving_store);
    let dependences = Dependences::new(each, context);
    if each.carried.iter().any(|it| inputs.contains(&it.temp)) || dependences.checks_addresses() {
        return None;
    }

    let accesses = (0..all.len()).filter(|&it| matches!(all[it].op, Op::LoadElement(..) | Op::StoreElement(..)));
    let accesses: Vec<_> = accesses.zip(&dependences.accesses).collect();
    for &(early, a) in accesses.iter().filter(|&&(position, _)| second[position]) {
        for &(late, b) in accesses.iter().filter(|&&(position, _)| first[position]) {
            let is_later = dependences.distance(each) + if early < late { 0 } else { -1 };
            if a.at.array == b.at.array && (a.is_store || b.is_store) && dependences.may_meet(a, b, [is_later]) {
                return None;
            }
        }
    }
    let part = |is_chosen: &[bool]| {
        all.iter().zip(is_chosen).filter(|&(_, &it)| it).map(|(&quad, _)| quad.clone()).collect::<Vec<_>>()
    };
    let (first, second) = (part(&first).into_iter(), part(&second).into_iter().map(without_check));
    let tuning = Tuning { is_distributed: true, ..Tuning::default() };
    Some([
        Loop { body: first.map(Step::Quad).collect(), tuning: tuning.clone(), ..each.clone() },
        Loop { body: second.map(Step::Quad).collect(), tuning, carried: Vec::new(), ..each.clone() },
    ])
}

/// For each quad, whether it is a root or computes what a root or one of the `needed` temps needs. Also gives all such temps.
fn slice(
    quads: &[&Quad],
    mut needed: FxHashSet<Temp>,
    is_root: impl Fn(&Quad) -> bool,
) -> (Vec<bool>, FxHashSet<Temp>) {
    let mut is_chosen = vec![false; quads.len()];
    for (position, quad) in quads.iter().enumerate().rev() {
        is_chosen[position] = is_root(quad) || quad.result.is_some_and(|result| needed.contains(&result));
        if is_chosen[position] {
            quad.op.each_operand(|operand| needed.extend(operand.as_temp()));
        }
    }
    (is_chosen, needed)
}

/// The first loop has made it. If that has only postponed its failure, a sum must still be free to wrap.
fn without_check(mut quad: Quad) -> Quad {
    if can_fail(&quad.op) {
        match &mut quad.op {
            Op::LoadElement(_, site) => *site = None,
            Op::Unary(Unary::Negate | Unary::Abs, _, overflow)
            | Op::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, _, _, overflow) => {
                *overflow = Overflow::Wraps
            }
            _ => {}
        }
    }
    quad
}
