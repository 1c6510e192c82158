//! Chooses what to do with each loop of a nest: the cheapest of what is legal.

use super::dependence::{Context, Dependences};
use super::obstacle::Obstacle;
use super::tree::{Loop, Step};
use super::{carry, cost, distribute, interchange, jam, share, vectorise};

/// What is decided about a loop.
#[derive(Clone, Default)]
pub struct Tuning {
    pub plan: Plan,
    /// Whether threads share its rounds.
    pub is_shared: bool,
    /// Whether it is one of two that a loop of the source has become.
    pub is_distributed: bool,
    /// For the rounds that run one by one.
    pub carries: Vec<carry::Carry>,
    /// The cycles of a round with this plan, without those of the loops inside it.
    pub own_cycles: f64,
    /// Why its rounds get no lanes, and why no threads.
    pub against_lanes: Option<Obstacle>,
    pub against_threads: Option<Obstacle>,
}

#[derive(Clone, Default)]
pub enum Plan {
    #[default]
    Plain,
    Vector(Box<vectorise::Vectorised>),
    Jam(Box<jam::Jam>),
    Interchange(Box<interchange::Interchange>),
}

impl Plan {
    pub fn reorders(&self) -> bool {
        matches!(self, Plan::Jam(_) | Plan::Interchange(_))
    }
}

/// A plan must save a tenth. Less is within the model's error, and not worth the code.
pub const WORTHWHILE: f64 = 0.9;

pub fn plan(root: &mut Loop, context: &Context) {
    choose(root, context, true);
    choose_threads(root, context);
}

/// Decides from the inside out.
pub fn choose(each: &mut Loop, context: &Context, may_reshape: bool) {
    if each.is_innermost() {
        each.tuning = choose_for_innermost(each, context);
        return;
    }
    let distributed = if may_reshape { distribute::inner_loops(each, context) } else { None };
    let inside = context.inside(each);
    inner_loops(&mut each.body).into_iter().for_each(|inner| choose(inner, &inside, true));
    each.tuning.own_cycles = 1.0 + cost::straight(&each.body, context.facts);

    let swapped = if may_reshape { interchange::plan(each, context) } else { None };
    if let Err(obstacle) = jam::plan(each, context) {
        each.tuning.against_lanes = Some(obstacle);
    }
    let is_forced = context.is_eager && lot(each, 5) < 2;
    if let Some(swapped) =
        swapped.filter(|it| is_forced || cycles(&it.outer, context) < WORTHWHILE * cycles(each, context))
    {
        each.tuning.plan = Plan::Interchange(swapped.into());
    }
    if let Some(mut distributed) = distributed {
        choose(&mut distributed, context, false);
        if context.is_eager || cycles(&distributed, context) < WORTHWHILE * cycles(each, context) {
            *each = distributed;
        }
    }
}

fn choose_for_innermost(each: &Loop, context: &Context) -> Tuning {
    let dependences = Dependences::new(each, context);
    let scalar = cost::scalar_round(&dependences);
    let mut tuning = Tuning {
        carries: carry::plan(&dependences),
        own_cycles: scalar,
        is_distributed: each.tuning.is_distributed,
        ..Tuning::default()
    };
    match vectorise::plan(&dependences, scalar) {
        Ok((vectorised, cycles)) => (tuning.plan, tuning.own_cycles) = (Plan::Vector(vectorised.into()), cycles),
        Err(obstacle) => tuning.against_lanes = Some(obstacle),
    }
    tuning
}

/// Threads get the outermost loops that they can have.
fn choose_threads(each: &mut Loop, context: &Context) {
    if let Plan::Interchange(swapped) = &mut each.tuning.plan {
        // Threads report the failure of the earliest round, which is not the source's order any more.
        if !swapped.has_checks {
            choose_threads(&mut swapped.outer, context);
        }
        return;
    }
    match share::plan(each, context) {
        Ok(()) => each.tuning.is_shared = true,
        Err(obstacle) => each.tuning.against_threads = Some(obstacle),
    }
    if !each.tuning.is_shared && !each.tuning.plan.reorders() {
        let inside = context.inside(each);
        inner_loops(&mut each.body).into_iter().for_each(|inner| choose_threads(inner, &inside));
    }
}

/// The loops among some steps, and in their `if`s.
fn inner_loops(steps: &mut [Step]) -> Vec<&mut Loop> {
    let mut loops = Vec::new();
    for step in steps {
        match step {
            Step::Quad(_) => {}
            Step::If(choice) => choice.arms.iter_mut().for_each(|arm| loops.extend(inner_loops(&mut arm.steps))),
            Step::Loop(inner) => loops.push(&mut **inner),
        }
    }
    loops
}

/// The loops among some steps, and in their `if`s.
pub fn children(steps: &[Step]) -> Vec<&Loop> {
    let of_step = |step| match step {
        &Step::Quad(_) => Vec::new(),
        Step::If(choice) => choice.arms.iter().flat_map(|arm| children(&arm.steps)).collect(),
        Step::Loop(inner) => vec![&**inner],
    };
    steps.iter().flat_map(of_step).collect()
}

/// The typical cycles of a whole loop with its plan.
pub fn cycles(each: &Loop, context: &Context) -> f64 {
    cycles_with(each, &|each| cost::typical_rounds(each, context))
}

pub fn cycles_with(each: &Loop, rounds: &dyn Fn(&Loop) -> f64) -> f64 {
    if let Plan::Interchange(swapped) = &each.tuning.plan {
        return cycles_with(&swapped.outer, rounds);
    }
    let inner: f64 = children(&each.body).into_iter().map(|inner| cycles_with(inner, rounds)).sum();
    rounds(each) * (each.tuning.own_cycles + inner)
}

pub fn reorders_any(each: &Loop) -> bool {
    each.tuning.plan.reorders() || children(&each.body).into_iter().any(reorders_any)
}

/// Whether anything in a nest is to change.
pub fn changes(each: &Loop) -> bool {
    let Tuning { plan, is_shared, carries, .. } = &each.tuning;
    !matches!(plan, Plan::Plain) || *is_shared || !carries.is_empty() || children(&each.body).into_iter().any(changes)
}

/// Where every plan counts as worth it, a loop's place in the source draws among them, so that tests see each.
pub fn lot(each: &Loop, choices: usize) -> usize {
    each.span.start as usize % choices
}

/// The numbers of lanes to try.
pub fn lane_counts(each: &Loop, context: &Context) -> Vec<u32> {
    const ALL: [u32; 3] = [16, 8, 4];
    if context.is_eager { vec![ALL[lot(each, 3)], 4] } else { ALL.into() }
}
