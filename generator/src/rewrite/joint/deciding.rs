//! Settles a state's choices by precedence, exactly as yacc settles those of an LR(1) state.

use super::closure::Ending;
use crate::base::TokenSet;
use crate::base::ids::{ProductionId, TokenId};
use crate::grammar::{Grammar, Outcome};
use crate::rewrite::survey::Decision;

/// What has been decided in one state.
#[derive(Default)]
pub(crate) struct Verdicts {
    pub decisions: Vec<Decision>,
    /// The tokens that the state does not read after all.
    pub unread: TokenSet,
    /// The tokens among `unread` that `%nonassoc` makes an error.
    pub barred: TokenSet,
    /// Each production that wins over something else, or makes an error, and on which token.
    pub wins: Vec<(ProductionId, TokenId)>,
}

impl Verdicts {
    /// Takes from each of `endings` the tokens that it loses. `greedy` is part of `readable`.
    pub(crate) fn of(
        grammar: &Grammar,
        readable: &TokenSet,
        greedy: &TokenSet,
        endings: &mut [Ending],
    ) -> Self {
        let mut verdicts = Self::default();
        let lookaheads = endings.iter().map(|ending| &ending.lookahead);
        for token in TokenSet::in_several(lookaheads.chain([readable])).iter() {
            let mut rivals =
                Vec::from_iter(endings.iter_mut().filter(|ending| ending.lookahead.contains(token)));
            rivals.sort_by_key(|ending| ending.production());
            if readable.contains(token) {
                verdicts.read_or_end(grammar, token, greedy.contains(token), &mut rivals);
            }
            rivals.retain(|ending| ending.lookahead.contains(token));
            if let ([first, later @ ..], true) = (&mut rivals[..], grammar.precedence.expects_conflicts) {
                later.iter_mut().for_each(|ending| ending.lookahead.remove(token));
                verdicts
                    .wins
                    .extend(first.production().filter(|_| !later.is_empty()).map(|first| (first, token)));
            }
        }
        verdicts
    }

    fn read_or_end(
        &mut self,
        grammar: &Grammar,
        token: TokenId,
        is_greedy: bool,
        rivals: &mut [&mut Ending],
    ) {
        let mut outcomes = Vec::from_iter(rivals.iter().map(|ending| {
            ending
                .production()
                .and_then(|production| grammar.outcome(&grammar.productions[production], token))
        }));
        // Once an earlier production has won, there is no reading left for a later one to bar.
        if let Some(winner) = outcomes.iter().position(|&outcome| outcome == Some(Outcome::End)) {
            outcomes[winner..].iter_mut().for_each(|later| _ = later.take_if(|it| *it == Outcome::Refuse));
        }
        let is_barred = !is_greedy && outcomes.contains(&Some(Outcome::Refuse));
        let is_unread = is_barred || (!is_greedy && outcomes.contains(&Some(Outcome::End)));
        if grammar.precedence.expects_conflicts && !is_unread {
            outcomes.iter_mut().for_each(|outcome| _ = outcome.get_or_insert(Outcome::Read));
        }
        for (ending, outcome) in rivals.iter_mut().zip(outcomes) {
            if is_greedy || is_barred || outcome == Some(Outcome::Read) {
                ending.lookahead.remove(token);
            }
            let (Some(ending), Some(outcome)) = (ending.production(), outcome) else { continue };
            let is_overridden = is_greedy && outcome != Outcome::Read;
            self.decisions.push(Decision { ending, token, outcome, is_overridden });
            self.wins.extend((outcome != Outcome::Read && !is_greedy).then_some((ending, token)));
        }
        if is_unread {
            self.unread.insert(token);
        }
        if is_barred {
            self.barred.insert(token);
        }
    }
}
