//! Cuts what is left to read into a state and the frames under it.
//!
//! The longer the pieces, the fewer pushes and pops a parser makes, and the more states it has.

use super::MOST_FUSED_OPCODES;
use crate::bnf::{Bnf, Item, Marker, Role};
use crate::ids::{IdVec, RuleId};

/// Without this, a long chain of rules would give as many states as long as itself.
const LONGEST_PIECE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusion {
    /// After its first rule, a piece holds any nullable rules and up to this many markers.
    Tails { markers: usize },
    /// A piece ends with its first rule. The states are then no more than the grammar's symbols.
    None,
}

impl Fusion {
    pub const WIDEST: Self = Self::Tails { markers: 3 };

    pub fn narrower(self) -> Self {
        match self {
            Self::Tails { markers: 1.. } => Self::Tails { markers: self.markers() - 1 },
            _ => Self::None,
        }
    }

    fn markers(self) -> usize {
        if let Self::Tails { markers } = self { markers } else { 0 }
    }

    /// Whether a table of this size is worth what this fusion saves.
    pub fn allows(self, states: usize, opcodes: usize) -> bool {
        match self {
            Self::Tails { markers: 1.. } => states <= 200 && opcodes <= MOST_FUSED_OPCODES / 2,
            Self::Tails { markers: 0 } => states <= 4000,
            Self::None => true,
        }
    }
}

/// The pieces of `items`, in the order in which they are read. A resume rule is a piece of its own.
pub fn cut<'a>(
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
            _ if fusion == Fusion::None => false,
            _ if is_tail => !items[..position].contains(&item),
            Item::Marker(_) => weight < fusion.markers(),
            // An optional part stays with what follows it, or leaving it out would cost a step.
            _ => all_nullable && weight <= fusion.markers(),
        };
        if !fits {
            return position;
        }
        weight += usize::from(has_rule && !is_tail);
        if let Item::Rule(_) = item {
            has_rule = true;
            all_nullable &= is_tail;
        }
    }
    items.len()
}
