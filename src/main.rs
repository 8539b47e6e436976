//! The `h3cert` command. All of it is in the library's `cli` module.

fn main() -> std::process::ExitCode {
    h3cert::main()
}
