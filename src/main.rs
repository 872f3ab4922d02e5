//! The `unbracket` command: files, threads and terminals around the library's pure translation.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
