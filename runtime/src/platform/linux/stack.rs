//! A stack that the runtime maps by itself, with a guard page below it.

use std::ptr::with_exposed_provenance_mut;

use super::{page_size, pages};
use crate::platform::StackBody;

/// Returns only if a stack of this size cannot be had. `body` must be safe to call once.
pub unsafe fn run_on_new_stack(bytes: usize, body: StackBody) {
    let bytes = bytes.next_multiple_of(page_size());
    if let Some(bottom) = map_stack(bytes) {
        // SAFETY: the top is the aligned end of a mapping that nothing else uses.
        unsafe { switch_stack(bottom, bottom + bytes, body) }
    }
}

/// Gives the lowest address above the guard.
fn map_stack(bytes: usize) -> Option<usize> {
    let mapped = page_size() + bytes;
    let guard = pages::map(mapped, libc::MAP_NORESERVE | libc::MAP_STACK)?;
    // SAFETY: nothing uses the new mapping yet.
    unsafe {
        if !make_guard(guard) {
            pages::unmap(guard, mapped);
            return None;
        }
    }
    Some(guard.expose_provenance() + page_size())
}

/// Unmaps up to `most` bytes, which no frame may have reached, and gives the bytes by which the bottom has risen.
pub unsafe fn shrink_stack(bottom: usize, most: usize) -> usize {
    let cut = most - most % page_size();
    let old_guard = with_exposed_provenance_mut::<u8>(bottom - page_size());
    // SAFETY: the new guard and all below it lie in the part that the caller gives up.
    unsafe {
        if cut == 0 || !make_guard(old_guard.add(cut)) {
            return 0;
        }
        pages::unmap(old_guard, cut);
    }
    cut
}

unsafe fn make_guard(page: *mut u8) -> bool {
    // SAFETY: the caller has no use for the page.
    unsafe { libc::mprotect(page.cast(), page_size(), libc::PROT_NONE) == 0 }
}

/// Calls `body(bottom)` with the stack pointer at `top`. The directives tell a debugger that the backtrace ends here.
#[unsafe(naked)]
unsafe extern "C" fn switch_stack(bottom: usize, top: usize, body: StackBody) -> ! {
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!(
        ".cfi_startproc",
        ".cfi_undefined rip",
        "xor ebp, ebp",
        "mov rsp, rsi",
        "call rdx",
        "ud2",
        ".cfi_endproc",
    );
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!(
        ".cfi_startproc",
        ".cfi_undefined x30",
        "mov x29, xzr",
        "mov sp, x1",
        "blr x2",
        "brk #1",
        ".cfi_endproc",
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Such as `rw-p`, or `None` if nothing is mapped there.
    fn access(address: usize) -> Option<String> {
        std::fs::read_to_string("/proc/self/maps").unwrap().lines().find_map(|line| {
            let words: Vec<_> = line.split([' ', '-']).collect();
            let [start, end] = [words[0], words[1]].map(|word| usize::from_str_radix(word, 16).unwrap());
            (start..end).contains(&address).then(|| line.split(' ').nth(1).unwrap().to_owned())
        })
    }

    #[track_caller]
    fn assert_guarded(bottom: usize) {
        assert_eq!(access(bottom).as_deref(), Some("rw-p"));
        assert_eq!(access(bottom - 1).as_deref(), Some("---p"));
    }

    #[test]
    fn a_guard_page_lies_below_the_stack_and_rises_with_it() {
        let mut bottom = map_stack(8 << 20).unwrap();
        assert_guarded(bottom);
        for (most, cut) in [((4 << 20) + 100, 4 << 20), (page_size(), page_size()), (100, 0)] {
            // SAFETY: nothing runs on this stack.
            assert_eq!(unsafe { shrink_stack(bottom, most) }, cut);
            bottom += cut;
            assert_guarded(bottom);
        }
    }
}
