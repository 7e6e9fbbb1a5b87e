//! Which brackets and blocks are open, and where the indentation disagrees with that.
//!
//! ```text
//! function f()
//!   if x then       The parser gives the `end` to this `if`, and notices nothing before the end of the input.
//!     y()
//!   z()             This line is outside the `if`, and the `end` is indented as `function` is.
//! end               So the `if` is the suspect, and `function` has its closer.
//! ```

use super::edits::Edit;
use super::token_list::{Category, TokenList};
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::END;

/// How many of the innermost blocks are looked at.
const DEEPEST: usize = 64;
/// With more suspects than this, the indentation says nothing.
const MOST_SUSPECTS: usize = 8;

/// A bracket or a block.
#[derive(Clone, Copy, Default)]
pub struct Block {
    /// The position of its opener, or `None` if that was invented.
    pub opener: Option<usize>,
    /// The kind of its opener.
    pub kind: usize,
    /// The position of the first token that is indented as if the block had been closed.
    pub outdent: Option<usize>,
    /// Whether a line before that is indented further than the opener's.
    pub has_body: bool,
    /// The position of an opener directly after one of its keywords, as the `if` of `else if` is.
    pub chained: Option<usize>,
    indentation: usize,
    /// Whether it has had a keyword that opens a block elsewhere, as `while` has `do`.
    has_inner_opener: bool,
    /// Whether a closer that is indented as its own has gone to a block within it.
    was_robbed: bool,
}

/// Goes over the repaired input once, and never back.
#[derive(Default)]
pub struct Blocks {
    /// The position of the next token.
    position: usize,
    /// The indentation of the current line, or of the line that opened a bracket that this one has closed.
    indentation: usize,
    open: Vec<Block>,
    /// The kind of the opener of the block that the last token closed, if that was a keyword.
    just_closed: Option<usize>,
    /// The blocks that were closed by a closer that is indented less than they are.
    robbers: Vec<Block>,
    /// The position of a closer that is indented further than the block that it closed, or that closed none.
    pub stray: Option<usize>,
}

impl Blocks {
    /// A copy that has gone on to the token at `noticed`, and has seen its indentation.
    pub fn ahead(&self, tokens: &TokenList<'_>, noticed: usize) -> Self {
        let innermost = |blocks: &[Block]| blocks[blocks.len().saturating_sub(DEEPEST)..].to_vec();
        let mut copy = Self { open: innermost(&self.open), robbers: innermost(&self.robbers), ..*self };
        copy.pass_to(tokens, noticed);
        match tokens.found(noticed) {
            END => copy.begin_line(tokens, END, 0),
            kind if tokens.vocabulary.closes(kind) => copy.pass_to(tokens, noticed + 1),
            kind => {
                tokens.indentation(noticed).into_iter().for_each(|own| copy.begin_line(tokens, kind, own))
            }
        }
        copy
    }

    /// The blocks whose closer the indentation shows to be missing, in the order in which they should close.
    pub fn suspects(&self) -> Vec<Block> {
        let open = self.open.iter().rev().filter(|block| block.outdent.is_some() && !block.was_robbed);
        let mut suspects: Vec<_> = self.robbers.iter().chain(open).copied().take(MOST_SUSPECTS + 1).collect();
        suspects.sort_by_key(|block| block.outdent);
        if suspects.len() > MOST_SUSPECTS { Vec::new() } else { suspects }
    }

    /// Goes on past `edit`, and gives the opener that each token of its insertion closes.
    pub fn pass_edit(&mut self, tokens: &TokenList<'_>, edit: &Edit) -> Vec<Option<usize>> {
        self.pass_to(tokens, edit.from);
        if let (Some(own), false) = (tokens.indentation(edit.from), edit.from == edit.to) {
            self.begin_line(tokens, edit.inserted.first().copied().unwrap_or(END), own);
        }
        self.position = edit.to;
        edit.inserted.iter().map(|&kind| self.pass(tokens, kind, None)).collect()
    }

