//! The heart of a linker: lays the pieces out one after another, and fills the gaps in them.

use cranelift_codegen::binemit::Reloc;
use honk_runtime::abi::template;
use rustc_hash::FxHashMap;

use super::{LinkError, append, overwrite};
use crate::native::code::{MachineCode, Relocation, Symbol};
use crate::native::debug::{DebugSection, Referent};

/// No piece needs more.
pub const ALIGNMENT: u64 = 64;

/// A program as it lies in memory.
pub struct Image {
    /// All pieces but the header. They are only read and run.
    pub bytes: Vec<u8>,
    pub addresses: FxHashMap<Symbol, u64>,
    /// What to write into the template's variables, by address.
    pub patches: [(u64, Vec<u8>); 2],
}

impl Image {
    /// The image at `base`, beside a template whose names have these `addresses`.
    pub fn new(code: &MachineCode, base: u64, template: &FxHashMap<&str, u64>) -> Result<Self, LinkError> {
        let find = |name| template.get(name).copied().ok_or(LinkError::NoTemplate);
        let mut addresses = FxHashMap::default();
        for routine in code.routines() {
            addresses.insert(Symbol::Routine(routine), find(routine)?);
        }
        // The header changes as the program runs, so it goes among the template's variables.
        let (header_room, start_distance) = (find(template::HEADER_ROOM)?, find(template::START_DISTANCE)?);
        addresses.insert(Symbol::Header, header_room);

        let (mut bytes, mut header) = (Vec::new(), Vec::new());
        for piece in &code.pieces {
            if piece.symbol == Symbol::Header {
                header = piece.bytes.clone();
            } else {
                addresses.insert(piece.symbol, base + append(&mut bytes, &piece.bytes, piece.alignment));
            }
        }
        for piece in &code.pieces {
            for relocation in &piece.relocations {
                let place = addresses[&piece.symbol] + u64::from(relocation.offset);
                // Only the table of calls has whole addresses. Its reader allows for where the system puts the code.
                if relocation.kind == Reloc::Abs8 {
                    overwrite(&mut bytes, place - base, &addresses[&relocation.target].to_le_bytes());
                    continue;
                }
                let gap = bytes[(place - base) as usize..].first_chunk_mut().expect("a gap lies inside its piece");
                let filled = relocate(u32::from_le_bytes(*gap), relocation, place, addresses[&relocation.target]);
                *gap = filled.ok_or(LinkError::TooLarge)?.to_le_bytes();
            }
        }
        let distance = addresses[&Symbol::Start].wrapping_sub(start_distance).to_le_bytes();
        Ok(Self { bytes, addresses, patches: [(header_room, header), (start_distance, distance.to_vec())] })
    }

    /// A section's bytes with its gaps filled, for a template that has no such section of its own.
    pub fn fill(&self, section: &DebugSection) -> Vec<u8> {
        let mut bytes = section.bytes.clone();
        for gap in &section.gaps {
            let start = match gap.referent {
                Referent::Symbol(symbol) => self.addresses[&symbol],
                Referent::Section(_) => 0,
            };
            let value = start.wrapping_add_signed(gap.addend).to_le_bytes();
            overwrite(&mut bytes, gap.offset as u64, &value[..gap.size.into()]);
        }
        bytes
    }
}

/// The 32 bits at `place` once they refer to `target`, or `None` if that is out of their reach.
fn relocate(bits: u32, relocation: &Relocation, place: u64, target: u64) -> Option<u32> {
    const PAGE_BITS: u32 = 12;
    let target = target.wrapping_add_signed(relocation.addend);
    let distance = target.wrapping_sub(place) as i64;
    match relocation.kind {
        Reloc::X86PCRel4 | Reloc::X86CallPCRel4 => signed_field(distance, 32),
        // `bl` counts instructions.
        Reloc::Arm64Call => Some(bits | signed_field(distance / 4, 26)?),
        // `adrp` counts pages, and keeps the two lowest bits of the count apart from the others.
        Reloc::Aarch64AdrPrelPgHi21 => {
            let pages = signed_field((target >> PAGE_BITS) as i64 - (place >> PAGE_BITS) as i64, 21)?;
            Some(bits | (pages & 3) << 29 | (pages >> 2) << 5)
        }
        // The `add` after it gives the offset in the page.
        Reloc::Aarch64AddAbsLo12Nc => Some(bits | (target as u32 % (1 << PAGE_BITS)) << 10),
        other => unreachable!("code in a file refers to everything by distance, but has {other}"),
    }
}

/// A number in two's complement, if it fits in so many bits.
fn signed_field(number: i64, width: u32) -> Option<u32> {
    let limit = 1 << (width - 1);
    (-limit..limit).contains(&number).then_some((number & (2 * limit - 1)) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn relocated(bits: u32, kind: Reloc, addend: i64, place: u64, target: u64) -> Option<u32> {
        relocate(bits, &Relocation { offset: 0, kind, target: Symbol::Start, addend }, place, target)
    }

    #[test]
    fn x86_distances_count_from_the_end_of_the_gap() {
        assert_eq!(relocated(0, Reloc::X86CallPCRel4, -4, 0x2001, 0x1000), Some(-0x1005_i32 as u32));
        assert_eq!(relocated(0, Reloc::X86CallPCRel4, -4, 0, (1 << 31) + 3), Some(i32::MAX as u32));
        assert_eq!(relocated(0, Reloc::X86CallPCRel4, -4, 0, (1 << 31) + 4), None);
    }

    #[test]
    fn an_arm_call_reaches_128_mebibytes() {
        const BL: u32 = 0x9400_0000;
        assert_eq!(relocated(BL, Reloc::Arm64Call, 0, 0x1008, 0x1000), Some(0x97FF_FFFE));
        assert_eq!(relocated(BL, Reloc::Arm64Call, 0, 128 << 20, 0), Some(0x9600_0000));
        assert_eq!(relocated(BL, Reloc::Arm64Call, 0, 0, 128 << 20), None);
    }

    #[test]
    fn an_arm_address_is_a_page_and_an_offset() {
        const ADRP: u32 = 0x9000_0000;
        const ADD: u32 = 0x9100_0000;
        assert_eq!(relocated(ADRP, Reloc::Aarch64AdrPrelPgHi21, 0, 0x1FFC, 0x6010), Some(0xB000_0020));
        assert_eq!(relocated(ADRP, Reloc::Aarch64AdrPrelPgHi21, 0, 0x2000, 0x1FFF), Some(0xF0FF_FFE0));
        assert_eq!(relocated(ADD, Reloc::Aarch64AddAbsLo12Nc, 0, 0x2000, 0x6010), Some(0x9100_4000));
    }
}
