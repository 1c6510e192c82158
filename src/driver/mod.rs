//! The command line. This is the only part of the compiler that touches files or starts the linker.

mod cli;
mod destination;
mod executable;
mod failure;
mod formatting;
mod input;
mod interpret;
mod link;
mod lsp;
mod memory;
mod output;
mod pipeline;
mod platform;
#[cfg(unix)]
mod system_linker;

use std::env;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::{CommandFactory, Parser};
use honk_runtime::platform::takes_colour;
use honk_runtime::text::visible;

use crate::diagnostic::Style;
use cli::{Cli, ErrorFormat};
use failure::{Failure, Result};
pub use memory::Allocator;

/// Does what the process's arguments ask for, and gives its exit status.
pub fn main() -> ExitCode {
    /// What the stages may count on, whatever `ulimit -s` says.
    const STACK_BYTES: usize = 4 << 20;

    failure::ask_to_report_panics();
    platform::reset_signals();
    stacker::maybe_grow(STACK_BYTES, 2 * STACK_BYTES, || {
        let (outcome, format) = match Cli::try_parse() {
            Ok(cli) => (run(&cli), cli.error_format),
            Err(message) => (explain_usage(&message), ErrorFormat::Human),
        };
        ExitCode::from(outcome.unwrap_or_else(|failure| failure.report(style(format))))
    })
}

fn run(cli: &Cli) -> Result<u8> {
    if let Some(problem) = cli.misplaced_flag() {
        return Err(Failure::new(problem));
    }
    if cli.lsp {
        return memory::exit_if_exhausted(Style::Plain, lsp::serve);
    }
    if let Some(path) = &cli.file {
        return pipeline::run(cli, path, style(cli.error_format));
    }
    let mut text = Vec::new();
    match cli.completions {
        Some(shell) => clap_complete::generate(shell, &mut Cli::command(), "honkc", &mut text),
        None => clap_mangen::Man::new(Cli::command()).render(&mut text).expect("writing to memory cannot fail"),
    }
    output::print(&text).map(|()| 0)
}

/// Shows what clap has to say: the help, the version or an error.
fn explain_usage(message: &clap::Error) -> Result<u8> {
    if !message.use_stderr() {
        return output::print(usage_text(message).as_bytes()).map(|()| 0);
    }
    let is_file_like_flag = |argument: &Path| argument.to_string_lossy().starts_with('-') && argument.is_file();
    if message.kind() == clap::error::ErrorKind::UnknownArgument
        && let Some(file) = env::args_os().find(|argument| is_file_like_flag(argument.as_ref()))
    {
        let file = file.display();
        return Err(Failure::new(format!("`{file}` looks like a flag")).help(format!("write it as `./{file}`")));
    }
    output::remark(&usage_text(message));
    Ok(failure::TROUBLE)
}

/// The text that clap would print, were it able to wait for a full pipe and to notice a closed stream.
fn usage_text(message: &clap::Error) -> String {
    // This is how clap decides. It heeds CLICOLOR_FORCE, and prepares a Windows console.
    let choice = if message.use_stderr() {
        AutoStream::auto(io::stderr()).current_choice()
    } else {
        AutoStream::auto(io::stdout()).current_choice()
    };
    let coloured = choice == ColorChoice::AlwaysAnsi;
    let plain = message.render().to_string();
    let shown = plain.split('\n').map(visible).collect::<Vec<_>>().join("\n");
    // Showing an argument's invisible characters matters more than colour, which is made of such characters too.
    if coloured && shown == plain { message.render().ansi().to_string() } else { shown }
}

fn style(format: ErrorFormat) -> Style {
    match format {
        ErrorFormat::Human if takes_colour() => Style::Coloured,
        ErrorFormat::Human => Style::Plain,
        ErrorFormat::Short => Style::Short,
        ErrorFormat::Json => Style::Json,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flags_are_consistent() {
        Cli::command().debug_assert();
    }
}
