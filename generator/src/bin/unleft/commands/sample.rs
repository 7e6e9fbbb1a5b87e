//! `unleft sample`

use fastrand::Rng;
use unleft::Options;
use unleft::tools::sentences::{Deriver, Speller};

use crate::arguments::Sample;
use crate::console::Console;
use crate::failure::Outcome;
use crate::subject::{Subject, choose_start};

pub fn run(arguments: &Sample, options: &Options, console: &mut Console) -> Outcome {
    let mut subject = Subject::open(&arguments.file, options)?;
    let mut written = subject.written(console)?;
    let start = choose_start(&mut written, arguments.start.as_deref())?;
    let grammar = subject.split(&written, console)?;
    let lexer = subject.lexer(&grammar, console)?;
    let deriver = Deriver::new(&grammar, grammar.starts[start].rule)
        .map_err(|error| console.refuse(&error, &subject.source))?;
    let speller = Speller::new(&grammar, &lexer);
    let mut random = arguments.seed.map_or_else(Rng::new, Rng::with_seed);
    (0..arguments.count)
        .try_for_each(|_| console.line(speller.sentence(&deriver.derive(&mut random), &mut random)))
}