    /// Goes on to the token at `end`.
    pub fn pass_to(&mut self, tokens: &TokenList<'_>, end: usize) {
        while self.position < end {
            let kind = tokens.kind(self.position);
            tokens.indentation(self.position).into_iter().for_each(|own| self.begin_line(tokens, kind, own));
            self.pass(tokens, kind, Some(self.position));
            self.position += 1;
        }
    }

    /// Sees that the next token, of this kind, begins a line.
    fn begin_line(&mut self, tokens: &TokenList<'_>, kind: usize, indentation: usize) {
        let (vocabulary, mut goes_on) = (&tokens.vocabulary, tokens.vocabulary.closes(kind));
        for block in self.open.iter_mut().rev().take(DEEPEST).filter(|block| !block.was_robbed) {
            let pair = (block.kind, kind);
            let is_own = vocabulary.pairs.contains(&pair) || vocabulary.middles.contains(&pair);
            goes_on |= is_own;
            if indentation > block.indentation {
                block.has_body |= block.outdent.is_none();
            } else if indentation == block.indentation && is_own {
                break;
            } else {
                block.outdent.get_or_insert(self.position);
            }
        }
        (self.indentation, self.just_closed) = (indentation, None);
        self.stray = self.stray.filter(|&stray| goes_on || tokens.indentation(stray) <= Some(indentation));
    }

    /// Gives the opener that the token closes.
    fn pass(&mut self, tokens: &TokenList<'_>, kind: usize, position: Option<usize>) -> Option<usize> {
        let vocabulary = &tokens.vocabulary;
        let first_of_line = position.and_then(|position| tokens.indentation(position));
        // The `if` of `end if` opens nothing.
        let names_block = |closed| closed == kind || vocabulary.middles.contains(&(closed, kind));
        match self.open.last_mut() {
            _ if self.just_closed.take().is_some_and(names_block) => {}
            Some(block) if vocabulary.pairs.contains(&(block.kind, kind)) => {
                return self.close(tokens, kind, first_of_line);
            }
            Some(block) if vocabulary.middles.contains(&(block.kind, kind)) && !block.has_inner_opener => {
                block.has_inner_opener = vocabulary.opens(kind);
            }
            outer if vocabulary.opens(kind) => {
                let last = position.filter(|_| first_of_line.is_none()).and_then(|own| own.checked_sub(1));
                let follows = |outer: &&mut Block| {
                    last.is_some_and(|last| vocabulary.middles.contains(&(outer.kind, tokens.kind(last))))
                };
                outer.filter(follows).into_iter().for_each(|outer| outer.chained = position);
                self.open.push(Block {
                    opener: position,
                    kind,
                    indentation: self.indentation,
                    ..Block::default()
                });
            }
            _ if vocabulary.closes(kind) && first_of_line.is_some() => self.stray = self.stray.or(position),
            _ => {}
        }
        None
    }

    /// `first_of_line` is the indentation of the closer, if it begins a line.
    fn close(&mut self, tokens: &TokenList<'_>, kind: usize, first_of_line: Option<usize>) -> Option<usize> {
        let block = self.open.pop()?;
        self.just_closed = (tokens.category(kind) == Category::Keyword).then_some(block.kind);
        let ends_statements = self.just_closed.is_some() || tokens.spelling(kind) == "}";
        match first_of_line {
            Some(own) if own < block.indentation && !self.open.is_empty() => {
                self.robbers.extend(Some(block).filter(|block| !block.was_robbed));
                let mut outer = self.open.iter_mut().rev().take(DEEPEST);
                if let Some(owner) = outer.find(|outer| outer.indentation == own && !outer.was_robbed) {
                    owner.was_robbed = true;
                }
            }
            Some(own) if own > block.indentation && ends_statements => {
                self.stray = self.stray.or(Some(self.position));
            }
            // All is well within a block that closes where it should.
            _ => {
                while self.robbers.last().is_some_and(|inner| inner.opener > block.opener) {
                    self.robbers.pop();
                }
                self.stray = self.stray.filter(|&stray| Some(stray) < block.opener);
                self.indentation = self.indentation.min(block.indentation);
            }
        }
        block.opener
    }
}
