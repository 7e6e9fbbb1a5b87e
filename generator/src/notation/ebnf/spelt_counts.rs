//! Spells out the counts that are no part of a token.
//!
//! ```text
//! x{,2}      ⇒      ( ε | x | x x )
//! ```

use crate::diagnostics::general::{Limit, limit_passed};
use crate::notation::common::head::Making;
use crate::notation::common::syntax::File;
use crate::{Diagnostic, Limits};

pub(crate) fn spell_out(file: &mut File, limits: &Limits) -> Result<(), Diagnostic> {
    let (mut alternatives, mut symbols) = (Vec::new(), 0);
    for once in std::mem::take(&mut file.alternatives) {
        let head = &mut file.heads[once.head];
        let Making::UpTo(most) = head.making else {
            alternatives.push(once);
            continue;
        };
        head.making = Making::Choice;
        for count in 0..=most {
            symbols += count * once.pieces.len().max(1);
            if symbols > limits.symbols() {
                return Err(limit_passed(Limit::Symbols, limits.symbols(), once.span));
            }
            alternatives.push(once.with(vec![&once.pieces[..]; count].concat()));
        }
    }
    file.alternatives = alternatives;
    Ok(())
}
