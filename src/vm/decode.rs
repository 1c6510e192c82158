//! Turns quads into instructions, once, before the program runs.
//!
//! A quad becomes one instruction, with exceptions that save a dispatch: a result goes straight to the variable that
//! stores it, a comparison joins its branch, a check joins its load, and the test of a loop is repeated at its end.

use super::instruction::{
    self as vm, Address, Arithmetic, ArrayWork, Bound, Callee, Code, Instruction, Slice, Slot, Test,
};
use super::slots::Slots;
use crate::index::IndexVec;
use crate::quad::*;
use crate::source::Span;

/// The most quads in the test of a loop that is repeated.
const SHORT_TEST: usize = 8;

pub fn decode(program: &Program, trace: bool) -> Code {
    let graph = CallGraph::new(program);
    let mut slots = Slots::new(program);
    let mut instructions = Vec::new();
    let mut functions = IndexVec::filled(Callee::default(), program.functions.len());
    let mut largest_recursive_frame = None;
    for id in graph.bottom_up() {
        let (function, start) = (&program.functions[id], instructions.len());
        slots.start_function(function);
        let (slots, out) = (&mut slots, &mut instructions);
        functions[id] =
            Decoder { program, id, function, trace, slots, out, jumps: Vec::new(), number: 0, block_start: 0 }
                .function();
        let frame = &functions[id].frame;
        for instruction in &mut instructions[start..] {
            if let Instruction::Call(call) = instruction
                && graph.is_recursive_call(id, call.function)
            {
                call.saves = frame.clone();
                largest_recursive_frame = largest_recursive_frame.max(Some(frame.len()));
            }
        }
    }
    let entry = functions[program.entry()].start;
    let Slots { initial: slots, variables: variable_slots, arrays: array_slots, .. } = slots;
    Code { instructions, entry, functions, slots, variable_slots, array_slots, largest_recursive_frame }
}

struct Decoder<'a> {
    program: &'a Program,
    id: FuncId,
    function: &'a Function,
    trace: bool,
    slots: &'a mut Slots,
    out: &'a mut Vec<Instruction>,
    /// The jumps whose targets are still to be filled in.
    jumps: Vec<(usize, BlockId)>,
    /// The next quad's number in the listing.
    number: usize,
    /// A jump may lead here, so the instruction before it joins no later one.
    block_start: usize,
}

