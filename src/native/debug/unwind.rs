//! The table by which debuggers and profilers find the callers of a function. It is written with or without `-g`.

use cranelift_codegen::CompiledCode;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::UnwindInfo;
use gimli::write::{CommonInformationEntry, DebugFrame, EhFrame, FrameDescriptionEntry, FrameTable};
use gimli::{DwEhPe, SectionId, constants as dw};

use super::sections::{DebugSection, Writer, address};
use crate::native::code::Symbol;
use crate::quad::FuncId;

pub struct UnwindTable {
    /// What all functions have in common.
    common: CommonInformationEntry,
    functions: Vec<FrameDescriptionEntry>,
}

impl UnwindTable {
    pub fn new(isa: &dyn TargetIsa) -> Self {
        let common = isa.create_systemv_cie().expect("both architectures can unwind by DWARF");
        Self { common, functions: Vec::new() }
    }

    pub fn add_function(&mut self, id: FuncId, code: &CompiledCode, isa: &dyn TargetIsa) {
        if let Ok(Some(UnwindInfo::SystemV(frame))) = code.create_unwind_info(isa) {
            self.functions.push(frame.to_fde(address(Symbol::Function(id), 0)));
        }
    }

    /// The form that a system linker merges with the runtime's table. It is loaded, so it holds only distances.
    pub fn eh_frame(&self) -> DebugSection {
        let mut section = EhFrame(Writer::default());
        let table = self.table(dw::DW_EH_PE_pcrel | dw::DW_EH_PE_sdata4);
        table.write_eh_frame(&mut section).expect("Cranelift's frames are well-formed");
        section.0.section(SectionId::EhFrame)
    }

    /// The form that can stand beside the runtime's table.
    pub fn debug_frame(&self) -> DebugSection {
        let mut section = DebugFrame(Writer::default());
        let table = self.table(dw::DW_EH_PE_absptr);
        table.write_debug_frame(&mut section).expect("Cranelift's frames are well-formed");
        section.0.section(SectionId::DebugFrame)
    }

    fn table(&self, addresses: DwEhPe) -> FrameTable {
        let mut common = self.common.clone();
        common.fde_address_encoding = addresses;
        let mut table = FrameTable::default();
        let common = table.add_cie(common);
        for function in &self.functions {
            table.add_fde(common, function.clone());
        }
        table
    }
}
