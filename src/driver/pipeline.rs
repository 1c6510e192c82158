//! Takes one source file through as many stages as the mode needs.

use std::env;
use std::path::Path;
use std::rc::Rc;

use super::cli::{Cli, Mode, Stage};
use super::destination::Destination;
use super::failure::{Failure, Result};
use super::output::{self, Content};
use super::{formatting, input, interpret, link, memory};
use crate::diagnostic::{self, Diagnostic, Style};
use crate::languages::{self, Analysis};
use crate::native::{MachineCode, Placement, System, host};
use crate::sema::name_text;
use crate::source::Source;
use crate::syntax::{token_text, tree_text};
use crate::{native, opt, quad};

/// Gives the exit status.
pub fn run(cli: &Cli, path: &Path, style: Style) -> Result<u8> {
    let (product, destination, source) = memory::exit_if_exhausted(style, || {
        let job = Job { cli, style, source: input::read_source(path)? };
        let destination = Destination::choose(cli, path)?;
        Ok((job.compile()?, destination, job.source))
    })?;
    match product {
        Product::Code(code) => code.run(),
        Product::Quads(program) => return Ok(interpret::run(&program, &source, cli.vm, style)),
        Product::Unlinked(code) => destination.write(&link::link(&code, style)?, Content::Executable)?,
        Product::Bytes(bytes, content) => destination.write(&bytes, content)?,
        Product::Nothing => {}
    }
    Ok(0)
}

/// What is left to run, link or write once the source is compiled.
enum Product {
    Code(host::Loaded),
    Quads(quad::Program),
    Unlinked(Box<MachineCode>),
    Bytes(Vec<u8>, Content),
    Nothing,
}

fn load(code: &MachineCode) -> Result<host::Loaded> {
    host::Loaded::new(code).map_err(|reason| {
        Failure::new("out of memory for the program's code, or the system will not run it")
            .note(reason)
            .help("`--interp` runs the program without it")
    })
}

type BackEnd<T> = fn(&quad::Program, &Source, &native::Options) -> std::result::Result<T, Box<Diagnostic>>;

struct Job<'a> {
    cli: &'a Cli,
    style: Style,
    source: Rc<Source>,
}

