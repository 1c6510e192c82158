//! DWARF, which tells a debugger about the program's lines, functions and variables.
//!
//! Without the optimiser every variable has one address, which always holds its value. With it, a value may be anywhere
//! or nowhere, so no variable gets a location, and a debugger says that it is optimised out.

mod inlined;
mod lines;
mod sections;
mod traces;
mod types;
mod unwind;
mod variables;

pub use sections::{DebugSection, Referent};
pub use unwind::UnwindTable;

use cranelift_codegen::CompiledCode;
use gimli::write::{Address, AttributeValue, DwarfUnit, Expression, FileId, Range, RangeList, Sections, UnitEntryId};
use gimli::{DwAt, DwTag, Encoding, Format, constants as dw};
use rustc_hash::{FxHashMap, FxHashSet};

use super::code::Symbol;
use super::function::Lowered;
use crate::index::{Id, IndexVec};
use crate::quad::{FuncId, Program, Ty};
use crate::source::{Source, Span};
use sections::{Writer, address};
use variables::Declaration;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

pub struct DebugInfo<'a> {
    program: &'a Program,
    entry: FuncId,
    source: &'a Source,
    is_optimised: bool,
    has_quoted_chars: bool,
    dwarf: DwarfUnit,
    file: FileId,
    /// The code of all functions so far.
    code: Vec<Range>,
    global_names: FxHashSet<&'a str>,
    locals: IndexVec<FuncId, Vec<Declaration<'a>>>,
    /// By the element's type and the dimensions.
    types: FxHashMap<(Ty, &'a [u64]), UnitEntryId>,
    /// What the inlined copies of a function refer to.
    originals: FxHashMap<FuncId, UnitEntryId>,
}

impl<'a> DebugInfo<'a> {
    pub fn new(program: &'a Program, source: &'a Source, folder: &[u8], is_optimised: bool) -> Self {
        let mut dwarf = DwarfUnit::new(ENCODING);
        let (lines, file) = lines::table(folder, &source.name);
        dwarf.unit.line_program = lines;
        let root = dwarf.unit.get_mut(dwarf.unit.root());
        root.set(dw::DW_AT_producer, text(concat!("honkc ", env!("CARGO_PKG_VERSION"))));
        // A debugger then takes expressions such as `m[i][j] + 1`.
        root.set(dw::DW_AT_language, AttributeValue::Language(dw::DW_LANG_C99));
        root.set(dw::DW_AT_name, text(&source.name));
        root.set(dw::DW_AT_comp_dir, AttributeValue::String(folder.to_vec()));
        // The base of every list of ranges.
        root.set(dw::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));

        let mut info = Self {
            program,
            entry: program.entry(),
            source,
            is_optimised,
            has_quoted_chars: types::has_quoted_chars(program),
            dwarf,
            file,
            code: Vec::new(),
            global_names: FxHashSet::default(),
            locals: IndexVec::filled(Vec::new(), program.functions.len()),
            types: FxHashMap::default(),
            originals: FxHashMap::default(),
        };
        info.add_globals();
        info
    }

    pub fn add_function(&mut self, lowered: &Lowered, code: &CompiledCode) {
        let (id, function) = (lowered.id, &self.program.functions[lowered.id]);
        let size = code.buffer.total_size();
        let rows = lines::rows(function, code, self.source);
        lines::add(&mut self.dwarf.unit.line_program, self.file, id, &rows);
        self.code.push(range(id, 0..size));

        let entry = self.declare(self.dwarf.unit.root(), dw::DW_TAG_subprogram, &function.name, function.span);
        self.set(entry, dw::DW_AT_low_pc, AttributeValue::Address(address(Symbol::Function(id), 0)));
        self.set(entry, dw::DW_AT_high_pc, AttributeValue::Udata(size.into()));
        let mut frame_base = Expression::new();
        frame_base.op(dw::DW_OP_call_frame_cfa);
        self.set(entry, dw::DW_AT_frame_base, AttributeValue::Exprloc(frame_base));
        self.set(entry, dw::DW_AT_prototyped, AttributeValue::FlagPresent);
        if id == self.program.entry() {
            self.set(entry, dw::DW_AT_main_subprogram, AttributeValue::FlagPresent);
        }
        if let Some(result) = function.result {
            self.set_type(entry, result, &[]);
        }
        self.add_locals(entry, lowered, code, &rows);
        self.add_inlined_calls(entry, id, &rows);
    }

    pub fn finish(mut self) -> Vec<DebugSection> {
        let (root, code) = (self.dwarf.unit.root(), std::mem::take(&mut self.code));
        self.set_ranges(root, code);
        let mut sections = Sections::new(Writer::default());
        self.dwarf.write(&mut sections).expect("the entries are well-formed");
        sections::filled(&sections)
    }

    /// The function in whose text a place lies.
    fn function_around(&self, span: Span) -> FuncId {
        // These are in the order of the source. The tasks after them are not, and are only parts of them.
        let functions = &self.program.functions.values().as_slice()[..=self.entry.index()];
        let start = functions[functions.partition_point(|it| it.span.start <= span.start).max(1) - 1].span.start;
        // An entry that only calls the last function has the same place.
        FuncId::new(functions.partition_point(|it| it.span.start < start))
    }

    /// Adds the entry for something that the source names at `span`.
    fn declare(&mut self, parent: UnitEntryId, tag: DwTag, name: &str, span: Span) -> UnitEntryId {
        let entry = self.dwarf.unit.add(parent, tag);
        self.set(entry, dw::DW_AT_name, text(name));
        self.set_place(entry, [dw::DW_AT_decl_file, dw::DW_AT_decl_line], span);
        entry
    }

    fn set_place(&mut self, entry: UnitEntryId, [file, line]: [DwAt; 2], span: Span) {
        self.set(entry, file, AttributeValue::FileIndex(Some(self.file)));
        self.set(entry, line, AttributeValue::Udata(self.source.line(span.start) as u64));
    }

    fn set_ranges(&mut self, entry: UnitEntryId, ranges: Vec<Range>) {
        let list = self.dwarf.unit.ranges.add(RangeList(ranges));
        self.set(entry, dw::DW_AT_ranges, AttributeValue::RangeListRef(list));
    }

    fn set(&mut self, entry: UnitEntryId, attribute: DwAt, value: AttributeValue) {
        self.dwarf.unit.get_mut(entry).set(attribute, value);
    }
}

fn text(text: &str) -> AttributeValue {
    AttributeValue::String(text.into())
}

/// A part of a function's code.
fn range(function: FuncId, offsets: std::ops::Range<u32>) -> Range {
    Range::StartLength { begin: address(Symbol::Function(function), offsets.start), length: offsets.len() as u64 }
}
