//! The `unbracket` command: files, threads and terminals around the library's pure translation.

mod cli;

/// A translation makes many small nodes, and frees some on another thread. The system's allocator is slow at both.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
