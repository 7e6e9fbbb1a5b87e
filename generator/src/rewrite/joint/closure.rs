//! The closure of an LR state: which rules it opens into their productions, and which it calls from the top
//! down.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::TokenSet;
use crate::base::ids::{ProductionId, RuleId};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::bnf::{Item, reductions_in};
use crate::grammar::Symbol;
use crate::rewrite::failure::Failure;
use crate::rewrite::knowledge::Workspace;
use crate::rewrite::sequences::{Opening, Sequence};
use crate::rewrite::survey::Place;

/// An LR item: what is left of a production, and whom to tell when it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pending {
    pub sequence: Sequence,
    /// The production's rule, or `None` for the goal itself.
    pub rule: Option<RuleId>,
    /// How many joint calls have been made since the one that began the production.
    pub depth: u32,
}

impl Pending {
    /// The production and the position of its dot, or `None` for the goal itself.
    pub(crate) fn place(&self, work: &Workspace) -> Option<Place> {
        let rest = work.sequences.items(self.sequence);
        let (production, left) =
            (reductions_in(&rest).last()?, rest.iter().filter_map(|item| item.symbol()).count());
        Some(Place {
            production,
            position: work.known.grammar.productions[production].symbols.len().saturating_sub(left),
        })
    }
}

/// The kernel of an LR state: its pending productions, in order, and the tokens that may follow each.
#[derive(Clone, Debug)]
pub(crate) struct Kernel {
    pub pending: Vec<Pending>,
    pub lookaheads: Vec<TokenSet>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Provenance {
    /// A position in the kernel.
    Kernel(usize),
    /// A production of a rule that this state opens.
    Opened(RuleId),
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub opening: Rc<Opening>,
    pub provenance: Provenance,
}

/// A reduction: a member of a closure that has only markers left.
pub(crate) struct Ending {
    pub markers: Vec<Item>,
    pub provenance: Provenance,
    pub lookahead: TokenSet,
}

impl Ending {
    /// The production that ends, or `None` for the goal itself.
    pub(crate) fn production(&self) -> Option<ProductionId> {
        reductions_in(&self.markers).last()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Head {
    pub members: Vec<Member>,
    /// The tokens that can come after this symbol.
    pub after: TokenSet,
    pub greedy: bool,
    /// Whether the symbol is a rule whose productions are members of this state, so that it is not called.
    pub opened: bool,
}

pub(crate) struct Closure<'k> {
    kernel: &'k Kernel,
    pub heads: SortedMap<Symbol, Head>,
    /// The members that have only markers left.
    pub finished: Vec<Member>,
    /// Rules at a head that are neither opened nor called yet, lowest first.
    undecided: SortedSet<(usize, RuleId)>,
    /// Tokens on which the state does something that has been decided.
    taken: TokenSet,
}

/// The ways in which each sequence can begin, with inline rules spelt out.
#[derive(Default)]
pub(crate) struct Openings {
    of_sequence: FxHashMap<Sequence, Rc<[Rc<Opening>]>>,
    of_rule: FxHashMap<RuleId, Rc<[Rc<Opening>]>>,
}

impl Openings {
    fn of_sequence(
        &mut self,
        sequence: Sequence,
        work: &mut Workspace,
    ) -> Result<Rc<[Rc<Opening>]>, Failure> {
        if let Some(known) = self.of_sequence.get(&sequence) {
            return Ok(Rc::clone(known));
        }
        let (mut pending, mut found) = (vec![work.sequences.open(sequence)], Vec::new());
        while let Some(opening) = pending.pop() {
            match opening.head {
                Some(Symbol::Rule(rule)) if work.known.is_inline(rule) => {
                    for body in work.known.marked.rules[rule].alternatives.iter().rev() {
                        work.budget.spend(
                            body.len() + opening.markers.len(),
                            work.known.marked.rules[rule].origin,
                        )?;
                        pending.push(work.sequences.substitute(&opening, body));
                    }
                }
                _ => found.push(Rc::new(opening)),
            }
        }
        Ok(Rc::clone(self.of_sequence.entry(sequence).or_insert(found.into())))
    }

    fn of_rule(&mut self, rule: RuleId, work: &mut Workspace) -> Result<Rc<[Rc<Opening>]>, Failure> {
        if let Some(known) = self.of_rule.get(&rule) {
            return Ok(Rc::clone(known));
        }
        let mut found = Vec::new();
        for body in &work.known.marked.rules[rule].alternatives {
            let sequence = work.sequences.join(body, Sequence::EMPTY);
            found.extend(self.of_sequence(sequence, work)?.iter().cloned());
        }
        Ok(Rc::clone(self.of_rule.entry(rule).or_insert(found.into())))
    }
}

impl<'k> Closure<'k> {
    /// The closure of `kernel`. Rules are decided from the highest down, so that all that can follow one is
    /// known by its turn.
    pub(crate) fn of(
        kernel: &'k Kernel,
        openings: &mut Openings,
        work: &mut Workspace,
    ) -> Result<Self, Failure> {
        let mut closure = Self {
            kernel,
            heads: SortedMap::new(),
            finished: Vec::new(),
            undecided: SortedSet::new(),
            taken: TokenSet::new(),
        };
        for (position, pending) in kernel.pending.iter().enumerate() {
            for opening in openings.of_sequence(pending.sequence, work)?.iter() {
                closure.add(opening, Provenance::Kernel(position), opening.greedy, work);
                closure.pass_on(opening, &kernel.lookaheads[position], work);
            }
        }
        while let Some((_, rule)) = closure.undecided.pop_last() {
            if closure.can_call(rule, work) {
                closure.taken.add(work.sequences.first_of_symbol(Symbol::Rule(rule)));
            } else {
                closure.open_cycle(rule, openings, work)?;
            }
        }
        Ok(closure)
    }

