#[global_allocator]
static ALLOCATOR: honkc::Allocator = honkc::Allocator;

fn main() -> std::process::ExitCode {
    honkc::main()
}
