//! The `unbracket` command: files, threads and terminals around the library's pure translation.

mod cli;

/// pest and the lowering make many small allocations, on which the system's allocator spends a fifth of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
