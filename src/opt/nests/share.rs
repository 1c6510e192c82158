//! Threads: a loop whose rounds are independent becomes a task, which the runtime may cut into parts.
//!
//! No round then reads or stores what another stores, so each computes what it would have. A part that fails gives its
//! failure back, and the caller reports that of the earliest part. Nothing is printed meanwhile.
//!
//! A part may start at a round that the source never reaches, because an earlier one fails. The proofs in the loop hold
//! there too, if the counter is within the range that they have assumed. Otherwise the loop stays in one part.

use honk_runtime::threads::WORTH_THREADS;

use super::cost::most_rounds;
use super::dependence::{Context, Dependences};
use super::obstacle::Obstacle;
use super::plan::{self, Plan};
use super::postpone;
use super::tree::Loop;
use super::writer::{Captures, Writer};
use crate::index::Id;
use crate::quad::*;

pub fn plan(each: &Loop, context: &Context) -> Result<(), Obstacle> {
    let most = |each: &Loop| most_rounds(each, context.facts).map_or(1e9, |most| most as f64);
    if each.step.abs() != 1 {
        return Err(Obstacle::LongStep);
    } else if let Some(carried) = each.carried.iter().find(|it| !each.only_keeps_last(it)) {
        return Err(Obstacle::Carries(carried.temp));
    } else if !context.is_eager && plan::cycles_with(each, &most) < 2.0 * WORTH_THREADS as f64 {
        return Err(Obstacle::NoGain);
    }
    let dependences = Dependences::new(each, context);
    if let Some((earlier, later)) = dependences.between_rounds() {
        return Err(Obstacle::dependence(earlier, later, each.counter, each.step));
    } else if postpone::has_checks(&each.body)
        && postpone::most_inner_rounds(&each.body, context.facts) > postpone::MOST_ON_A_THREAD
    {
        return Err(Obstacle::LateError);
    }
    Ok(())
}

impl Writer<'_> {
    /// The loop has at least one round.
    pub fn shared(&mut self, each: &Loop, first: Operand, stop: Operand, cycles: Operand) -> Vec<Operand> {
        let rounds = self.rounds_between(each, first, stop);
        let (range, mut cycles) = (self.facts.ranges[each.counter].to_ints(), cycles);
        for (comparison, bound) in [(Comparison::GreaterOrEqual, range.low), (Comparison::LessOrEqual, range.high)] {
            let is_within = self.compare(comparison, stop, Operand::int(bound));
            cycles = self.select(is_within, cycles, Operand::int(0));
        }
        // A stop that has wrapped is in no range.
        let is_ahead = self.compare(if each.step > 0 { Comparison::Greater } else { Comparison::Less }, stop, first);
        let cycles = self.select(is_ahead, cycles, Operand::int(0));
        let results: Vec<_> = each.carried.iter().map(|it| self.allocate(self.facts.types[it.temp], 1)).collect();
        let (function, captures) = self.task(each, &results);
        // A small loop ends before a second thread has begun. So for tests its halves change places, where that cannot show.
        let parts = if self.is_eager && !postpone::has_checks(&each.body) {
            let half = self.int(Binary::UnsignedDivide, rounds, Operand::int(2));
            vec![(self.advanced(each, first, half), self.int(Binary::Subtract, rounds, half)), (first, half)]
        } else {
            vec![(first, rounds)]
        };
        for (first, rounds) in parts {
            let mut arguments = vec![Operand::int(0), rounds, cycles, first, stop];
            arguments.extend(captures.temps.iter().map(|&temp| self.get(temp.into())));
            let arrays =
                captures.arrays.iter().map(|&(array, _)| View::whole(array, &self.program.arrays[array])).collect();
            let site = self.any_site();
            self.effect(Call { function, arguments, arrays, site }.into());
        }
        let mut state = vec![stop];
        for array in results {
            state.push(self.load_lane(array, Operand::int(0)));
            self.effect(Op::Release(array));
        }
        state
    }

    /// The part with the last round leaves the carried temps in `results`.
    fn task(&mut self, each: &Loop, results: &[ArrayId]) -> (FuncId, Captures) {
        let grain = if let Plan::Jam(jam) = &each.tuning.plan { jam.lanes } else { 1 };
        let name = format!("{}.task{}", self.function.name, self.program.functions.len());
        let mut task = Function { name, span: each.span, grain: Some(grain), ..Function::default() };
        let start = task.new_block(each.span);
        let [from, to, _, first, stop] = [(); 5].map(|()| Operand::from(task.new_parameter(start, Ty::Int)));
        let id = FuncId::new(self.program.functions.len());

        let mut writer = self.for_task(&mut task, id);
        let [from, to] = [from, to].map(|rounds| writer.advanced(each, first, rounds));
        let carried = each.carried.iter().map(|it| Operand::zero(writer.facts.types[it.temp]));
        let state = writer.planned(each, [from].into_iter().chain(carried).collect(), to);
        if !results.is_empty() {
            let is_last = writer.compare(Comparison::Equal, to, stop);
            let leave = |writer: &mut Writer| {
                for (&array, &value) in results.iter().zip(&state[1..]) {
                    let element = Element::new(writer.array(array), Operand::int(0), Operand::int(0));
                    writer.effect(Op::StoreElement(element, value, Marking::Later));
                }
                Vec::new()
            };
            writer.choose(is_last, leave, |_| Vec::new());
        }
        let captures = writer.captures.expect("a task captures");
        task.array_parameters = captures.arrays.iter().map(|&(_, parameter)| parameter).collect();
        (self.program.functions.push(task), captures)
    }
}
