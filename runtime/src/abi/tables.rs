//! Dataframes.

use super::{attempt, with_runtime};
use crate::console::End;
use crate::statistics::Statistic;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_load_frame(old: usize, has_path: bool, path: u32, site: u32) -> usize {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| {
            runtime.data.load(old, has_path.then(|| runtime.sites.text(path)), &mut runtime.console)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_release_frame(frame: usize) {
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.data.release(frame)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_rows(frame: usize) -> usize {
    // SAFETY: the module's contract.
    unsafe { with_runtime(|runtime| runtime.data.rows(frame)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_cell(frame: usize, row: i64, header: u32, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| runtime.data.cell(frame, runtime.sites.text(header), row, runtime.console.warnings()))
            .to_bits()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_cell(frame: usize, row: i64, header: u32, end: End, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| {
            runtime.data.print_cell(frame, runtime.sites.text(header), row, end, &mut runtime.console)
        })
    };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_column_statistic(frame: usize, header: u32, statistic: Statistic, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| {
            runtime.data.column_statistic(frame, runtime.sites.text(header), statistic, runtime.console.warnings())
        })
        .to_bits()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_frame_statistic(frame: usize, statistic: Statistic, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.print_statistics(frame, statistic, &mut runtime.console)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_column_series(frame: usize, header: u32, site: u32) {
    // SAFETY: the module's contract.
    unsafe {
        attempt(site, |runtime| runtime.data.add_column(frame, runtime.sites.text(header), runtime.console.warnings()))
    };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_frame_series(frame: usize, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.data.add_frame(frame, runtime.console.warnings())) };
}
