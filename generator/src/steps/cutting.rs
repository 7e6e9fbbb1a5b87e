//! Cuts what is left to read into a state and the frames under it.
//!
//! The longer the pieces, the fewer pushes and pops a parser makes, and the more states it has.

use super::MOST_FUSED_OPCODES;
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::{Bnf, Item, Marker, Role};

/// The most items in one piece. Without a bound, a long chain of rules would give quadratically large states.
const LONGEST_PIECE: usize = 64;

/// How much one state may stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fusion {
    /// Whether a piece goes on after its first rule, with nullable ones.
    joins_tails: bool,
    /// How many markers a piece may have after its first rule.
    markers: usize,
    /// Whether the markers at the start of a state are a step of their own. The rest of the state
    /// then has one row, and not one for each operator that leads to it.
    pub splits_markers: bool,
    /// Whether a step stops at a rule that is sure to read its token, and calls it. A token then
    /// takes several steps, but no row repeats the work of another.
    pub calls: bool,
    /// The most steps and opcodes that are worth what this fusion saves.
    most_steps: usize,
    most_opcodes: usize,
}

impl Fusion {
    const fn with_markers(markers: usize) -> Self {
        Self {
            joins_tails: true,
            markers,
            splits_markers: false,
            calls: false,
            most_steps: 1000,
            most_opcodes: MOST_FUSED_OPCODES / 2,
        }
    }

    /// The fusions to try, in order.
    pub(crate) const BOUNDED: [Self; 4] = [
        Self::with_markers(3),
        Self::with_markers(1),
        Self { most_steps: 3000, most_opcodes: MOST_FUSED_OPCODES, ..Self::with_markers(0) },
        Self { joins_tails: true, most_steps: 12_000, ..Self::LEAST },
    ];

    /// The least fusion. It has no more states than the grammar has symbols.
    pub(crate) const LEAST: Self = Self {
        joins_tails: false,
        markers: 0,
        splits_markers: true,
        calls: false,
        most_steps: usize::MAX,
        most_opcodes: usize::MAX,
    };

    /// The last resort. It has about as many steps as the grammar has alternatives.
    pub(crate) const CALLING: Self = Self { calls: true, ..Self::LEAST };

    pub(crate) fn allows(self, steps: usize, opcodes: usize) -> bool {
        steps <= self.most_steps && opcodes <= self.most_opcodes
    }
}

/// The pieces of `items`, in the order in which they are read. A resume rule is a piece of its own.
pub(crate) fn cut<'a>(
    mut items: &'a [Item],
    fusion: Fusion,
    bnf: &Bnf,
    nullable: &IdVec<RuleId, bool>,
) -> Vec<&'a [Item]> {
    let mut pieces = Vec::new();
    while !items.is_empty() {
        let (piece, rest) = items.split_at(piece_length(items, fusion, bnf, nullable));
        pieces.push(piece);
        items = rest;
    }
    pieces
}

fn piece_length(items: &[Item], fusion: Fusion, bnf: &Bnf, nullable: &IdVec<RuleId, bool>) -> usize {
    let is_resume =
        |item: Item| matches!(item, Item::Rule(rule) if matches!(bnf.rules[rule].role, Role::Resume(_)));
    if is_resume(items[0]) {
        return 1;
    }
    let (mut has_rule, mut all_nullable, mut weight) = (false, true, 0);
    for (position, &item) in items.iter().enumerate() {
        let is_tail = matches!(item, Item::Rule(rule) if nullable[rule]);
        let fits = match item {
            _ if is_resume(item) => false,
            // An exit must be followed directly by its resume rule, so it ends a piece for free.
            Item::Marker(Marker::Exit(_)) => true,
            _ if position >= LONGEST_PIECE => false,
            _ if !has_rule => true,
            Item::Marker(Marker::Leave) => true,
            _ if !fusion.joins_tails => false,
            _ if is_tail => !items[..position].contains(&item),
            Item::Marker(_) => weight < fusion.markers,
            // An optional part stays with what follows it, or leaving it out would cost a step.
            _ => all_nullable && weight <= fusion.markers,
        };
        if !fits {
            return position;
        }
        weight += usize::from(has_rule && !is_tail && item != Item::Marker(Marker::Leave));
        if let Item::Rule(_) = item {
            has_rule = true;
            all_nullable &= is_tail;
        }
    }
    items.len()
}
