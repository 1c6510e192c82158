//! The limits past which a program is refused.

/// The largest source file, in bytes.
pub const SOURCE_BYTES: usize = 32 << 20;

/// The deepest nesting of brackets, blocks and prefix or postfix operators.
pub const NESTING: usize = 5_000;

/// The most elements in one array.
pub const ARRAY_ELEMENTS: u64 = 1 << 32;

/// The most errors that one run shows.
pub const ERRORS: usize = 50;

/// Runs one level of a recursion over the program, on a new piece of stack if the current one is nearly used up.
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 2 << 20, level)
}
