//! Ends honkc with a message when the compiler runs out of memory, where Rust would abort.

use std::sync::OnceLock;

pub use honk_runtime::allocator::Allocator;
use honk_runtime::allocator::set_handler;

use super::failure::{Failure, TROUBLE};
use super::output;
use crate::diagnostic::Style;

/// Written ahead of time, since that takes memory.
static LAST_WORDS: OnceLock<String> = OnceLock::new();

/// Does `work`, or exits if memory runs out in it. So it must make no temporary file, and must not run the user's
/// program, which reports that fault by itself.
pub fn exit_if_exhausted<T>(style: Style, work: impl FnOnce() -> T) -> T {
    LAST_WORDS.get_or_init(|| {
        Failure::new("out of memory while compiling")
            .help("raise the limit that `ulimit -v` sets, or use `--interp`, which needs the least")
            .message(style)
    });
    let before = set_handler(Some(give_up));
    let result = work();
    set_handler(before);
    result
}

fn give_up(_bytes: usize) -> ! {
    output::remark(LAST_WORDS.get().expect("set before the handler"));
    std::process::exit(TROUBLE.into())
}
