//! Collects what gimli writes, with the gaps that the linker must fill.

use std::convert::Infallible;

use gimli::write::{Address, EndianVec, RelocateWriter, Relocation, RelocationTarget, Sections};
use gimli::{LittleEndian, SectionId};

use crate::index::Id;
use crate::native::code::Symbol;
use crate::quad::FuncId;

pub struct DebugSection {
    pub id: SectionId,
    pub bytes: Vec<u8>,
    pub gaps: Vec<Gap>,
}

/// `size` bytes at `offset`, for the address of `referent` plus `addend`.
pub struct Gap {
    pub offset: usize,
    pub size: u8,
    pub referent: Referent,
    pub addend: i64,
    /// Whether it takes the distance from the gap instead.
    pub is_relative: bool,
}

#[derive(Clone, Copy)]
pub enum Referent {
    Symbol(Symbol),
    /// The start of what this program adds to a section.
    Section(SectionId),
}

/// gimli knows a symbol by a number.
pub fn address(symbol: Symbol, offset: u32) -> Address {
    let number = match symbol {
        Symbol::Header => 0,
        Symbol::Function(id) => id.index() + 1,
        _ => unreachable!("{symbol:?} is not described"),
    };
    Address::Symbol { symbol: number, addend: offset.into() }
}

fn symbol(number: usize) -> Symbol {
    if number == 0 { Symbol::Header } else { Symbol::Function(FuncId::new(number - 1)) }
}

/// The sections that are not empty.
pub fn filled(sections: &Sections<Writer>) -> Vec<DebugSection> {
    let mut filled = Vec::new();
    let Ok(()) = sections.for_each(|id, writer| {
        if !writer.bytes.slice().is_empty() {
            filled.push(writer.section(id));
        }
        Ok::<_, Infallible>(())
    });
    filled
}

#[derive(Clone)]
pub struct Writer {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl Writer {
    pub fn section(&self, id: SectionId) -> DebugSection {
        let gaps = self.relocations.iter().map(|&Relocation { offset, size, target, addend, eh_pe }| {
            let referent = match target {
                RelocationTarget::Symbol(number) => Referent::Symbol(symbol(number)),
                RelocationTarget::Section(id) => Referent::Section(id),
            };
            Gap { offset, size, referent, addend, is_relative: eh_pe.is_some() }
        });
        DebugSection { id, bytes: self.bytes.slice().to_vec(), gaps: gaps.collect() }
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }
}

impl RelocateWriter for Writer {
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
