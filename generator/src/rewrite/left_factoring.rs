//! Factors equal prefixes out of each rule.
//!
//! ```text
//! S → if e S | if e S else S      becomes      S  → if e S S'
//!                                              S' → ε | else S
//! ```

use crate::base::ids::RuleId;
use crate::base::numbering::Numbering;
use crate::bnf::{Bnf, Item, Marker};

const GREEDY: Item = Item::Marker(Marker::Greedy);

pub(crate) fn factor_equal_prefixes(bnf: &mut Bnf) {
    for rule in bnf.rules.ids() {
        let written = std::mem::take(&mut bnf.rules[rule].alternatives);
        let mut pending: Vec<(RuleId, Vec<&[Item]>)> =
            vec![(rule, written.iter().map(Vec::as_slice).collect())];
        while let Some((rule, alternatives)) = pending.pop() {
            for mut group in by_first_symbol(alternatives) {
                let mut items =
                    if let [only] = group[..] { only.to_vec() } else { take_common_prefix(&mut group) };
                if group.len() > 1 {
                    let helper = bnf.add_helper(rule);
                    items.push(Item::Rule(helper));
                    pending.push((helper, group));
                }
                bnf.rules[rule].alternatives.push(items);
            }
        }
    }
}

/// Groups alternatives by their first symbol. Those that read nothing stay apart, even equal ones: merging
/// them would hide that the grammar is ambiguous.
fn by_first_symbol(alternatives: Vec<&[Item]>) -> Vec<Vec<&[Item]>> {
    #[derive(Clone, PartialEq, Eq, Hash)]
    enum Key {
        Opening(Vec<Item>),
        Alone(usize),
    }
    let mut keys = Numbering::default();
    let mut groups: Vec<Vec<_>> = Vec::new();
    for (position, items) in alternatives.into_iter().enumerate() {
        let key = match items.iter().position(|item| item.symbol().is_some()) {
            Some(symbol) => {
                Key::Opening(items[..=symbol].iter().copied().filter(|&item| item != GREEDY).collect())
            }
            None => Key::Alone(position),
        };
        match groups.get_mut(keys.number(&key)) {
            Some(group) => group.push(items),
            None => groups.push(vec![items]),
        }
    }
    groups
}

/// Takes the common prefix off each of `group`. A shared symbol stays greedy only if it is greedy in all of
/// them.
fn take_common_prefix(group: &mut [&[Item]]) -> Vec<Item> {
    let mut prefix = Vec::new();
    loop {
        let next = |items: &[Item]| items.iter().copied().find(|&item| item != GREEDY);
        let Some(item) = next(group[0]).filter(|&item| group.iter().all(|items| next(items) == Some(item)))
        else {
            return prefix;
        };
        prefix.extend(group.iter().all(|items| items[0] == GREEDY).then_some(GREEDY));
        prefix.push(item);
        for items in group.iter_mut() {
            *items = &items[1 + usize::from(items[0] == GREEDY)..];
        }
    }
}
