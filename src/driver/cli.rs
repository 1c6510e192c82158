//! The flags, and what each combination of them asks for.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;

use crate::languages::{self, LANGUAGES, Language};

const EXAMPLES: &str = "\
Examples:
  honkc prog.txt                        Compile in memory and run
  honkc --native prog.txt -o prog       Write a stand-alone executable
  honkc --interp prog.txt               Run on the reference VM
  honkc --check prog.txt                Only report errors
  honkc --emit quads -O1 prog.txt       Show the quads after the optimiser
  honkc --format --write prog.txt       Tidy the file
  honkc --format --to goose prog.txt    Translate Honk into goose syntax

Exit status:
  0 success, 1 compile error or failed --format --check, 2 wrong usage or trouble with a file or the linker,
  3 run-time error";

/// Compiles and runs programs in Honk, Patito++, BigDuck, YACCP and MIR
#[derive(Parser)]
#[command(name = "honkc", version, after_help = EXAMPLES, arg_required_else_help = true, args_override_self = true)]
#[command(override_usage = "honkc [OPTIONS] <FILE>", group(ArgGroup::new("mode")))]
pub struct Cli {
    /// The program's source file
    #[arg(value_hint = ValueHint::FilePath, required_unless_present_any = ["completions", "man", "lsp"])]
    pub file: Option<PathBuf>,

    /// Write a stand-alone executable
    #[arg(long, group = "mode", help_heading = "Modes")]
    native: bool,

    /// Run on the reference VM
    #[arg(long, group = "mode", help_heading = "Modes")]
    interp: bool,

    /// Only report errors; with --format, only whether the layout would change
    #[arg(long, conflicts_with_all = ["native", "interp", "emit", "explain_loops"], help_heading = "Modes")]
    check: bool,

    /// Write one stage of compilation and stop
    #[arg(long, group = "mode", value_name = "STAGE", help_heading = "Modes")]
    emit: Option<Stage>,

    /// Tell what the optimiser does to each loop, or what stands in its way
    #[arg(long, group = "mode", conflicts_with = "level", help_heading = "Modes")]
    explain_loops: bool,

    /// Print the program in the standard layout
    #[arg(long, group = "mode", conflicts_with_all = ["tokens", "parser"], help_heading = "Modes")]
    format: bool,

    /// Serve an editor as a language server, on standard input and output
    #[arg(long, exclusive = true, help_heading = "Modes")]
    pub lsp: bool,

    /// Where --native, --emit or --format writes; `-` is standard output
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
    pub output: Option<PathBuf>,

    /// The source's language, if its extension or first word should not decide
    #[arg(long, value_parser = one_of(|_| true))]
    pub lang: Option<&'static Language>,

    /// Leave out the compiler's warnings
    #[arg(short = 'w', long)]
    pub no_warnings: bool,

    /// How compile errors and warnings are written
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub error_format: ErrorFormat,

    /// 0 turns the optimiser off, 1 to 3 on [default: on for native code and --emit passes]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3), help_heading = "Code")]
    level: Option<u8>,

    /// Whose instructions the code may use [default: native in memory, else portable]
    #[arg(long, help_heading = "Code")]
    cpu: Option<Cpu>,

    /// Add debug information to an executable or object
    #[arg(short = 'g', help_heading = "Code")]
    pub debug_info: bool,

    /// First list the tokens on standard error
    #[arg(short, long, help_heading = "Looking inside")]
    pub tokens: bool,

    /// First list the variables and quads on standard error
    #[arg(short, long, help_heading = "Looking inside")]
    pub parser: bool,

    /// Run on the VM, and trace each quad on standard error
    #[arg(short, long, conflicts_with_all = ["native", "check", "emit", "explain_loops", "format"], help_heading = "Looking inside")]
    pub vm: bool,

    /// With --format, translate Honk into this syntax
    #[arg(long, value_name = "SYNTAX", value_parser = one_of(|it| it.dialect.phrases().is_some()), help_heading = "Formatting")]
    pub to: Option<&'static Language>,

    /// With --format, replace the source file
    #[arg(long, conflicts_with = "output", help_heading = "Formatting")]
    pub write: bool,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = "Installing")]
    pub completions: Option<Shell>,

    /// Print the man page
    #[arg(long, exclusive = true, help_heading = "Installing")]
    pub man: bool,

    /// Run the verifiers after every stage
    #[arg(long, hide = true)]
    pub verify: bool,

    /// Lower every function as a huge one is lowered
    #[arg(long, hide = true)]
    pub all_huge: bool,

    /// Tune every loop that may be, even where it does not pay
    #[arg(long, hide = true)]
    pub tune_all: bool,

    /// Use only 128-bit vectors
    #[arg(long, hide = true)]
    pub narrow_vectors: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    InMemory,
    Native,
    Interpret,
    Check,
    Emit(Stage),
    ExplainLoops,
    Format,
    CheckFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    Tokens,
    Ast,
    Names,
    Quads,
    Passes,
    Cfg,
    Clif,
    Asm,
    Obj,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ErrorFormat {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Cpu {
    Portable,
    Native,
}

impl Cli {
    pub fn mode(&self) -> Mode {
        match self.emit {
            Some(stage) => Mode::Emit(stage),
            None if self.native => Mode::Native,
            None if self.interp || self.vm => Mode::Interpret,
            None if self.check && self.format => Mode::CheckFormat,
            None if self.check => Mode::Check,
            None if self.explain_loops => Mode::ExplainLoops,
            None if self.format => Mode::Format,
            None => Mode::InMemory,
        }
    }

    /// Whether the optimiser runs, given what suits the use when there is no `-O`.
    pub fn optimises(&self, by_default: bool) -> bool {
        self.level.map_or(by_default, |level| level > 0)
    }

    /// Without `--cpu`, only code that never leaves this machine uses all of its instructions.
    pub fn uses_host_cpu(&self) -> bool {
        self.cpu.map_or(self.mode() == Mode::InMemory, |cpu| cpu == Cpu::Native)
    }

    /// What is wrong with a flag that the mode would have to ignore.
    pub fn misplaced_flag(&self) -> Option<&'static str> {
        let writes = matches!(self.mode(), Mode::Native | Mode::Emit(_) | Mode::ExplainLoops | Mode::Format);
        if self.mode() == Mode::CheckFormat && (self.output.is_some() || self.write) {
            Some("`--format --check` writes nothing, so it takes neither `-o` nor `--write`")
        } else if self.output.is_some() && !writes {
            Some("`-o` needs a mode that writes a file: --native, --emit or --format")
        } else if (self.to.is_some() || self.write) && !self.format {
            Some("`--to` and `--write` need --format")
        } else {
            None
        }
    }
}

/// Parses the name of one of the `offered` languages.
fn one_of(offered: fn(&Language) -> bool) -> impl TypedValueParser<Value = &'static Language> {
    let names = LANGUAGES.iter().filter(|language| offered(language)).map(|language| PossibleValue::new(language.name));
    PossibleValuesParser::new(names).map(|name| languages::named(&name).expect("the name is from the table"))
}
