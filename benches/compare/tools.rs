//! The ways to run a program or one of its twins.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::process::{self, Cost};
use crate::suite::stem;

const BENCHES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches");

/// A fused multiply-add would change the digits.
const TUNED: &str = "-O3 -march=native -ffp-contract=off";
const POLLY: &str = "-mllvm -polly -mllvm -polly-vectorizer=stripmine";

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    /// Runs the executable that `honkc --native` made.
    Native,
    /// The same with `HONK_THREADS=1`.
    OneThread,
    /// Runs the executable that `honkc --native` made from the twin in Honk.
    HonkTwin,
    /// Runs `honkc --native` itself.
    NativeBuild,
    /// Runs `honkc --interp`.
    Interp,
    /// Runs `honkc` with no mode.
    InMemory,
    /// Runs the executable that `gcc -O2` made.
    C,
    /// Runs what gcc made with all that it has for this processor.
    TunedC,
    /// Runs what clang made with its polyhedral optimiser.
    Polly,
    /// Runs gcc itself, with this optimisation flag.
    CBuild(&'static str),
    Python,
    NumPy,
    Pandas,
}

impl Tool {
    pub fn label(self) -> String {
        match self {
            Tool::Native | Tool::NativeBuild | Tool::InMemory => "honkc".into(),
            Tool::OneThread => "honkc, one thread".into(),
            Tool::TunedC => "gcc -O3 -march=native".into(),
            Tool::Polly => "clang with Polly".into(),
            Tool::HonkTwin => "Honk twin".into(),
            Tool::Interp => "honkc --interp".into(),
            Tool::C => "C, gcc -O2".into(),
            Tool::CBuild(level) => format!("gcc {level}"),
            Tool::Python => "CPython".into(),
            Tool::NumPy => "NumPy".into(),
            Tool::Pandas => "pandas".into(),
        }
    }
}

/// One side of a comparison, ready to be timed.
pub struct Job {
    command: Command,
    kind: JobKind,
    /// The file that receives the program's standard output.
    pub output: PathBuf,
}

enum JobKind {
    Run,
    /// The command builds this executable, which is run only to check it.
    Build(PathBuf),
    /// The command times itself and writes the seconds to this file.
    SelfTimed(PathBuf),
}

impl Job {
    pub fn time(&mut self, input: &Path) -> Result<Cost> {
        let mut cost = process::run(&mut self.command, input, &self.output)?;
        match &self.kind {
            JobKind::Run => {}
            JobKind::Build(executable) => _ = process::run(&mut Command::new(executable), input, &self.output)?,
            JobKind::SelfTimed(file) => cost.seconds = fs::read_to_string(file)?.parse()?,
        }
        Ok(cost)
    }
}

pub struct Toolbox {
    pub honkc: PathBuf,
    /// Holds executables, inputs and outputs. They stay after the run, for a profiler.
    pub scratch: PathBuf,
}

impl Toolbox {
    pub fn new() -> Result<Self> {
        let honkc = env::var_os("HONKC").map_or(env!("CARGO_BIN_EXE_honkc").into(), PathBuf::from);
        require(Command::new(&honkc).arg("--version"), "set HONKC to the path of a honkc, or unset it")?;
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compare");
        fs::create_dir_all(&scratch)?;
        Ok(Self { honkc, scratch })
    }

    /// Builds what `tool` needs to run `source` or its twin. `side` tells the files of the two jobs apart.
    pub fn prepare(&self, tool: Tool, source: &Path, side: &str) -> Result<Job> {
        let name = source.file_name().unwrap_or_default().to_string_lossy();
        let twin = |extension| source.with_file_name(stem(&name)).with_extension(extension);
        let executable = self.scratch.join(format!("{}-{side}", stem(&name)));
        let output = self.scratch.join(format!("{side}.out"));
        let (command, kind) = match tool {
            Tool::Native => built(self.native_build(source, &executable), &executable)?,
            Tool::OneThread => {
                let (mut command, kind) = built(self.native_build(source, &executable), &executable)?;
                command.env("HONK_THREADS", "1");
                (command, kind)
            }
            Tool::HonkTwin => built(self.native_build(&twin("txt"), &executable), &executable)?,
            Tool::NativeBuild => (self.native_build(source, &executable), JobKind::Build(executable)),
            Tool::Interp => (self.honkc(&["--interp"], source), JobKind::Run),
            Tool::InMemory => (self.honkc(&[], source), JobKind::Run),
            Tool::C => built(c_build("gcc", "-O2", &twin("c"), &executable)?, &executable)?,
            Tool::TunedC => built(c_build("gcc", TUNED, &twin("c"), &executable)?, &executable)?,
            Tool::Polly => built(c_build("clang", &format!("{TUNED} {POLLY}"), &twin("c"), &executable)?, &executable)?,
            Tool::CBuild(level) => (c_build("gcc", level, &twin("c"), &executable)?, JobKind::Build(executable)),
            Tool::Python => self.python(&twin("py"), None)?,
            Tool::NumPy => self.python(&twin("py"), Some("numpy"))?,
            Tool::Pandas => self.python(&twin("py"), Some("pandas"))?,
        };
        Ok(Job { command, kind, output })
    }

    pub fn honkc(&self, flags: &[&str], source: &Path) -> Command {
        let mut command = Command::new(&self.honkc);
        command.args(flags).arg(source);
        command
    }

    fn native_build(&self, source: &Path, executable: &Path) -> Command {
        let mut command = self.honkc(&["--native"], source);
        command.arg("-o").arg(executable);
        command
    }

    fn python(&self, script: &Path, package: Option<&str>) -> Result<(Command, JobKind)> {
        require(Command::new("python3").arg("--version"), "install Python 3, as with `apt install python3`")?;
        if let Some(package) = package {
            let advice = format!("install it with `python3 -m pip install {package}`");
            require(Command::new("python3").args(["-c", &format!("import {package}")]), &advice)?;
        }
        let seconds = self.scratch.join("seconds");
        let mut command = Command::new("python3");
        command.arg(Path::new(BENCHES).join("timed.py")).arg(&seconds).arg(script).args(package);
        // The first two would pin OpenBLAS to an older kernel than the best that the processor can run.
        command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE").env("OPENBLAS_NUM_THREADS", "2");
        Ok((command, JobKind::SelfTimed(seconds)))
    }
}

pub fn program_path(file: &str) -> PathBuf {
    Path::new(BENCHES).join("programs").join(file)
}

fn c_build(compiler: &str, flags: &str, source: &Path, executable: &Path) -> Result<Command> {
    require(Command::new(compiler).arg("--version"), &format!("install it, as with `apt install {compiler}`"))?;
    let mut command = Command::new(compiler);
    command.args(flags.split(' ')).arg(source).arg("-o").arg(executable).arg("-lm");
    Ok(command)
}

/// Runs a build now, and gives the command that runs its product.
fn built(mut build: Command, executable: &Path) -> Result<(Command, JobKind)> {
    let status = build.status()?;
    if !status.success() {
        return Err(format!("{build:?} ended with {status}").into());
    }
    Ok((Command::new(executable), JobKind::Run))
}

fn require(probe: &mut Command, advice: &str) -> Result<()> {
    match probe.output() {
        Ok(output) if output.status.success() => Ok(()),
        _ => Err(format!("cannot run {probe:?}: {advice}").into()),
    }
}
