//! `unleft generate`

use unleft::Options;

use crate::arguments::Generate;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files;
use crate::subject::Subject;

pub fn run(arguments: &Generate, options: &Options, console: &mut Console) -> Outcome {
    let mut options = options.clone();
    options.lalrpop_token = arguments.lalrpop_token;
    options.lalrpop_locations = arguments.lalrpop_locations;
    options.trees = arguments.trees;
    let source = Subject::open(&arguments.file, &options)?.source;
    match unleft::generate(&source, &options) {
        Ok(generated) => {
            console.explain_all(&generated.warnings, &source);
            files::write(&arguments.output, &generated.code, &arguments.file, console)
        }
        Err(errors) => {
            console.explain_all(&errors, &source);
            Err(Failure::Refused)
        }
    }
}
