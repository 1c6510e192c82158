//! Turns variables into temps and block parameters, which is SSA form, by the method of Cytron and others.
//!
//! A global keeps its stores, so memory is always right for a callee. Only its loads go: it is loaded once at the start
//! and again after each call that may write to it. Afterwards a variable is an operand only of a [`Op::Copy`].

use rustc_hash::FxHashMap;

use super::Unit;
use super::frontier::Frontiers;
use super::undo::Undo;
use crate::index::IndexVec;
use crate::quad::*;
use crate::source::Span;

/// The edge arguments and reloads that a function may gain for each of its quads. Past that, variables stay in memory.
const BUDGET_PER_QUAD: usize = 20;

/// The time of register allocation grows with the values that are alive at once, so any more stay in memory too.
pub const MOST_VARIABLES: usize = 400;

/// A global that is kept across a recursive call takes room in every frame.
const MOST_GLOBALS_IN_RECURSION: usize = 32;

pub fn locals(unit: &mut Unit) {
    promote(unit, false);
}

pub fn globals(unit: &mut Unit) {
    promote(unit, true);
}

#[derive(Default)]
struct Candidate {
    /// The blocks that give it a value.
    definitions: Vec<BlockId>,
    /// Whether any block reads a value that came from another.
    crosses_blocks: bool,
}

fn promote(unit: &mut Unit, of_globals: bool) {
    unit.function.remove_unreachable_blocks();
    let mut candidates = find_candidates(unit, of_globals);
    let flow = Flow::new(unit.function);
    let dominators = Dominators::new(unit.function, &flow);
    let mut frontiers = Frontiers::new(unit.function, &flow, &dominators);
    let blocks = unit.function.blocks.iter();
    let calls = blocks.flat_map(|(id, block)| block.quads.iter().filter_map(move |quad| Some((id, quad.op.callee()?))));
    let calls: Vec<(BlockId, FuncId)> = calls.filter(|_| of_globals).collect();

    let mut budget = BUDGET_PER_QUAD * unit.function.size() + 10_000;
    let mut joining: IndexVec<BlockId, Vec<(VarId, Temp)>> = IndexVec::filled(Vec::new(), flow.order.len());
    let mut promoted = Vec::new();
    let recurses = || unit.function.quads().any(|quad| matches!(quad.op, Op::Check(Check::Stack, _)));
    let most = if of_globals && recurses() { MOST_GLOBALS_IN_RECURSION } else { MOST_VARIABLES };
    for (variable, candidate) in candidates.iter_mut().take(most) {
        let writers = calls.iter().filter(|&&(_, callee)| unit.effects.writes_variable(callee, *variable));
        candidate.definitions.extend(writers.map(|&(block, _)| block));
        let needs_joins = candidate.crosses_blocks || of_globals;
        let joins = if needs_joins { frontiers.joins(&candidate.definitions) } else { Vec::new() };
        let cost = calls.len() + joins.iter().map(|&join| flow.predecessors[join].len()).sum::<usize>();
        let Some(left) = budget.checked_sub(cost) else { break };
        budget = left;
        for join in joins {
            joining[join].push((*variable, unit.function.new_parameter(join, unit.program.variables[*variable].ty)));
        }
        promoted.push(*variable);
    }

    let zero = |&variable: &VarId| (variable, Operand::zero(unit.program.variables[variable].ty));
    let (current, undo) = (promoted.iter().map(zero).collect(), Undo::new(unit.function));
    let globals = if of_globals { promoted } else { Vec::new() };
    let mut renamer = Renamer { unit, globals: &globals, current, undo, quads: Vec::new() };
    for block in dominators.preorder(&flow) {
        renamer.current.extend(renamer.undo.enter(block, &dominators));
        renamer.block(block, &joining);
    }
}

