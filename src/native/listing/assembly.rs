//! Writes the final bytes of one function as assembly. A label is named after its offset.

use std::fmt::{self, Write};

use rustc_hash::FxHashSet;

use super::Headings;
use crate::native::code::Piece;

/// A function's instructions, as its architecture writes them.
#[derive(Default)]
pub struct Disassembly {
    /// Each with its offset.
    pub instructions: Vec<(u64, String)>,
    /// The offsets that an instruction refers to.
    pub labelled: FxHashSet<u64>,
    /// Where the constants start.
    pub end: usize,
}

pub fn label(offset: u64) -> String {
    format!(".at_{offset:x}")
}

/// `starts` has the offset at which the code of each quad starts.
pub fn write(
    out: &mut String,
    piece: &Piece,
    code: &Disassembly,
    starts: &[(u32, usize)],
    mut headings: Headings,
) -> fmt::Result {
    writeln!(out, "{}:", piece.name)?;
    let mut starts = starts.iter().copied().peekable();
    for (offset, instruction) in &code.instructions {
        if code.labelled.contains(offset) {
            writeln!(out, "{}:", label(*offset))?;
        }
        while let Some((_, quad)) = starts.next_if(|&(start, _)| u64::from(start) <= *offset) {
            headings.write(out, quad)?;
        }
        writeln!(out, "        {instruction}")?;
    }
    write_constants(out, &piece.bytes[code.end..], code.end as u64, &code.labelled)
}

/// Leaves out the padding before the first constant.
fn write_constants(out: &mut String, bytes: &[u8], start: u64, labelled: &FxHashSet<u64>) -> fmt::Result {
    let bytes: Vec<(u64, &u8)> = (start..).zip(bytes).skip_while(|(offset, _)| !labelled.contains(offset)).collect();
    for constant in bytes.chunk_by(|_, (offset, _)| !labelled.contains(offset)) {
        let digits: Vec<String> = constant.iter().map(|(_, byte)| format!("{byte:#04x}")).collect();
        writeln!(out, "{}:\n        .byte   {}", label(constant[0].0), digits.join(", "))?;
    }
    Ok(())
}
