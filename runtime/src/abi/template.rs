//! What makes the runtime a *template*: a complete executable, to a copy of which honkc adds a program.
//!
//! honkc finds the two variables here in the file, and gives them their first values.

use std::sync::atomic::{AtomicI64, AtomicU64, Ordering};

use super::start::Header;

pub const START_DISTANCE: &str = "honk_start_distance";
pub const HEADER_ROOM: &str = "honk_header";

/// From this variable to the program's first instruction. Neither variable starts as zero, which would take no room in
/// the file.
#[unsafe(no_mangle)]
static honk_start_distance: AtomicI64 = AtomicI64::new(1);

#[unsafe(no_mangle)]
static honk_header: [AtomicU64; HEADER_WORDS] = [const { AtomicU64::new(1) }; HEADER_WORDS];

const HEADER_WORDS: usize = size_of::<Header>() / size_of::<u64>();

/// The template's `main`. It is safe to call only in a copy that has its program.
pub unsafe fn enter() -> ! {
    // Nothing else refers to these, so the linker would drop them.
    std::hint::black_box(&honk_header);
    #[cfg(windows)]
    std::hint::black_box(&LIST);

    let here = (&raw const honk_start_distance).expose_provenance();
    let start = here.wrapping_add_signed(honk_start_distance.load(Ordering::Relaxed) as isize);
    // SAFETY: honkc has put the program's start there, which takes nothing and never returns.
    let start: extern "C" fn() -> ! = unsafe { std::mem::transmute(std::ptr::with_exposed_provenance::<u8>(start)) };
    start()
}

/// On Windows, the section that lists the addresses of the two variables and then those of the directory.
pub const LIST_SECTION: &str = ".honk";

#[cfg(windows)]
#[repr(C)]
struct List(&'static AtomicI64, &'static AtomicU64, [super::directory::Address; super::directory::NAMES.len()]);

#[cfg(windows)]
#[unsafe(link_section = ".honk")]
static LIST: List = List(&honk_start_distance, &honk_header[0], super::directory::ADDRESSES);

/// On Linux the program's segment takes the place of a note, so there must be one: no name, no content, type 0.
#[cfg(target_os = "linux")]
#[used]
#[unsafe(link_section = ".note.honk")]
static NOTE: [u32; 3] = [0; 3];
