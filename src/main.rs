#[cfg(not(target_family = "wasm"))]
#[global_allocator]
static ALLOCATOR: honkc::Allocator = honkc::Allocator;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    honkc::main()
}

/// WebAssembly has the library, but no command line.
#[cfg(target_family = "wasm")]
fn main() {}
