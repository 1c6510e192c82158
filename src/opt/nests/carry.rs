//! Scalar replacement: keeps in a register an element that a round stores and the next one loads.
//!
//! That is `s[i]` in `s[i] = s[i] + v[j]`, or `p[j - 1]` in `p[j] = f(p[j - 1])`. Every store stays, and so does a load
//! that has a check. Only the chain of arithmetic no longer passes through memory.

use super::dependence::{Access, Address, Dependences};
use super::facts::Facts;
use super::tree::{Loop, Step};
use super::writer::Writer;
use crate::opt::duplicate::new_variable;
use crate::quad::*;

/// More would not fit in registers.
const MOST_CARRIES: usize = 4;

#[derive(Clone)]
pub struct Carry {
    /// The address at which a round stores the element.
    stored: Address,
    /// The one at which the next round finds it. They are equal if it does not move.
    loaded: Address,
}

pub fn plan(dependences: &Dependences) -> Vec<Carry> {
    let (each, facts) = (dependences.each, dependences.context.facts);
    let same_round = || [dependences.distance(each), dependences.distance(each) * -1];
    // Whether a store to another address may change the element in the same round.
    let is_disturbed = |access: &Access| {
        let mut pairs = dependences.pairs().filter(|(a, b)| a.is_store && a.at != b.at && std::ptr::eq(*b, access));
        pairs.any(|(store, access)| dependences.may_meet(store, access, same_round()))
    };
    let mut carries: Vec<Carry> = Vec::new();
    for load in dependences.accesses.iter().filter(|it| !it.is_store) {
        let stored = load.at.shifted(load.at.position.factor(each.counter) * i128::from(each.step));
        let Some(store) = dependences.accesses.iter().find(|it| it.is_store && it.at == stored) else { continue };
        let is_stored_too = dependences.accesses.iter().any(|it| it.is_store && it.at == load.at);
        let is_complete = stored == load.at || (always_stores(&each.body, &stored, facts) && !is_stored_too);
        let can_load_early = || {
            (!dependences.checks_addresses() && dependences.can_be_speculated(load))
                || dependences.is_always_inside(load)
        };
        if carries.len() < MOST_CARRIES
            && carries.iter().all(|it| it.loaded != load.at)
            && dependences.is_regular(&stored.position, &[each.counter])
            && is_complete
            && !is_disturbed(store)
            && !is_disturbed(load)
            && can_load_early()
        {
            carries.push(Carry { stored, loaded: load.at.clone() });
        }
    }
    carries
}

fn always_stores(steps: &[Step], address: &Address, facts: &Facts) -> bool {
    steps.iter().any(|step| match step {
        Step::Quad(Quad { op: Op::StoreElement(element, ..), .. }) => Address::of(*element, facts) == *address,
        Step::If(choice) => choice.arms.iter().all(|arm| always_stores(&arm.steps, address, facts)),
        Step::Quad(_) | Step::Loop(_) => false,
    })
}

/// A carried element while its loop is written.
pub struct Carrier {
    carry: Carry,
    /// Holds what was last stored.
    variable: VarId,
    /// What it held when the round began.
    at_start: Option<Operand>,
}

impl Writer<'_> {
    /// Before a loop, with its counter at the first value. `runs` says whether there is a first round.
    pub fn start_carrying(&mut self, each: &Loop, runs: Operand) {
        for carry in &each.tuning.carries {
            let ty = self.facts.arrays[carry.loaded.array].ty;
            let load = |writer: &mut Self| {
                let element = writer.element(&carry.loaded);
                vec![writer.compute(ty, Op::LoadElement(element, None))]
            };
            let first = self.choose(runs, load, |_| vec![Operand::zero(ty)])[0];
            let variable = new_variable(self.program, self.owner, ty);
            self.effect(Op::Store(variable, first));
            self.carriers.push(Carrier { carry: carry.clone(), variable, at_start: None });
        }
    }

    pub fn start_carrying_round(&mut self) {
        for position in 0..self.carriers.len() {
            let Carrier { carry, variable, .. } = &self.carriers[position];
            if carry.stored != carry.loaded {
                self.carriers[position].at_start = Some(self.read(*variable));
            }
        }
    }

    pub fn carried_value(&mut self, element: Element) -> Option<Operand> {
        let carrier = self.carriers.iter().find(|it| it.carry.loaded == Address::of(element, self.facts))?;
        let variable = carrier.variable;
        Some(carrier.at_start.unwrap_or_else(|| self.read(variable)))
    }

    pub fn note_store(&mut self, element: Element, value: Operand) {
        if let Some(carrier) = self.carriers.iter().find(|it| it.carry.stored == Address::of(element, self.facts)) {
            self.effect(Op::Store(carrier.variable, value));
        }
    }

    fn read(&mut self, variable: VarId) -> Operand {
        self.compute(self.program.variables[variable].ty, Op::Copy(Operand::Var(variable)))
    }
}
