//! `unleft report`

use std::path::Path;

use crate::Options;
use crate::explain::Refusal;
use crate::tools::report::{Parsed, Report};
use crate::tools::trees::earley::Forest;
use crate::tools::trees::predictive;

use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::input::Input;
use crate::command::subject::{Subject, choose_start};
use crate::command::{arguments, files};

/// A grammar with no parser gets its page too, since that is when a table of clashes helps most.
pub(crate) fn run(arguments: &arguments::Report, options: &Options, console: &mut Console) -> Outcome {
    let options = &super::with_trees(options);
    let mut subject = Subject::open(&arguments.file, options)?;
    let input = arguments.input.as_deref().map(|input| open_input(input, console)).transpose()?;
    let mut written = subject.written(console)?;
    let start = choose_start(&mut written, arguments.start.as_deref())?;
    let result = subject.compile(&written, console);
    let split;
    let parsed = match (input, &result) {
        (_, Err(Refusal::Invalid)) => return Err(Failure::Refused),
        (None, _) => None,
        (Some(input), Ok(compiled)) => {
            let input = input.choose(console, |text| predictive::accepts(compiled, start, text));
            Some(Parsed::by_parser(compiled, start, input))
        }
        (Some(input), Err(_)) => {
            split = subject.split(&written, console)?;
            let lexer = subject.lexer(&split, console)?;
            let (rule, budget) = (split.starts[start].rule, options.limits.rewrite_size);
            let input =
                input.choose(console, |text| Forest::parse(&split, &lexer, rule, text, budget).is_ok());
            Some(Parsed::by_search(&split, &lexer, start, input, budget))
        }
    };
    let report = Report::new(&subject.source, &subject.said, &written, &result, parsed);
    files::write(&arguments.output, &report.page(), (&arguments.file, &subject.source), console)?;
    report.parsed.map_or(Ok(()), |parsed| console.refuse_any(&parsed.errors))
}

fn open_input(file_or_text: &str, console: &mut Console) -> Outcome<Input> {
    let path = Path::new(file_or_text);
    if path.is_file() { Input::read(path, console) } else { Ok(Input::of("<input>", file_or_text.into())) }
}
