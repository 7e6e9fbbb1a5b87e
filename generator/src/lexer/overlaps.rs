//! Patterns that tie, that never win, or that match the empty string.

use rustc_hash::FxHashSet;

use super::PatternId;
use super::alphabet::{Alphabet, readability};
use super::determinize::{Parts, Subsets};
use super::dfa::{Dfa, StateId};
use super::draft::Draft;
use crate::Diagnostics;
use crate::base::ids::IdVec;
use crate::diagnostics::lexer as report;
use crate::grammar::{Grammar, Pattern, PatternText, Phrasebook};

/// Reports those among the `chosen` patterns, of which `subsets` were made, and says whether there is no tie.
pub(crate) fn check(
    grammar: &Grammar,
    lexer: &Draft<'_>,
    chosen: &[PatternId],
    subsets: &Subsets,
    diagnostics: &mut Diagnostics,
) -> bool {
    let Draft { patterns, forms, parts: Parts { alphabet, priorities, nfa, .. }, .. } = lexer;
    let examples = Examples::new(&subsets.dfa, alphabet);
    let mut ties = FxHashSet::default();
    let mut wins = patterns.map(|_| false);
    let mut first_loss = patterns.map(|_| None);
    for (state, matches) in subsets.matches.entries() {
        let Some(&winner) = matches.first() else { continue };
        for &id in matches {
            let (best, pattern) = (&patterns[winner], &patterns[id]);
            if priorities[id] < priorities[winner] {
                first_loss[id].get_or_insert((winner, state));
                continue;
            }
            wins[id] = true;
            // Two patterns with one opener may differ in where they end.
            let differs = pattern.token != best.token
                || (priorities[id].has_opener
                    && (&pattern.text, &pattern.manner) != (&best.text, &best.manner));
            if differs && ties.insert((winner, id)) && !diagnostics.is_full() {
                let Phrasebook { rank_patterns, contextual, .. } = grammar.phrasebook;
                let contextual = contextual.filter(|_| best.token.and(pattern.token).is_some());
                diagnostics.push(report::tie(
                    quoted(best),
                    quoted(pattern),
                    &examples.leading_to(state),
                    rank_patterns,
                    contextual,
                ));
            }
        }
    }
    warn_of_swallowed_literals(grammar, patterns, subsets, diagnostics);
    let mut warnings = 0;
    for &id in chosen.iter().filter(|&&id| patterns[id].is_written()) {
        let (pattern, Some(form)) = (&patterns[id], &forms[id]) else { continue };
        let warning = match first_loss[id] {
            _ if warnings == MOST_WARNINGS => break,
            Some((winner, state)) if !wins[id] => report::never_produced(
                quoted(pattern),
                quoted(&patterns[winner]),
                &examples.leading_to(state),
            ),
            None if !wins[id] && nfa.has_openers && !form.head.matches_empty() => {
                report::hidden_by_opener(quoted(pattern))
            }
            None if !wins[id] => report::matches_no_text(pattern.span),
            _ if pattern.token.is_some() && form.head.matches_empty() => report::matches_empty(pattern.span),
            _ => continue,
        };
        diagnostics.push(warning);
        warnings += 1;
    }
    ties.is_empty()
}

/// Warns of a literal such as `#{` beside the comment `#[^\n]*`. It is read only at the end of a line:
/// anywhere else the comment is the longer match.
fn warn_of_swallowed_literals(
    grammar: &Grammar,
    patterns: &IdVec<PatternId, Pattern>,
    subsets: &Subsets,
    diagnostics: &mut Diagnostics,
) {
    let is_comment = |id: &&PatternId| patterns[**id].token.is_none() && patterns[**id].is_written();
    for (state, matches) in subsets.matches.entries() {
        let Some(literal) =
            matches.first().map(|&id| &patterns[id]).filter(|best| best.literal().and(best.token).is_some())
        else {
            continue;
        };
        let goes_on = |comment: &&PatternId| {
            subsets.dfa[state].edges.iter().any(|edge| subsets.matches[edge.target].first() == Some(comment))
        };
        if let Some(&comment) = matches.iter().filter(is_comment).find(goes_on) {
            diagnostics.push(report::swallowed(
                quoted(literal),
                quoted(&patterns[comment]),
                grammar.phrasebook.contextual,
            ));
        }
    }
}

/// Warns of each contextual pattern among `subsets` that matches a text which is also skipped.
pub(crate) fn check_line_starts(lexer: &Draft<'_>, subsets: &Subsets, diagnostics: &mut Diagnostics) {
    let (examples, mut told) = (Examples::new(&subsets.dfa, &lexer.parts.alphabet), FxHashSet::default());
    for (state, matches) in subsets.matches.entries() {
        let (contextual, skipped): (Vec<PatternId>, Vec<_>) =
            matches.iter().partition(|&&id| lexer.patterns[id].token.is_some());
        let Some(&comment) = skipped.first().filter(|_| contextual.iter().any(|id| !told.contains(id)))
        else {
            continue;
        };
        let example = examples.leading_to(state);
        for id in
            contextual.into_iter().filter(|&id| !example.starts_with(char::is_whitespace) && told.insert(id))
        {
            diagnostics.push(report::skipped_at_line_start(
                quoted(&lexer.patterns[id]),
                quoted(&lexer.patterns[comment]),
                &example,
            ));
        }
    }
}

fn quoted(pattern: &Pattern) -> report::Quoted<'_> {
    let (PatternText::Literal(text) | PatternText::Regex(text)) = &pattern.text;
    report::Quoted { text, is_literal: matches!(pattern.text, PatternText::Literal(_)), span: pattern.span }
}

/// The most warnings that are worked out. Each may spell out a long example, and no more would be shown.
const MOST_WARNINGS: usize = 100;

/// The last step of a shortest text that leads to each state.
struct Examples(IdVec<StateId, Option<(StateId, char)>>);

impl Examples {
    fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let mut steps: IdVec<StateId, Option<(StateId, char)>> = dfa.map(|_| None);
        for (id, state) in dfa.entries() {
            for edge in &state.edges {
                let step = &mut steps[edge.target];
                if step.is_some_and(|(source, _)| source != id) {
                    continue;
                }
                let classes = edge.classes.start as usize..edge.classes.end as usize;
                // The readable classes are among the first, however many there are.
                for &character in alphabet.examples[classes].iter().take(128) {
                    if step.is_none_or(|(_, best)| readability(character) > readability(best)) {
                        *step = Some((id, character));
                    }
                }
            }
        }
        Self(steps)
    }

    fn leading_to(&self, state: StateId) -> String {
        let steps: Vec<_> = std::iter::successors(self.0[state], |&(source, _)| self.0[source]).collect();
        steps.iter().rev().map(|&(_, character)| character).collect()
    }
}
