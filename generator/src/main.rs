//! The `unleft` command. Its code is in the library's `command/`, where it can use the private modules.

#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    unleft::internal::run_command()
}
