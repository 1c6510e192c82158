//! `.eh_frame`, by which debuggers and profilers find the callers of a function. Every object has it.

use cranelift_codegen::CompiledCode;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_object::object::write::{Object, StandardSection, SymbolId};
use gimli::constants as dw;
use gimli::write::{CieId, EhFrame, FrameTable};

use super::sections::{Section, Symbol};
use crate::quad::FuncId;

pub struct UnwindTable {
    table: FrameTable,
    /// What all functions have in common.
    common: CieId,
}

impl UnwindTable {
    pub fn new(isa: &dyn TargetIsa) -> Self {
        let mut common = isa.create_systemv_cie().expect("x86-64 Linux unwinds by DWARF");
        // Absolute addresses would need a change at every start of the executable.
        common.fde_address_encoding = dw::DW_EH_PE_pcrel | dw::DW_EH_PE_sdata4;
        let mut table = FrameTable::default();
        Self { common: table.add_cie(common), table }
    }

    pub fn add_function(&mut self, id: FuncId, code: &CompiledCode, isa: &dyn TargetIsa) {
        if let Ok(Some(UnwindInfo::SystemV(frame))) = code.create_unwind_info(isa) {
            self.table.add_fde(self.common, frame.to_fde(Symbol::Function(id).address(0)));
        }
    }

    pub fn write(self, object: &mut Object, resolve: impl Fn(Symbol) -> SymbolId) {
        let mut section = EhFrame(Section::default());
        self.table.write_eh_frame(&mut section).expect("Cranelift's frames are well-formed");
        let id = object.section_id(StandardSection::EhFrame);
        section.0.fill(object, id, 8, resolve, |_| unreachable!("frames refer only to code"));
    }
}
