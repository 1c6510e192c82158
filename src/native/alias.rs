//! Keeps Cranelift's alias analysis from deleting a store that a call reads.
//!
//! That analysis cannot be turned off: the setting `enable_alias_analysis` is never read. It deletes a store if it sees
//! no reader before the next store to the same address, and it counts a call as a reader only of stores that name an
//! *alias region*. So every access names one. All name the same, which promises nothing about what may overlap.

use cranelift_codegen::ir::{AliasRegionData, Function};

/// Runs on the finished function, so that no way of emitting a load or a store can forget its region.
pub fn share_one_region(function: &mut Function) {
    let (graph, layout) = (&mut function.stencil.dfg, &function.stencil.layout);
    let region = graph.alias_regions.insert(AliasRegionData { user_id: 0, description: "memory".into() });
    for instruction in layout.blocks().flat_map(|block| layout.block_insts(block)) {
        let data = &mut graph.insts[instruction];
        let touches_memory = data.opcode().can_load() || data.opcode().can_store();
        if touches_memory && let Some(flags) = data.memflags_mut() {
            let with_region = graph.mem_flags[*flags].with_alias_region(Some(region));
            *flags = graph.mem_flags.insert(with_region).expect("the lowering uses only a few sets of flags");
        }
    }
}
