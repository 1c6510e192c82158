//! Writes a tree back into the flow graph, each loop by its plan. A part of it may be written many times, so every temp
//! gets a new name each time.
//!
//! The *state* of a loop is its counter and then its carried temps. A loop that is tuned runs until its counter equals a
//! *stop*, and all arithmetic that is added here wraps. So no bound is too large.

use rustc_hash::FxHashMap;

use super::affine::Affine;
use super::carry::Carrier;
use super::dependence::Address;
use super::facts::Facts;
use super::lanes::{Draft, Source};
use super::plan::{Plan, reorders_any};
use super::tree::{Arm, Loop, Step, quads};
use crate::index::Id;
use crate::opt::extent::is_costly_to_refill;
use crate::quad::vector::Pointer;
use crate::quad::*;
use crate::source::Span;

/// A nest of fewer cycles is quicker as it stands than as a task, or than with lanes that it may not even fill.
const WORTH_A_TASK: i64 = 150;
const WORTH_A_JAM: i64 = 1_200;

pub struct Writer<'a> {
    pub program: &'a mut Program,
    pub owner: FuncId,
    pub function: &'a mut Function,
    pub facts: &'a Facts,
    pub block: BlockId,
    pub span: Span,
    pub is_eager: bool,
    /// Whether the code at hand may run often. It then needs a plain copy of each tuned loop, for small sizes.
    pub is_repeated: bool,
    /// Whether plans are ignored, in such a copy.
    is_plain: bool,
    /// Whether a loop around the code at hand has made the test for small sizes.
    is_large: bool,
    pub is_postponing: bool,
    pub carriers: Vec<Carrier>,
    /// For a task, what it takes from its caller.
    pub captures: Option<Captures>,
    names: FxHashMap<Temp, Operand>,
}

#[derive(Default)]
pub struct Captures {
    pub temps: Vec<Temp>,
    /// Each with its parameter.
    pub arrays: Vec<(ArrayId, ArrayId)>,
}

/// Which rounds of a loop run one by one. Where they are few, the later passes leave the loop alone.
#[derive(Clone, Copy)]
pub enum Rounds {
    /// All that the source's test allows.
    All,
    FewLeft,
    /// Up to a stop.
    Until(Operand),
    Few(Operand),
}

impl<'a> Writer<'a> {
    pub fn new(
        program: &'a mut Program,
        owner: FuncId,
        function: &'a mut Function,
        facts: &'a Facts,
        block: BlockId,
    ) -> Self {
        Self {
            span: function.blocks[block].span,
            program,
            owner,
            function,
            facts,
            block,
            is_eager: false,
            is_repeated: false,
            is_plain: false,
            is_large: false,
            is_postponing: false,
            carriers: Vec::new(),
            captures: None,
            names: FxHashMap::default(),
        }
    }

    pub fn for_task<'b>(&'b mut self, task: &'b mut Function, id: FuncId) -> Writer<'b> {
        let start = task.start();
        let writer = Writer::new(self.program, id, task, self.facts, start);
        Writer { is_eager: self.is_eager, is_large: true, captures: Some(Captures::default()), ..writer }
    }

