//! Counts productions and symbols, as they are read and again as they are expanded.

use crate::diagnostics::general::{Limit, limit_passed};
use crate::diagnostics::lalrpop::too_many_symbols;
use crate::source::Span;
use crate::{Diagnostic, Limits};

/// Real grammars have about three.
const SYMBOLS_PER_PRODUCTION: usize = 16;

pub struct Size {
    most_productions: usize,
    productions: usize,
    symbols: usize,
}

impl Size {
    pub fn new(limits: &Limits) -> Self {
        Self { most_productions: limits.productions, productions: 0, symbols: 0 }
    }

    pub fn add_production(&mut self, span: Span) -> Result<(), Box<Diagnostic>> {
        self.productions += 1;
        self.check(span)
    }

    pub fn add_symbol(&mut self, span: Span) -> Result<(), Box<Diagnostic>> {
        self.symbols += 1;
        self.check(span)
    }

    pub fn check(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        let most_symbols = self.most_productions.saturating_mul(SYMBOLS_PER_PRODUCTION);
        if self.productions > self.most_productions {
            Err(limit_passed(Limit::Productions, self.most_productions, span).into())
        } else if self.symbols > most_symbols {
            Err(too_many_symbols(most_symbols, SYMBOLS_PER_PRODUCTION, span).into())
        } else {
            Ok(())
        }
    }
}
