//! Makes an executable of a program's machine code and the runtime that honkc carries.

use super::failure::{Failure, Result};
use crate::native::MachineCode;
use crate::native::link::{self, LinkError};

/// What `build/runtime.rs` has made. Those that this platform has no use for are empty.
static TEMPLATES: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

#[cfg(unix)]
static LIBRARY: &[u8] = include_bytes!(concat!(env!("HONKC_RUNTIME"), "/library"));

/// The bytes of the executable.
pub fn link(code: &MachineCode) -> Result<Vec<u8>> {
    #[cfg(unix)]
    if let Some(linker) = super::system_linker::chosen() {
        return super::system_linker::link(linker, &link::object(code), LIBRARY);
    }
    let mut templates: Vec<_> = TEMPLATES.iter().copied().filter(|template| !template.is_empty()).collect();
    templates.sort_by_key(|template| template.len());
    match link::executable(code, &templates) {
        Ok(executable) => Ok(executable),
        #[cfg(unix)]
        Err(LinkError::NoTemplate) => {
            super::system_linker::link(std::process::Command::new("cc"), &link::object(code), LIBRARY)
        }
        #[cfg(windows)]
        Err(LinkError::NoTemplate) => unreachable!("the one template has every routine"),
        Err(LinkError::TooLarge) => Err(Failure::new("the program's code is too large for one executable")
            .help("`--interp` runs the program without it")),
    }
}
