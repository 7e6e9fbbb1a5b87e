//! What every pass needs, and the bounds on the work that the passes do together.

use crate::base::source::Span;
use crate::diagnostics::lalrpop::expansion_too_large;
use crate::diagnostics::suggest::nearest;
use crate::{Diagnostic, Diagnostics, Options, Source};

/// How many pairs of characters are compared in all to find the names that were meant.
const MOST_COMPARED: usize = 10_000_000;

pub(crate) struct Context<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub diagnostics: &'a mut Diagnostics,
    /// Whether the module has a syntax tree, so that the rules need neither actions nor types.
    pub has_ast: bool,
    is_full: bool,
    bytes_made: usize,
    compared: usize,
}

impl<'a> Context<'a> {
    pub(crate) fn new(source: &'a Source, options: &'a Options, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            source,
            options,
            diagnostics,
            has_ast: options.ast,
            is_full: false,
            bytes_made: 0,
            compared: 0,
        }
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_full {
            self.diagnostics.push(diagnostic);
            self.is_full = self.diagnostics.is_full();
        }
    }

    pub(crate) fn leaves_out_actions(&self) -> bool {
        self.options.trees || self.has_ast
    }

    /// Whether further errors are dropped, so that there is no need to look for them.
    pub(crate) fn is_full(&self) -> bool {
        self.is_full
    }

    /// The candidate that `name` is most likely a slip for.
    pub(crate) fn suggest<'n>(
        &mut self,
        name: &str,
        candidates: impl Iterator<Item = &'n str>,
    ) -> Option<&'n str> {
        let is_affordable = |_: &&str| {
            self.compared = self.compared.saturating_add((name.len().min(64) + 4).pow(2));
            self.compared < MOST_COMPARED
        };
        nearest(name, candidates.take_while(is_affordable))
    }

    /// Counts text that a pass is about to make. Macros, `<>` and inferred types each multiply
    /// what the file holds, so the file's size alone bounds nothing.
    pub(crate) fn make(&mut self, bytes: usize, span: Span) -> Option<()> {
        let most = self.options.limits.file_bytes.saturating_mul(4);
        self.bytes_made = self.bytes_made.saturating_add(bytes);
        if self.bytes_made > most {
            // After another error this is mostly its echo, as with a macro that grows for ever.
            if !self.diagnostics.has_errors() {
                self.report(expansion_too_large(most, span));
            }
            return None;
        }
        Some(())
    }
}
