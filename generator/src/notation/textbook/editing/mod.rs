//! What an editor is told of textbook notation and EBNF. Both are first cut into atoms.

mod atoms;
mod layout;
mod survey;

pub(super) use self::atoms::{Atoms, Role};
use super::outline::Outline;
use super::{ebnf, is_ebnf, lines};
use crate::notation::editing::Editor;
use crate::{Diagnostics, Edit, Options, Severity, Source};

pub const EDITOR: Editor = Editor { survey: |source, options| survey::of(&atoms(source, options)), lay_out };

fn atoms<'a>(source: &'a Source, options: &Options) -> Atoms<'a> {
    let outline = Outline::of(source.text());
    if is_ebnf(source, options, &outline) {
        ebnf::atoms(source.text(), &options.limits)
    } else {
        Atoms::of_lines(outline)
    }
}

fn lay_out(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Vec<Edit>> {
    let (outline, mut found) = (Outline::of(source.text()), Diagnostics::default());
    let file = match is_ebnf(source, options, &outline) {
        true => ebnf::parse(source.text(), &options.limits, &mut found).map(|(file, _)| file),
        false => Some(lines::parse(&outline, &options.limits, &mut found)),
    };
    found
        .iter()
        .filter(|each| each.severity() == Severity::Error)
        .for_each(|error| diagnostics.push(error.clone()));
    file.filter(|file| file.is_whole).map(|_| layout::of(&atoms(source, options)))
}
