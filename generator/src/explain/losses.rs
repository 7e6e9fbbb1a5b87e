//! Searches for sentences of a grammar that its parser refuses, because a declaration chose for it.
//!
//! ```text
//! %greedy ","
//! params = "(" id { "," id } ")" .      primary = "(" expr { "," expr } ")" .
//! ```
//!
//! After `( id`, greed reads the comma for `params`, and so `( id , id )` is no longer a `primary`. A sentence is
//! lost only where two derivations stay alike past such a choice, and then part. So each pair that has read alike gives two
//! sentences, and the finished parser is run on them. What is reported is therefore certain, but the search is bounded.

use rustc_hash::FxHashSet;

use super::pairs::{Followed, Pass, Search, Thoroughness, Trail, Wanted};
use crate::analysis::examples::tokens_in;
use crate::base::TokenSet;
use crate::base::ids::{ProductionId, TokenId};
use crate::base::ordering::OrderBy;
use crate::bnf::{Item, Marker};
use crate::grammar::Grammar;
use crate::precedence::Attempt;
use crate::rewrite::{Choosing, Rewritten};

/// The search may look at `MOST_PAIRS`, and `PAIRS_FOR_A_PRODUCTION` more for each production. A grammar that
/// loses nothing may use them all in every build: `MOST_PAIRS` take about a tenth of a second, unoptimised.
const MOST_PAIRS: usize = 20_000;
const PAIRS_FOR_A_PRODUCTION: usize = 60;
/// The pairs that each fork gets in each round. Most forks end within the first, and the others share what is
/// left.
const EFFORTS: [usize; 4] = [100, 1_000, 8_000, usize::MAX];
/// The items of a derivation, or the alternatives of the parser, that cost as much to handle as one pair.
const WORK_OF_A_PAIR: usize = 40;
/// The most items that a parser handles for each token. It may be in a cycle that has no end.
const MOST_WORK_FOR_A_TOKEN: usize = 1000;

/// The declaration that took the parser off a sentence's derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Greed,
    Expect,
    /// Precedence, with the production whose level counted if that is known.
    Precedence(Option<ProductionId>),
}

#[derive(Clone, Debug)]
pub(crate) struct Loss {
    pub sentence: Vec<TokenId>,
    pub cause: Cause,
    /// The position in `sentence` of the token before which the parser chose. It may be the end.
    pub position: usize,
}

impl Loss {
    pub(crate) fn token(&self) -> TokenId {
        self.sentence.get(self.position).copied().unwrap_or(TokenId::END)
    }
}

/// For each token before which the parser can choose wrongly, the shortest loss found that `matters`. Shortest first.
///
/// Levels have already left out the sentences that they lose, so an `exact` rewrite of the same grammar is searched if there is one.
pub(crate) fn search(built: &Attempt, exact: Option<&Attempt>, matters: impl Fn(&Loss) -> bool) -> Vec<Loss> {
    let attempt = exact.unwrap_or(built);
    let (grammar, Ok(searched), Ok(built)) = (&*attempt.grammar, &attempt.result, &built.result) else {
        return Vec::new();
    };
    let most_pairs = MOST_PAIRS + PAIRS_FOR_A_PRODUCTION * grammar.productions.len();
    let mut search = Search::new(grammar, attempt.last_stage(), most_pairs);
    let mut judge = Judge {
        grammar,
        searched,
        built,
        greedy: grammar.tokens_read_by_greed(),
        choosing: attempt.choosing,
        tried: FxHashSet::default(),
        work: 0,
    };

    let decisions = attempt.survey.crossroads.iter().flat_map(|crossroads| &crossroads.decisions);
    let mut suspects = TokenSet::from_iter(
        decisions
            .filter(|decision| {
                grammar.outcome(&grammar.productions[decision.ending], decision.token).is_none()
            })
            .map(|decision| decision.token),
    );
    suspects.add(&judge.greedy);
    let mut forks = search.forks(true);
    forks.order_by(|&(fork, token)| (fork, !suspects.contains(token)));
    forks.dedup_by_key(|&mut (fork, _)| fork);
    forks.order_by(|&(_, token)| !suspects.contains(token));

    let mut losses: Vec<Loss> = Vec::new();
    for effort in EFFORTS {
        let pass = Pass {
            thoroughness: Thoroughness::Likely,
            effort: effort.min(search.pairs_left / forks.len().clamp(1, 4)),
        };
        forks.retain(|&(fork, _)| {
            let lost = |search: &mut Search<'_>, trail: Trail<'_>| {
                let each = [0, 1].map(|side| {
                    judge.loss(search.start_of(trail), &search.derivation(trail, side)?).filter(&matters)
                });
                search.pairs_left =
                    search.pairs_left.saturating_sub(std::mem::take(&mut judge.work) / WORK_OF_A_PAIR);
                each.into_iter().flatten().min_by_key(|loss| loss.sentence.len())
            };
            match search.follow(fork, pass, Wanted::Parted, usize::MAX, lost) {
                Followed::Found(loss) => losses.push(loss),
                Followed::InPart => return true,
                Followed::ToTheEnd => {}
            }
            false
        });
    }
    losses.order_by(|loss| loss.sentence.len());
    let mut seen = FxHashSet::default();
    losses.retain(|loss| seen.insert(loss.token()));
    losses
}

