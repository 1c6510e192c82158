//! Replaces a call by a copy of its callee. Its sites are copied too, and each copy remembers the call, so an error
//! still names its function and lists the calls that led to it.

use rustc_hash::FxHashMap;

use super::Growth;
use super::duplicate::add_copies;
use super::loops::blocks_in_loops;
use crate::index::IndexVec;
use crate::quad::*;

/// The most quads in a callee that is inlined anywhere, and in one whose call is repeated.
const TINY: usize = 30;
const SMALL: usize = 150;

/// A caller stops growing here.
const LARGEST_CALLER: usize = 3_000;

/// A function that may be inlined. It is measured once, however often it is called.
#[derive(Clone, Copy)]
struct Candidate {
    weight: usize,
    is_tiny: bool,
}

pub fn inline(program: &mut Program, growth: &mut Growth) {
    let graph = CallGraph::new(program);
    let Program { functions, variables, arrays, sites, .. } = program;
    let mut candidates: IndexVec<FuncId, Option<Candidate>> = IndexVec::filled(None, functions.len());
    for id in graph.bottom_up() {
        let mut caller = std::mem::take(&mut functions[id]);
        let is_recursive = graph.is_recursive(id);
        let mut room = LARGEST_CALLER.saturating_sub(caller.weight());
        inline_calls(arrays, sites, &mut caller, |callee, is_in_loop| {
            let Candidate { weight, is_tiny } = candidates[callee]?;
            let is_worth_it = is_tiny || is_in_loop || is_recursive;
            if !is_worth_it || weight > room || !growth.take(weight) {
                return None;
            }
            room -= weight;
            Some(&functions[callee])
        });
        let weight = caller.weight();
        if weight <= SMALL && !is_recursive && !names_own_variable(variables, &caller) {
            candidates[id] = Some(Candidate { weight, is_tiny: weight <= TINY && !has_loops(&caller) });
        }
        functions[id] = caller;
    }
}

/// `choose` gets each callee and whether its call is in a loop, and gives the body to put there.
pub fn inline_calls<'a>(
    arrays: &mut IndexVec<ArrayId, Array>,
    sites: &mut IndexVec<SiteId, Site>,
    caller: &mut Function,
    mut choose: impl FnMut(FuncId, bool) -> Option<&'a Function>,
) {
    let in_loop = blocks_in_loops(caller);
    let mut blocks: Vec<BlockId> = caller.blocks.ids().collect();
    blocks.sort_by_key(|&block| !in_loop[block]);
    for block in blocks {
        // From the end, so that splitting the block leaves the earlier calls where they are.
        for position in (0..caller.blocks[block].quads.len()).rev() {
            let Op::Call(call) = &caller.blocks[block].quads[position].op else { continue };
            let lends_whole_arrays = call.arrays.iter().all(|view| view.len() == arrays[view.array].len());
            if lends_whole_arrays && let Some(callee) = choose(call.function, in_loop[block]) {
                splice(arrays, sites, caller, block, position, callee);
            }
        }
    }
}

pub fn has_loops(function: &Function) -> bool {
    let flow = Flow::new(function);
    flow.order.iter().any(|&block| flow.is_header(block))
}

/// A local that was not promoted belongs to its function, so that body cannot be inlined.
pub fn names_own_variable(variables: &IndexVec<VarId, Variable>, function: &Function) -> bool {
    let named = |op: &Op| if let Op::Store(variable, _) = op { Some(*variable) } else { op.loaded_variable() };
    function.quads().filter_map(|quad| named(&quad.op)).any(|variable| variables[variable].owner.is_some())
}

fn splice(
    arrays: &mut IndexVec<ArrayId, Array>,
    sites: &mut IndexVec<SiteId, Site>,
    caller: &mut Function,
    block: BlockId,
    position: usize,
    callee: &Function,
) {
    let before = &mut caller.blocks[block];
    let quads = before.quads.split_off(position + 1);
    let Some(Quad { result, op: Op::Call(call), span }) = before.quads.pop() else {
        unreachable!("a call stands there")
    };
    let terminator = std::mem::take(&mut before.terminator);
    let after =
        Block { parameters: result.into_iter().collect(), quads, terminator, span: before.span, ..Block::default() };
    let after = caller.blocks.push(after);
    caller.inlined_calls.extend(callee.inlined_calls.iter().copied().chain([(call.function, span)]));

    let lent = call.arrays.iter().map(|view| view.array);
    let mut renamed: FxHashMap<ArrayId, ArrayId> = callee.array_parameters.iter().copied().zip(lent).collect();
    let mut blocks: Vec<(BlockId, Block)> = callee.blocks.iter().map(|(id, block)| (id, block.clone())).collect();
    let mut new_sites = InlinedSites { sites, call: call.site, copies: FxHashMap::default() };
    for (_, block) in &mut blocks {
        for quad in &mut block.quads {
            quad.op.each_site_mut(&mut |site| *site = new_sites.copy(*site));
            quad.op.each_array_mut(|array, _| {
                if arrays[*array].storage != Storage::Global {
                    *array = *renamed.entry(*array).or_insert_with(|| {
                        arrays.push(Array { site: new_sites.copy(arrays[*array].site), ..arrays[*array].clone() })
                    });
                }
            });
        }
        if let Terminator::Fail(site) = &mut block.terminator {
            *site = new_sites.copy(*site);
        }
    }

    let copies = add_copies(caller, blocks, Some(&callee.temps));
    for &copy in &copies {
        if let Terminator::Return(value) = caller.blocks[copy].terminator {
            caller.blocks[copy].terminator =
                Terminator::Jump(Edge { target: after, arguments: value.into_iter().collect() });
        }
    }
    let before = &mut caller.blocks[block];
    (before.terminator, before.span) = (Terminator::Jump(Edge { target: copies[0], arguments: call.arguments }), span);
}

/// The sites of a callee as they are at one call.
struct InlinedSites<'a> {
    sites: &'a mut IndexVec<SiteId, Site>,
    call: SiteId,
    copies: FxHashMap<SiteId, SiteId>,
}

impl InlinedSites<'_> {
    /// If the site came into the callee by inlining, the calls that brought it there are copied with it.
    fn copy(&mut self, original: SiteId) -> SiteId {
        if self.sites[self.call].role == SiteRole::UnlistedCall {
            return original;
        }
        if let Some(&copy) = self.copies.get(&original) {
            return copy;
        }
        let site = self.sites[original];
        let inlined_at = Some(site.inlined_at.map_or(self.call, |inner| self.copy(inner)));
        let copy = self.sites.push(Site { inlined_at, ..site });
        self.copies.insert(original, copy);
        copy
    }
}
