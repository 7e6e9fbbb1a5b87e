//! Which errors may only be echoes of an earlier guess, so that their repairs are no advice.

use super::choice::Ground;
use super::edits::Edit;
use super::token_list::{Category, TokenList};

/// How many tokens of its line a guess casts doubt on, whatever the next repair is.
const NEAR: usize = 12;
/// How many tokens it casts doubt on for a repair that rests on the parser's state, and how many if it changes nesting.
const FAR: usize = 24;
const FAR_IF_NESTING: usize = 100;

/// The reach of the guesses so far. `near` and `far` are offsets, since positions change when the input is read again.
#[derive(Default)]
pub struct Doubts {
    near: usize,
    far: usize,
    /// The position of the last guess that may have opened or closed the wrong block.
    nesting: Option<usize>,
}

impl Doubts {
    /// Hears that `edit` is a guess for the error at `noticed`, or with `None` that something was given up.
    pub fn hear_of_guess(&mut self, tokens: &TokenList<'_>, noticed: usize, edit: Option<&Edit>) {
        let changes_nesting = edit.is_none_or(|edit| {
            edit.changes_nesting(tokens)
                || edit.moves_line(tokens)
                || (edit.from..edit.to).any(|at| tokens.is_blank(at))
        });
        let offset = |position: usize| tokens.lexemes.get(position).map_or(usize::MAX, |lexeme| lexeme.start);
        self.near = offset(tokens.line_end(noticed).min(noticed + NEAR));
        self.far = self.far.max(offset(noticed + if changes_nesting { FAR_IF_NESTING } else { FAR }));
        self.nesting = changes_nesting.then_some(noticed).or(self.nesting);
    }

    /// Whether there is doubt about `edit`, which closes the opener at the position `opener` if any.
    pub fn fall_on(
        &self,
        tokens: &TokenList<'_>,
        edit: &Edit,
        ground: Ground,
        opener: Option<usize>,
    ) -> bool {
        // `&&` or a comment is wrong wherever the parser is.
        let is_foreign = ground == Ground::Known
            && !edit.moves_line(tokens)
            && (edit.to > edit.from + 1
                || (edit.to > edit.from && tokens.category_at(edit.from) == Category::Pattern));
        let mut kinds = (edit.from..edit.to).map(|at| tokens.kind(at)).chain(edit.inserted.iter().copied());
        let closes =
            edit.moves_line(tokens) || (!is_foreign && kinds.any(|kind| tokens.vocabulary.closes(kind)));
        tokens.lexemes[edit.from].start < if is_foreign { self.near } else { self.far }
            || (closes && self.nesting.is_some_and(|guess| opener <= Some(guess)))
    }
}
