//! Checks Lua files, or lists their functions.

mod outline;

lalrpop_util::lalrpop_mod!(lua);

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

const USAGE: &str = "usage: example-lua check FILE…\n       example-lua outline FILE";

/// An excerpt costs a pass over the file, so any further errors go without.
const MOST_EXCERPTS: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Check,
    Outline,
}

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1);
    let (command, files) =
        (arguments.next().unwrap_or_default(), Vec::from_iter(arguments.map(PathBuf::from)));
    let command = match (command.to_str(), files.len()) {
        (Some("check"), 1..) => Command::Check,
        (Some("outline"), 1) => Command::Outline,
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let statuses = files.iter().map(|file| match run(command, file) {
        Ok(is_correct) => u8::from(!is_correct),
        Err(error) => {
            eprintln!("{}: {error}", file.display());
            2
        }
    });
    statuses.max().unwrap_or(0).into()
}

/// Says whether the file is free of syntax errors. One that is not has an outline all the same.
fn run(command: Command, file: &Path) -> io::Result<bool> {
    // Lua takes any byte in a string or a comment, and none beyond ASCII elsewhere. The same holds
    // for the character that replaces a byte which is not UTF-8.
    let bytes = fs::read(file)?;
    let text = String::from_utf8_lossy(&bytes);
    let parsed = lua::ChunkParser::new().parse_recovering(&text);
    let mut errors: Box<dyn Write> = Box::new(io::stdout());
    if command == Command::Outline {
        outline::write(&parsed.tree, &mut io::stdout())?;
        errors = Box::new(io::stderr());
    }
    let lines = parsed.tree.lines();
    for (nth, mistake) in parsed.mistakes().iter().enumerate() {
        let message = if nth < MOST_EXCERPTS {
            mistake.explain(&text)
        } else {
            let line = lines.position(mistake.span().unwrap_or_default().start).line;
            format!(
                "line {line}: {}",
                mistake.repair.as_ref().map_or(&mistake.message, |repair| &repair.message)
            )
        };
        writeln!(errors, "{}: {message}", file.display())?;
    }
    Ok(parsed.errors.is_empty())
}
