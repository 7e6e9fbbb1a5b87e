//! `unleft generate`

use std::path::Path;
use std::{fs, io};

use crate::Options;

use crate::command::arguments::Generate;
use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::files;
use crate::command::subject::Subject;

pub(crate) fn run(arguments: &Generate, options: &Options, console: &mut Console) -> Outcome {
    let mut options = options.clone();
    options.lalrpop_token = arguments.lalrpop_token;
    options.lalrpop_locations = arguments.lalrpop_locations;
    options.trees = arguments.trees;
    (options.ast, options.ast_derives) = (arguments.ast, arguments.ast_derives.clone());
    let source = Subject::open(&arguments.file, &options)?.source;
    match crate::generate(&source, &options) {
        Ok(generated) => {
            console.explain_all(&generated.warnings, &source);
            match arguments.check {
                true => check(&arguments.output, &generated.code, console),
                false => {
                    files::write(&arguments.output, &generated.code, (&arguments.file, &source), console)
                }
            }
        }
        Err(errors) => {
            console.explain_all(&errors, &source);
            Err(Failure::Refused)
        }
    }
}

/// Fails if the file is not `code`. The first line, which only names the source, and the style of line ends
/// are ignored.
fn check(path: &Path, code: &str, console: &mut Console) -> Outcome {
    if files::is_standard_stream(path) {
        return Err(Failure::Unusable("--check needs a file to compare with; name it with -o".into()));
    }
    let complaint = match fs::read(path) {
        Ok(saved) if String::from_utf8_lossy(&saved).lines().skip(1).eq(code.lines().skip(1)) => {
            return Ok(());
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == io::ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(Failure::file("read", path, &error)),
    };
    console.tell(format_args!("{} {complaint}; run this command without `--check`.", path.display()));
    Err(Failure::Refused)
}
