//! Adds a program to a template for Linux.
//!
//! The loader reads a table of *segments* at the start of an ELF file, and debuggers read a table of *sections* at its
//! end. The first cannot grow, so the program's segment takes the entry of a note that nothing needs. The second is
//! written anew, with the symbols.
//!
//! ```text
//! | tables of the file and of segments | what the template loads | program | DWARF | symbols | table of sections |
//! ```

use cranelift_object::object::elf::{self, FileHeader64, ProgramHeader64, SectionHeader64, Sym64};
use cranelift_object::object::read::elf::{FileHeader, SectionTable, Sym, SymbolTable};
use cranelift_object::object::{LittleEndian as LE, U16, U32, U64, bytes_of, bytes_of_slice};
use rustc_hash::FxHashMap;

use super::image::{ALIGNMENT, Image};
use super::{LinkError, append, overwrite};
use crate::native::code::{MachineCode, Symbol};

/// Enough for what follows the program in most files, which then need not be moved to grow.
const TABLES_ROOM: usize = 64 << 10;

const VALID: &str = "the template is a 64-bit ELF executable";

pub fn link(code: &MachineCode, template: &[u8]) -> Result<Vec<u8>, LinkError> {
    let template = Template::new(template);
    let last = template.loaded().next_back().expect(VALID);
    let page = last.p_align.get(LE);
    let loaded_bytes = last.p_offset.get(LE) + last.p_filesz.get(LE);
    // A segment starts on a page of its own. Its offset in the file will be the same number, which perf relies on.
    let address = (last.p_vaddr.get(LE) + last.p_memsz.get(LE)).next_multiple_of(page);
    let names = template.exported().map(|(name, symbol)| (name, symbol.st_value.get(LE))).collect();
    let image = Image::new(code, address, &names)?;

    let mut file = Vec::with_capacity(address as usize + image.bytes.len() + TABLES_ROOM);
    file.extend_from_slice(&template.bytes[..loaded_bytes as usize]);
    file.resize(address as usize, 0);
    for (address, bytes) in &image.patches {
        overwrite(&mut file, template.offset_of(*address), bytes);
    }
    let mut output = Output::new(file, &template);
    let text = output.add_section(".text.program", elf::SHT_PROGBITS, &image.bytes, ALIGNMENT);
    text.sh_flags.set(LE, (elf::SHF_ALLOC | elf::SHF_EXECINSTR).into());
    text.sh_addr.set(LE, address);
    let segments = template.segments_with(text, page);
    let symbols = symbols(code, &image, &template, output.sections.len() as u16 - 1);

    let frames = code.unwind_table.as_ref().map(|table| table.debug_frame());
    for section in frames.iter().chain(&code.debug_sections) {
        output.add_section(section.id.name(), elf::SHT_PROGBITS, &image.fill(section), 1);
    }
    output.add_symbols(&symbols);
    Ok(output.finish(*template.header, &segments))
}

struct Template<'a> {
    bytes: &'a [u8],
    header: &'a FileHeader64<LE>,
    segments: &'a [ProgramHeader64<LE>],
    sections: SectionTable<'a, FileHeader64<LE>>,
    symbols: SymbolTable<'a, FileHeader64<LE>>,
}

impl<'a> Template<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let header = FileHeader64::<LE>::parse(bytes).expect(VALID);
        let (segments, sections) =
            (header.program_headers(LE, bytes).expect(VALID), header.sections(LE, bytes).expect(VALID));
        let symbols = sections.symbols(LE, bytes, elf::SHT_SYMTAB).expect(VALID);
        Self { bytes, header, segments, sections, symbols }
    }

    /// The routines, and the variables that linking sets.
    fn exported(&self) -> impl Iterator<Item = (&'a str, Sym64<LE>)> {
        let globals = self.symbols.iter().filter(|symbol| !symbol.is_local());
        globals.map(|symbol| self.named(symbol)).filter(|(name, _)| name.starts_with("honk_"))
    }

    /// The functions that the routines call.
    fn inner_functions(&self) -> impl Iterator<Item = (&'a str, Sym64<LE>)> {
        let functions = self.symbols.iter().filter(|symbol| symbol.is_local() && symbol.st_type() == elf::STT_FUNC);
        functions.map(|symbol| self.named(symbol))
    }

    fn named(&self, symbol: &Sym64<LE>) -> (&'a str, Sym64<LE>) {
        (str::from_utf8(self.symbols.symbol_name(LE, symbol).expect(VALID)).expect(VALID), *symbol)
    }

    /// In the order of their addresses.
    fn loaded(&self) -> impl DoubleEndedIterator<Item = &ProgramHeader64<LE>> {
        self.segments.iter().filter(|segment| segment.p_type.get(LE) == elf::PT_LOAD)
    }

    fn offset_of(&self, address: u64) -> u64 {
        let segment = self.loaded().rfind(|segment| segment.p_vaddr.get(LE) <= address).expect(VALID);
        address - segment.p_vaddr.get(LE) + segment.p_offset.get(LE)
    }

    /// The table of segments, without the last note and with one that loads `section`.
    fn segments_with(&self, section: &SectionHeader64<LE>, page: u64) -> Vec<ProgramHeader64<LE>> {
        let mut segments = self.segments.to_vec();
        let last_of =
            |segments: &[ProgramHeader64<LE>], kind| segments.iter().rposition(|it| it.p_type.get(LE) == kind);
        segments.remove(last_of(&segments, elf::PT_NOTE).expect("the runtime has a note"));
        let added = ProgramHeader64 {
            p_type: U32::new(LE, elf::PT_LOAD),
            p_flags: U32::new(LE, elf::PF_R | elf::PF_X),
            p_offset: section.sh_offset,
            p_vaddr: section.sh_addr,
            p_paddr: section.sh_addr,
            p_filesz: section.sh_size,
            p_memsz: section.sh_size,
            p_align: U64::new(LE, page),
        };
        segments.insert(last_of(&segments, elf::PT_LOAD).expect(VALID) + 1, added);
        segments
    }
}

