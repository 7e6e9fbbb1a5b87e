//! A text to parse.

use std::path::Path;

use unleft_templates::lexer::line_ends::BYTE_ORDER_MARK;

use crate::diagnostics::general::guessed_encoding;
use crate::tools::mistakes::only_plain_text_parses;
use crate::{Source, Span};

use crate::command::console::Console;
use crate::command::failure::Outcome;
use crate::command::files;

pub(crate) struct Input {
    /// The text as a generated parser would get it.
    saved: Source,
    bytes: Vec<u8>,
}

impl Input {
    /// Reads a file in any encoding that a grammar can have.
    pub(crate) fn read(path: &Path, console: &mut Console) -> Outcome<Self> {
        let input = Self::of(&files::name(path), files::read(path, usize::MAX)?);
        let guessed = input.saved.first_guess(|_| None).map(|_| input.plain());
        if let Some(plain) = &guessed
            && let Some(span) = plain.first_guess(|_| None)
        {
            console.explain(&guessed_encoding(span, plain.slice(span)), plain);
        }
        Ok(input)
    }

    pub(crate) fn of(name: &str, bytes: Vec<u8>) -> Self {
        Self { saved: Source::verbatim(name, &bytes), bytes }
    }

    /// The text with `\n` line ends and no byte-order mark. Few inputs need it, so it is decoded on demand.
    fn plain(&self) -> Source {
        Source::from_bytes(self.saved.name(), &self.bytes)
    }

    /// The text as it is saved, unless only the plain form `parses`, which draws a warning.
    pub(crate) fn choose(self, console: &mut Console, parses: impl Fn(&Source) -> bool) -> Source {
        let unmarked = self.saved.text().strip_prefix(BYTE_ORDER_MARK);
        let first_return = unmarked.unwrap_or(self.saved.text()).find('\r');
        let is_plain = unmarked.is_none() && first_return.is_none();
        if is_plain || parses(&self.saved) {
            return self.saved;
        }
        let plain = self.plain();
        if !parses(&plain) {
            return self.saved;
        }
        let only_mark_is_wrong =
            || unmarked.is_some_and(|rest| parses(&Source::verbatim("", rest.as_bytes())));
        let wrong_return = first_return.filter(|_| !only_mark_is_wrong());
        let at = wrong_return.unwrap_or(0);
        console.explain(&only_plain_text_parses(Span::new(at, at), wrong_return.is_some()), &plain);
        plain
    }
}
