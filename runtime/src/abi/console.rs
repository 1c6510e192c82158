//! Reading and printing.

use super::{attempt, elements, initialised};
use crate::console::{End, PrintStyle, ReadStyle};
use crate::routine;
use crate::value::{ElementsMut, Ty};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_text(text: u32, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.console.print_text(runtime.sites.text(text))) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print(ty: Ty, bits: u64, style: PrintStyle, end: End, site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| routine::print(&mut runtime.console, ty, bits, style, end)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_fixed(
    ty: Ty,
    bits: u64,
    digits: usize,
    width: usize,
    style: PrintStyle,
    end: End,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| routine::print_fixed(&mut runtime.console, ty, bits, digits, width, style, end)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_print_array(
    ty: Ty,
    first: *const u8,
    count: usize,
    columns: usize,
    rank: usize,
    style: PrintStyle,
    end: End,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let array = elements(ty, first, count);
        attempt(site, |runtime| runtime.console.print_array(array, columns, rank, style, end));
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_flush(site: u32) {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| runtime.console.flush()) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_read(ty: Ty, style: ReadStyle, site: u32) -> u64 {
    // SAFETY: the module's contract.
    unsafe { attempt(site, |runtime| routine::read(&mut runtime.console, ty, style)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn honk_read_array(
    ty: Ty,
    first: *mut u8,
    count: usize,
    columns: usize,
    rank: usize,
    style: ReadStyle,
    site: u32,
) {
    // SAFETY: the module's contract.
    unsafe {
        let array = ElementsMut::new(ty, initialised(first, count * ty.bytes() as usize));
        attempt(site, |runtime| runtime.console.read_array(array, columns, rank, style));
    }
}
