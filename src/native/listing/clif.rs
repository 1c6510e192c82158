//! One function in Cranelift's own text form, with names and comments.

use std::fmt::{self, Display, Write};

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::entities::AnyEntity;
use cranelift_codegen::ir::{Block, Function, GlobalValueData, Inst, InstructionData};
use cranelift_codegen::ir::{UserFuncName, Value};
use cranelift_codegen::write::{FuncWriter, decorate_function, write_block_header};

use super::Notes;
use crate::native::compile::Compiled;
use crate::native::references::References;

pub fn write(out: &mut String, compiled: &Compiled, notes: Notes) -> fmt::Result {
    let mut function = compiled.context.func.clone();
    function.name = UserFuncName::testcase(&compiled.piece.name);
    function.dfg.resolve_all_aliases();
    let mut writer =
        Writer { quads: quads_of_instructions(&function), references: &compiled.lowered.references, notes };
    decorate_function(&mut writer, out, &function)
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
    references: &'a References,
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
        let Some(name) = name else { return writeln!(out) };
        writeln!(out, "  ; {}", self.references.symbol(function, name).name(self.notes.program))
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