impl Job<'_> {
    fn compile(&self) -> Result<Product> {
        let analysis = languages::analyse(&self.source, self.cli.lang);
        if self.cli.tokens {
            output::list(&token_text::listing(&analysis.language.syntax.tokens(&self.source.text), &self.source))?;
        }
        Ok(match self.cli.mode() {
            Mode::InMemory => Product::Code(load(&self.generate(analysis, native::compile)?)?),
            Mode::Interpret => Product::Quads(self.quads(analysis, false)?),
            Mode::Check => self.quads(analysis, false).map(|_| Product::Nothing)?,
            Mode::Native => Product::Unlinked(self.generate(analysis, native::compile)?.into()),
            Mode::Emit(stage) => Product::Bytes(self.stage(analysis, stage)?, Content::Data),
            Mode::ExplainLoops => Product::Bytes(self.explain_loops(analysis)?, Content::Data),
            Mode::Format => match formatting::format(self.cli, &self.source, analysis)? {
                text if self.cli.write && text == self.source.text => Product::Nothing,
                text => Product::Bytes(text.into_bytes(), Content::Source),
            },
            Mode::CheckFormat => formatting::check(self.cli, &self.source, analysis).map(|()| Product::Nothing)?,
        })
    }

    fn stage(&self, analysis: Analysis, stage: Stage) -> Result<Vec<u8>> {
        let text = match stage {
            Stage::Tokens => {
                let lexemes = analysis.language.syntax.tokens(&self.source.text);
                if lexemes.iter().any(|lexeme| lexeme.kind.is_mistake()) {
                    return Err(self.syntax_errors(analysis));
                }
                token_text::listing(&lexemes, &self.source)
            }
            Stage::Ast => match analysis.exact_tree() {
                Some(tree) => tree_text::listing(tree, &self.source),
                None => return Err(self.syntax_errors(analysis)),
            },
            Stage::Names => match analysis.exact_tree() {
                Some(tree) => name_text::listing(&analysis.names, tree, &self.source),
                None => return Err(self.syntax_errors(analysis)),
            },
            Stage::Quads => quad::listing(&self.quads(analysis, false)?, &self.source),
            Stage::Passes => {
                let (options, mut text) = (self.cli.optimises(true).then(|| self.optimiser_options()), String::new());
                self.quads_after(analysis, |it| text = opt::trace(it, &self.source, options))?;
                text
            }
            Stage::Cfg => quad::flow_graph(&self.quads(analysis, false)?, &self.source),
            Stage::Clif => self.generate(analysis, native::clif)?,
            Stage::Asm => self.generate(analysis, native::assembly)?,
            Stage::Obj => return self.generate(analysis, native::compile).map(|code| native::link::object(&code)),
        };
        Ok(text.into_bytes())
    }

    fn quads(&self, analysis: Analysis, optimise_by_default: bool) -> Result<quad::Program> {
        self.quads_after(analysis, |program| {
            if self.cli.optimises(optimise_by_default) {
                opt::optimise(program, self.optimiser_options());
            }
        })
    }

    fn optimiser_options(&self) -> opt::Options {
        let loops = match self.cli.mode() {
            Mode::Interpret => opt::Tuning::None,
            _ if self.cli.tune_all => opt::Tuning::WhereLegal,
            _ => opt::Tuning::WhereItPays,
        };
        opt::Options { loops, verify: self.cli.verify }
    }

    fn explain_loops(&self, analysis: Analysis) -> Result<Vec<u8>> {
        let mut text = String::new();
        self.quads_after(analysis, |program| {
            text = opt::explain_loops(program, &self.source, self.optimiser_options())
        })?;
        Ok(text.into_bytes())
    }

    fn quads_after(&self, analysis: Analysis, optimise: impl FnOnce(&mut quad::Program)) -> Result<quad::Program> {
        let mut program = analysis.program.map_err(|errors| self.errors(errors))?;
        if !self.cli.no_warnings && !analysis.warnings.is_empty() {
            output::remark(&diagnostic::render(&analysis.warnings, &self.source, self.style));
        }
        if self.cli.verify {
            quad::verify(&program, "sema");
        }
        let list = |program: &quad::Program| output::list(&quad::listing(program, &self.source));
        // Like `--emit quads`, `-p` shows the optimiser's work only when `-O` asks for it.
        let list_optimised = self.cli.optimises(false);
        if self.cli.parser && !list_optimised {
            list(&program)?;
        }
        optimise(&mut program);
        if self.cli.parser && list_optimised {
            list(&program)?;
        }
        Ok(program)
    }

    /// Hands the quads to one of the entry points of the native back end.
    fn generate<T>(&self, analysis: Analysis, back_end: BackEnd<T>) -> Result<T> {
        let options = self.native_options()?;
        back_end(&self.quads(analysis, true)?, &self.source, &options).map_err(|error| self.errors(vec![*error]))
    }

    fn native_options(&self) -> Result<native::Options> {
        let target = if self.cli.uses_host_cpu() { host::machine() } else { host::platform() };
        let placement = if self.cli.mode() == Mode::InMemory { Placement::Memory } else { Placement::File };
        let has_debug_info = self.cli.debug_info && placement == Placement::File;
        if has_debug_info && target.system != System::Linux {
            return Err(Failure::new("`-g` works only on Linux").help("`-v` shows each step of a program anywhere"));
        }
        let folder = || env::current_dir().unwrap_or_else(|_| ".".into()).into_os_string().into_encoded_bytes();
        Ok(native::Options {
            target,
            placement,
            optimise: self.cli.optimises(true),
            debug_folder: has_debug_info.then(folder),
            verify: self.cli.verify,
            all_huge: self.cli.all_huge,
            narrow_vectors: self.cli.narrow_vectors,
        })
    }

    /// The errors of an analysis that has no exact tree.
    fn syntax_errors(&self, analysis: Analysis) -> Failure {
        self.errors(analysis.program.err().unwrap_or_default())
    }

    fn errors(&self, errors: Vec<Diagnostic>) -> Failure {
        Failure::Compile { source: Rc::clone(&self.source), errors }
    }
}
