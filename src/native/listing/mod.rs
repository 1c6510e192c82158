//! The back end's work as text for people, with each instruction under the source line and the quad that it came from.

#[cfg(any(target_arch = "aarch64", target_family = "wasm"))]
mod arm;
mod assembly;
mod clif;
mod x86;

use std::fmt::{self, Write};

use super::compile::{Inspected, compile_pieces, quad_starts};
use super::{Architecture, Options};
use crate::diagnostic::Diagnostic;
use crate::quad::{Flow, Function, Printer, Program};
use crate::source::Source;

/// Cranelift's IR for each function, after Cranelift's own optimiser.
pub fn clif(program: &Program, source: &Source, options: &Options) -> Result<String, Box<Diagnostic>> {
    listing(program, source, options, |out, inspected, notes| match inspected {
        Inspected::Function(compiled) => clif::write(out, compiled, notes),
        Inspected::VectorLoop(_, Some(context)) => write!(out, "{}", context.func),
        Inspected::VectorLoop(_, None) => writeln!(out, "; honkc assembles this one itself: see `--emit asm`"),
    })
}

/// The machine instructions of each function.
pub fn assembly(program: &Program, source: &Source, options: &Options) -> Result<String, Box<Diagnostic>> {
    let disassemble = match options.target.architecture {
        Architecture::X86_64 => x86::disassemble,
        #[cfg(any(target_arch = "aarch64", target_family = "wasm"))]
        Architecture::Aarch64 => arm::disassemble,
        #[cfg(not(any(target_arch = "aarch64", target_family = "wasm")))]
        Architecture::Aarch64 => unreachable!("honkc is built without Arm's back end"),
    };
    listing(program, source, options, |out, inspected, notes| {
        let (piece, code, starts) = match inspected {
            Inspected::Function(it) => (it.piece, Some(it.code()), quad_starts(it.code()).collect()),
            Inspected::VectorLoop(piece, context) => (piece, context.and_then(|it| it.compiled_code()), Vec::new()),
        };
        assembly::write(out, piece, &disassemble(piece, code, program), &starts, notes.headings)
    })
}

fn listing(
    program: &Program,
    source: &Source,
    options: &Options,
    write: impl Fn(&mut String, Inspected, Notes) -> fmt::Result,
) -> Result<String, Box<Diagnostic>> {
    let mut text = String::new();
    compile_pieces(program, source, options, |inspected| {
        let (title, headings) = match inspected {
            Inspected::Function(compiled) => {
                let function = &program.functions[compiled.lowered.id];
                (Printer::new(program, function).header(), Headings::new(program, function, source))
            }
            Inspected::VectorLoop(..) => (
                "a vector loop of the function above".to_owned(),
                Headings { source, quads: Vec::new(), current: None },
            ),
        };
        text += &format!("{}; {title}\n", if text.is_empty() { "" } else { "\n" });
        write(&mut text, inspected, Notes { program, headings }).expect("a string takes any text");
    })?;
    Ok(text)
}

/// What a listing says about a function that Cranelift does not know.
struct Notes<'a> {
    program: &'a Program,
    headings: Headings<'a>,
}

/// Writes the comments that stand above a quad's instructions.
struct Headings<'a> {
    source: &'a Source,
    /// The line and the text of each quad.
    quads: Vec<(usize, String)>,
    current: Option<usize>,
}

impl<'a> Headings<'a> {
    fn new(program: &Program, function: &Function, source: &'a Source) -> Self {
        let printer = Printer::new(program, function);
        let quads = Flow::new(function).order.into_iter().flat_map(|id| {
            let block = &function.blocks[id];
            let quads = block.quads.iter().map(|quad| (quad.span, printer.quad(quad)));
            quads.chain([(block.span, printer.terminator(&block.terminator))])
        });
        let quads = quads.map(|(span, text)| (source.line(span.start), shortened(text))).collect();
        Self { source, quads, current: None }
    }

    /// Writes only what differs from the heading before.
    fn write(&mut self, out: &mut dyn Write, quad: usize) -> fmt::Result {
        let previous = self.current.replace(quad);
        let Some((line, text)) = self.quads.get(quad) else {
            return if previous == Some(quad) { Ok(()) } else { writeln!(out, "  ; after any failed check") };
        };
        if previous.and_then(|previous| self.quads.get(previous)).is_none_or(|(earlier, _)| earlier != line) {
            writeln!(out, "  ; {}", self.source.excerpt(*line))?;
        }
        if previous != Some(quad) {
            writeln!(out, "    ; [{quad}] {text}")?;
        }
        Ok(())
    }
}

/// One quad can hold a whole loop, and may head many pieces of code.
fn shortened(mut text: String) -> String {
    const WIDTH: usize = 160;
    if let Some((end, _)) = text.char_indices().nth(WIDTH) {
        text.replace_range(end.., " ...");
    }
    text
}
