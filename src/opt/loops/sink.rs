//! Moves the stores of a global out of a loop in which nothing can load it. Each way out of the loop stores it once.
//!
//! An error ends the program, so nothing sees the stores that the loop has left out by then.

use super::Loops;
use crate::index::IndexVec;
use crate::opt::Unit;
use crate::opt::duplicate::new_variable;
use crate::quad::*;

const MOST_VARIABLES: usize = 16;

pub fn sink_stores(unit: &mut Unit) -> bool {
    let loops = Loops::with_preheaders(unit.function);
    let mut is_done = IndexVec::filled(false, loops.all.len());
    for (id, each) in loops.all.iter().rev() {
        is_done[id] = each.parent.is_some_and(|parent| is_done[parent]);
        let ops = || each.ops(unit.function);
        let mut globals: Vec<VarId> =
            ops().filter_map(|op| if let Op::Store(it, _) = op { Some(*it) } else { None }).collect();
        globals.retain(|&it| {
            unit.program.variables[it].owner.is_none() && ops().all(|op| op.loaded_variable() != Some(it))
        });
        globals.sort_unstable();
        globals.dedup();
        if is_done[id] || globals.is_empty() || globals.len() > MOST_VARIABLES || ops().any(|op| op.callee().is_some())
        {
            continue;
        }
        is_done[id] = true;
        let mut local = |global: VarId| {
            let local = new_variable(unit.program, unit.id, unit.program.variables[global].ty);
            unit.program.variables[local].name = unit.program.variables[global].name.clone();
            (global, local)
        };
        let pairs: Vec<(VarId, VarId)> = globals.into_iter().map(&mut local).collect();
        pairs.iter().for_each(|&(global, local)| copy(unit, each.preheader, global, local));
        for &block in &each.blocks {
            for quad in &mut unit.function.blocks[block].quads {
                if let Op::Store(variable, _) = &mut quad.op {
                    *variable =
                        pairs.iter().find(|(global, _)| global == variable).map_or(*variable, |&(_, local)| local);
                }
            }
        }
        for exit in loops.split_exits(unit.function, id) {
            pairs.iter().for_each(|&(global, local)| copy(unit, exit, local, global));
        }
    }
    is_done.values().any(|&it| it)
}

fn copy(unit: &mut Unit, block: BlockId, from: VarId, to: VarId) {
    let span = unit.function.blocks[block].span;
    let value = unit.function.compute(block, unit.program.variables[from].ty, Op::Copy(Operand::Var(from)), span);
    unit.function.blocks[block].quads.push(Quad::effect(Op::Store(to, value), span));
}
