//! Counts productions and symbols, as they are read and again as they are expanded.

use crate::base::source::Span;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::{Diagnostic, Limits};

pub(crate) struct Size {
    limits: Limits,
    productions: usize,
    symbols: usize,
}

impl Size {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self { limits: *limits, productions: 0, symbols: 0 }
    }

    pub(crate) fn add_production(&mut self, span: Span) -> Result<(), Box<Diagnostic>> {
        self.productions += 1;
        self.check(span)
    }

    pub(crate) fn add_symbol(&mut self, span: Span) -> Result<(), Box<Diagnostic>> {
        self.symbols += 1;
        self.check(span)
    }

    pub(crate) fn check(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        if self.productions > self.limits.productions {
            Err(limit_passed(Limit::Productions, self.limits.productions, span).into())
        } else if self.symbols > self.limits.symbols() {
            Err(limit_passed(Limit::Symbols, self.limits.symbols(), span).into())
        } else {
            Ok(())
        }
    }
}
