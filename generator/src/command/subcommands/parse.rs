//! `unleft parse`

use crate::base::ids::RuleId;
use crate::grammar::{Grammar, Origin};
use crate::lexer::Lexer;
use crate::tools::interpreter::{Interpreter, Recovered};
use crate::tools::trees::earley::Forest;
use crate::tools::trees::{Tree, placed, predictive};
use crate::{Options, Source};

use crate::command::arguments::Parse;
use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::files::is_standard_stream;
use crate::command::input::Input;
use crate::command::subject::{Subject, choose_start};

pub(crate) fn run(arguments: &Parse, options: &Options, console: &mut Console) -> Outcome {
    if is_standard_stream(&arguments.file) && is_standard_stream(&arguments.input_file) {
        return Err(Failure::Unusable(
            "the grammar and the input cannot both be standard input; name an INPUT_FILE".into(),
        ));
    }
    let options = &super::with_trees(options);
    let mut subject = Subject::open(&arguments.file, options)?;
    let mut written = subject.written(console)?;
    let start = choose_start(&mut written, arguments.start.as_deref())?;
    if arguments.actions && written.labels.is_empty() {
        console.tell("The grammar has no action labels: they are `{…}` under a line `%actions`.");
    }
    if arguments.actions {
        show_labelled_constructs(&mut written);
    }
    if arguments.all {
        return list_all(arguments, &written, start, &mut subject, console);
    }
    let compiled = subject.compile_or_suggest(&written, "--all", console)?;
    let input = Input::read(&arguments.input_file, console)?
        .choose(console, |text| predictive::accepts(&compiled, start, text));
    if arguments.trace {
        super::trace::print(&compiled, start, &input, console)?;
    }
    let recovered = Interpreter::new(&compiled).parse_recovering(start, input.text());
    let (tree, errors) = predictive::shown(&recovered, &input);
    let outcome = console.refuse_any(&errors);
    // Labels stand for actions, which do not run on a refused input.
    if arguments.actions && outcome.is_err() {
        return outcome;
    }
    let printer = Printer { arguments, grammar: &compiled.grammar, lexer: &compiled.lexer, input: &input };
    outcome.and(console.line(printer.text(&tree, Some(&recovered))))
}

/// Labels fire by their place among a node's children, so every rule, option and repetition must make a node.
fn show_labelled_constructs(grammar: &mut Grammar) {
    grammar.transparent = Default::default();
    for rule in grammar.rules.ids() {
        if !grammar.labels.is_empty() && grammar.is_construct(rule) {
            grammar.rules[rule].origin = Origin::Written;
        }
    }
}

fn list_all(
    arguments: &Parse,
    grammar: &Grammar,
    start: usize,
    subject: &mut Subject<'_>,
    console: &mut Console,
) -> Outcome {
    let lexer = subject.lexer(grammar, console)?;
    let (start, budget) = (grammar.starts[start].rule, subject.options.limits.rewrite_size);
    let input = Input::read(&arguments.input_file, console)?
        .choose(console, |text| Forest::parse(grammar, &lexer, start, text, budget).is_ok());
    let mut forest = match Forest::parse(grammar, &lexer, start, &input, budget) {
        Ok(forest) => forest,
        Err(error) => return console.refuse_any(&[error]),
    };
    let most = arguments.max_trees.get();
    let printer = Printer { arguments, grammar, lexer: &lexer, input: &input };
    forest.by_ref().take(most).try_for_each(|tree| console.line(printer.text(&tree, None)))?;
    if forest.next().is_some() {
        console.tell(format_args!("There are more than {most} trees; `--max-trees N` lists more."));
    } else if forest.is_cut_short {
        console.tell(
            "The search stopped at its limit, and may have missed trees; `--limit rewrite_size=N` raises it.",
        );
    }
    if forest.has_cycles {
        console.tell("There are infinitely many more trees, in which a rule derives just itself.");
    }
    Ok(())
}

struct Printer<'a> {
    arguments: &'a Parse,
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    input: &'a Source,
}

impl Printer<'_> {
    fn text(&self, tree: &Tree, recovered: Option<&Recovered<'_, RuleId>>) -> String {
        let Self { arguments, grammar, lexer, input } = *self;
        if arguments.actions {
            tree.labels(grammar).join(" ")
        } else if arguments.json {
            let errors =
                recovered.map_or(serde_json::json!([]), |recovered| placed::errors(recovered, input));
            tree.json(grammar, lexer, input, &errors)
        } else if arguments.indent {
            tree.indented(grammar, input)
        } else {
            tree.line(grammar, input.text())
        }
    }
}
