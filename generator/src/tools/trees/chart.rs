//! Earley's recogniser, keeping every way in which each item was reached.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::analysis::derivable::shortest;
use crate::base::TokenSet;
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::bnf::Bnf;
use crate::grammar::{Grammar, Symbol};

/// A production that has been read from the token `from` up to its `dot`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Dotted {
    pub production: ProductionId,
    pub dot: usize,
    pub from: usize,
}

pub(crate) struct ChartItem {
    pub dotted: Dotted,
    /// The ways in which the item was reached: none if the dot is at the start. Following first links always
    /// ends.
    pub links: Vec<Link>,
}

/// An item with the dot one symbol earlier, and what was read there.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub earlier: usize,
    pub child: Child,
}

#[derive(Clone, Copy)]
pub(crate) enum Child {
    /// A position in the input.
    Token(usize),
    Node(usize),
}

pub(crate) struct Chart {
    pub items: Vec<ChartItem>,
    /// The completed items of each node, which is a rule over a stretch of the input.
    pub nodes: Vec<Vec<usize>>,
    pub root: usize,
}

pub(crate) enum Rejection {
    Unexpected(TokenSet),
    TooLarge,
}

struct Builder<'g> {
    grammar: &'g Grammar,
    /// Each rule's productions, without those that derive nothing, so that only a token which can really come
    /// is expected.
    productions: IdVec<RuleId, Vec<ProductionId>>,
    chart: Chart,
    /// The items that wait for a rule at a position.
    waiting: HashMap<(RuleId, usize), Vec<usize>>,
    /// The items of the current position. `completed` is of that position too.
    known: HashMap<Dotted, usize>,
    completed: HashMap<(RuleId, usize), usize>,
    work: usize,
}

impl Chart {
    /// Recognises an input. `read` is told which tokens are expected, and gives the next, and at last
    /// [`TokenId::END`].
    pub(crate) fn build(
        grammar: &Grammar,
        start: RuleId,
        mut read: impl FnMut(&TokenSet) -> TokenId,
        budget: usize,
    ) -> Result<Self, Rejection> {
        let mut builder = Builder::new(grammar);
        builder.predict(start, 0);
        let (mut next, mut position) = (0, 0);
        loop {
            let (mut expected, mut waiting) = (TokenSet::new(), Vec::new());
            while next < builder.chart.items.len() {
                if builder.work > budget {
                    return Err(Rejection::TooLarge);
                }
                if let Some(wanted) = builder.visit(next, position) {
                    expected.insert(wanted);
                    waiting.push((wanted, next));
                }
                next += 1;
            }
            let token = read(&expected);
            waiting.retain(|&(wanted, _)| wanted == token);
            if let Some(&root) = builder.completed.get(&(start, 0)) {
                if token == TokenId::END {
                    return Ok(Self { root, ..builder.chart });
                }
                expected.insert(TokenId::END);
            }
            if waiting.is_empty() {
                return Err(Rejection::Unexpected(expected));
            }
            (builder.known, builder.completed) = Default::default();
            waiting.into_iter().for_each(|(_, earlier)| builder.advance(earlier, Child::Token(position)));
            position += 1;
        }
    }
}

impl<'g> Builder<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let shortest = shortest(&Bnf::as_written(grammar));
        let is_productive = |&id: &ProductionId| {
            grammar.productions[id]
                .symbols
                .iter()
                .all(|at| !matches!(at.symbol, Symbol::Rule(rule) if shortest[rule].is_none()))
        };
        Self {
            grammar,
            productions: grammar
                .rules
                .map(|rule| rule.productions.iter().copied().filter(is_productive).collect()),
            chart: Chart { items: Vec::new(), nodes: Vec::new(), root: 0 },
            waiting: HashMap::new(),
            known: HashMap::new(),
            completed: HashMap::new(),
            work: 0,
        }
    }

    /// Predicts or completes, or else gives the token that the item waits for.
    fn visit(&mut self, item: usize, position: usize) -> Option<TokenId> {
        let Dotted { production, dot, from } = self.chart.items[item].dotted;
        let production = &self.grammar.productions[production];
        match production.symbols.get(dot).map(|at| at.symbol) {
            Some(Symbol::Token(token)) => return Some(token),
            Some(Symbol::Rule(rule)) => {
                self.predict(rule, position).push(item);
                // An empty rule may have been completed before this item came to wait for it.
                if let Some(&node) = self.completed.get(&(rule, position)) {
                    self.advance(item, Child::Node(node));
                }
            }
            None => self.complete(item, production.rule, from),
        }
        None
    }

    fn predict(&mut self, rule: RuleId, from: usize) -> &mut Vec<usize> {
        self.waiting.entry((rule, from)).or_insert_with(|| {
            let fresh =
                |&production| ChartItem { dotted: Dotted { production, dot: 0, from }, links: Vec::new() };
            self.chart.items.extend(self.productions[rule].iter().map(fresh));
            self.work += self.productions[rule].len();
            Vec::new()
        })
    }

    fn complete(&mut self, item: usize, rule: RuleId, from: usize) {
        match self.completed.entry((rule, from)) {
            Entry::Occupied(node) => self.chart.nodes[*node.get()].push(item),
            Entry::Vacant(vacant) => {
                let node = *vacant.insert(self.chart.nodes.len());
                self.chart.nodes.push(vec![item]);
                for earlier in self.waiting[&(rule, from)].clone() {
                    self.advance(earlier, Child::Node(node));
                }
            }
        }
    }

    fn advance(&mut self, earlier: usize, child: Child) {
        let items = &mut self.chart.items;
        let dotted = Dotted { dot: items[earlier].dotted.dot + 1, ..items[earlier].dotted };
        let item = *self.known.entry(dotted).or_insert_with(|| {
            // An item with its node takes several times the memory of a link.
            self.work += 3;
            items.push(ChartItem { dotted, links: Vec::new() });
            items.len() - 1
        });
        items[item].links.push(Link { earlier, child });
        self.work += 1;
    }
}
