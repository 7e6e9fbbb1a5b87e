//! Ends every production with a marker that says what to do once it has been read.
//!
//! ```text
//! E → E + T | T      becomes      E → E + T ⟨1⟩ | T ⟨2⟩
//! ```
//!
//! Every later pass keeps the order of the markers, so actions run in the postorder of the tree
//! of the grammar as written.

use super::live::{Child, LiveGrammar, Part};
use crate::base::ids::{Id, IdVec, RuleId};
use crate::bnf::{Bnf, BnfRule, Item, Marker, Role};
use crate::grammar::{Grammar, Origin};

pub(crate) fn mark(grammar: &Grammar, live: &LiveGrammar) -> Bnf {
    let rules =
        grammar.rules.ids().map(|origin| BnfRule { origin, role: Role::Original, alternatives: Vec::new() });
    let starts = grammar.starts.iter().map(|start| start.rule).collect();
    let bnf = Bnf { rules: rules.collect(), starts, ..Bnf::default() };
    let mut marking = Marking { grammar, live, bnf, greedy_copies: grammar.rules.map(|_| None) };
    let mut next = 0;
    while next < marking.bnf.rules.len() {
        let rule = RuleId::new(next);
        marking.bnf.rules[rule].alternatives = marking.alternatives(rule);
        next += 1;
    }
    marking.bnf
}

struct Marking<'a> {
    grammar: &'a Grammar,
    live: &'a LiveGrammar,
    bnf: Bnf,
    greedy_copies: IdVec<RuleId, Option<RuleId>>,
}

impl Marking<'_> {
    fn alternatives(&mut self, rule: RuleId) -> Vec<Vec<Item>> {
        let origin = self.bnf.rules[rule].origin;
        let live = &self.live.productions[origin];
        let alternatives = live.iter().enumerate().map(|(position, &production)| {
            let mut items = Vec::new();
            self.spell_out(Part::whole(production), rule != origin, &mut items);
            self.copy_greedy_ending(&mut items);
            if rule != origin {
                items
                    .iter_mut()
                    .filter(|item| **item == Item::Rule(origin))
                    .for_each(|item| *item = Item::Rule(rule));
            }
            if !self.grammar.rules[origin].inline {
                items.push(Item::Marker(Marker::Reduce(production)));
            } else if live.len() > 1 {
                items.push(Item::Marker(Marker::Choose(position as u32)));
            }
            items
        });
        alternatives.collect()
    }

    fn spell_out(&self, part: Part, all_greedy: bool, items: &mut Vec<Item>) {
        let production = &self.grammar.productions[part.production];
        let children = self.live.children(self.grammar, part);
        let mut labels = production.labels.iter().peekable();
        let hiding = self.live.hiding(part.production);
        for (position, child) in children.into_iter().enumerate().skip(hiding) {
            while let Some(placed) = labels.next_if(|placed| placed.position <= position) {
                items.push(Item::Marker(Marker::Label(placed.label)));
            }
            let occurrence = production.symbols[position];
            let greedy = all_greedy || occurrence.greedy;
            match child {
                Child::Inline(parts) if parts.len() == 1 => self.spell_out(parts[0], greedy, items),
                _ => {
                    items.extend(greedy.then_some(Item::Marker(Marker::Greedy)));
                    items.push(occurrence.symbol.into());
                }
            }
        }
        items.extend(labels.map(|placed| Item::Marker(Marker::Label(placed.label))));
    }

    /// Points a greedy alternative that ends in `X*` or `X?` to a greedy copy of that rule. Other uses of the
    /// rule are not greedy.
    fn copy_greedy_ending(&mut self, items: &mut [Item]) {
        for position in (0..items.len()).rev() {
            let rule = match items[position] {
                Item::Rule(rule) => rule,
                Item::Marker(_) => continue,
                _ => return,
            };
            let nullable = self.live.nullable[rule];
            let stretches = nullable || self.grammar.rules[rule].origin == Origin::Repetition;
            if stretches && position > 0 && items[position - 1] == Item::Marker(Marker::Greedy) {
                let copy = BnfRule { origin: rule, role: Role::Original, alternatives: Vec::new() };
                items[position] =
                    Item::Rule(*self.greedy_copies[rule].get_or_insert_with(|| self.bnf.rules.push(copy)));
            }
            if !nullable {
                return;
            }
        }
    }
}
