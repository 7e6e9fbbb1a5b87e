//! `unleft fmt`

use std::path::Path;

use crate::Options;
use crate::tools::editing::{edited, formatting};
use similar::TextDiff;

use crate::command::arguments::Fmt;
use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::files;

/// Every file is tried, and the gravest failure counts.
pub(crate) fn run(arguments: &Fmt, options: &Options, console: &mut Console) -> Outcome {
    let mut gravest = Ok(());
    for path in &arguments.files {
        match format(path, arguments, options, console) {
            Ok(()) => {}
            Err(Failure::ClosedPipe) if arguments.check => return gravest.and(Err(Failure::Refused)),
            Err(failure @ Failure::Unusable(_)) => {
                console.report(&failure);
                gravest = Err(Failure::Incomplete);
            }
            failure => gravest = gravest.and(failure),
        }
    }
    gravest
}

fn format(path: &Path, arguments: &Fmt, options: &Options, console: &mut Console) -> Outcome {
    let bytes = files::read_grammar(path, options)?;
    let source = files::source(path, &bytes, options);
    let edits = formatting::edits(&source, options).map_err(|errors| {
        console.explain_all(&errors, &source);
        console.tell(format_args!("{} is left as it is.", source.name()));
        Failure::Refused
    })?;
    if files::is_standard_stream(path) && !arguments.check {
        console.bytes(&formatting::saved(&bytes, &source, &edits))
    } else if edits.is_empty() {
        Ok(())
    } else if arguments.check {
        let formatted = edited(&source, &edits, options);
        let difference = TextDiff::from_lines(source.text(), formatted.text());
        console.text(difference.unified_diff().header(source.name(), source.name()))?;
        Err(Failure::Refused)
    } else {
        files::rewrite(path, &formatting::saved(&bytes, &source, &edits))
    }
}