/// In the order of their first mention.
fn find_candidates(unit: &Unit, of_globals: bool) -> Vec<(VarId, Candidate)> {
    let mut candidates: Vec<(VarId, Candidate)> = Vec::new();
    let mut positions = FxHashMap::default();
    let mut mention = |variable: VarId, block, is_stored| {
        if unit.program.variables[variable].owner.is_none() != of_globals {
            return;
        }
        let position = *positions.entry(variable).or_insert(candidates.len());
        if position == candidates.len() {
            candidates.push((variable, Candidate::default()));
        }
        let candidate = &mut candidates[position].1;
        match (candidate.definitions.last() == Some(&block), is_stored) {
            (false, true) => candidate.definitions.push(block),
            (false, false) => candidate.crosses_blocks = true,
            (true, _) => {}
        }
    };
    for (id, block) in unit.function.blocks.iter() {
        for quad in &block.quads {
            quad.op.each_operand(|operand| operand.as_variable().into_iter().for_each(|read| mention(read, id, false)));
            if let Op::Store(variable, _) = quad.op {
                mention(variable, id, true);
            }
        }
        block
            .terminator
            .each_operand(|operand| operand.as_variable().into_iter().for_each(|read| mention(read, id, false)));
    }
    candidates
}

struct Renamer<'a, 'b> {
    unit: &'a mut Unit<'b>,
    globals: &'a [VarId],
    /// The value of each promoted variable. A local that has none yet is never used, so any will do.
    current: FxHashMap<VarId, Operand>,
    undo: Undo<(VarId, Operand)>,
    quads: Vec<Quad>,
}

impl Renamer<'_, '_> {
    fn block(&mut self, id: BlockId, joining: &IndexVec<BlockId, Vec<(VarId, Temp)>>) {
        let mut block = std::mem::take(&mut self.unit.function.blocks[id]);
        block.names.extend(joining[id].iter().map(|&(variable, parameter)| (parameter, variable)));
        joining[id].iter().for_each(|&(variable, parameter)| self.define(variable, parameter.into()));
        if id == self.unit.function.start() && self.unit.id != self.unit.program.entry() {
            self.reload(self.unit.function.span, |_, _| true);
        }
        for mut quad in std::mem::take(&mut block.quads) {
            let span = quad.span;
            if !matches!(quad.op, Op::Copy(Operand::Var(variable)) if !self.current.contains_key(&variable)) {
                quad.op.each_operand_mut(|operand| self.rename(operand, span));
            }
            if let Op::Store(variable, value) = quad.op
                && self.current.contains_key(&variable)
            {
                self.define(variable, value);
                if self.globals.is_empty() {
                    continue;
                }
            }
            let callee = quad.op.callee();
            self.quads.push(quad);
            callee.inspect(|&callee| self.reload(span, |unit, global| unit.effects.writes_variable(callee, global)));
        }
        block.terminator.each_operand_mut(|operand| self.rename(operand, block.span));
        for edge in block.terminator.edges_mut() {
            edge.arguments.extend(joining[edge.target].iter().map(|(variable, _)| self.current[variable]));
        }
        self.unit.function.blocks[id] = Block { quads: std::mem::take(&mut self.quads), ..block };
    }

    fn define(&mut self, variable: VarId, value: Operand) {
        self.current.insert(variable, value).inspect(|&before| self.undo.push((variable, before)));
    }

    fn rename(&mut self, operand: &mut Operand, span: Span) {
        if let Operand::Var(variable) = *operand {
            *operand = self.current.get(&variable).copied().unwrap_or_else(|| self.load(variable, span));
        }
    }

    fn reload(&mut self, span: Span, may_have_changed: impl Fn(&Unit, VarId) -> bool) {
        for &global in self.globals {
            if may_have_changed(self.unit, global) {
                let value = self.load(global, span);
                self.define(global, value);
            }
        }
    }

    fn load(&mut self, variable: VarId, span: Span) -> Operand {
        let result = self.unit.function.temps.push(self.unit.program.variables[variable].ty);
        self.quads.push(Quad { result: Some(result), op: Op::Copy(Operand::Var(variable)), span });
        result.into()
    }
}
