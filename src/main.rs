fn main() -> std::process::ExitCode {
    honkc::main()
}
