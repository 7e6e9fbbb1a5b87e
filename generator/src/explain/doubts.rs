//! Warnings about a grammar that has a parser, where its declarations may not do what was meant.

use super::losses::{self, Cause};
use crate::base::graph;
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::bnf::{Item, Marker, Role, reductions_in, rules_in};
use crate::diagnostics::rewrite::{self as catalogue, Alternative, LostSentence};
use crate::grammar::{Grammar, Origin, Outcome, Settling, Symbol};
use crate::precedence::{self, Attempt};
use crate::rewrite::{Choosing, Rewritten};
use crate::{Diagnostics, Limits};

/// The most lost sentences that are reported. More are mostly one choice seen before several tokens.
const MOST_LOSSES: usize = 5;

pub(crate) fn warn_of_doubts(
    written: &Grammar,
    attempt: &Attempt,
    rewritten: &Rewritten,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &*attempt.grammar;
    if grammar.has_greed() || attempt.choosing == Choosing::AsYacc {
        for production in never_used(attempt, rewritten) {
            let production = &grammar.productions[production];
            let rule = &grammar.rules[grammar.shown_rule(production.rule)].name;
            diagnostics.push(catalogue::never_used(Alternative { rule, span: production.span }));
        }
    }
    let expects_conflicts = written.precedence.expects_conflicts;
    if (written.has_greed() || expects_conflicts) && !written.allowed.contains(&catalogue::LOST_SENTENCE) {
        let exact = expects_conflicts.then(|| precedence::without_levels(written, attempt, limits)).flatten();
        warn_of_losses(attempt, exact.as_ref(), diagnostics);
    }
    for (token, ending) in overridden(written, attempt, limits) {
        let terminal = &written.terminals[token];
        let declaration =
            terminal.level.map_or(terminal.span, |level| written.precedence.lines[level.rank].span);
        diagnostics.push(catalogue::greed_overrides(
            &terminal.name,
            written.productions[ending].span,
            declaration,
        ));
    }
    if attempt.is_approximate {
        let mut open =
            attempt.survey.unsettled.iter().filter(|choice| !choice.is_held && !choice.endings.is_empty());
        let with_level = || {
            written
                .productions
                .ids()
                .filter(|&id| written.level_of(&written.productions[id]).is_some())
                .collect()
        };
        let involved = open.next().map_or_else(with_level, |choice| choice.endings.clone());
        diagnostics.push(catalogue::precedence_approximated(&super::alternatives(written, &involved)));
    }
}

fn warn_of_losses(attempt: &Attempt, exact: Option<&Attempt>, diagnostics: &mut Diagnostics) {
    let grammar = &*attempt.grammar;
    let found = losses::search(attempt, exact, |loss| !matches!(loss.cause, Cause::Precedence(_)));
    for loss in found.iter().take(MOST_LOSSES) {
        let token = Some(loss.token()).filter(|token| token.is_written());
        let mut uses = grammar.productions.iter().flat_map(|production| &production.symbols);
        let greedy_use = uses.find(|at| at.greedy && Some(at.symbol) == token.map(Symbol::Token));
        let span = greedy_use.map(|at| at.span).or(token.map(|token| grammar.terminals[token].span));
        let (declaration, allowing) = match (loss.cause, grammar.phrasebook.settling) {
            (_, Settling::Attributes { greed, .. }) => (greed.into(), "`#[allow(U409)]` before `grammar`"),
            (Cause::Greed, _) => {
                (format!("%greedy {}", grammar.terminals[loss.token()].display), "`%allow U409`")
            }
            _ => ("%expect".into(), "`%allow U409`"),
        };
        let lost = LostSentence {
            sentence: &super::sentence(grammar, &loss.sentence),
            read: &super::sentence(grammar, &loss.sentence[..loss.position]),
            token: token.map(|token| grammar.terminals[token].name.as_str()),
        };
        let span = span.unwrap_or(grammar.rules[grammar.starts[0].rule].span);
        diagnostics.push(catalogue::lost_sentence(&declaration, lost, span, allowing));
    }
}

