//! Gives a program's pieces their addresses, and writes them as a file.
//!
//! An executable needs no other tool. When honkc is built, the system's linker makes *templates*: complete executables
//! that hold the runtime and no program. Linking is then only adding one section to a copy of a template.

mod elf;
mod image;
pub(super) mod module;
mod object;
mod pe;

pub use object::object;

use super::{MachineCode, System};

#[derive(Debug, PartialEq, Eq)]
pub enum LinkError {
    /// No template has all the routines that the program calls.
    NoTemplate,
    /// An instruction cannot hold the distance to something that it refers to.
    TooLarge,
}

/// The program, added to the first of the `templates` that will do.
pub fn executable(code: &MachineCode, templates: &[&[u8]]) -> Result<Vec<u8>, LinkError> {
    let link = match code.options.target.system {
        System::Linux => elf::link,
        System::Windows => pe::link,
        // An executable must be signed there, which its own linker does.
        System::MacOs => return Err(LinkError::NoTemplate),
    };
    for template in templates {
        match link(code, template) {
            Err(LinkError::NoTemplate) => continue,
            outcome => return outcome,
        }
    }
    Err(LinkError::NoTemplate)
}

/// Pads a file to a multiple of `alignment` and adds `bytes`. Gives their offset.
fn append(file: &mut Vec<u8>, bytes: &[u8], alignment: u64) -> u64 {
    let offset = (file.len() as u64).next_multiple_of(alignment);
    file.resize(offset as usize, 0);
    file.extend_from_slice(bytes);
    offset
}

/// Replaces the bytes at an offset.
fn overwrite(file: &mut [u8], offset: u64, bytes: &[u8]) {
    file[offset as usize..][..bytes.len()].copy_from_slice(bytes);
}
