//! Finds the smallest edit that lets the parser go on.
//!
//! It tries each insertion, deletion and replacement of one token, at the wrong token and at the few
//! before it, and takes the one that gets furthest (Burke and Fisher, 1987). Longer edits, at the wrong token alone,
//! are for when none of those gets a few tokens on.

use core::cmp::Reverse;

use super::edits::Edit;
use super::token_list::Category;
use super::trial::Trial;
use crate::alloc::vec::Vec;
use crate::lexer::lexeme::END;

/// How many tokens before the wrong one an edit may be.
const BACK: usize = 10;
const MOST_REMOVED: usize = 6;
const LONGEST_REST: usize = 12;
const MOST_INSERTED: usize = 3;
/// How many sequences of each length are tried.
const MOST_SEQUENCES: usize = 300;
const MOST_CLOSERS: usize = 64;

/// An edit that gets past the wrong token.
pub struct Found {
    /// The change.
    pub edit: Edit,
    /// How far it gets.
    pub reach: usize,
}

/// Tries `edits`, smallest and likeliest first, until `wanted` get to the horizon. Gives those that pass the wrong token.
pub fn try_each(trial: &mut Trial<'_>, mut edits: Vec<Edit>, mut wanted: usize) -> Vec<Found> {
    trial.scout.work += edits.len();
    let (tokens, noticed, mut found) = (trial.tokens, trial.noticed, Vec::<Found>::new());
    // A slip is usually noticed at once, or at the next token.
    let distance = |edit: &Edit| (noticed - edit.from).saturating_sub(1).min(2) * 2;
    // If only one keyword can come, as `by` after `order`, nothing is likelier.
    let only = Some(trial.insertable(noticed, &[])).filter(|kinds| {
        matches!(kinds[..], [kind] if tokens.category(kind) == Category::Keyword && !tokens.is_doubled(noticed))
    });
    edits.sort_by_cached_key(|edit| {
        let is_forced = edit.to == noticed && edit.from == noticed && only.as_ref() == Some(&edit.inserted);
        (edit.size(), !is_forced, edit.unlikelihood(tokens) + distance(edit), Reverse(edit.from))
    });
    for edit in edits {
        if trial.is_spent() || wanted == 0 {
            break;
        }
        let reach = trial.reach(&edit);
        wanted -= usize::from(reach == trial.horizon());
        found.extend((reach > noticed).then_some(Found { edit, reach }));
    }
    found
}

/// Each edit of one token whose insertion can be read.
pub fn single_edits(trial: &mut Trial<'_>) -> Vec<Edit> {
    let (tokens, mut edits) = (trial.tokens, Vec::new());
    for from in trial.back(BACK).collect::<Vec<_>>() {
        if trial.is_spent() {
            break;
        }
        let can_go = tokens.kind(from) != END;
        edits.extend(can_go.then(|| Edit::new(from..from + 1, &[])));
        for kind in trial.insertable(from, &[]) {
            edits.push(Edit::new(from..from, &[kind]));
            edits.extend((can_go && kind != tokens.kind(from)).then(|| Edit::new(from..from + 1, &[kind])));
        }
    }
    edits
}

/// Edits of several tokens at the wrong one.
pub fn longer_edits(trial: &mut Trial<'_>) -> Vec<Edit> {
    let (from, left) = (trial.noticed, trial.tokens.lexemes.len() - 1 - trial.noticed);
    let edit = |removed, inserted: &[usize]| Edit::new(from..from + removed, inserted);
    let mut edits: Vec<_> = (2..=left.min(MOST_REMOVED)).map(|removed| edit(removed, &[])).collect();
    let mut sequences = Vec::from([Vec::new()]);
    for length in 1..=MOST_INSERTED {
        let mut longer = Vec::new();
        for sequence in &sequences {
            if longer.len() < MOST_SEQUENCES && !trial.is_spent() {
                let next = trial.insertable(from, sequence);
                longer.extend(next.into_iter().map(|kind| [sequence, &[kind][..]].concat()));
            }
        }
        for removed in (0..=left.min(MOST_INSERTED - length)).filter(|&removed| length.max(removed) > 1) {
            edits.extend(longer.iter().map(|sequence| edit(removed, sequence)));
        }
        sequences = longer;
    }
    let closers = closers(trial);
    edits.extend((MOST_INSERTED + 1..=closers.len()).map(|count| edit(0, &closers[..count])));
    edits
}

/// Takes out the rest of a short line with no `;` and no half of a bracket in it, which is probably a construct that the grammar lacks.
pub fn rest_of_line(trial: &Trial<'_>) -> Option<Edit> {
    let rest = trial.noticed..trial.tokens.line_end(trial.noticed);
    let is_one_statement = rest.clone().all(|at| trial.tokens.written(at) != ";");
    let count = |category| rest.clone().filter(|&at| trial.tokens.category_at(at) == category).count();
    let is_whole = is_one_statement && count(Category::Opener) == count(Category::Closer);
    let is_short = trial.tokens.lex.is_some() && (2..=LONGEST_REST).contains(&rest.len());
    (is_whole && is_short).then(|| Edit::new(rest, &[]))
}

/// What closes the open brackets and blocks one after another, before the wrong token.
pub fn closers(trial: &mut Trial<'_>) -> Vec<usize> {
    let (tokens, mut closers) = (trial.tokens, Vec::new());
    while closers.len() < MOST_CLOSERS && !trial.is_spent() {
        let insertable = trial.insertable(trial.noticed, &closers);
        let ends_statement = |&&kind: &&usize| tokens.spelling(kind) == ";" && closers.last() != Some(&kind);
        let closer = insertable.iter().find(|&&kind| tokens.vocabulary.closes(kind));
        let Some(&next) = closer.or_else(|| insertable.iter().find(ends_statement)) else { break };
        closers.push(next);
    }
    closers
}
