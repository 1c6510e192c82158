//! When rounds may run out of order although they have checks.
//!
//! A failed check then only leaves a note, and the program goes on with a meaningless value. Each note has the rank of
//! its round, and the lowest is reported once all the reordered rounds are done. That one is the source's first failure:
//! values pass only from lower ranks to higher ones, so no meaningless value has reached it. Nothing is printed meanwhile.
//!
//! But going on must be harmless. So no address or bound may rest on a value or on a check, and the loops must end soon.

use super::cost::most_rounds;
use super::dependence::Dependences;
use super::facts::Facts;
use super::obstacle::Obstacle;
use super::plan::children;
use super::tree::{Loop, Step, can_fail, quads};
use crate::quad::*;

pub fn has_checks(steps: &[Step]) -> bool {
    quads(steps).into_iter().any(|quad| can_fail(&quad.op))
}

/// An error waits for the rounds that run beside its own, so each of those may hold only so many inner rounds.
pub const MOST_IN_A_LANE: f64 = 4e6;
pub const MOST_ON_A_THREAD: f64 = 2e8;

/// A bound for the rounds of all loops among some steps.
pub fn most_inner_rounds(steps: &[Step], facts: &Facts) -> f64 {
    let of_loop = |each: &Loop| {
        most_rounds(each, facts).map_or(f64::INFINITY, |most| most.max(1) as f64)
            * (1.0 + most_inner_rounds(&each.body, facts))
    };
    children(steps).into_iter().map(of_loop).sum()
}

pub fn can_go_on(dependences: &Dependences) -> Result<(), Obstacle> {
    let (each, facts) = (dependences.each, dependences.context.facts);
    if !has_checks(&each.body) {
        return Ok(());
    }
    let may_trap = |quad: &Quad| match quad.op {
        Op::Unary(Unary::FloatToInt(_), ..) => true,
        Op::Binary(op, _, divisor, _) if op.divides() && facts.type_of(divisor) == Ty::Int => {
            divisor.as_int().is_none_or(|divisor| divisor <= 0)
        }
        _ => false,
    };
    if dependences.checks_addresses() || quads(&each.body).into_iter().any(may_trap) {
        return Err(Obstacle::Check);
    } else if most_inner_rounds(&each.body, facts) > MOST_IN_A_LANE {
        return Err(Obstacle::LateError);
    }
    for access in &dependences.accesses {
        if !dependences.is_regular(&access.at.position, &access.counters) || !dependences.can_be_speculated(access) {
            return Err(Obstacle::Irregular(access.span));
        }
    }
    regular_bounds(dependences, &each.body, &mut vec![each.counter])
}

fn regular_bounds(dependences: &Dependences, steps: &[Step], counters: &mut Vec<Temp>) -> Result<(), Obstacle> {
    for step in steps {
        match step {
            Step::Quad(_) => {}
            Step::If(choice) => {
                // Its range may rest on the condition.
                if choice.arms.iter().any(|arm| !children(&arm.steps).is_empty()) {
                    return Err(Obstacle::Check);
                }
            }
            Step::Loop(inner) => {
                counters.push(inner.counter);
                if !inner.bounds(dependences.context.facts).iter().all(|bound| dependences.is_regular(bound, counters))
                {
                    return Err(Obstacle::IrregularBound);
                }
                regular_bounds(dependences, &inner.body, counters)?;
                counters.pop();
            }
        }
    }
    Ok(())
}
