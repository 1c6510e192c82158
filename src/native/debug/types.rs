//! The four types, and arrays of them.

use gimli::write::{AttributeValue, UnitEntryId};
use gimli::{DwTag, constants as dw};
use honk_runtime::value::QUOTED_CHAR;

use super::{DebugInfo, text};
use crate::quad::{Operand, Program, Ty};

impl<'a> DebugInfo<'a> {
    pub(super) fn set_type(&mut self, entry: UnitEntryId, ty: Ty, dimensions: &'a [u64]) {
        let described = match self.types.get(&(ty, dimensions)) {
            Some(&described) => described,
            None if dimensions.is_empty() => self.scalar_type(ty),
            None => self.array_type(ty, dimensions),
        };
        self.types.insert((ty, dimensions), described);
        self.set(entry, dw::DW_AT_type, AttributeValue::UnitRef(described));
    }

    fn scalar_type(&mut self, ty: Ty) -> UnitEntryId {
        let (name, encoding) = match ty {
            Ty::Int => ("int", dw::DW_ATE_signed),
            Ty::Float => ("float", dw::DW_ATE_float),
            // gdb knows Unicode by this name.
            Ty::Char => ("char32_t", dw::DW_ATE_unsigned),
            Ty::Bool => ("bool", dw::DW_ATE_boolean),
        };
        let entry = self.sized_type(dw::DW_TAG_base_type, ty.bytes());
        self.set(entry, dw::DW_AT_name, text(name));
        self.set(entry, dw::DW_AT_encoding, AttributeValue::Encoding(encoding));
        if ty == Ty::Char {
            // The mark is no part of the value.
            self.set(entry, dw::DW_AT_bit_size, AttributeValue::Udata(QUOTED_CHAR.ilog2().into()));
        }
        entry
    }

    fn array_type(&mut self, ty: Ty, dimensions: &'a [u64]) -> UnitEntryId {
        let entry = self.dwarf.unit.add(self.dwarf.unit.root(), dw::DW_TAG_array_type);
        if ty == Ty::Char && dimensions.len() == 1 && self.has_quoted_chars {
            // gdb would show the array as a string, and then heeds no size in bits. A wrapper keeps it from that.
            let wrapper = self.sized_type(dw::DW_TAG_structure_type, ty.bytes());
            let member = self.dwarf.unit.add(wrapper, dw::DW_TAG_member);
            self.set_type(member, ty, &[]);
            self.set(entry, dw::DW_AT_type, AttributeValue::UnitRef(wrapper));
        } else {
            self.set_type(entry, ty, &dimensions[1..]);
        }
        let indices = self.dwarf.unit.add(entry, dw::DW_TAG_subrange_type);
        self.set(indices, dw::DW_AT_count, AttributeValue::Udata(dimensions[0]));
        entry
    }

    fn sized_type(&mut self, tag: DwTag, bytes: u64) -> UnitEntryId {
        let entry = self.dwarf.unit.add(self.dwarf.unit.root(), tag);
        self.set(entry, dw::DW_AT_byte_size, AttributeValue::Udata(bytes));
        entry
    }
}

/// Only a literal brings the mark into a program.
pub fn has_quoted_chars(program: &Program) -> bool {
    let mut is_found = false;
    for block in program.functions.values().flat_map(|function| function.blocks.values()) {
        block.each_operand(|it| {
            is_found |= matches!(it, Operand::Constant(Ty::Char, bits) if bits as u32 & QUOTED_CHAR != 0)
        });
    }
    is_found
}
