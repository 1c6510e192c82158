//! One function in Cranelift's own text form, with names and comments.

use std::fmt::{self, Display, Write};

use cranelift_codegen::Context;
use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::entities::AnyEntity;
use cranelift_codegen::ir::{Block, ExternalName, Function, GlobalValueData, Inst, InstructionData};
use cranelift_codegen::ir::{UserFuncName, Value};
use cranelift_codegen::write::{FuncWriter, decorate_function, write_block_header};
use cranelift_module::ModuleRelocTarget;

use super::Notes;

pub fn write(out: &mut String, context: &Context, notes: Notes) -> fmt::Result {
    let mut function = context.func.clone();
    function.name = UserFuncName::testcase(notes.function);
    function.dfg.resolve_all_aliases();
    decorate_function(&mut Writer { quads: quads_of_instructions(&function), notes }, out, &function)
}

/// An instruction that Cranelift's optimiser has made has no quad. It stands just before its first use, and joins that.
fn quads_of_instructions(function: &Function) -> SecondaryMap<Inst, Option<usize>> {
    let layout = &function.layout;
    let instructions = || layout.blocks().flat_map(|block| layout.block_insts(block));
    let body: Vec<Inst> = instructions().skip_while(|&inst| function.srcloc(inst).is_default()).collect();
    let (mut quads, mut following) = (SecondaryMap::new(), None);
    for &inst in body.iter().rev() {
        let own = Some(function.srcloc(inst)).filter(|location| !location.is_default());
        following = own.map(|location| location.bits() as usize).or(following);
        quads[inst] = following;
    }
    quads
}

struct Writer<'a> {
    notes: Notes<'a>,
    quads: SecondaryMap<Inst, Option<usize>>,
}

impl Writer<'_> {
    /// Ends a line, with the name of the function or the data that it refers to.
    fn end_line(&self, out: &mut dyn Write, function: &Function, entity: Option<AnyEntity>) -> fmt::Result {
        let name = match entity {
            Some(AnyEntity::FuncRef(callee)) => Some(&function.dfg.ext_funcs[callee].name),
            Some(AnyEntity::GlobalValue(value)) => match &function.global_values[value] {
                GlobalValueData::Symbol { name, .. } => Some(name),
                _ => None,
            },
            _ => None,
        };
        let Some(&ExternalName::User(name)) = name else { return writeln!(out) };
        let name = &function.params.user_named_funcs()[name];
        writeln!(out, "  ; {}", (self.notes.name_of)(&ModuleRelocTarget::user(name.namespace, name.index)))
    }
}

impl FuncWriter for Writer<'_> {
    fn write_block_header(&mut self, out: &mut dyn Write, function: &Function, block: Block, _: usize) -> fmt::Result {
        const NO_INDENT: usize = 4;
        write_block_header(out, function, block, NO_INDENT)
    }

    fn write_instruction(
        &mut self,
        out: &mut dyn Write,
        function: &Function,
        _aliases: &SecondaryMap<Value, Vec<Value>>,
        inst: Inst,
        _indent: usize,
    ) -> fmt::Result {
        if let Some(quad) = self.quads[inst] {
            self.notes.headings.write(out, quad)?;
        }
        write!(out, "        {}", function.dfg.display_inst(inst))?;
        let entity = match function.dfg.insts[inst] {
            InstructionData::Call { func_ref, .. } => Some(func_ref.into()),
            InstructionData::UnaryGlobalValue { global_value, .. } => Some(global_value.into()),
            _ => None,
        };
        self.end_line(out, function, entity)
    }

    fn write_entity_definition(
        &mut self,
        out: &mut dyn Write,
        function: &Function,
        entity: AnyEntity,
        value: &dyn Display,
    ) -> fmt::Result {
        write!(out, "    {entity} = {value}")?;
        self.end_line(out, function, Some(entity))
    }
}