/// The program's functions, which lie in the section `text`, and then the template's symbols.
fn symbols<'a>(code: &'a MachineCode, image: &Image, template: &Template<'a>, text: u16) -> Vec<(&'a str, Sym64<LE>)> {
    let mut symbols = Vec::new();
    for piece in code.pieces.iter().filter(|piece| piece.symbol != Symbol::Header) {
        let mut symbol = Sym64 {
            st_shndx: U16::new(LE, text),
            st_value: U64::new(LE, image.addresses[&piece.symbol]),
            st_size: U64::new(LE, piece.bytes.len() as u64),
            ..Sym64::default()
        };
        symbol.set_st_info(elf::STB_LOCAL, if piece.is_code() { elf::STT_FUNC } else { elf::STT_OBJECT });
        symbols.push((piece.name.as_str(), symbol));
    }
    // These names would add a tenth to the file.
    if code.options.has_debug_info() {
        symbols.extend(template.inner_functions());
    }
    symbols.extend(template.exported());
    symbols
}

/// The file as it grows.
struct Output {
    file: Vec<u8>,
    sections: Vec<SectionHeader64<LE>>,
    section_names: Strings,
}

impl Output {
    /// Keeps the sections that are loaded. Those come first, so their numbers stay.
    fn new(file: Vec<u8>, template: &Template) -> Self {
        let mut output = Self { file, sections: Vec::new(), section_names: Strings::default() };
        for (number, section) in template.sections.iter().enumerate() {
            if number == 0 || section.sh_flags.get(LE) & u64::from(elf::SHF_ALLOC) != 0 {
                assert_eq!(number, output.sections.len(), "{VALID}");
                let name = template.sections.section_name(LE, section).expect(VALID);
                output.sections.push(SectionHeader64 { sh_name: output.section_names.add(name), ..*section });
            }
        }
        output
    }

    fn add_section(&mut self, name: &str, kind: u32, bytes: &[u8], alignment: u64) -> &mut SectionHeader64<LE> {
        let section = SectionHeader64 {
            sh_name: self.section_names.add(name.as_bytes()),
            sh_type: U32::new(LE, kind),
            sh_offset: U64::new(LE, append(&mut self.file, bytes, alignment)),
            sh_size: U64::new(LE, bytes.len() as u64),
            sh_addralign: U64::new(LE, alignment),
            // The first section is all zeros.
            ..self.sections[0]
        };
        self.sections.push_mut(section)
    }

    /// The local symbols must come first.
    fn add_symbols(&mut self, symbols: &[(&str, Sym64<LE>)]) {
        let (mut table, mut names) = (vec![Sym64::default()], Strings::default());
        table.extend(symbols.iter().map(|&(name, symbol)| Sym64 { st_name: names.add(name.as_bytes()), ..symbol }));
        let names_section = self.sections.len() as u32;
        self.add_section(".strtab", elf::SHT_STRTAB, &names.bytes, 1);
        let section = self.add_section(".symtab", elf::SHT_SYMTAB, bytes_of_slice(&table), 8);
        section.sh_link.set(LE, names_section);
        section.sh_info.set(LE, table.iter().filter(|symbol| symbol.is_local()).count() as u32);
        section.sh_entsize.set(LE, size_of::<Sym64<LE>>() as u64);
    }

    fn finish(mut self, mut header: FileHeader64<LE>, segments: &[ProgramHeader64<LE>]) -> Vec<u8> {
        // The section of the sections' names holds its own too.
        const NAMES: &str = ".shstrtab";
        self.section_names.add(NAMES.as_bytes());
        header.e_shstrndx.set(LE, self.sections.len() as u16);
        self.add_section(NAMES, elf::SHT_STRTAB, &self.section_names.bytes.clone(), 1);
        header.e_shnum.set(LE, self.sections.len() as u16);
        header.e_shoff.set(LE, append(&mut self.file, bytes_of_slice(&self.sections), 8));
        overwrite(&mut self.file, 0, bytes_of(&header));
        overwrite(&mut self.file, header.e_phoff.get(LE), bytes_of_slice(segments));
        self.file
    }
}

/// Names that each end with a zero, and are known by their offsets. The one at offset 0 is empty.
struct Strings {
    bytes: Vec<u8>,
    offsets: FxHashMap<Vec<u8>, u32>,
}

impl Default for Strings {
    fn default() -> Self {
        Self { bytes: vec![0], offsets: FxHashMap::from_iter([(Vec::new(), 0)]) }
    }
}

impl Strings {
    fn add(&mut self, name: &[u8]) -> U32<LE> {
        let offset = self.offsets.entry(name.to_vec()).or_insert_with(|| {
            let offset = append(&mut self.bytes, name, 1);
            self.bytes.push(0);
            offset as u32
        });
        U32::new(LE, *offset)
    }
}
