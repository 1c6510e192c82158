//! Puts what gimli writes into the object file, with relocations for the linker.

use cranelift_object::object::write::{self as elf, Object, SymbolId};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use gimli::write::{Address, EndianVec, RelocateWriter, Relocation, RelocationTarget, Sections};
use gimli::{LittleEndian, SectionId};
use rustc_hash::FxHashMap;

use crate::index::Id;
use crate::quad::FuncId;

/// Something whose address only the linker knows.
#[derive(Clone, Copy)]
pub enum Symbol {
    Header,
    Function(FuncId),
}

impl Symbol {
    pub(super) fn address(self, offset: u32) -> Address {
        let symbol = match self {
            Self::Header => 0,
            Self::Function(id) => id.index() + 1,
        };
        Address::Symbol { symbol, addend: offset.into() }
    }

    fn with_number(number: usize) -> Self {
        number.checked_sub(1).map_or(Self::Header, |index| Self::Function(FuncId::new(index)))
    }
}

pub fn add_debug_sections(object: &mut Object, sections: &Sections<Section>, resolve: impl Fn(Symbol) -> SymbolId) {
    let (mut added, mut starts) = (Vec::new(), FxHashMap::default());
    let Ok(()) = sections.for_each(|name, section| {
        if !section.bytes.slice().is_empty() {
            let id = object.add_section(Vec::new(), name.name().into(), SectionKind::Debug);
            starts.insert(name, object.section_symbol(id));
            added.push((id, section));
        }
        Ok::<_, std::convert::Infallible>(())
    });
    for (id, section) in added {
        section.fill(object, id, 1, &resolve, |name| starts[&name]);
    }
}

#[derive(Clone)]
pub struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl Section {
    pub fn fill(
        &self,
        object: &mut Object,
        id: elf::SectionId,
        alignment: u64,
        resolve: impl Fn(Symbol) -> SymbolId,
        start_of: impl Fn(SectionId) -> SymbolId,
    ) {
        object.append_section_data(id, self.bytes.slice(), alignment);
        for &Relocation { offset, size, target, addend, eh_pe } in &self.relocations {
            let symbol = match target {
                RelocationTarget::Symbol(number) => resolve(Symbol::with_number(number)),
                RelocationTarget::Section(name) => start_of(name),
            };
            let kind = if eh_pe.is_some() { RelocationKind::Relative } else { RelocationKind::Absolute };
            let flags = RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size: size * 8 };
            let relocation = elf::Relocation { offset: offset as u64, symbol, addend, flags };
            object.add_relocation(id, relocation).expect("ELF has this kind of relocation");
        }
    }
}

impl Default for Section {
    fn default() -> Self {
        Self { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}
