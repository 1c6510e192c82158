//! The root of the package that `package.rs` builds: the runtime as a program of its own.

#![no_main]

#[global_allocator]
static ALLOCATOR: honk_runtime::allocator::Allocator = honk_runtime::allocator::Allocator;

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    // SAFETY: honkc runs no template, and writes only copies that have their program.
    unsafe { honk_runtime::abi::template::enter() }
}

/// Stands in for the system's unwinder, which Rust's library refers to although a panic here only aborts.
#[cfg(target_os = "linux")]
mod no_unwinder {
    /// A walk of the stack that finds no frames. The optimiser then drops the code that would look their names up in
    /// DWARF, which is a third of a small executable.
    #[unsafe(no_mangle)]
    extern "C" fn _Unwind_Backtrace(_visit: extern "C" fn(*mut u8, *mut u8) -> i32, _data: *mut u8) -> i32 {
        const END_OF_STACK: i32 = 5;
        END_OF_STACK
    }

    macro_rules! never_called {
        ($($name:ident)+) => {$(
            #[unsafe(no_mangle)]
            extern "C" fn $name() -> ! {
                std::process::abort()
            }
        )+};
    }

    never_called! {
        _Unwind_Resume _Unwind_GetIP _Unwind_GetIPInfo _Unwind_SetIP _Unwind_SetGR _Unwind_GetRegionStart
        _Unwind_GetLanguageSpecificData _Unwind_GetDataRelBase _Unwind_GetTextRelBase
    }
}
