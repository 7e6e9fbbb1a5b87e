//! The live productions, which are part of some sentence, and which of their symbols are inline.
//!
//! An inline rule is not multiplied out. Its symbols stay on the stacks, a marker notes which
//! alternative was read, and the production that uses it runs its action. So k optionals cost k.
//!
//! An empty rule that hides left recursion is treated in the same way:
//!
//! ```text
//! Route → Here Route / stop | stop      is read as      Route → Route / stop | stop
//! Here  → ε
//! ```
//!
//! No parser can know at the first `stop` how many `Here`s precede it, so each is made when its
//! `Route` is. A rule that may or may not be empty always makes such recursion ambiguous; it is
//! left in place, and the rewrite finds the conflict.

use crate::Limits;
use crate::analysis::{First, derivable};
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, ProductionId, RuleId};
use crate::bnf::{Bnf, Item};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::general::{Limit, limit_passed};
use crate::grammar::{Grammar, Production, Symbol};

#[derive(Clone, Debug)]
pub(crate) struct LiveGrammar {
    /// Each rule's productions that are part of some sentence of a start rule.
    pub productions: IdVec<RuleId, Vec<ProductionId>>,
    pub nullable: IdVec<RuleId, bool>,
    /// How many leading symbols of each production hide left recursion.
    hiding: IdVec<ProductionId, usize>,
}

/// A production whose action is to run, by itself or inline in another's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub production: ProductionId,
    /// Whether the production lies within a rule that hides left recursion, so that nothing of it is on the
    /// stacks.
    pub hidden: bool,
}

/// Where an action finds one of its symbols.
#[derive(Clone, Debug)]
pub(crate) enum Child {
    Stacked(Symbol),
    /// The symbol is an inline rule, made on the spot. With several alternatives, a `Choose` marker has said
    /// which.
    Inline(Vec<Part>),
}

impl Part {
    pub(crate) fn whole(production: ProductionId) -> Self {
        Self { production, hidden: false }
    }
}

impl LiveGrammar {
    pub(crate) fn of(grammar: &Grammar, limits: &Limits) -> Result<Self, Diagnostic> {
        let live = live_productions(grammar);
        let mut bnf = Bnf::as_written(grammar);
        for (rule, productions) in live.entries() {
            let symbols = |&id| grammar.productions[id].symbols.iter().map(|at| at.symbol.into()).collect();
            bnf.rules[rule].alternatives = productions.iter().map(symbols).collect();
        }
        let first = First::of(&bnf);
        let hiding = hiding_prefixes(grammar, &live, &bnf, &first);
        let live = Self { productions: live, nullable: first.nullable, hiding };
        live.check_size(grammar, limits)?;
        Ok(live)
    }

    pub(crate) fn children(&self, grammar: &Grammar, part: Part) -> Vec<Child> {
        let symbols = grammar.productions[part.production].symbols.iter().enumerate();
        let children = symbols.map(|(position, occurrence)| {
            let hidden = part.hidden || position < self.hiding[part.production];
            match occurrence.symbol {
                Symbol::Rule(rule) if hidden || grammar.rules[rule].inline => Child::Inline(
                    self.productions[rule].iter().map(|&production| Part { production, hidden }).collect(),
                ),
                symbol => Child::Stacked(symbol),
            }
        });
        children.collect()
    }

    /// The productions that have a marker of their own.
    pub(crate) fn reduced(&self, grammar: &Grammar) -> Vec<ProductionId> {
        let whole = self.productions.entries().filter(|&(rule, _)| !grammar.rules[rule].inline);
        whole.flat_map(|(_, live)| live.iter().copied()).collect()
    }

    pub(crate) fn hiding(&self, production: ProductionId) -> usize {
        self.hiding[production]
    }

    /// Makes sure that later passes can spell out every production, and recurse as they do.
    fn check_size(&self, grammar: &Grammar, limits: &Limits) -> Result<(), Diagnostic> {
        let mut left = limits.symbols();
        for &production in self.productions.iter().flatten() {
            let span = grammar.productions[production].span;
            let mut pending = vec![(Part::whole(production), 0)];
            while let Some((part, depth)) = pending.pop() {
                let children = self.children(grammar, part);
                if depth > limits.nesting {
                    return Err(limit_passed(Limit::Nesting, limits.nesting, span));
                }
                left = left
                    .checked_sub(children.len() + usize::from(depth > 0))
                    .ok_or_else(|| limit_passed(Limit::Symbols, limits.symbols(), span))?;
                for child in children {
                    if let Child::Inline(parts) = child {
                        pending.extend(parts.into_iter().map(|part| (part, depth + 1)));
                    }
                }
            }
        }
        Ok(())
    }
}

fn rules_of(production: &Production) -> impl Iterator<Item = RuleId> {
    production.symbols.iter().filter_map(|occurrence| match occurrence.symbol {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    })
}

fn live_productions(grammar: &Grammar) -> IdVec<RuleId, Vec<ProductionId>> {
    let shortest = derivable::shortest(&Bnf::as_written(grammar));
    let productive =
        |id: &ProductionId| rules_of(&grammar.productions[*id]).all(|rule| shortest[rule].is_some());
    let mut live =
        grammar.rules.map(|rule| Vec::from_iter(rule.productions.iter().copied().filter(productive)));
    let uses: Edges = live.map(|ids| ids.iter().flat_map(|&id| rules_of(&grammar.productions[id])).collect());
    let starts: Vec<_> = grammar.starts.iter().map(|start| start.rule).collect();
    for (rule, reached) in crate::base::graph::reachable(&uses, &starts).entries() {
        if !reached {
            live[rule].clear();
        }
    }
    live
}

fn hiding_prefixes(
    grammar: &Grammar,
    live: &IdVec<RuleId, Vec<ProductionId>>,
    bnf: &Bnf,
    first: &First,
) -> IdVec<ProductionId, usize> {
    let uses = derivable::uses(bnf);
    let mut empty_in_one_way = bnf.rules.map(|_| false);
    for rule in Components::of(&uses).members.into_iter().flatten() {
        empty_in_one_way[rule] = first.tokens[rule].is_empty()
            && live[rule].len() == 1
            && uses[rule].iter().all(|&used| empty_in_one_way[used]);
    }
    let cycles = Components::of(&derivable::left_corners(bnf, &first.nullable));
    let mut hiding = grammar.productions.map(|_| 0);
    for (rule, productions) in live.entries() {
        for (&production, items) in productions.iter().zip(&bnf.rules[rule].alternatives) {
            let empty =
                items.iter().take_while(|item| matches!(item, Item::Rule(at) if empty_in_one_way[*at]));
            let length = empty.count();
            if matches!(items.get(length), Some(Item::Rule(next)) if cycles.together(rule, *next)) {
                hiding[production] = length;
            }
        }
    }
    hiding
}
