//! The surroundings of a running program. The routines reach streams and files only through a [`Host`].
//!
//! It is a type parameter, so an executable carries only the methods that its own routines call.

mod in_memory;
mod process;

use std::io;

pub use in_memory::InMemory;
pub use process::Process;

use crate::fault::Result;

pub trait Host {
    /// Whether each line of input is prompted for.
    fn input_is_terminal(&self) -> bool;

    /// Whether output is written line by line.
    fn output_is_terminal(&self) -> bool;

    /// Whether a run-time error is drawn in colour.
    fn takes_colour(&self) -> bool;

    /// Whether [`Host::read_input`] may be called. A host that can wait in that call always says yes. One that cannot
    /// must deliver whole lines, and says no until it has another one or the input has ended.
    fn has_input(&self) -> bool;

    /// Gives the length of the next piece of input, which is zero at the end.
    fn read_input(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    fn write_output(&mut self, text: &str) -> io::Result<()>;

    /// If this fails, there is nowhere left to say so.
    fn write_error(&mut self, text: &str);

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>>;

    /// Keeps a plot, and gives the name under which the user finds it.
    fn save_plot(&mut self, name: &str, svg: &str) -> Result<String>;

    /// The bytes that the program may use, if that is known.
    fn memory_limit() -> Option<u64>;

    /// Learns where the program is, before work that may allocate.
    fn reach_site(&mut self, _site: u32) {}
}