impl Decoder<'_> {
    fn function(mut self) -> Callee {
        let function = self.function;
        let (start, first_slot) = (self.out.len(), self.slots.initial.len());
        let order = Flow::new(function).order;
        let mut positions = IndexVec::filled(0, function.blocks.len());

        let first = &function.blocks[function.start()];
        let stored =
            first.quads.iter().zip(&first.parameters).map_while(|(quad, &temp)| self.stores_only_use(quad, temp));
        let mut parameters: Vec<Slot> = stored.collect();
        let passed_to_variables = parameters.len();
        parameters.extend(first.parameters[passed_to_variables..].iter().map(|&temp| self.slots.define(temp)));
        let array_parameters = function.array_parameters.iter().map(|&array| self.slots.array(array)).collect();

        for (position, &id) in order.iter().enumerate() {
            positions[id] = self.out.len() as u32;
            let skipped = if position == 0 { passed_to_variables } else { 0 };
            self.block(&function.blocks[id], skipped, order.get(position + 1).copied());
        }
        for (jump, block) in self.jumps {
            aim(&mut self.out[jump], positions[block]);
        }
        Callee { start, parameters, array_parameters, frame: first_slot..self.slots.initial.len() }
    }

    /// The slot of the variable, if the quad stores `temp` and nothing else uses that.
    fn stores_only_use(&mut self, quad: &Quad, temp: Temp) -> Option<Slot> {
        match quad.op {
            Op::Store(variable, value) if value == temp.into() && self.may_fuse(temp) => {
                Some(self.slots.variable(variable))
            }
            _ => None,
        }
    }

    fn may_fuse(&self, temp: Temp) -> bool {
        !self.trace && self.slots.is_used_once(temp)
    }

    fn block(&mut self, block: &Block, skipped: usize, next: Option<BlockId>) {
        self.block_start = self.out.len();
        let mut quads = &block.quads[skipped..];
        let mut comparison = None;
        if let (Terminator::Branch(Operand::Temp(condition), _), [others @ .., last]) = (&block.terminator, quads)
            && let Op::Compare(kind, left, right) = last.op
            && last.result == Some(*condition)
            && self.may_fuse(*condition)
        {
            (quads, comparison) = (others, Some((kind, left, right)));
        }
        while let [quad, rest @ ..] = quads {
            let variable = quad.result.zip(rest.first()).and_then(|(temp, next)| self.stores_only_use(next, temp));
            quads = &rest[usize::from(variable.is_some())..];
            self.describe(quad.span, |printer| printer.quad(quad), |visit| quad.op.each_outer_operand(visit));
            self.quad(quad, variable);
            quad.op.each_operand(|operand| self.slots.used(operand));
        }

        let terminator = &block.terminator;
        self.describe(block.span, |printer| printer.terminator(terminator), |visit| terminator.each_operand(visit));
        match terminator {
            Terminator::Jump(edge) => self.jump(edge, next),
            Terminator::Branch(condition, edges) => {
                let (kind, left, right) =
                    comparison.unwrap_or((Comparison::NotEqual, *condition, Operand::bool(false)));
                let test = self.test(kind, left, right);
                self.branch(test, edges, next);
                [left, right].into_iter().for_each(|operand| self.slots.used(operand));
            }
            Terminator::Return(value) => {
                let slot = self.slots.of(value.unwrap_or(Operand::int(0)));
                self.out.push(Instruction::Return(slot));
                value.inspect(|&value| self.slots.used(value));
            }
            Terminator::Fail(site) => self.out.push(Instruction::Fail(*site)),
        }
    }

    fn jump(&mut self, edge: &Edge, next: Option<BlockId>) {
        let target = &self.function.blocks[edge.target];
        let is_short_test = matches!(target.terminator, Terminator::Branch(..)) && target.size() <= SHORT_TEST;
        self.pass_arguments(edge);
        if next == Some(edge.target) {
            return;
        }
        if is_short_test && !self.trace {
            return self.block(target, 0, next);
        }
        self.jumps.push((self.out.len(), edge.target));
        self.out.push(Instruction::Jump(0));
    }

    fn branch(&mut self, test: Test, [yes, no]: &[Edge; 2], next: Option<BlockId>) {
        let (test, far, near) = if next == Some(yes.target) { (test.negated(), no, yes) } else { (test, yes, no) };
        let position = self.out.len();
        if far.arguments.is_empty() {
            self.out.push(Instruction::JumpIf { test, target: 0 });
            self.jumps.push((position, far.target));
        } else {
            self.out.push(Instruction::JumpIf { test: test.negated(), target: 0 });
            self.follow(far);
            let here = self.out.len() as u32;
            aim(&mut self.out[position], here);
        }
        if next == Some(near.target) { self.pass_arguments(near) } else { self.follow(near) }
    }

    fn follow(&mut self, edge: &Edge) {
        self.pass_arguments(edge);
        self.jumps.push((self.out.len(), edge.target));
        self.out.push(Instruction::Jump(0));
    }

    /// All parameters change at once, so an argument that is one of the earlier ones is set aside first.
    fn pass_arguments(&mut self, edge: &Edge) {
        let parameters = &self.function.blocks[edge.target].parameters;
        let targets: Vec<Slot> = parameters.iter().map(|&parameter| self.slots.define(parameter)).collect();
        let mut sources: Vec<Slot> = edge.arguments.iter().map(|&argument| self.slots.of(argument)).collect();
        let mut aside = Vec::new();
        for (position, source) in sources.iter_mut().enumerate() {
            if targets[..position].contains(source) {
                aside.push(self.slots.scratch());
                let from = std::mem::replace(source, aside[aside.len() - 1]);
                self.out.push(Instruction::Copy { to: *source, from });
            }
        }
        let moves = targets.into_iter().zip(sources).filter(|(to, from)| to != from);
        self.out.extend(moves.map(|(to, from)| Instruction::Copy { to, from }));
        aside.into_iter().for_each(|slot| self.slots.release_scratch(slot));
    }

    fn quad(&mut self, quad: &Quad, destination: Option<Slot>) {
        let to = destination.or_else(|| quad.result.map(|temp| self.slots.define(temp))).unwrap_or(self.slots.discard);
        let on_arrays = |work| Instruction::OnArrays(Box::new(work));
        let instruction = match quad.op {
            Op::Copy(value) => Instruction::Copy { to, from: self.slots.of(value) },
            Op::Store(variable, value) => {
                Instruction::Copy { to: self.slots.variable(variable), from: self.slots.of(value) }
            }
            Op::Unary(op, value, overflow) => Instruction::Unary {
                op,
                ty: self.type_of(value),
                to,
                from: self.slots.of(value),
                site: overflow.site(),
            },
            Op::Binary(op, left, right, overflow) => self.binary(op, to, left, right, overflow),
            Op::Compare(comparison, left, right) => {
                Instruction::Compare { test: self.test(comparison, left, right), to }
            }
            Op::Select(condition, first, second) => {
                let [condition, first, second] = [condition, first, second].map(|operand| self.slots.of(operand));
                Instruction::Select { to, condition, first, second }
            }
            Op::LoadElement(element, site) => Instruction::Load { to, at: self.address(element), site },
            Op::StoreElement(element, value, _) => {
                Instruction::Store { at: self.address(element), from: self.slots.of(value) }
            }
            Op::Check(Check::Index(index, length), site) => {
                Instruction::CheckIndex(Bound { index: self.slots.of(index), last: (length - 1) as u32, site })
            }
            Op::Check(Check::NonZero(value) | Check::Assigned(value), site) => {
                Instruction::Require { test: self.test(Comparison::NotEqual, value, Operand::int(0)), site }
            }
            Op::Check(Check::Stack, site) => Instruction::CheckStack(site),
            Op::Check(Check::Full(view), site) => on_arrays(ArrayWork::CheckFull(self.slice(view), site)),
            Op::Allocate(array) => on_arrays(ArrayWork::Allocate(array, self.slots.array(array))),
            Op::Release(array) => on_arrays(ArrayWork::Release(self.slots.array(array))),
            Op::MarkAssigned(view) => on_arrays(ArrayWork::MarkAssigned(self.slice(view))),
            Op::Routine(ref call) => on_arrays(ArrayWork::Routine(vm::RoutineCall {
                routine: call.routine,
                operands: call
                    .operands
                    .iter()
                    .map(|&operand| (self.type_of(operand), self.slots.of(operand)))
                    .collect(),
                inputs: call.inputs.iter().map(|&view| self.slice(view)).collect(),
                output: call.output.map(|view| self.slice(view)),
                result: quad.result.map(|temp| (self.function.temps[temp], to)),
                site: call.site,
            })),
            Op::Call(ref call) => Instruction::Call(Box::new(vm::Call {
                function: call.function,
                arguments: call.arguments.iter().map(|&argument| self.slots.of(argument)).collect(),
                arrays: call.arrays.iter().map(|&view| self.slice(view)).collect(),
                result: to,
                saves: 0..0,
                site: call.site,
            })),
            Op::Map(ref map) => return self.map(map),
            Op::Vector(_) | Op::Rank(..) | Op::Report | Op::Detach(_) | Op::Written(..) => {
                unreachable!("only native code gets this quad")
            }
        };
        self.push_joined(instruction);
    }

    /// A load, or the scaling of a row, joins the check of an index just before it.
    fn push_joined(&mut self, instruction: Instruction) {
        let check = self.out[self.block_start..].last();
        let joined = match (check, instruction) {
            (Some(&Instruction::CheckIndex(bound)), Instruction::Load { to, at, site }) => {
                Instruction::CheckAndLoad { bound, to, at, site }
            }
            (
                Some(&Instruction::CheckIndex(bound)),
                Instruction::MultiplyInts(Arithmetic { to, left, right, site: None }),
            ) if left == bound.index => Instruction::CheckAndScale { bound, to, factor: right },
            (_, alone) => return self.out.push(alone),
        };
        self.out.pop();
        self.out.push(joined);
    }

    fn binary(&mut self, op: Binary, to: Slot, left: Operand, right: Operand, overflow: Overflow) -> Instruction {
        let on = Arithmetic { to, left: self.slots.of(left), right: self.slots.of(right), site: overflow.site() };
        match (self.type_of(left), op) {
            (Ty::Float, Binary::Add) => Instruction::AddFloats(on),
            (Ty::Float, Binary::Subtract) => Instruction::SubtractFloats(on),
            (Ty::Float, Binary::Multiply) => Instruction::MultiplyFloats(on),
            (Ty::Float, _) => Instruction::Floats(op, on),
            _ if overflow == Overflow::Wraps => Instruction::Wrapping(op, on),
            (_, Binary::Add) => Instruction::AddInts(on),
            (_, Binary::Subtract) => Instruction::SubtractInts(on),
            (_, Binary::Multiply) => Instruction::MultiplyInts(on),
            _ => Instruction::Ints(op, on),
        }
    }

    fn map(&mut self, map: &Map) {
        let counter = self.slots.scratch();
        let [zero, one, length] = [0, 1, map.output.len() as i64].map(|int| self.slots.of(Operand::int(int)));
        let element = |view: Slice| Address { array: view.array, base: view.start, index: counter, offset: 0 };
        self.out.push(Instruction::Copy { to: counter, from: zero });
        let round = self.out.len() as u32;
        for &(temp, view) in &map.inputs {
            let load = Instruction::Load { to: self.slots.define(temp), at: element(self.slice(view)), site: None };
            self.out.push(load);
        }
        map.body.iter().for_each(|quad| self.quad(quad, None));
        let store = Instruction::Store { at: element(self.slice(map.output)), from: self.slots.of(map.value) };
        self.out.extend([
            store,
            Instruction::AddInts(Arithmetic { to: counter, left: counter, right: one, site: None }),
            Instruction::JumpIf { test: Test::new(Comparison::Less, Ty::Int, counter, length), target: round },
        ]);
        self.slots.release_scratch(counter);
    }

    fn describe(
        &mut self,
        span: Span,
        text: impl FnOnce(&Printer) -> String,
        each_operand: impl FnOnce(&mut dyn FnMut(Operand)),
    ) {
        if !self.trace {
            return;
        }
        let printer = Printer::new(self.program, self.function);
        let mut operands = Vec::new();
        each_operand(&mut |operand| {
            let described = (printer.operand(operand), self.type_of(operand), self.slots.of(operand));
            if !matches!(operand, Operand::Constant(..)) && !operands.contains(&described) {
                operands.push(described);
            }
        });
        let traced = vm::Traced { function: self.id, number: self.number, span, text: text(&printer), operands };
        self.out.push(Instruction::Trace(Box::new(traced)));
        self.number += 1;
    }

    fn test(&mut self, comparison: Comparison, left: Operand, right: Operand) -> Test {
        Test::new(comparison, self.type_of(left), self.slots.of(left), self.slots.of(right))
    }

    fn address(&mut self, Element { array, base, index, offset }: Element) -> Address {
        Address { array: self.slots.array(array), base: self.slots.of(base), index: self.slots.of(index), offset }
    }

    fn slice(&mut self, View { array, start, rows, columns }: View) -> Slice {
        Slice {
            array: self.slots.array(array),
            start: self.slots.of(start),
            rows: rows as usize,
            columns: columns as usize,
        }
    }

    fn type_of(&self, operand: Operand) -> Ty {
        self.program.type_of(self.function, operand)
    }
}

fn aim(jump: &mut Instruction, position: u32) {
    if let Instruction::Jump(target) | Instruction::JumpIf { target, .. } = jump {
        *target = position;
    }
}
