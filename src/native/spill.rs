//! Keeps the long-lived values of a huge function in its frame.
//!
//! Even the quick register allocator visits each live value at the start of each block, and Cranelift may visit each
//! argument of a jump once for each level of loops. Both are quadratic. That allocator passes values from block to
//! block through the frame anyway, so little is lost by doing so before it starts.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::dominator_tree::DominatorTree;
use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{Block, BlockArg, Function, Inst, InstBuilder, Value, ValueDef, types};
use cranelift_codegen::ir::{StackSlot, StackSlotData, StackSlotKind};
use rustc_hash::FxHashMap;

/// For so many blocks after its definition, a value is used as it is. Most only pass a check or two.
const NEAR: usize = 16;

pub fn spill(function: &mut Function) {
    spill_block_parameters(function);
    spill_far_uses(function);
}

/// A jump stores its arguments, and its target loads them. Only that load reads the slot, so a store before a branch
/// that goes the other way does no harm, and neither does an exchange of two parameters.
fn spill_block_parameters(function: &mut Function) {
    let graph = ControlFlowGraph::with_function(function);
    let blocks: Vec<Block> = function.layout.blocks().skip(1).collect();
    for block in blocks {
        let parameters = function.dfg.block_params(block).to_vec();
        let jumps: Vec<Inst> = graph.pred_iter(block).map(|predecessor| predecessor.inst).collect();
        // Both edges of one branch would store to the same slots.
        if parameters.is_empty() || jumps.iter().any(|&jump| edges_to(function, jump, block) > 1) {
            continue;
        }
        let slots: Vec<StackSlot> = parameters.iter().map(|&parameter| new_slot(function, parameter)).collect();
        for jump in jumps {
            for (argument, &slot) in take_arguments(function, jump, block).into_iter().zip(&slots) {
                before(function, jump).ins().stack_store(types::I64, argument, slot, 0);
            }
        }
        function.dfg.detach_block_params(block);
        let first = first_instruction(function, block);
        for (parameter, slot) in parameters.into_iter().zip(slots) {
            let loaded = load(function, first, parameter, slot);
            function.dfg.change_to_alias(parameter, loaded);
        }
    }
    function.dfg.resolve_all_aliases();
}

/// A value is stored where it is defined, and loaded for each use that is far from there.
fn spill_far_uses(function: &mut Function) {
    let dominators = DominatorTree::with_function(function, &ControlFlowGraph::with_function(function));
    // The order in which the register allocator sees the blocks. A definition comes before its uses.
    let mut positions: SecondaryMap<Block, usize> = SecondaryMap::new();
    let mut slots: FxHashMap<Value, StackSlot> = FxHashMap::default();
    let mut operands = Vec::new();
    for (position, &block) in dominators.cfg_rpo().enumerate() {
        positions[block] = position;
        let mut next = function.layout.first_inst(block);
        while let Some(user) = next {
            operands.extend(function.dfg.inst_values(user));
            for operand in &mut operands {
                if position - positions[home(function, *operand)] > NEAR {
                    let slot = *slots.entry(*operand).or_insert_with(|| store_at_definition(function, *operand));
                    *operand = load(function, user, *operand, slot);
                }
            }
            function.dfg.overwrite_inst_values(user, operands.drain(..));
            next = function.layout.next_inst(user);
        }
    }
}

fn store_at_definition(function: &mut Function, value: Value) -> StackSlot {
    let slot = new_slot(function, value);
    let next = match function.dfg.value_def(value) {
        ValueDef::Result(instruction, _) => function.layout.next_inst(instruction).expect("a jump has no result"),
        _ => first_instruction(function, home(function, value)),
    };
    before(function, next).ins().stack_store(types::I64, value, slot, 0);
    slot
}

fn load(function: &mut Function, user: Inst, value: Value, slot: StackSlot) -> Value {
    let ty = function.dfg.value_type(value);
    before(function, user).ins().stack_load(types::I64, ty, slot, 0)
}

/// Aligned to its size, as some instructions want of a vector.
fn new_slot(function: &mut Function, value: Value) -> StackSlot {
    let bytes = function.dfg.value_type(value).bytes();
    function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, bytes, bytes.ilog2() as u8))
}

/// The new instructions belong to the same quad.
fn before(function: &mut Function, instruction: Inst) -> FuncCursor<'_> {
    let mut cursor = FuncCursor::new(function).at_inst(instruction);
    cursor.use_srcloc(instruction);
    cursor
}

fn home(function: &Function, value: Value) -> Block {
    match function.dfg.value_def(value) {
        ValueDef::Result(instruction, _) => function.layout.inst_block(instruction).expect("it is in the function"),
        definition => definition.unwrap_block(),
    }
}

fn first_instruction(function: &Function, block: Block) -> Inst {
    function.layout.first_inst(block).expect("a block has a terminator")
}

fn edges_to(function: &Function, jump: Inst, target: Block) -> usize {
    let graph = &function.dfg;
    let edges = graph.insts[jump].branch_destination(&graph.jump_tables, &graph.exception_tables);
    edges.iter().filter(|edge| edge.block(&graph.value_lists) == target).count()
}

fn take_arguments(function: &mut Function, jump: Inst, target: Block) -> Vec<Value> {
    let graph = &mut function.stencil.dfg;
    let edges = graph.insts[jump].branch_destination_mut(&mut graph.jump_tables, &mut graph.exception_tables);
    let edge = edges.iter_mut().find(|edge| edge.block(&graph.value_lists) == target).expect("it leads there");
    let arguments = edge.args(&graph.value_lists).map(|argument| match argument {
        BlockArg::Value(value) => value,
        _ => unreachable!("the lowering makes no exceptions"),
    });
    let arguments = arguments.collect();
    edge.clear(&mut graph.value_lists);
    arguments
}

#[cfg(test)]
mod tests {
    use cranelift_codegen::ir::AbiParam;
    use cranelift_codegen::settings;

    use super::*;

    /// A loop of many blocks that exchanges its two parameters, and uses them only at its end.
    #[test]
    fn no_value_is_left_that_lives_through_many_blocks() {
        let mut function = Function::new();
        function.signature.params.push(AbiParam::new(types::I64));
        let blocks: Vec<Block> = (0..3 * NEAR).map(|_| function.dfg.make_block()).collect();
        let input = function.dfg.append_block_param(blocks[0], types::I64);
        let [a, b] = [(); 2].map(|()| function.dfg.append_block_param(blocks[1], types::I64));
        let mut cursor = FuncCursor::new(&mut function);
        for (position, &block) in blocks.iter().enumerate() {
            cursor.insert_block(block);
            match blocks.get(position + 1) {
                Some(&next) if position == 0 => cursor.ins().jump(next, &[input.into(), input.into()]),
                Some(&next) => cursor.ins().jump(next, &[]),
                None => cursor.ins().jump(blocks[1], &[b.into(), a.into()]),
            };
        }

        spill(&mut function);
        cranelift_codegen::verify_function(&function, &settings::Flags::new(settings::builder())).expect("it is valid");
        for &block in &blocks[1..] {
            assert_eq!(function.dfg.block_params(block), []);
            let mut operands = function.layout.block_insts(block).flat_map(|it| function.dfg.inst_values(it));
            assert!(operands.all(|operand| home(&function, operand) == block));
        }
    }
}
