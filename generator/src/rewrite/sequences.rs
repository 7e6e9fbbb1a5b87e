//! Sequences of items that share their tails, so that one is a number, with its FIRST at hand.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::analysis::First;
use crate::base::TokenSet;
use crate::base::ids::{Id, IdVec, RuleId, TokenId, ids};
use crate::bnf::{Item, Marker};
use crate::grammar::Symbol;

ids! {
    /// A sequence of items. Equal sequences have equal ids.
    pub(crate) Sequence;
}

struct Cell {
    /// The first item and the rest, or `None` for the empty sequence.
    link: Option<(Item, Sequence)>,
    first: Rc<TokenSet>,
    nullable: bool,
    repeats: u32,
}

pub(crate) struct Sequences {
    cells: IdVec<Sequence, Cell>,
    known: FxHashMap<(Item, Sequence), Sequence>,
    rule_first: IdVec<RuleId, Rc<TokenSet>>,
    token_first: IdVec<TokenId, Rc<TokenSet>>,
    nullable: IdVec<RuleId, bool>,
}

/// A sequence, taken apart at its first symbol.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Opening {
    /// The markers before the symbol, without `Greedy`.
    pub markers: Vec<Item>,
    /// The first symbol, or `None` if there are only markers.
    pub head: Option<Symbol>,
    pub greedy: bool,
    pub rest: Sequence,
}

impl Sequence {
    pub(crate) const EMPTY: Self = Self(0);
}

impl Sequences {
    pub(crate) fn new(first: &First, token_count: usize) -> Self {
        let empty = Cell { link: None, first: Rc::default(), nullable: true, repeats: 0 };
        Self {
            cells: vec![empty].into(),
            known: FxHashMap::default(),
            rule_first: first.tokens.map(|tokens| Rc::new(tokens.clone())),
            token_first: (0..token_count)
                .map(|token| Rc::new(TokenSet::from_iter([TokenId::new(token)])))
                .collect(),
            nullable: first.nullable.clone(),
        }
    }

    /// `items` followed by `tail`.
    pub(crate) fn join(&mut self, items: &[Item], mut tail: Sequence) -> Sequence {
        let mut left = items.len();
        while left > 0 {
            left -= 1;
            tail = self.push_front(items[left], tail);
        }
        tail
    }

    fn push_front(&mut self, item: Item, tail: Sequence) -> Sequence {
        if let Some(&known) = self.known.get(&(item, tail)) {
            return known;
        }
        let behind = &self.cells[tail];
        let (first, nullable) = match item.symbol() {
            None => (Rc::clone(&behind.first), behind.nullable),
            Some(Symbol::Rule(rule)) if self.nullable[rule] => {
                let mut tokens = TokenSet::clone(&behind.first);
                tokens.add(&self.rule_first[rule]);
                (Rc::new(tokens), behind.nullable)
            }
            Some(Symbol::Rule(rule)) => (Rc::clone(&self.rule_first[rule]), false),
            Some(Symbol::Token(token)) => (Rc::clone(&self.token_first[token]), false),
        };
        let repeats = match item {
            Item::Marker(Marker::Reduce(_)) => self.count_nearby(item, tail).max(behind.repeats),
            _ => behind.repeats,
        };
        let sequence = self.cells.push(Cell { link: Some((item, tail)), first, nullable, repeats });
        self.known.insert((item, tail), sequence);
        sequence
    }

    /// How often `item` occurs near the start of `tail`. Looking no further keeps a long chain of rules from
    /// costing its square.
    fn count_nearby(&self, item: Item, mut tail: Sequence) -> u32 {
        let (mut count, mut reach) = (1, 200);
        while let (Some((next, rest)), 1..) = (self.cells[tail].link, reach) {
            count += u32::from(next == item);
            (tail, reach) = (rest, reach - 1);
        }
        count
    }

    pub(crate) fn split_first(&self, sequence: Sequence) -> Option<(Item, Sequence)> {
        self.cells[sequence].link
    }

    pub(crate) fn items(&self, sequence: Sequence) -> Vec<Item> {
        let links = std::iter::successors(self.split_first(sequence), |&(_, rest)| self.split_first(rest));
        links.map(|(item, _)| item).collect()
    }

    pub(crate) fn first(&self, sequence: Sequence) -> &TokenSet {
        &self.cells[sequence].first
    }

    pub(crate) fn first_of_symbol(&self, symbol: Symbol) -> &TokenSet {
        match symbol {
            Symbol::Token(token) => &self.token_first[token],
            Symbol::Rule(rule) => &self.rule_first[rule],
        }
    }

    pub(crate) fn is_nullable(&self, sequence: Sequence) -> bool {
        self.cells[sequence].nullable
    }

    pub(crate) fn is_nullable_rule(&self, rule: RuleId) -> bool {
        self.nullable[rule]
    }

    /// How often its most frequent `Reduce` marker occurs: how deep a production is within itself.
    pub(crate) fn repeats(&self, sequence: Sequence) -> u32 {
        self.cells[sequence].repeats
    }

    pub(crate) fn open(&self, sequence: Sequence) -> Opening {
        let mut opening = Opening { markers: Vec::new(), head: None, greedy: false, rest: sequence };
        while let Some((item, rest)) = self.cells[opening.rest].link {
            opening.rest = rest;
            match item {
                Item::Marker(Marker::Greedy) => opening.greedy = true,
                Item::Marker(_) => opening.markers.push(item),
                _ => {
                    opening.head = item.symbol();
                    break;
                }
            }
        }
        opening
    }

    /// Moves the `Choose` markers directly before the head to directly after it, so that sequences which
    /// differ only in those agree all through that symbol.
    pub(crate) fn slide_choices(&mut self, opening: &mut Opening) {
        while let Some(choice) =
            opening.markers.pop_if(|item| matches!(item, Item::Marker(Marker::Choose(_))))
        {
            opening.rest = self.push_front(choice, opening.rest);
        }
    }

    /// `opening` with `body`, an alternative of its head, in place of that head.
    pub(crate) fn substitute(&mut self, opening: &Opening, body: &[Item]) -> Opening {
        let joined = self.join(body, opening.rest);
        let mut inner = self.open(joined);
        if !opening.markers.is_empty() {
            inner.markers = [opening.markers.as_slice(), &inner.markers].concat();
        }
        inner.greedy |= opening.greedy && body.iter().any(|item| item.symbol().is_some());
        inner
    }
}

/// How many leading markers all of `openings` share.
pub(crate) fn shared_markers<'a>(mut markers: impl Iterator<Item = &'a [Item]>) -> usize {
    let first = markers.next().unwrap_or_default();
    markers.fold(first.len(), |shared, other| {
        first[..shared].iter().zip(other).take_while(|(a, b)| a == b).count()
    })
}

pub(crate) fn all_slide(markers: &[Item]) -> bool {
    markers.iter().all(|item| matches!(item, Item::Marker(marker) if marker.slides()))
}
