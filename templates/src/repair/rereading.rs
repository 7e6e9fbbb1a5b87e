//! Lexes an input again with its repairs made, where a token depends on those before it.
//!
//! A bracket that is left open hides every later line end from layout, and a contextual keyword is read as a name once
//! the parser has lost its way. Only the repaired text shows the tokens that were meant.

use super::aids::Reread;
use super::edits::{Edit, Patch, patched};
use super::spacing::spell;
use super::token_list::{Lexed, TokenList};
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::{END, Lexeme};

/// Lexes the input with the `earlier` patches and with `edit`. `None` if the lexer does not read the edit.
pub fn reread(tokens: &TokenList<'_>, earlier: &[Patch], edit: &Edit) -> Option<Reread> {
    let own = edit.rewrite.as_ref().map_or_else(
        || Vec::from([spell(tokens, edit, &[]).into_patch()]),
        |rewrite| rewrite.patches.clone(),
    );
    if earlier.last().is_some_and(|last| last.span.end > own[0].span.start) {
        return None;
    }
    let patches = [earlier, &own].concat();
    let Lexed { mut lexemes, end } = (tokens.lex?)(&patched(tokens.text, 0..tokens.text.len(), &patches));

    // The old and the new tokens are matched up at the last one before the edit that can be seen.
    let mut from = (0..edit.from).rfind(|&at| !tokens.is_blank(at)).map_or(0, |last| last + 1);
    let seen_to = from.checked_sub(1).map_or(0, |last| tokens.lexemes[last].end);
    let seen_to = earlier.iter().fold(seen_to, |at, patch| at + patch.text.len());
    let seen_to = seen_to.checked_sub(earlier.iter().map(|patch| patch.span.len()).sum())?;
    let mut next = lexemes.partition_point(|lexeme| lexeme.start < seen_to);
    let is_same =
        |old: Lexeme, new: &Lexeme| (old.kind, old.end - old.start) == (new.kind, new.end - new.start);
    while from < edit.from && lexemes.get(next).is_some_and(|new| is_same(tokens.lexemes[from], new)) {
        (from, next) = (from + 1, next + 1);
    }

    let kinds = lexemes.get(next..lexemes.len() - 1)?.iter().map(|lexeme| lexeme.kind);
    let inserted: Vec<_> = match edit.size() {
        0 => kinds.take_while(|&kind| tokens.vocabulary.is_layout(kind)).collect(),
        _ => Some(kinds.take(edit.inserted.len()).collect()).filter(|kinds| *kinds == edit.inserted)?,
    };
    next += inserted.len();
    lexemes.drain(..next);
    let edit_end = edit.to.checked_sub(1).map_or(0, |last| tokens.lexemes[last].end);
    move_back(&mut lexemes, &patches, edit_end);

    // A token or a comment that now runs across the edit would take text that no token of the tree holds.
    let seen = lexemes.iter().find(|lexeme| lexeme.kind != END && !tokens.vocabulary.is_layout(lexeme.kind));
    if !tokens.lex_piece(&tokens.text[edit_end..seen.map_or(tokens.text.len(), |seen| seen.start)]).is_empty()
    {
        return None;
    }
    let tail = Lexed { lexemes, end: end.saturating_sub(next) };
    Some(Reread { edit: Edit { from, inserted, ..edit.clone() }, tail, patches })
}

/// Gives `lexemes` of the patched text their places in the input, none of them before `least`.
fn move_back(lexemes: &mut [Lexeme], patches: &[Patch], mut least: usize) {
    // The patches that have been passed end at `new` in the patched text, and at `old` in the input.
    let (mut rest, mut new, mut old) = (patches, 0, 0);
    let mut moved = |offset: usize| {
        while let Some((patch, later)) = rest.split_first() {
            let start = new + (patch.span.start - old);
            if offset <= start {
                break;
            } else if offset < start + patch.text.len() {
                least = least.max(patch.span.end);
                return least;
            }
            (rest, new, old) = (later, start + patch.text.len(), patch.span.end);
        }
        least = least.max(old + (offset - new));
        least
    };
    for lexeme in lexemes {
        *lexeme = Lexeme { kind: lexeme.kind, start: moved(lexeme.start), end: moved(lexeme.end) };
    }
}
