//! The command line as a host of the VM: it gives the machine this process's streams and files, and lets it run.

use honk_runtime::host::Process;
use honk_runtime::site::SiteTable;

use super::memory::exit_if_exhausted;
use crate::diagnostic::Style;
use crate::quad::Program;
use crate::source::Source;
use crate::vm::{Fuel, Machine, State};

/// Gives the program's exit status.
pub fn run(program: &Program, source: &Source, trace: bool, style: Style) -> u8 {
    let console = Process::console(SiteTable(exit_if_exhausted(style, || program.site_table(source).leak())));
    let mut machine = exit_if_exhausted(style, || Machine::new(program, source, console, trace));
    match machine.run(Fuel::Unlimited) {
        State::Ended(status) => status,
        State::Paused | State::WantsInput => unreachable!("this host waits for its input, and never interrupts"),
    }
}
