//! What each function may read and write, with all that it calls.

use rustc_hash::FxHashSet;

use crate::index::{Id, IndexVec};
use crate::quad::{Access, ArrayId, Call, CallGraph, FuncId, Op, Operand, Program, Storage, VarId};

const WORDS: usize = 8;

/// A set of fixed size. Members with distant ids share a bit, so it may say yes too often, which is the safe side.
#[derive(Clone, Copy, Default, PartialEq)]
struct Set([u64; WORDS]);

impl Set {
    fn insert(&mut self, id: impl Id) {
        self.0[id.index() / 64 % WORDS] |= 1 << (id.index() % 64);
    }

    fn may_contain(&self, id: impl Id) -> bool {
        self.0[id.index() / 64 % WORDS] >> (id.index() % 64) & 1 != 0
    }

    fn add(&mut self, other: &Set) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }
}

/// Of globals only.
#[derive(Clone, Copy, Default)]
struct Summary {
    written_variables: Set,
    written_arrays: Set,
    named_arrays: Set,
    /// Whether it does more than compute a result from its scalar arguments, or fail.
    is_impure: bool,
}

pub struct Effects {
    summaries: IndexVec<FuncId, Summary>,
    /// For each array parameter of each function, whether the function writes to it.
    written_parameters: IndexVec<FuncId, Vec<bool>>,
}

impl Effects {
    pub fn new(program: &Program, graph: &CallGraph) -> Self {
        let mut effects = Self {
            summaries: IndexVec::filled(Summary::default(), program.functions.len()),
            written_parameters: program.functions.values().map(|it| vec![false; it.array_parameters.len()]).collect(),
        };
        for group in &graph.groups {
            let mut summary = Summary::default();
            for &id in group {
                effects.add_function(program, id, &mut summary);
            }
            group.iter().for_each(|&id| effects.summaries[id] = summary);
        }
        effects
    }

    fn add_function(&mut self, program: &Program, id: FuncId, summary: &mut Summary) {
        let function = &program.functions[id];
        let is_global = |variable: VarId| program.variables[variable].owner.is_none();
        summary.is_impure |= !function.array_parameters.is_empty();
        for block in function.blocks.values() {
            block.each_operand(|operand| summary.is_impure |= matches!(operand, Operand::Var(it) if is_global(it)));
        }
        let mut written_parameters = FxHashSet::default();
        for quad in function.quads() {
            match &quad.op {
                Op::Store(variable, _) if is_global(*variable) => {
                    summary.written_variables.insert(*variable);
                    summary.is_impure = true;
                }
                Op::Call(call) => {
                    let callee = &self.summaries[call.function];
                    summary.written_variables.add(&callee.written_variables);
                    summary.written_arrays.add(&callee.written_arrays);
                    summary.named_arrays.add(&callee.named_arrays);
                    summary.is_impure |= callee.is_impure;
                }
                Op::Routine(_) => summary.is_impure = true,
                _ => {}
            }
            // Only a task can change any array for its caller. Other callees change just their result, which is lent last.
            let calls_task = quad.op.callee().is_some_and(|callee| program.functions[callee].is_task());
            let result = if let Op::Call(call) = &quad.op { call.arrays.last() } else { None };
            let result =
                result.filter(|_| matches!(&quad.op, Op::Call(call) if program.functions[call.function].gives_array));
            quad.op.each_array(|array, access| {
                let is_written =
                    access == Access::Write || calls_task || result.is_some_and(|view| view.array == array);
                match program.arrays[array].storage {
                    Storage::Global => {
                        summary.is_impure = true;
                        summary.named_arrays.insert(array);
                        if is_written {
                            summary.written_arrays.insert(array);
                        }
                    }
                    Storage::Parameter if is_written => _ = written_parameters.insert(array),
                    Storage::Parameter | Storage::Local => {}
                }
            });
        }
        self.written_parameters[id] =
            function.array_parameters.iter().map(|it| written_parameters.contains(it)).collect();
    }

    pub fn is_pure(&self, function: FuncId) -> bool {
        !self.summaries[function].is_impure
    }

    pub fn writes_variable(&self, function: FuncId, global: VarId) -> bool {
        self.summaries[function].written_variables.may_contain(global)
    }

    pub fn writes_any_array(&self, function: FuncId) -> bool {
        self.summaries[function].written_arrays != Set::default()
    }

    pub fn writes_parameter(&self, function: FuncId, position: usize) -> bool {
        self.written_parameters[function][position]
    }

    /// Whether a function may read or write an array under that array's own name.
    pub fn names(&self, program: &Program, function: FuncId, array: ArrayId) -> bool {
        program.arrays[array].storage == Storage::Global && self.summaries[function].named_arrays.may_contain(array)
    }

    pub fn writes(&self, program: &Program, op: &Op, array: ArrayId) -> bool {
        if let Op::Call(call) = op {
            return self.call_writes(program, call, array);
        }
        let mut is_written = false;
        op.each_array(|named, access| is_written |= named == array && access == Access::Write);
        is_written
    }

    fn call_writes(&self, program: &Program, call: &Call, array: ArrayId) -> bool {
        let is_global = program.arrays[array].storage == Storage::Global;
        let mut lent = call.arrays.iter().zip(&self.written_parameters[call.function]);
        (is_global && self.summaries[call.function].written_arrays.may_contain(array))
            || lent.any(|(view, &is_written)| is_written && view.array == array)
    }
}
