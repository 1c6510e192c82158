//! Runs the tools that build the runtime.

use std::io;
use std::process::Command;

pub fn run(command: &mut Command) -> io::Result<()> {
    let program = command.get_program().display().to_string();
    // Cargo reads a build script's standard output as instructions.
    match command.stdout(io::stderr()).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(io::Error::other(format!("`{program}` failed ({status})"))),
        Err(error) => Err(io::Error::other(format!("cannot run `{program}`: {error}"))),
    }
}
