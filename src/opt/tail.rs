//! Turns a function's last act, a call of itself, into a jump to its start.
//!
//! The loop counts its rounds in place of the check of the stack, so runaway recursion still ends in that error. An error
//! never lists a function's calls of itself, so it does not miss these.

use super::promote::MOST_VARIABLES;
use crate::index::IndexVec;
use crate::quad::*;

/// About twice the depth at which the smallest frames fill the stack.
const DEEPEST: u64 = 1 << 24;

pub fn calls_to_loop(id: FuncId, function: &mut Function, sites: &IndexVec<SiteId, Site>) {
    // Each parameter becomes a variable of the loop.
    if function.blocks[function.start()].parameters.len() > MOST_VARIABLES {
        return;
    }
    let tails: Vec<BlockId> = function.blocks.ids().filter(|&block| ends_in_own_call(id, function, block)).collect();
    // Any of its own will do: functions that call each other share one site.
    let stack_site = |quad: &Quad| if let Op::Check(Check::Stack, site) = quad.op { Some(site) } else { None };
    let own_site = function.quads().filter_map(stack_site).find(|&site| sites[site].inlined_at.is_none());
    let Some(site) = own_site.filter(|_| !tails.is_empty()) else { return };
    // No edge may lead to the first block, so its contents move to a new one.
    let (start, span) = (function.start(), function.span);
    let first = std::mem::replace(&mut function.blocks[start], Block { span, ..Block::default() });
    let types: Vec<Ty> = first.parameters.iter().map(|&parameter| function.temps[parameter]).collect();
    let header = function.blocks.push(first);
    let depth = function.new_parameter(header, Ty::Int).into();
    let arguments =
        types.into_iter().map(|ty| function.new_parameter(start, ty).into()).chain([Operand::int(0)]).collect();
    function.blocks[start].terminator = Terminator::Jump(Edge { target: header, arguments });

    for block in tails.into_iter().map(|block| if block == start { header } else { block }) {
        let quads = &mut function.blocks[block].quads;
        let Some(Quad { op: Op::Call(call), span, .. }) = quads.pop() else { unreachable!("the block ends in a call") };
        quads.pop_if(|quad| stack_site(quad).is_some());
        // This compares like a check of an index, but its site says that the stack has overflowed.
        quads.push(Quad::effect(Op::Check(Check::Index(depth, DEEPEST), site), span));
        let deeper =
            function.compute(block, Ty::Int, Op::Binary(Binary::Add, depth, Operand::int(1), Overflow::Never), span);
        let arguments = call.arguments.into_iter().chain([deeper]).collect();
        function.blocks[block].terminator = Terminator::Jump(Edge { target: header, arguments });
    }
    function.remove_unreachable_blocks();
}

fn ends_in_own_call(id: FuncId, function: &Function, block: BlockId) -> bool {
    let block = &function.blocks[block];
    let [.., Quad { result, op: Op::Call(call), .. }] = &block.quads[..] else { return false };
    let returns = |terminator: &Terminator| *terminator == Terminator::Return(result.map(Operand::Temp));
    let is_last = match &block.terminator {
        Terminator::Jump(edge) => {
            function.blocks[edge.target].quads.is_empty() && returns(&function.blocks[edge.target].terminator)
        }
        terminator => returns(terminator),
    };
    is_last && call.function == id && call.arrays.is_empty()
}
