//! Interchange: of two loops with nothing between them, the outer one becomes the inner one.
//!
//! Two rounds change their order if one has the earlier outer counter and the later inner one. So no two such rounds may
//! touch an element that one of them stores.

use super::dependence::{Context, Dependences};
use super::plan::{self, Tuning};
use super::postpone;
use super::tree::{Loop, Step};
use super::writer::Writer;
use crate::quad::*;

#[derive(Clone)]
pub struct Interchange {
    /// The quads before the inner loop that are the same in every round. Its bounds may need them.
    before: Vec<Step>,
    /// The loop that was the inner one, with its plan.
    pub outer: Loop,
    pub has_checks: bool,
}

/// `None` unless it is legal.
pub fn plan(each: &Loop, context: &Context) -> Option<Interchange> {
    let position = each.body.iter().position(|step| matches!(step, Step::Loop(_)))?;
    let Step::Loop(inner) = &each.body[position] else { return None };
    let is_simple = |it: &Loop| it.step == 1 && it.carried.is_empty();
    if !is_simple(each) || !is_simple(inner) || !inner.is_innermost() {
        return None;
    }
    let dependences = Dependences::new(each, context);
    // Such a quad can run more often, or not at all.
    let is_free = |step: &Step| match step {
        Step::Quad(Quad { op: Op::LoadElement(element, None), .. }) => {
            !dependences.accesses.iter().any(|it| it.is_store && it.at.array == element.array)
        }
        Step::Quad(quad) => quad.op.is_pure(),
        Step::If(_) | Step::Loop(_) => false,
    };
    if !each.body[..position].iter().chain(&each.body[position + 1..]).all(is_free) {
        return None;
    }

    let (mut before, mut body, mut moving) = (Vec::new(), Vec::new(), vec![each.counter]);
    for step in &each.body[..position] {
        let operands = super::tree::uses(std::slice::from_ref(step));
        if moving.iter().any(|temp| operands.contains(temp)) {
            moving.extend(step.results());
            body.push(step.clone());
        } else {
            before.push(step.clone());
        }
    }
    let is_rectangle = moving.iter().all(|&temp| ![inner.first, inner.end].contains(&temp.into()));
    let crosses = || [dependences.distance(each) + -1, dependences.distance(inner) * -1 + -1];
    if !is_rectangle || dependences.pairs().any(|(a, b)| dependences.may_meet(a, b, crosses())) {
        return None;
    }
    postpone::can_go_on(&dependences).ok()?;

    let has_checks = postpone::has_checks(&each.body);
    if has_checks {
        body.insert(0, Step::Quad(Quad::effect(Op::Rank(each.counter.into(), inner.counter.into()), each.span)));
    }
    body.extend(inner.body.iter().cloned());
    let new_inner = Loop { body, tuning: Tuning::default(), ..each.clone() };
    let body = vec![Step::Loop(new_inner.into())];
    let mut outer = Loop { header: each.header, body, tuning: Tuning::default(), ..(**inner).clone() };
    // An error waits for the whole nest.
    if has_checks
        && postpone::most_inner_rounds(&[Step::Loop(outer.clone().into())], context.facts) > postpone::MOST_ON_A_THREAD
    {
        return None;
    }
    plan::choose(&mut outer, context, false);
    Some(Interchange { before, outer, has_checks })
}

impl Writer<'_> {
    pub fn interchanged(&mut self, plan: &Interchange, first: Operand, stop: Operand) -> Vec<Operand> {
        let has_rounds = self.compare(Comparison::NotEqual, first, stop);
        let run = |writer: &mut Self| {
            writer.is_postponing = plan.has_checks;
            writer.steps(&plan.before);
            writer.whole_loop(&plan.outer);
            if std::mem::take(&mut writer.is_postponing) {
                writer.effect(Op::Report);
            }
            Vec::new()
        };
        self.choose(has_rounds, run, |_| Vec::new());
        vec![stop]
    }
}
