//! `unleft types`

use crate::pipeline::check_lexicon;
use crate::{Options, emit};

use crate::command::arguments::Types;
use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::subject::Subject;

pub(crate) fn run(arguments: &Types, options: &Options, console: &mut Console) -> Outcome {
    let options = &super::with_trees(options);
    let mut subject = Subject::open(&arguments.file, options)?;
    let mut written = subject.written(console)?;
    let is_declared = std::mem::replace(&mut written.has_ast, true);
    if !subject.pass(console, |_, options, diagnostics| check_lexicon(&written, options, diagnostics)) {
        return Err(Failure::Refused);
    }
    let compiled = subject.compile(&written, console).map_err(|_| Failure::Refused)?;
    let outline = emit::Outline::of(&compiled.grammar, &compiled.machine, &subject.source, &options.limits);
    let ast = if is_declared {
        outline.ast
    } else {
        format!("// With `%ast`, the module has this too.\n{}", outline.ast)
    };
    console.text(match (arguments.ast, arguments.views) {
        (true, _) => ast,
        (_, true) => outline.views,
        _ => [outline.enums, ast, outline.views].join("\n"),
    })
}
