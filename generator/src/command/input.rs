//! A text to parse.

use std::path::Path;

use crate::diagnostics::general::guessed_encoding;
use crate::tools::mistakes::only_plain_text_parses;
use crate::{Source, Span};

use crate::command::console::Console;
use crate::command::failure::Outcome;
use crate::command::files;

pub(crate) struct Input {
    /// The text as a generated parser would get it.
    saved: Source,
    /// The text with `\n` line ends and no byte-order mark.
    plain: Source,
}

impl Input {
    /// Reads a file in any encoding that a grammar can have.
    pub(crate) fn read(path: &Path, console: &mut Console) -> Outcome<Self> {
        let input = Self::of(&files::name(path), &files::read(path, usize::MAX)?);
        if let Some(span) = input.plain.first_guess(|_| None) {
            console.explain(&guessed_encoding(span, input.plain.slice(span)), &input.plain);
        }
        Ok(input)
    }

    pub(crate) fn of(name: &str, bytes: &[u8]) -> Self {
        Self { saved: Source::verbatim(name, bytes), plain: Source::from_bytes(name, bytes) }
    }

    /// The text as it is saved, unless only the plain form `parses`, which draws a warning.
    pub(crate) fn choose(self, console: &mut Console, parses: impl Fn(&Source) -> bool) -> Source {
        let Self { saved, plain } = self;
        if saved.text() == plain.text() || parses(&saved) || !parses(&plain) {
            return saved;
        }
        let unmarked = saved.text().strip_prefix('\u{feff}');
        let first_return = saved
            .text()
            .find('\r')
            .filter(|_| unmarked.is_none_or(|rest| !parses(&Source::verbatim("", rest.as_bytes()))));
        let at =
            first_return.map_or(0, |at| at - (saved.text().len() - unmarked.unwrap_or(saved.text()).len()));
        console.explain(&only_plain_text_parses(Span::new(at, at), first_return.is_some()), &plain);
        plain
    }
}