/// Each greedy token that is read against its level, with a written production that it keeps from ending.
pub(crate) fn overridden(
    written: &Grammar,
    attempt: &Attempt,
    limits: &Limits,
) -> SortedMap<TokenId, ProductionId> {
    let (mut without_greed, mut greedy) = (written.clone(), SortedSet::new());
    for at in without_greed.productions.iter_mut().flat_map(|production| &mut production.symbols) {
        if let (Symbol::Token(token), true) = (at.symbol, at.greedy)
            && written.terminals[token].level.is_some()
        {
            at.greedy = false;
            greedy.insert(token);
        }
    }
    if greedy.is_empty() {
        return SortedMap::new();
    }
    // Among the operators of one rule, the levels leave greed nothing to choose.
    let is_split = |ending: ProductionId| {
        let operand = written.productions[ending].symbols.last().map(|at| at.symbol);
        attempt
            .grammar
            .rules
            .iter()
            .any(|rule| matches!(rule.origin, Origin::Level(of) if operand == Some(Symbol::Rule(of))))
    };
    let survey = precedence::survey(&without_greed, limits);
    let decisions = survey.crossroads.iter().flat_map(|crossroads| &crossroads.decisions).rev();
    let overridden = decisions.filter(|decision| {
        decision.outcome != Outcome::Read && greedy.contains(&decision.token) && !is_split(decision.ending)
    });
    overridden.map(|decision| (decision.token, decision.ending)).collect()
}

/// Productions that are part of the grammar, though the parser never ends them. Those of a rule
/// that is never finished at all are left out, since the alternatives that use it say enough.
fn never_used(attempt: &Attempt, rewritten: &Rewritten) -> Vec<ProductionId> {
    let (grammar, mut ended) = (&*attempt.grammar, attempt.grammar.productions.map(|_| false));
    taken_alternatives(rewritten)
        .into_iter()
        .flat_map(reductions_in)
        .for_each(|production| ended[production] = true);
    // One alternative may stand at several levels.
    let used_spans = SortedSet::from_iter(
        ended.entries().filter(|(_, ended)| **ended).map(|(id, _)| grammar.productions[id].span),
    );
    let mut unused = attempt.live.reduced(grammar);
    unused.retain(|&id| {
        let production = &grammar.productions[id];
        grammar.node_of(id).is_some()
            && !used_spans.contains(&production.span)
            && grammar.rules[production.rule].productions.iter().any(|&sibling| ended[sibling])
    });
    unused
}

/// The alternatives that some token picks, or some exit that is made.
fn taken_alternatives(Rewritten { bnf, analysis, .. }: &Rewritten) -> Vec<&[Item]> {
    let mut is_made = bnf.exits.map(|_| true);
    loop {
        let is_picked = |rule: RuleId, position: usize| match &bnf.rules[rule].role {
            Role::Resume(exits) => is_made[exits[position]],
            _ => !analysis.table.rows[rule][position].is_empty(),
        };
        let picked: IdVec<RuleId, Vec<&[Item]>> = bnf
            .rules
            .entries()
            .map(|(rule, definition)| {
                let positions =
                    (0..definition.alternatives.len()).filter(|&position| is_picked(rule, position));
                positions.map(|position| definition.alternatives[position].as_slice()).collect()
            })
            .collect();
        let reached = graph::reachable(
            &picked.map(|all| all.iter().flat_map(|items| rules_in(items)).collect()),
            &bnf.starts,
        );
        let taken = Vec::from_iter(
            picked.entries().filter(|&(rule, _)| reached[rule]).flat_map(|(_, all)| all.iter().copied()),
        );
        let mut made = bnf.exits.map(|_| false);
        for item in taken.iter().copied().flatten() {
            if let Item::Marker(Marker::Exit(exit)) = *item {
                made[exit] = true;
            }
        }
        if made == is_made {
            return taken;
        }
        is_made = made;
    }
}
