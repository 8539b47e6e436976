//! The `h3cert` command. All of it is in the library's `cli` module.

#[global_allocator]
static ALLOCATOR: h3cert::Allocator = h3cert::Allocator;

fn main() -> std::process::ExitCode {
    h3cert::main()
}
