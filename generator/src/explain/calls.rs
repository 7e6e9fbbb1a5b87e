//! Finds a call that a parser can make, and that then leads back to itself without reading a token.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::TokenSet;
use crate::base::ids::{ExitId, RuleId, TokenId};
use crate::base::sorted::SortedMap;
use crate::bnf::{Item, Marker, Role};
use crate::rewrite::Rewritten;

/// A call of a rule, with all that picks its alternative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Call {
    pub rule: RuleId,
    /// The exit of the joint rule after which `rule` resumes.
    exit: Option<ExitId>,
    /// The token that comes next.
    pub token: TokenId,
}

/// A call that never returns and never reads, if an input can lead to one. `tokens` are all that the grammar
/// has.
pub(crate) fn endless_call(parser: &Rewritten, tokens: &TokenSet) -> Option<Call> {
    let calls = parser.bnf.rules.entries().flat_map(|(rule, definition)| {
        let exits = match &definition.role {
            Role::Resume(exits) => exits.iter().copied().map(Some).collect(),
            _ => vec![None],
        };
        exits.into_iter().flat_map(move |exit| tokens.iter().map(move |token| Call { rule, exit, token }))
    });
    // Finding the calls that an input can lead to costs far more, and is hardly ever needed.
    first_endless(parser, calls)?;
    first_endless(parser, reachable(parser, tokens).into_iter())
}

fn body(Rewritten { bnf, analysis, .. }: &Rewritten, Call { rule, exit, token }: Call) -> Option<&[Item]> {
    let picked = analysis.table.choice(bnf, rule, token, exit)?;
    Some(&bnf.rules[rule].alternatives[picked])
}

/// What a call does before its token is read.
#[derive(Clone, Copy)]
enum Progress {
    UnderWay,
    /// The call reads the token, or refuses it.
    Stops,
    Returns(Option<ExitId>),
}

/// A call that is made again before it has returned, once one of `calls` is made.
fn first_endless(parser: &Rewritten, calls: impl Iterator<Item = Call>) -> Option<Call> {
    let mut known: FxHashMap<Call, Progress> = FxHashMap::default();
    for Call { rule, mut exit, token } in calls {
        let (first, mut open) = ([Item::Rule(rule)], Vec::new());
        let mut rest = first.iter();
        loop {
            match rest.next() {
                Some(&Item::Marker(Marker::Exit(made))) => exit = Some(made),
                Some(Item::Marker(_)) => {}
                Some(Item::Token(_) | Item::Held(_)) => break,
                Some(&Item::Rule(rule)) => {
                    let call = Call { rule, exit: exit.take(), token };
                    match (known.get(&call), body(parser, call)) {
                        (Some(Progress::UnderWay), _) => return Some(call),
                        (Some(Progress::Stops), _) | (_, None) => break,
                        (Some(&Progress::Returns(made)), _) => exit = made,
                        (None, Some(items)) => {
                            known.insert(call, Progress::UnderWay);
                            open.push((call, std::mem::replace(&mut rest, items.iter())));
                        }
                    }
                }
                None => {
                    let Some((call, after)) = open.pop() else { break };
                    known.insert(call, Progress::Returns(exit));
                    rest = after;
                }
            }
        }
        known.extend(open.into_iter().map(|(call, _)| (call, Progress::Stops)));
    }
    None
}

/// For each exit that has just been made, or none, the tokens that can come next.
type Next = SortedMap<Option<ExitId>, TokenSet>;

/// The calls that some input leads to, right or wrong. Each is looked at again whenever one that it makes gains a way to return.
fn reachable(parser: &Rewritten, tokens: &TokenSet) -> Vec<Call> {
    let starts = parser
        .bnf
        .starts
        .iter()
        .flat_map(|&rule| tokens.iter().map(move |token| Call { rule, exit: None, token }));
    let mut pending = Vec::from_iter(starts);
    let mut returns: FxHashMap<Call, Next> = pending.iter().map(|&call| (call, Next::new())).collect();
    let mut callers: FxHashMap<Call, FxHashSet<Call>> = FxHashMap::default();
    while let Some(call) = pending.pop() {
        let Some(items) = body(parser, call) else { continue };
        let mut next = Next::from_iter([(None, TokenSet::from_iter([call.token]))]);
        for &item in items
            .iter()
            .filter(|item| item.symbol().is_some() || matches!(item, Item::Marker(Marker::Exit(_))))
        {
            for &(exit, ref before) in std::mem::take(&mut next).iter() {
                let mut go_on =
                    |exit, after: &TokenSet| _ = next.get_or_insert_with(exit, TokenSet::new).add(after);
                match item {
                    Item::Marker(Marker::Exit(made)) => go_on(Some(made), before),
                    Item::Rule(rule) => {
                        for inner in before.iter().map(|token| Call { rule, exit, token }) {
                            pending.extend((!returns.contains_key(&inner)).then_some(inner));
                            callers.entry(inner).or_default().insert(call);
                            returns
                                .entry(inner)
                                .or_default()
                                .iter()
                                .for_each(|(exit, after)| go_on(*exit, after));
                        }
                    }
                    _ if item.token().is_some_and(|token| before.contains(token)) => go_on(None, tokens),
                    _ => {}
                }
            }
        }
        if returns.insert(call, next.clone()).is_none_or(|known| *known != *next) {
            pending.extend(callers.get(&call).into_iter().flatten());
        }
    }
    let mut calls = Vec::from_iter(returns.into_keys());
    calls.sort();
    calls
}
