//! Hands a program's pieces to a Cranelift module, which writes an object file or links them in memory.

use cranelift_module::{DataDescription, DataId, FuncId, Linkage, Module, ModuleError, ModuleReloc};
use rustc_hash::FxHashMap;

use crate::native::code::{MachineCode, Piece, Symbol};

#[derive(Clone, Copy)]
pub enum Declared {
    Function(FuncId),
    Data(DataId),
}

/// How the module knows each symbol.
pub type Symbols = FxHashMap<Symbol, Declared>;

pub fn add(code: &MachineCode, module: &mut dyn Module) -> Result<Symbols, Box<ModuleError>> {
    // The code is compiled already, so no signature matters any more.
    let signature = module.make_signature();
    let mut symbols = Symbols::default();
    for name in code.routines() {
        let id = module.declare_function(name, Linkage::Import, &signature)?;
        symbols.insert(Symbol::Routine(name), Declared::Function(id));
    }
    for piece in &code.pieces {
        let declared = match piece.symbol {
            Symbol::Start => Declared::Function(module.declare_function(&piece.name, Linkage::Export, &signature)?),
            // A function of the program may have any name, even that of a routine.
            Symbol::Function(_) | Symbol::VectorLoop(..) => {
                Declared::Function(module.declare_anonymous_function(&signature)?)
            }
            symbol => Declared::Data(module.declare_anonymous_data(symbol == Symbol::Header, false)?),
        };
        symbols.insert(piece.symbol, declared);
    }
    for piece in &code.pieces {
        define(piece, module, &symbols)?;
    }
    Ok(symbols)
}

fn define(piece: &Piece, module: &mut dyn Module, symbols: &Symbols) -> Result<(), Box<ModuleError>> {
    match symbols[&piece.symbol] {
        Declared::Function(id) => {
            let relocations = piece.relocations.iter().map(|it| {
                let name = match symbols[&it.target] {
                    Declared::Function(id) => id.into(),
                    Declared::Data(id) => id.into(),
                };
                ModuleReloc { offset: it.offset, kind: it.kind, name, addend: it.addend }
            });
            module.define_function_bytes(id, piece.alignment, &piece.bytes, &relocations.collect::<Vec<_>>())?;
        }
        Declared::Data(id) => {
            let mut data = DataDescription::new();
            data.define(piece.bytes.as_slice().into());
            data.set_align(piece.alignment);
            for gap in &piece.relocations {
                let Declared::Function(target) = symbols[&gap.target] else { unreachable!("data refers only to code") };
                let target = module.declare_func_in_data(target, &mut data);
                data.write_function_addr(gap.offset, target);
            }
            module.define_data(id, &data)?;
        }
    }
    Ok(())
}