struct Judge<'a> {
    grammar: &'a Grammar,
    /// The parser whose moves are compared with a derivation, and the one that the user gets.
    searched: &'a Rewritten,
    built: &'a Rewritten,
    greedy: TokenSet,
    choosing: Choosing,
    /// The sentences that need no second look, each with its start rule.
    tried: FxHashSet<(usize, Vec<TokenId>)>,
    work: usize,
}

impl Judge<'_> {
    /// The loss, if the parser refuses the sentence of `derivation`. `start` is a position among the start
    /// rules.
    fn loss(&mut self, start: usize, derivation: &[Item]) -> Option<Loss> {
        self.work += 2 * derivation.len();
        let sentence = tokens_in(derivation);
        let may_be_lost =
            self.choosing == Choosing::AsYacc || sentence.iter().any(|&token| self.greedy.contains(token));
        if !may_be_lost
            || sentence.contains(&TokenId::RECOVERY)
            || !self.tried.insert((start, sentence.clone()))
        {
            return None;
        }
        let done = self.refusal(self.searched, start, &sentence)?;
        self.refusal(self.built, start, &sentence)?;
        let meant = Vec::from_iter(
            derivation
                .iter()
                .copied()
                .filter(|item| matches!(item, Item::Token(_) | Item::Marker(Marker::Reduce(_)))),
        );
        let alike = meant.iter().zip(&done).take_while(|(meant, done)| meant == done).count();
        let position = tokens_in(&meant[..alike]).len();
        let (cause, position) = self.blame(&sentence, position, [meant.get(alike), done.get(alike)])?;
        Some(Loss { sentence, cause, position })
    }

    /// Why the parser left a derivation before the token at `position`, where the two made these `moves`.
    fn blame(
        &self,
        sentence: &[TokenId],
        position: usize,
        moves: [Option<&Item>; 2],
    ) -> Option<(Cause, usize)> {
        let (grammar, next) = (self.grammar, sentence.get(position).copied().unwrap_or(TokenId::END));
        if self.choosing == Choosing::AsYacc
            && !self.greedy.contains(next)
            && grammar.terminals[next].level.is_some()
        {
            let ranked = moves.into_iter().find_map(|made| match made {
                Some(&Item::Marker(Marker::Reduce(ending))) => {
                    grammar.outcome(&grammar.productions[ending], next).map(|_| ending)
                }
                _ => None,
            });
            if ranked.is_some() || moves[1].is_none() {
                return Some((Cause::Precedence(ranked), position));
            }
        }
        if grammar.precedence.expects_conflicts && !self.greedy.contains(next) {
            return Some((Cause::Expect, position));
        }
        // An option or a group ends with no move of its own, so the choice may lie further back.
        let last_greedy = sentence.iter().take(position + 1).rposition(|&token| self.greedy.contains(token));
        Some((last_greedy.map(|at| (Cause::Greed, at))).unwrap_or((Cause::Precedence(None), position)))
    }

    /// The tokens that the parser reads and the productions that it ends, if it then refuses `sentence`.
    fn refusal(&mut self, parser: &Rewritten, start: usize, sentence: &[TokenId]) -> Option<Vec<Item>> {
        let Rewritten { bnf, analysis, .. } = parser;
        let (mut stack, mut done, mut exit) = (vec![Item::Rule(bnf.starts[start])], Vec::new(), None);
        let mut rest = sentence;
        for _ in 0..(sentence.len() + 1) * MOST_WORK_FOR_A_TOKEN {
            let next = rest.first().copied().unwrap_or(TokenId::END);
            self.work += 1;
            match stack.pop() {
                None => return (!rest.is_empty()).then_some(done),
                Some(Item::Token(token) | Item::Held(token)) if token != next => return Some(done),
                Some(item @ (Item::Token(_) | Item::Held(_))) => {
                    rest = &rest[1..];
                    done.extend((item == Item::Token(next)).then_some(item));
                }
                Some(Item::Marker(Marker::Release(token))) => done.push(Item::Token(token)),
                Some(ending @ Item::Marker(Marker::Reduce(_))) => done.push(ending),
                Some(Item::Marker(Marker::Exit(made))) => exit = Some(made),
                Some(Item::Marker(_)) => {}
                Some(Item::Rule(rule)) => {
                    let alternatives = &bnf.rules[rule].alternatives;
                    self.work += alternatives.len() / 4;
                    let Some(picked) = analysis.table.choice(bnf, rule, next, exit) else {
                        return Some(done);
                    };
                    stack.extend(alternatives[picked].iter().rev());
                }
            }
        }
        None
    }
}
