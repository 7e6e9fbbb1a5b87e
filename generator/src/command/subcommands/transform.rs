//! `unleft transform`

use crate::Options;
use crate::bnf::Bnf;
use crate::grammar::Grammar;
use crate::tools::classic::{self, Method, Recipe, left_cycles};
use crate::tools::mistakes;
use crate::tools::narration::{self, Told};
use crate::tools::print::Printer;
use crate::tools::transformed::{greedy_tokens, label_before_recursion, rewritten_file};

use crate::command::arguments::Transform;
use crate::command::console::{ASIDE, Console, HEADING};
use crate::command::failure::{Failure, Outcome};
use crate::command::subject::{Subject, rule_named};

pub(crate) fn run(arguments: &Transform, options: &Options, console: &mut Console) -> Outcome {
    let is_classic = arguments.order.is_some() || arguments.no_epsilon || arguments.factor;
    let method = arguments.method.or(is_classic.then_some(Method::Paull));
    if arguments.order.is_some() && method != Some(Method::Paull) {
        return Err(Failure::Unusable("--order belongs to `--method paull`".into()));
    }
    let mut subject = Subject::open(&arguments.file, options)?;
    let written = subject.written(console)?;
    if let Some(method) = method {
        let result = apply_classic(&written, method, arguments, &subject, console)?;
        if !written.precedence.is_empty() && !keeps_rules(method, arguments) {
            console.line("# The precedence declarations do not apply to these rules, and are left out.")?;
        }
        return console.text(result);
    }
    let compiled = subject.compile_or_suggest(&written, "--method paull", console)?;
    if let Some(alternative) = label_before_recursion(&written) {
        console.explain(&mistakes::label_moves(alternative), &subject.source);
    }
    if arguments.steps {
        print_steps(&narration::of_build(&written, &compiled), console)?;
    }
    console.text(rewritten_file(&compiled))
}

fn apply_classic(
    grammar: &Grammar,
    method: Method,
    arguments: &Transform,
    subject: &Subject<'_>,
    console: &mut Console,
) -> Outcome<String> {
    let order = arguments
        .order
        .as_ref()
        .map(|names| names.iter().map(|name| rule_named(grammar, name, "--order")).collect());
    let recipe = Recipe {
        method,
        order: order.transpose()?,
        factor: arguments.factor,
        no_epsilon: arguments.no_epsilon,
        budget: subject.options.limits.rewrite_size,
    };
    let start = Bnf::as_written(grammar);
    let result = classic::transform(start.clone(), &recipe).map_err(|obstacle| {
        console.refuse(&mistakes::obstacle(&obstacle, grammar, &recipe), &subject.source)
    })?;
    if method == Method::Immediate {
        let cycles = left_cycles(&result.bnf);
        if let Some((_, rule)) = result.bnf.rules.entries().find(|&(id, _)| cycles.on_cycle[id]) {
            console.explain(&mistakes::recursion_remains(&grammar.rules[rule.origin]), &subject.source);
        }
    }
    let printer = Printer::new(grammar, &result.bnf);
    if arguments.steps {
        print_steps(&narration::of_steps(&printer, &start, &result.steps), console)?;
    }
    let print = if keeps_rules(method, arguments) { Printer::file_with_precedence } else { Printer::file };
    Ok(print(&printer, &result.bnf, &greedy_tokens(grammar)))
}

fn keeps_rules(method: Method, arguments: &Transform) -> bool {
    method == Method::None && !arguments.factor && !arguments.no_epsilon
}

/// Prints the steps as comments, so that the whole output still reads back.
fn print_steps(steps: &[Told], console: &mut Console) -> Outcome {
    if steps.is_empty() {
        console.line("# There is nothing to change.\n")?;
    }
    for (Told { title, before, after }, number) in steps.iter().zip(1..) {
        console.line(console.paint(&format!("# {number}. {title}."), HEADING))?;
        for (index, line) in before.iter().flat_map(|rule| rule.lines()).enumerate() {
            console.line(
                console.paint(&format!("#    {:5}{line}", if index == 0 { "was" } else { "" }), ASIDE),
            )?;
        }
        for (index, line) in after.iter().flat_map(|rule| rule.lines()).enumerate() {
            console.line(format_args!("#    {:5}{line}", if index == 0 { "now" } else { "" }))?;
        }
        console.line("")?;
    }
    Ok(())
}
