//! `unleft sample`

use crate::{Options, Sampler};

use crate::command::arguments::Sample;
use crate::command::console::Console;
use crate::command::failure::{Failure, Outcome};
use crate::command::subject::{Subject, choose_start};

pub(crate) fn run(arguments: &Sample, options: &Options, console: &mut Console) -> Outcome {
    let mut subject = Subject::open(&arguments.file, options)?;
    let mut written = subject.written(console)?;
    let start = choose_start(&mut written, arguments.start.as_deref())?;
    let sampler = subject.pass(console, |source, options, diagnostics| {
        Sampler::of(&written, start, source, options, diagnostics)
    });
    let sampler = sampler.ok_or(Failure::Refused)?;
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..));
    let mut sentences: Box<dyn Iterator<Item = _>> = match arguments.cover {
        true => Box::new(sampler.covering(seed).into_iter()),
        false => Box::new(sampler.random(seed).take(arguments.count)),
    };
    if arguments.near_misses {
        sentences = Box::new(sampler.near_misses(&Vec::from_iter(sentences), seed).into_iter());
    }
    sentences.try_for_each(|sentence| console.line(sentence))
}