    pub fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            match step {
                Step::Quad(quad) => self.quad(quad),
                Step::If(choice) => {
                    let (condition, [yes, no]) = (self.get(choice.condition), &choice.arms);
                    let values = self.choose(condition, |writer| writer.arm(yes), |writer| writer.arm(no));
                    choice.results.iter().zip(values).for_each(|(&temp, value)| self.bind(temp, value));
                }
                Step::Loop(each) => _ = self.whole_loop(each),
            }
        }
    }

    fn arm(&mut self, arm: &Arm) -> Vec<Operand> {
        self.steps(&arm.steps);
        arm.values.iter().map(|&value| self.get(value)).collect()
    }

    fn quad(&mut self, quad: &Quad) {
        let mut op = quad.op.clone();
        op.each_operand_mut(|operand| *operand = self.get(*operand));
        op.each_array_mut(|array, _| *array = self.array(*array));
        if self.is_postponing {
            op.each_site_mut(&mut |site| {
                *site = self.program.sites.push(self.program.sites[*site]);
                self.program.postponed_sites.insert(*site);
            });
        }
        self.span = quad.span;
        if let (&Op::StoreElement(element, ..), &Op::StoreElement(_, value, _)) = (&quad.op, &op) {
            self.note_store(element, value);
        }
        let Some(result) = quad.result else { return self.effect(op) };
        let value = self.compute(self.facts.types[result], op);
        let carried = if let Op::LoadElement(element, _) = quad.op { self.carried_value(element) } else { None };
        self.bind(result, carried.unwrap_or(value));
    }

    /// Gives its last state.
    pub fn whole_loop(&mut self, each: &Loop) -> Vec<Operand> {
        self.span = each.span;
        let state = self.first_state(each);
        let is_costly = each.tuning.is_shared || each.tuning.plan.reorders();
        let last = if self.is_plain || (!is_costly && matches!(each.tuning.plan, Plan::Plain)) {
            self.scalar_rounds(each, state, Rounds::All)
        } else {
            let rounds = self.rounds_from(each, state[0]);
            let stop = self.advanced(each, state[0], rounds);
            if is_costly { self.if_large(each, state, stop) } else { self.planned(each, state, stop) }
        };
        self.bind_state(each, &last);
        last
    }

    fn if_large(&mut self, each: &Loop, state: Vec<Operand>, stop: Operand) -> Vec<Operand> {
        let needs_plain = self.is_repeated && !self.is_large;
        let cycles = if needs_plain || each.tuning.is_shared { self.estimate(each) } else { Operand::int(0) };
        let has_rounds = self.compare(Comparison::NotEqual, state[0], stop);
        let is_large = if needs_plain {
            self.compare(Comparison::Greater, cycles, Operand::int(self.worth_tuning(each)))
        } else {
            has_rounds
        };
        let is_large = self.compute(Ty::Bool, Op::Binary(Binary::And, is_large, has_rounds, Overflow::Never));
        let tuned = |writer: &mut Self| {
            let was_large = std::mem::replace(&mut writer.is_large, true);
            let last = match each.tuning.is_shared {
                true => writer.shared(each, state[0], stop, cycles),
                false => writer.planned(each, state.clone(), stop),
            };
            writer.is_large = was_large;
            last
        };
        let plain = |writer: &mut Self| {
            writer.is_plain = true;
            let last = if needs_plain { writer.scalar_rounds(each, state.clone(), Rounds::All) } else { state.clone() };
            writer.is_plain = false;
            last
        };
        self.choose(is_large, tuned, plain)
    }

    /// After a task, a local array that it stores to must be refilled as a whole.
    fn worth_tuning(&self, each: &Loop) -> i64 {
        const BYTES_PER_CYCLE: u64 = 64;
        let refill = |quad: &Quad| match quad.op {
            Op::StoreElement(element, ..)
                if each.tuning.is_shared && is_costly_to_refill(&self.facts.arrays[element.array]) =>
            {
                (self.facts.arrays[element.array].bytes() / BYTES_PER_CYCLE) as i64
            }
            _ => 0,
        };
        quads(&each.body)
            .into_iter()
            .map(refill)
            .fold(if reorders_any(each) { WORTH_A_JAM } else { WORTH_A_TASK }, i64::max)
    }

    /// The rounds up to a stop, on this thread.
    pub fn planned(&mut self, each: &Loop, state: Vec<Operand>, stop: Operand) -> Vec<Operand> {
        match &each.tuning.plan {
            Plan::Plain => self.scalar_rounds(each, state, Rounds::Until(stop)),
            Plan::Vector(plan) => self.vectorised(each, plan, state, stop),
            Plan::Jam(plan) => self.jammed(each, plan, state, stop),
            Plan::Interchange(plan) => self.interchanged(plan, state[0], stop),
        }
    }

    pub fn scalar_rounds(&mut self, each: &Loop, state: Vec<Operand>, rounds: Rounds) -> Vec<Operand> {
        self.span = each.span;
        let (test, end) = match rounds {
            Rounds::All | Rounds::FewLeft => (each.test, self.get(each.end)),
            Rounds::Until(stop) | Rounds::Few(stop) => (Comparison::NotEqual, stop),
        };
        if !each.tuning.carries.is_empty() {
            self.bind(each.counter, state[0]);
            let runs = self.compare(test, state[0], end);
            self.start_carrying(each, runs);
        }
        let was_repeated = std::mem::replace(&mut self.is_repeated, true);
        let is_minor = matches!(rounds, Rounds::FewLeft | Rounds::Few(_));
        let last = self.repeat(test, end, is_minor, state, |writer, state| {
            writer.bind_state(each, &state);
            writer.start_carrying_round();
            writer.steps(&each.body);
            writer.span = each.span;
            let next =
                writer.compute(Ty::Int, Op::Binary(Binary::Add, state[0], Operand::int(each.step), Overflow::Never));
            [next].into_iter().chain(each.carried.iter().map(|it| writer.get(it.next))).collect()
        });
        self.is_repeated = was_repeated;
        self.carriers.clear();
        last
    }

    /// Gives the number of rounds that it has run. The counters are bound to their values in lane 0.
    pub fn vector_loop(&mut self, draft: &Draft, rounds: Operand, scratch: &[ArrayId]) -> Operand {
        let span = self.span;
        draft.prelude.iter().for_each(|quad| self.quad(quad));
        self.span = span;
        let mut vector = vector::VectorLoop { rounds, ..draft.vector.clone() };
        for input in &mut vector.inputs {
            let (ty, value) = (self.facts.type_of(*input), self.get(*input));
            *input = if ty == Ty::Bool { self.select(value, Operand::int(-1), Operand::int(0)) } else { value };
        }
        for (source, per_round) in &draft.pointers {
            let start = match source {
                Source::Element(address) => self.element(address),
                Source::Scratch(number) => Element::new(scratch[*number], Operand::int(0), Operand::int(0)),
            };
            vector.pointers.push(Pointer { start, per_round: *per_round });
        }
        self.compute(Ty::Int, Op::Vector(vector.into()))
    }

    /// What an operand of the tree is called here.
    pub fn get(&mut self, operand: Operand) -> Operand {
        let Operand::Temp(temp) = operand else { return operand };
        match (self.names.get(&temp), &mut self.captures) {
            (Some(&name), _) => name,
            (None, None) => operand,
            (None, Some(captures)) => {
                captures.temps.push(temp);
                let parameter = self.function.new_parameter(self.function.start(), self.facts.types[temp]).into();
                self.bind(temp, parameter);
                parameter
            }
        }
    }

    /// What an array of the tree is called here.
    pub fn array(&mut self, array: ArrayId) -> ArrayId {
        let arrays = &mut self.program.arrays;
        let Some(captures) = self.captures.as_mut().filter(|_| arrays[array].storage != Storage::Global) else {
            return array;
        };
        captures.arrays.iter().find(|(lent, _)| *lent == array).map(|&(_, parameter)| parameter).unwrap_or_else(|| {
            let parameter = arrays.push(Array { storage: Storage::Parameter, ..arrays[array].clone() });
            captures.arrays.push((array, parameter));
            parameter
        })
    }

    pub fn bind(&mut self, temp: Temp, value: Operand) {
        self.names.insert(temp, value);
    }

    pub fn bind_state(&mut self, each: &Loop, state: &[Operand]) {
        each.own_temps().zip(state).for_each(|(temp, &value)| self.bind(temp, value));
    }

    pub fn first_state(&mut self, each: &Loop) -> Vec<Operand> {
        [each.first].into_iter().chain(each.carried.iter().map(|it| it.first)).map(|it| self.get(it)).collect()
    }

    pub fn current_state(&mut self, each: &Loop) -> Vec<Operand> {
        each.own_temps().map(|temp| self.get(temp.into())).collect()
    }

    pub fn sum(&mut self, sum: &Affine) -> Operand {
        let mut total = Operand::int(0);
        for &(temp, factor) in &sum.terms {
            let value = self.get(temp.into());
            let term = self.int(Binary::Multiply, value, Operand::int(factor as i64));
            total = self.int(Binary::Add, total, term);
        }
        self.int(Binary::Add, total, Operand::int(sum.constant as i64))
    }

    pub fn element(&mut self, address: &Address) -> Element {
        Element::new(self.array(address.array), Operand::int(0), self.sum(&address.position))
    }

    /// The rounds that the source's test allows from a counter on. More than an int holds would never end anyway.
    pub fn rounds_from(&mut self, each: &Loop, counter: Operand) -> Operand {
        let end = self.get(each.end);
        let is_inclusive = matches!(each.test, Comparison::LessOrEqual | Comparison::GreaterOrEqual);
        let rounds = self.rounds_between(each, counter, end);
        let rounds = self.int(Binary::Add, rounds, Operand::int(is_inclusive.into()));
        let fits = self.compare(Comparison::Greater, rounds, Operand::int(0));
        let rounds = self.select(fits, rounds, Operand::int(i64::MAX));
        let runs = self.compare(each.test, counter, end);
        self.select(runs, rounds, Operand::int(0))
    }

    pub fn rounds_between(&mut self, each: &Loop, counter: Operand, stop: Operand) -> Operand {
        if each.step > 0 {
            self.int(Binary::Subtract, stop, counter)
        } else {
            self.int(Binary::Subtract, counter, stop)
        }
    }

    /// A counter after so many rounds.
    pub fn advanced(&mut self, each: &Loop, counter: Operand, rounds: Operand) -> Operand {
        self.int(if each.step > 0 { Binary::Add } else { Binary::Subtract }, counter, rounds)
    }

    /// A local array with no record of what is assigned.
    pub fn allocate(&mut self, ty: Ty, length: u64) -> ArrayId {
        let site = self.any_site();
        let (storage, initial) = (Storage::Local, Initial::Anything);
        let array =
            Array { name: String::new(), ty, dimensions: vec![length], storage, initial, ints: IntRange::ANY, site };
        let array = self.program.arrays.push(array);
        self.effect(Op::Allocate(array));
        array
    }

    /// For a quad that needs one and never shows it. A nest has an array.
    pub fn any_site(&self) -> SiteId {
        self.program.arrays[ArrayId::new(0)].site
    }

    pub fn load_lane(&mut self, array: ArrayId, lane: Operand) -> Operand {
        self.compute(self.program.arrays[array].ty, Op::LoadElement(Element::new(array, Operand::int(0), lane), None))
    }
}
