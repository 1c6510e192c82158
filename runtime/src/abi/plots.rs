//! Plots of arrays.

use super::{attempt, elements};
use crate::plot::PlotKind;
use crate::value::Ty;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_array_series(ty: Ty, first: *const u8, count: usize, name: u32, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        let numbers = elements(ty, first, count).numbers();
        attempt(site, |runtime| runtime.data.add_numbers(runtime.sites.text(name), numbers));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_plot(kind: PlotKind, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.plot(kind, &mut runtime.console)) };
}
