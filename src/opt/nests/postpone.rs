//! When rounds may run out of order although they have checks.
//!
//! A failed check then only leaves a note, and the program goes on with a meaningless value. Each note has the rank of
//! its round, and the lowest is reported once all the reordered rounds are done. That one is the source's first failure:
//! values pass only from lower ranks to higher ones, so no meaningless value has reached it. Nothing is printed meanwhile.
//!
//! But going on must be harmless. So no address or bound may rest on a value or on a check, and the loops must end soon.

use super::cost::most_rounds;
use super::dependence::Dependences;
use super::obstacle::Obstacle;
use super::tree::{Step, can_fail, each_step, quads};
use crate::quad::*;

pub fn has_checks(steps: &[Step]) -> bool {
    quads(steps).into_iter().any(|quad| can_fail(&quad.op))
}

/// Whether the loops inside this one end soon. A round that the source would never reach must not run for ever.
pub fn ends_soon(dependences: &Dependences) -> bool {
    let mut ends = true;
    each_step(&dependences.each.body, &mut |step| {
        if let Step::Loop(inner) = step {
            ends &= most_rounds(inner, dependences.context.facts).is_some();
        }
    });
    ends
}

pub fn is_harmless(dependences: &Dependences) -> Result<(), Obstacle> {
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
    if dependences.checks_addresses() || quads(&each.body).into_iter().any(may_trap) || !ends_soon(dependences) {
        return Err(Obstacle::Check);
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
                if choice.arms.iter().any(|arm| !super::plan::children(&arm.steps).is_empty()) {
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
