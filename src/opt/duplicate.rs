//! Copies blocks, for the passes that inline a function or duplicate part of a loop.

use rustc_hash::FxHashMap;

use super::Unit;
use crate::index::IndexVec;
use crate::quad::*;

/// Adds copies of blocks to a function, with new temps. Edges between them lead to the copies, which are given back
/// in order. `types` are those of the temps in the blocks, if these come from another function.
pub fn add_copies(
    function: &mut Function,
    mut blocks: Vec<(BlockId, Block)>,
    types: Option<&IndexVec<Temp, Ty>>,
) -> Vec<BlockId> {
    let mut temps = FxHashMap::default();
    let mut renew = |temp: &mut Temp| {
        let fresh = function.temps.push(types.unwrap_or(&function.temps)[*temp]);
        temps.insert(std::mem::replace(temp, fresh), fresh);
    };
    for (_, block) in &mut blocks {
        block.parameters.iter_mut().for_each(&mut renew);
        for quad in &mut block.quads {
            quad.result.iter_mut().chain(quad.op.inner_temps_mut()).for_each(&mut renew);
        }
    }
    let ids: Vec<BlockId> = blocks.iter().map(|_| function.blocks.push(Block::default())).collect();
    let targets: FxHashMap<BlockId, BlockId> = blocks.iter().map(|(id, _)| *id).zip(ids.iter().copied()).collect();
    for ((_, mut block), &id) in blocks.into_iter().zip(&ids) {
        block.each_operand_mut(|operand| {
            *operand = operand.as_temp().and_then(|temp| temps.get(&temp)).map_or(*operand, |&fresh| fresh.into());
        });
        block.names.iter_mut().for_each(|(temp, _)| *temp = temps.get(temp).copied().unwrap_or(*temp));
        for edge in block.terminator.edges_mut() {
            edge.target = targets.get(&edge.target).copied().unwrap_or(edge.target);
        }
        function.blocks[id] = block;
    }
    ids
}

/// Copies blocks within their function. [`close_regions`] must have run.
pub fn duplicate(function: &mut Function, blocks: &[BlockId]) -> Vec<BlockId> {
    add_copies(function, blocks.iter().map(|&id| (id, function.blocks[id].clone())).collect(), None)
}

/// Makes the edges of `block` that lead to `from` lead to `to`.
pub fn redirect(function: &mut Function, block: BlockId, from: BlockId, to: BlockId) {
    let edges = function.blocks[block].terminator.edges_mut();
    edges.iter_mut().filter(|edge| edge.target == from).for_each(|edge| edge.target = to);
}

/// Passes each temp through a new variable to the uses for which `leaves(its block, their block)` holds. A region can
/// then be copied, and promotion joins the values of the copies. Gives those variables.
pub fn close_regions(unit: &mut Unit, leaves: impl Fn(BlockId, BlockId) -> bool) -> IndexVec<Temp, Option<VarId>> {
    let homes = unit.function.homes();
    let mut carriers: IndexVec<Temp, Option<VarId>> = IndexVec::filled(None, homes.len());
    for id in unit.function.blocks.ids() {
        unit.function.blocks[id].each_operand_mut(|operand| {
            if let Some(temp) = operand.as_temp().filter(|&temp| homes[temp].is_some_and(|home| leaves(home, id))) {
                let create = || new_variable(unit.program, unit.id, unit.function.temps[temp]);
                *operand = Operand::Var(*carriers[temp].get_or_insert_with(create));
            }
        });
    }
    for block in unit.function.blocks.values_mut() {
        let store = |temp: Temp, span| Some(Quad::effect(Op::Store(carriers[temp]?, temp.into()), span));
        let mut quads: Vec<Quad> = block.parameters.iter().filter_map(|&temp| store(temp, block.span)).collect();
        for quad in block.quads.drain(..) {
            let after = quad.result.and_then(|temp| store(temp, quad.span));
            quads.extend([quad].into_iter().chain(after));
        }
        block.quads = quads;
    }
    carriers
}

pub fn new_variable(program: &mut Program, owner: FuncId, ty: Ty) -> VarId {
    let name = format!("%{}", program.variables.len());
    program.variables.push(Variable { name, ty, owner: Some(owner), span: Default::default() })
}
