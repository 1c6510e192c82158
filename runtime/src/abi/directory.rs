//! Every function that generated code may call, in groups.
//!
//! The compiler can name only what is listed here. A template on Linux holds some of the groups, so that a program
//! which never multiplies large matrices does not carry the megabytes of their kernels.

/// Where a function or a variable lies.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Address(pub *const ());

// SAFETY: this crate never follows the pointer.
unsafe impl Sync for Address {}

macro_rules! directory {
    ($($group:ident: $($module:ident::{$($name:ident),+}),+;)+) => {
        $($(pub use super::$module::{$($name),+};)+)+

        pub const NAMES: &[&str] = &[$($($(stringify!($name),)+)+)+];

        /// In the order of [`NAMES`].
        pub const ADDRESSES: [Address; NAMES.len()] = [$($($(Address($name as *const ()),)+)+)+];

        $(
            /// Asking the linker for this symbol keeps the group's functions.
            #[cfg(target_os = "linux")]
            #[unsafe(no_mangle)]
            static $group: &[Address] = &[$($(Address($name as *const ()),)+)+];
        )+
    };
}

directory! {
    HONK_BASICS:
        start::{honk_start, honk_fail},
        arrays::{honk_allocate, honk_release, honk_initialise, honk_require_assigned, honk_mark_ints, honk_copy},
        arrays::{honk_note_written},
        console::{honk_print_text, honk_print, honk_print_array, honk_flush, honk_read, honk_read_array},
        numbers::{honk_math, honk_power, honk_atan2, honk_remainder, honk_all},
        matrices::{honk_transpose};
    HONK_FIXED:
        console::{honk_print_fixed};
    HONK_TASKS:
        tasks::{honk_share};
    HONK_STATISTICS:
        numbers::{honk_statistic, honk_print_statistic};
    HONK_SMALL_FLOAT_PRODUCTS:
        matrices::{honk_small_float_product};
    HONK_SMALL_INT_PRODUCTS:
        matrices::{honk_small_int_product};
    HONK_VECTOR_PRODUCTS:
        matrices::{honk_vector_float_product, honk_vector_int_product};
    HONK_SMALL_INVERSES:
        matrices::{honk_small_determinant, honk_small_inverse};
    HONK_SMALL_SYSTEMS:
        matrices::{honk_small_solve};
    HONK_LARGE_MATRICES:
        large_matrices::{honk_float_product, honk_int_product, honk_determinant, honk_inverse, honk_solve};
    HONK_PLOTS:
        plots::{honk_array_series, honk_plot};
    HONK_TABLES:
        tables::{honk_load_frame, honk_release_frame, honk_rows, honk_cell, honk_print_cell},
        tables::{honk_column_statistic, honk_print_frame_statistic, honk_column_series, honk_frame_series};
}
