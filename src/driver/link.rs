//! Makes an executable of a program's machine code and the runtime that honkc carries.

use super::failure::{Failure, Result};
use super::memory;
use crate::diagnostic::Style;
use crate::native::MachineCode;
use crate::native::link::{self, LinkError};

/// What `build/runtime.rs` has made. Those that this platform has no use for are empty.
static TEMPLATES: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

#[cfg(unix)]
static LIBRARY: &[u8] = include_bytes!(concat!(env!("HONKC_RUNTIME"), "/library"));

/// The bytes of the executable.
pub fn link(code: &MachineCode, style: Style) -> Result<Vec<u8>> {
    #[cfg(unix)]
    if let Some(linker) = super::system_linker::wanted() {
        let object = memory::exit_if_exhausted(style, || link::object(code));
        return super::system_linker::link(linker, &object, LIBRARY);
    }
    let mut templates: Vec<_> = TEMPLATES.iter().copied().filter(|template| !template.is_empty()).collect();
    templates.sort_by_key(|template| template.len());
    memory::exit_if_exhausted(style, || link::executable(code, &templates)).map_err(|error| match error {
        LinkError::NoTemplate => unreachable!("the largest template has every routine"),
        LinkError::TooLarge => Failure::new("the program's code is too large for one executable")
            .help("`--interp` runs the program without it"),
    })
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use object::{Object, ObjectSymbol};

    use super::*;

    #[test]
    fn the_largest_template_has_every_routine() {
        let largest = object::File::parse(*TEMPLATES.iter().max_by_key(|template| template.len()).unwrap()).unwrap();
        for &name in honk_runtime::abi::directory::NAMES {
            assert!(largest.symbol_by_name(name).is_some_and(|symbol| symbol.is_global()), "{name}");
        }
    }
}
