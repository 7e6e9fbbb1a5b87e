//! `unleft report`

use std::path::Path;

use unleft::{Options, Refusal, Source};

use crate::arguments;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::prediction::Prediction;
use crate::report::{Parsed, Report};
use crate::subject::{Subject, choose_start};
use crate::trees::earley::Forest;
use crate::trees::predictive;
use crate::verdict::Verdict;
use crate::{files, narration};

/// Of an input in a grammar that has no parser.
const MOST_TREES: usize = 4;

/// A grammar with no parser gets its page too, since that is when a table of clashes helps most.
pub fn run(arguments: &arguments::Report, options: &Options, console: &mut Console) -> Outcome {
    let mut subject = Subject::open(&arguments.file, options)?;
    let input = arguments.input.as_deref().map(|input| open_input(input, console)).transpose()?;
    let mut written = subject.written(console)?;
    let start = choose_start(&mut written.grammar, arguments.start.as_deref())?;
    let grammar = subject.stratify(written.clone(), console)?;
    let result = subject.compile(&grammar, console);
    let parsed = match (input, &result) {
        (_, Err(Refusal::Invalid)) => return Err(Failure::Refused),
        (None, _) => None,
        (Some(input), Ok(compiled)) => {
            let (tree, errors) = predictive::parse(compiled, start, &input);
            Some(Parsed { input, grammar: &grammar, trees: vec![tree], has_more_trees: false, errors })
        }
        (Some(input), Err(_)) => {
            let lexer = subject.lexer(&grammar, console)?;
            let forest = Forest::parse(
                &grammar,
                &lexer,
                grammar.starts[start].rule,
                &input,
                options.limits.rewrite_size,
            );
            let mut parsed = Parsed {
                input,
                grammar: &grammar,
                trees: Vec::new(),
                has_more_trees: false,
                errors: Vec::new(),
            };
            match forest {
                Ok(mut forest) => {
                    parsed.trees.extend(forest.by_ref().take(MOST_TREES));
                    parsed.has_more_trees = forest.next().is_some();
                }
                Err(error) => parsed.errors.push(error),
            }
            Some(parsed)
        }
    };
    let report = Report {
        subject: &subject,
        verdict: Verdict::of(&grammar, &result),
        written: Prediction::as_written(&written.grammar),
        rewritten: result.as_ref().ok().map(Prediction::rewritten),
        steps: result
            .as_ref()
            .map(|compiled| narration::of_build(&written.grammar, compiled))
            .unwrap_or_default(),
        parsed,
    };
    files::write(&arguments.output, &report.page(), &arguments.file, console)?;
    report.parsed.map_or(Ok(()), |parsed| console.refuse_any(&parsed.errors))
}

fn open_input(file_or_text: &str, console: &mut Console) -> Outcome<Source> {
    let path = Path::new(file_or_text);
    if path.is_file() { files::read_input(path, console) } else { Ok(Source::new("<input>", file_or_text)) }
}