    pub(crate) fn lookahead(&self, provenance: Provenance) -> &TokenSet {
        match provenance {
            Provenance::Kernel(position) => &self.kernel.lookaheads[position],
            Provenance::Opened(rule) => &self.heads[&Symbol::Rule(rule)].after,
        }
    }

    /// The tokens that are read by the state itself, and those of them that are greedy.
    pub(crate) fn tokens_read(&self) -> (TokenSet, TokenSet) {
        let read = |only_greedy: bool| {
            let heads = self.heads.iter().filter(|(_, head)| head.greedy || !only_greedy);
            heads.filter_map(|&(symbol, _)| Item::from(symbol).token()).collect()
        };
        (read(false), read(true))
    }

    fn add(&mut self, opening: &Rc<Opening>, provenance: Provenance, greedy: bool, work: &Workspace) {
        let member = Member { opening: Rc::clone(opening), provenance };
        let Some(symbol) = opening.head else { return self.finished.push(member) };
        let head = self.heads.get_or_insert_with(symbol, || {
            match symbol {
                Symbol::Token(token) => self.taken.insert(token),
                Symbol::Rule(rule) => _ = self.undecided.insert((work.known.cycles.position[rule], rule)),
            }
            Head { greedy: true, ..Head::default() }
        });
        head.greedy &= greedy;
        head.members.push(member);
        if matches!(symbol, Symbol::Rule(_)) {
            head.after.add(work.sequences.first(opening.rest));
        }
    }

    /// Hands a member's lookahead to the rule at its head, and returns that rule if it gained.
    fn pass_on(&mut self, opening: &Opening, lookahead: &TokenSet, work: &Workspace) -> Option<RuleId> {
        match opening.head {
            Some(symbol @ Symbol::Rule(rule)) if work.sequences.is_nullable(opening.rest) => {
                self.heads.get_mut(&symbol)?.after.add(lookahead).then_some(rule)
            }
            None => {
                self.taken.add(lookahead);
                None
            }
            _ => None,
        }
    }

    fn can_call(&self, rule: RuleId, work: &Workspace) -> bool {
        let first = work.sequences.first_of_symbol(Symbol::Rule(rule));
        let rivals = |&(_, other): &(usize, RuleId)| {
            first.overlaps(work.sequences.first_of_symbol(Symbol::Rule(other)))
                || (work.sequences.is_nullable_rule(other)
                    && first.overlaps(self.lookahead(Provenance::Opened(other))))
        };
        let is_the_goal = |pending: &Pending| {
            pending.rule.is_none()
                && work.sequences.split_first(pending.sequence) == Some((Item::Rule(rule), Sequence::EMPTY))
        };
        !(work.sequences.is_nullable_rule(rule)
            || first.overlaps(&self.taken)
            || first.overlaps(&work.known.held_tokens)
            || !work.known.can_call(rule, self.lookahead(Provenance::Opened(rule)))
            || self.undecided.iter().any(rivals)
            || self.kernel.pending.iter().any(is_the_goal))
    }

    /// Opens `rule` and the rest of its left-recursive cycle.
    fn open_cycle(
        &mut self,
        rule: RuleId,
        openings: &mut Openings,
        work: &mut Workspace,
    ) -> Result<(), Failure> {
        let cycle = work.known.cycles.position[rule];
        let mut changed = vec![rule];
        while let Some(rule) = changed.pop() {
            let Some(head) = self.heads.get_mut(&Symbol::Rule(rule)) else { continue };
            let (greedy, newly_opened) = (head.greedy, !std::mem::replace(&mut head.opened, true));
            let openings = openings.of_rule(rule, work)?;
            work.budget.spend(openings.len(), work.known.marked.rules[rule].origin)?;
            if newly_opened {
                for opening in openings.iter() {
                    self.add(opening, Provenance::Opened(rule), greedy || opening.greedy, work);
                    // What directly follows a left corner is part of its lookahead too.
                    if let Some(Symbol::Rule(corner)) = opening.head
                        && work.known.cycles.position[corner] == cycle
                        && corner != rule
                        && !changed.contains(&corner)
                    {
                        self.undecided.remove(&(cycle, corner));
                        changed.push(corner);
                    }
                }
            }
            let lookahead = self.lookahead(Provenance::Opened(rule)).clone();
            for opening in openings.iter() {
                let gained = self.pass_on(opening, &lookahead, work);
                changed.extend(gained.filter(|&corner| work.known.cycles.position[corner] == cycle));
            }
        }
        Ok(())
    }
}
