//! Standard output and standard error, coloured where that is wanted.

use std::fmt::Display;
use std::io::{self, BufWriter, Stdout, Write};

use crate::tools::trees::InputError;
use crate::{Diagnostic, Diagnostics, Source};
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};

use crate::command::failure::{Failure, Outcome};

pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const ASIDE: Style = Style::new().dimmed();

pub(crate) struct Console {
    output: BufWriter<AutoStream<Stdout>>,
    is_coloured: bool,
}

impl Console {
    pub(crate) fn new() -> Self {
        let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // With colour off nothing is styled, so nothing need be stripped, least of all the user's text.
        let choice = if is_coloured { ColorChoice::Auto } else { ColorChoice::AlwaysAnsi };
        Self { output: BufWriter::new(AutoStream::new(io::stdout(), choice)), is_coloured }
    }

    /// `text` in `style`, if standard output is coloured.
    pub(crate) fn paint(&self, text: &str, style: Style) -> String {
        if self.is_coloured { format!("{style}{text}{style:#}") } else { text.into() }
    }

    pub(crate) fn text(&mut self, text: impl Display) -> Outcome {
        write!(self.output, "{text}").map_err(output_failure)
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> Outcome {
        self.output.write_all(bytes).map_err(output_failure)
    }

    pub(crate) fn line(&mut self, text: impl Display) -> Outcome {
        self.text(format_args!("{text}\n"))
    }

    pub(crate) fn flush(&mut self) -> Outcome {
        self.output.flush().map_err(output_failure)
    }

    /// Writes a line to standard error, after any output that is still waiting.
    pub(crate) fn tell(&mut self, text: impl Display) {
        // A failure of standard output shows at its next use; one of standard error cannot be told.
        let _ = self.output.flush();
        let _ = writeln!(anstream::stderr(), "{text}");
    }

    pub(crate) fn explain(&mut self, diagnostic: &Diagnostic, source: &Source) {
        self.tell(format_args!("{}\n", diagnostic.render_coloured(source)));
    }

    pub(crate) fn explain_all(&mut self, diagnostics: &Diagnostics, source: &Source) {
        diagnostics.iter().for_each(|diagnostic| self.explain(diagnostic, source));
    }

    /// Prints an error, and gives the failure to stop with.
    pub(crate) fn refuse(&mut self, error: &Diagnostic, source: &Source) -> Failure {
        self.explain(error, source);
        Failure::Refused
    }

    /// Prints each of `errors`, and fails if there is one.
    pub(crate) fn refuse_any(&mut self, errors: &[InputError]) -> Outcome {
        errors.iter().for_each(|InputError(error)| self.tell(format_args!("{BAD}error{BAD:#}: {error}\n")));
        if errors.is_empty() { Ok(()) } else { Err(Failure::Refused) }
    }

    /// Prints what has not been said about a failure yet.
    pub(crate) fn report(&mut self, failure: &Failure) {
        if let Failure::Unusable(message) = failure {
            self.tell(format_args!("{BAD}error{BAD:#}: {message}"));
        }
    }
}

fn output_failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Unusable(format!("cannot write to standard output: {error}")),
    }
}
