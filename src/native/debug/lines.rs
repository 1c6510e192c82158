//! The line table, by which a debugger sets breakpoints and steps.

use std::ops::Range;

use cranelift_codegen::CompiledCode;
use gimli::LineEncoding;
use gimli::write::{FileId, LineProgram, LineString};

use super::ENCODING;
use super::sections::address;
use crate::native::code::Symbol;
use crate::native::compile::quad_starts;
use crate::quad::{Flow, FuncId, Function};
use crate::source::{Source, Span};

/// Code from one line and one block. A debugger stops only at the start of a row, so that is where jumps must land.
pub struct Row {
    pub offsets: Range<u32>,
    pub line: usize,
    /// The source of its first quad.
    pub span: Span,
}

/// The first row is the prologue, with the quads that store the parameters and set up the locals.
pub fn rows(function: &Function, code: &CompiledCode, source: &Source) -> Vec<Row> {
    let quads = Flow::new(function).order.into_iter().flat_map(|id| {
        let block = &function.blocks[id];
        block.quads.iter().map(|quad| quad.span).chain([block.span]).map(move |span| (id, span))
    });
    let quads: Vec<_> = quads.collect();
    let size = code.buffer.total_size();
    let row = |start, span: Span| Row { offsets: start..size, line: source.line(span.start), span };

    let (mut rows, mut current) = (vec![row(0, function.span)], None);
    let body = quad_starts(code).map(|(start, quad)| (start, quads[quad]));
    for (start, (block, span)) in body.skip_while(|&(_, (_, span))| span == function.span) {
        let row = row(start, span);
        if !span.is_empty() && current.replace((block, row.line)) != Some((block, row.line)) {
            rows.last_mut().expect("there is the prologue").offsets.end = start;
            rows.push(row);
        }
    }
    rows
}

pub fn table(folder: &[u8], file_name: &str) -> (LineProgram, FileId) {
    let [folder, name] = [folder, file_name.as_bytes()].map(|text| LineString::String(text.to_vec()));
    let mut table = LineProgram::new(ENCODING, LineEncoding::default(), folder, None, name.clone(), None);
    let file = table.add_file(name, table.default_directory(), None);
    (table, file)
}

pub fn add(table: &mut LineProgram, file: FileId, function: FuncId, rows: &[Row]) {
    table.begin_sequence(Some(address(Symbol::Function(function), 0)));
    for (number, row) in rows.iter().enumerate() {
        let next = table.row();
        (next.file, next.line, next.address_offset) = (file, row.line as u64, row.offsets.start.into());
        next.prologue_end = number == 1;
        table.generate_row();
    }
    table.end_sequence(rows.last().map_or(0, |row| row.offsets.end.into()));
}

/// The code of neighbouring rows.
pub fn extent(rows: &[Row]) -> Range<u32> {
    rows[0].offsets.start..rows[rows.len() - 1].offsets.end
}
