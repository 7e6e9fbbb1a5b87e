//! Which brackets are open, and what the indentation says of where they close.

use super::token_list::{Category, TokenList};
use crate::alloc::vec::Vec;

struct Open {
    /// The position of the bracket, or `None` if it was invented.
    position: Option<usize>,
    closer: &'static str,
    /// The indentation of the bracket's line.
    indentation: usize,
    /// Whether a later line is indented further.
    has_body: bool,
}

/// Goes over the repaired input once, and never back.
#[derive(Default)]
pub struct Brackets {
    /// The position of the next token.
    position: usize,
    indentation: usize,
    open: Vec<Open>,
}

impl Brackets {
    /// Goes on to `end`. It stops early at a line, from `earliest` on, that is indented as if the innermost
    /// bracket had been closed by `closer`, and gives the position of that line's first token.
    pub fn find_outdent(
        &mut self,
        tokens: &TokenList<'_>,
        closer: &str,
        earliest: usize,
        end: usize,
    ) -> Option<usize> {
        while self.position < end {
            let kind = tokens.kind(self.position);
            if let Some(indentation) = tokens.indentation(self.position) {
                if let Some(open) = self.open.last_mut() {
                    let is_outside =
                        indentation + usize::from(tokens.spelling(kind) == open.closer) <= open.indentation;
                    if is_outside && open.has_body && open.closer == closer && self.position >= earliest {
                        return Some(self.position);
                    }
                    open.has_body |= indentation > open.indentation;
                }
                self.indentation = indentation;
            }
            self.pass(tokens, kind, Some(self.position));
            self.position += 1;
        }
        None
    }

    /// Goes on past a repair, and gives the opener of the first closing bracket that it inserts.
    pub fn pass_repair(
        &mut self,
        tokens: &TokenList<'_>,
        from: usize,
        to: usize,
        inserted: &[usize],
    ) -> Option<usize> {
        self.find_outdent(tokens, "", 0, from);
        self.position = to;
        inserted.iter().fold(None, |first, &kind| first.or(self.pass(tokens, kind, None)))
    }

    fn pass(&mut self, tokens: &TokenList<'_>, kind: usize, position: Option<usize>) -> Option<usize> {
        match tokens.category(kind) {
            Category::Opener(closer) => {
                self.open.push(Open { position, closer, indentation: self.indentation, has_body: false })
            }
            Category::Closer if self.open.last()?.closer == tokens.spelling(kind) => {
                return self.open.pop()?.position;
            }
            _ => {}
        }
        None
    }
}
