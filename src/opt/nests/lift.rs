//! Lifts a loop of the flow graph into a tree, if it and all loops inside it are counted and have no effects but stores.

use super::affine::Affine;
use super::facts::Facts;
use super::obstacle::Obstacle;
use super::plan::Tuning;
use super::tree::{Arm, Carried, If, Loop, Step, uses};
use crate::index::IndexVec;
use crate::opt::loops::{LoopId, Loops};
use crate::quad::*;

/// What can be told from a loop's quads alone, before any proof.
pub fn screen(function: &Function, loops: &Loops, id: LoopId) -> Result<(), Obstacle> {
    let each = &loops.all[id];
    if each.blocks.is_empty() {
        return Err(Obstacle::TooLarge);
    }
    let mut has_elements = false;
    for op in each.ops(function) {
        match op {
            Op::LoadElement(..) | Op::StoreElement(..) => has_elements = true,
            Op::Store(variable, _) | Op::Copy(Operand::Var(variable)) => return Err(Obstacle::Variable(*variable)),
            Op::Copy(_) | Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..) => {}
            Op::Check(Check::Index(..) | Check::NonZero(_) | Check::Assigned(_), _) => {}
            Op::Call(call) => return Err(Obstacle::Call(call.function)),
            Op::Routine(call) if call.output.is_none() && call.inputs.is_empty() => return Err(Obstacle::Console),
            _ => return Err(Obstacle::WholeArrays),
        }
    }
    for &block in &each.blocks[1..] {
        let edges = function.blocks[block].terminator.edges();
        if edges.iter().any(|edge| !loops.contains(id, edge.target)) {
            return Err(Obstacle::LeavesEarly);
        }
    }
    if has_elements { Ok(()) } else { Err(Obstacle::NoArrays) }
}

pub struct Lifter<'a> {
    function: &'a Function,
    loops: &'a Loops,
    /// For each block that branches, those that it is the nearest dominator of and where paths meet.
    joins: IndexVec<BlockId, Vec<BlockId>>,
}

impl<'a> Lifter<'a> {
    pub fn new(function: &'a Function, loops: &'a Loops) -> Self {
        let dominators = Dominators::new(function, &loops.flow);
        let mut joins = IndexVec::filled(Vec::new(), function.blocks.len());
        for &block in &loops.flow.order {
            if loops.flow.predecessors[block].len() > 1 && !loops.flow.is_header(block) {
                joins[dominators.parent[block]].push(block);
            }
        }
        Self { function, loops, joins }
    }

    /// The loop has passed [`screen`], or lies in one that has.
    pub fn lift(&self, id: LoopId, facts: &Facts) -> Result<Loop, Obstacle> {
        let each = &self.loops.all[id];
        let header = &self.function.blocks[each.header];
        let ([comparison], Terminator::Branch(condition, [stay, exit])) = (&header.quads[..], &header.terminator)
        else {
            return Err(Obstacle::NotCounted);
        };
        let Op::Compare(test, left, right) = comparison.op else { return Err(Obstacle::NotCounted) };
        let parameter = |operand: Operand| header.parameters.iter().position(|&it| operand == it.into());
        let (position, test, end) = match (parameter(left), parameter(right)) {
            (Some(position), None) => (position, test, right),
            (None, Some(position)) => (position, test.swapped(), left),
            _ => return Err(Obstacle::NotCounted),
        };
        let is_test = comparison.result == condition.as_temp() && facts.type_of(end) == Ty::Int;
        if !is_test || header.is_fallback || self.loops.contains(id, exit.target) {
            return Err(Obstacle::NotCounted);
        }

        let Arm { steps: body, values: nexts } = self.path(stay, each.header, id, facts)?;
        let counter = header.parameters[position];
        let step = (facts.sum(nexts[position]) - &Affine::temp(counter)).as_constant();
        let step = match (step.and_then(|step| i32::try_from(step).ok()), test) {
            (Some(step @ 1..), Comparison::Less | Comparison::LessOrEqual)
            | (Some(step @ ..=-1), Comparison::Greater | Comparison::GreaterOrEqual) => step.into(),
            _ => return Err(Obstacle::NotCounted),
        };
        // The tree has no temp for the test's answer.
        if nexts.contains(condition) || comparison.result.is_some_and(|answer| uses(&body).contains(&answer)) {
            return Err(Obstacle::Tangled);
        }
        let firsts = &self.function.blocks[each.preheader].terminator.edges()[0].arguments;
        let carried = (0..firsts.len()).filter(|&other| other != position);
        let carried = carried.map(|it| Carried { temp: header.parameters[it], first: firsts[it], next: nexts[it] });
        Ok(Loop {
            header: each.header,
            span: header.span,
            counter,
            first: firsts[position],
            test,
            end,
            step,
            carried: carried.collect(),
            body,
            tuning: Tuning::default(),
        })
    }

    /// The steps from an edge up to the block `stop`, and the arguments that this gets.
    fn path(&self, edge: &Edge, stop: BlockId, within: LoopId, facts: &Facts) -> Result<Arm, Obstacle> {
        let (mut steps, mut edge, mut has_joined) = (Vec::new(), edge.clone(), false);
        while edge.target != stop {
            let (id, block) = (edge.target, &self.function.blocks[edge.target]);
            let inner = self.loops.innermost[id].ok_or(Obstacle::LeavesEarly)?;
            if inner != within && self.loops.all[inner].header == id && self.loops.all[inner].parent == Some(within) {
                steps.push(Step::Loop(self.lift(inner, facts).map_err(|_| Obstacle::InnerLoop)?.into()));
                // A loop is lifted without its test's quad, so that is computed again for whatever reads it afterwards.
                steps.push(Step::Quad(block.quads[0].clone()));
                edge = block.terminator.edges()[1].clone();
                continue;
            }
            let is_only_way_in = self.loops.flow.predecessors[id].len() == 1 && block.parameters.is_empty();
            if inner != within || !(std::mem::take(&mut has_joined) || is_only_way_in) {
                return Err(Obstacle::Tangled);
            }
            steps.extend(block.quads.iter().cloned().map(Step::Quad));
            match &block.terminator {
                Terminator::Jump(onward) => edge = onward.clone(),
                Terminator::Branch(condition, [yes, no]) => {
                    let join = match self.joins[id][..] {
                        [] => stop,
                        [join] => join,
                        _ => return Err(Obstacle::Tangled),
                    };
                    let arms = [self.path(yes, join, within, facts)?, self.path(no, join, within, facts)?];
                    let results = self.function.blocks[join].parameters.clone();
                    let arguments = results.iter().map(|&temp| temp.into()).collect();
                    if join == stop && self.loops.flow.is_header(stop) {
                        return Err(Obstacle::Tangled);
                    }
                    steps.push(Step::If(If { condition: *condition, arms, results }));
                    (edge, has_joined) = (Edge { target: join, arguments }, true);
                }
                Terminator::Return(_) | Terminator::Fail(_) => return Err(Obstacle::LeavesEarly),
            }
        }
        Ok(Arm { steps, values: edge.arguments })
    }
}
