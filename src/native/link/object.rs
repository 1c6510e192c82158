//! Writes a program as an object file in its platform's format, for a system linker.

use cranelift_module::default_libcall_names;
use cranelift_object::object::write::{Object, Relocation, StandardSection, SymbolId};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use cranelift_object::{ObjectBuilder, ObjectModule};
use gimli::SectionId;
use rustc_hash::FxHashMap;

use super::module::{self, Declared};
use crate::native::code::{MachineCode, Symbol};
use crate::native::debug::{DebugSection, Referent};

pub fn object(code: &MachineCode) -> Vec<u8> {
    let builder = ObjectBuilder::new(code.options.isa(), code.source_name.as_bytes(), default_libcall_names());
    let mut module = ObjectModule::new(builder.expect("every target has an object format"));
    let declared = module::add(code, &mut module).expect("each piece is defined once");
    let mut product = module.finish();
    let mut symbols = FxHashMap::default();
    for piece in &code.pieces {
        let symbol = match declared[&piece.symbol] {
            Declared::Function(id) => product.function_symbol(id),
            Declared::Data(id) => product.data_symbol(id),
        };
        // The others are local, so each can now have its own name, even `main` or `sqrt`.
        if piece.symbol != Symbol::Start {
            product.object.symbol_mut(symbol).name = piece.name.clone().into_bytes();
        }
        symbols.insert(piece.symbol, symbol);
    }
    let frames = code.unwind_table.as_ref().map(|table| table.eh_frame());
    add_debug_sections(&mut product.object, &frames.iter().chain(&code.debug_sections).collect::<Vec<_>>(), &symbols);
    product.emit().expect("an object can be written to memory")
}

fn add_debug_sections(object: &mut Object, sections: &[&DebugSection], symbols: &FxHashMap<Symbol, SymbolId>) {
    let mut added = FxHashMap::default();
    for section in sections {
        let (id, alignment) = match section.id {
            SectionId::EhFrame => (object.section_id(StandardSection::EhFrame), 8),
            other => (object.add_section(Vec::new(), other.name().into(), SectionKind::Debug), 1),
        };
        object.append_section_data(id, &section.bytes, alignment);
        added.insert(section.id, id);
    }
    for section in sections {
        for gap in &section.gaps {
            let symbol = match gap.referent {
                Referent::Symbol(symbol) => symbols[&symbol],
                Referent::Section(id) => object.section_symbol(added[&id]),
            };
            let kind = if gap.is_relative { RelocationKind::Relative } else { RelocationKind::Absolute };
            let flags = RelocationFlags::Generic { kind, encoding: RelocationEncoding::Generic, size: gap.size * 8 };
            let relocation = Relocation { offset: gap.offset as u64, symbol, addend: gap.addend, flags };
            object.add_relocation(added[&section.id], relocation).expect("ELF has this kind of relocation");
        }
    }
}

#[cfg(not(target_family = "wasm"))]
#[cfg(test)]
mod tests {
    use cranelift_object::object::{BinaryFormat, File, Object as _, ObjectSymbol};

    use crate::native::{Options, Placement, System, Target, compile, host};
    use crate::source::Source;

    #[test]
    fn each_system_gets_its_own_format_and_spelling_of_names() {
        let text = "Program p; var float m[3][3];
            function int f(int n) { if (n < 2) then { return(n); } return(f(n - 1) + f(n - 2)); }
            main() { read(m); print(f(9), m?); }";
        let source = Source::new("test.txt", text);
        let program = crate::languages::analyse(&source, None).program.expect("the program compiles");
        let mut systems =
            vec![(System::Linux, BinaryFormat::Elf, "honk_start"), (System::MacOs, BinaryFormat::MachO, "_honk_start")];
        if cfg!(target_arch = "x86_64") {
            systems.push((System::Windows, BinaryFormat::Coff, "honk_start"));
        }
        for (system, format, routine) in systems {
            let options = Options {
                target: Target { system, ..host::platform() },
                placement: Placement::File,
                optimise: true,
                debug_folder: None,
                verify: true,
                all_huge: false,
                narrow_vectors: false,
            };
            let bytes = super::object(&compile(&program, &source, &options).expect("the program is small"));
            let file = File::parse(bytes.as_slice()).expect("it is an object file");
            assert_eq!(file.format(), format);
            assert!(file.symbol_by_name(routine).is_some_and(|symbol| symbol.is_undefined()), "{system:?}");
        }
    }
}
