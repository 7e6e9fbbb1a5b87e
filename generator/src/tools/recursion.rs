//! The ways in which a rule leads back to itself.

use crate::analysis::First;
use crate::analysis::derivable::{can_be_empty, left_corners, left_edge, uses};
use crate::base::graph::{Components, Edges};
use crate::base::ids::{IdVec, RuleId};
use crate::bnf::{Bnf, Item, rules_in};
use crate::grammar::{Grammar, Origin};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recursion {
    /// `A → A x`
    ImmediateLeft,
    /// `A → B x`, `B → A y`
    IndirectLeft,
    /// `A → N A x`, where `N` can be empty
    HiddenLeft,
    /// `A ⇒ x A`
    Right,
    /// `A ⇒ x A y`, with neither side empty
    SelfEmbedding,
    /// `A ⇒ A`
    Cyclic,
}

impl Recursion {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::ImmediateLeft => "immediate left",
            Self::IndirectLeft => "indirect left",
            Self::HiddenLeft => "hidden left",
            Self::Right => "right",
            Self::SelfEmbedding => "self-embedding",
            Self::Cyclic => "cyclic",
        }
    }
}

/// The recursion of each rule that the user wrote, with a rule's precedence levels taken as one.
pub(crate) fn of_written_rules(grammar: &Grammar) -> Vec<(RuleId, Vec<Recursion>)> {
    let mut bnf = Bnf::as_written(grammar);
    bnf.rules.iter_mut().for_each(|rule| rule.alternatives.clear());
    for production in grammar.productions.iter().filter(|production| !production.is_link) {
        let items = production.symbols.iter().map(|at| match at.symbol.into() {
            Item::Rule(rule) => Item::Rule(grammar.shown_rule(rule)),
            token => token,
        });
        bnf.rules[grammar.shown_rule(production.rule)].alternatives.push(items.collect());
    }
    let kinds = bnf.rules.ids().zip(classify(&bnf));
    kinds.filter(|&(rule, _)| matches!(grammar.rules[rule].origin, Origin::Written | Origin::Macro)).collect()
}

/// The kinds of recursion of each rule. An action label counts as something empty that recursion can hide
/// behind.
pub(crate) fn classify(bnf: &Bnf) -> IdVec<RuleId, Vec<Recursion>> {
    let first = First::of(bnf);
    let nullable = &first.nullable;
    let edges = |targets: &dyn Fn(&[Item]) -> Vec<RuleId>| -> Edges {
        bnf.rules.map(|rule| rule.alternatives.iter().flat_map(|items| targets(items)).collect())
    };
    let can_read = |item: &Item| match *item {
        Item::Rule(rule) => !first.tokens[rule].is_empty(),
        other => other.symbol().is_some(),
    };

    let heads = edges(&|items| rules_in(&items[..items.len().min(1)]).collect());
    let through_heads = Components::of(&heads);
    let behind_empty = edges(&|items| rules_in(left_edge(items, nullable).get(1..).unwrap_or(&[])).collect());
    let hidden = on_cycle_with(&Components::of(&left_corners(bnf, nullable)), &behind_empty);
    let right = Components::of(&edges(&|items| {
        let solid = items.iter().rposition(|&item| !can_be_empty(item, nullable));
        rules_in(&items[solid.unwrap_or(0)..]).collect()
    }));
    let used = Components::of(&uses(bnf));
    let after_text = edges(&|items| {
        items.iter().position(can_read).map_or(Vec::new(), |at| rules_in(&items[at + 1..]).collect())
    });
    let before_text =
        edges(&|items| rules_in(&items[..items.iter().rposition(can_read).unwrap_or(0)]).collect());
    let (after_text, before_text) = (on_cycle_with(&used, &after_text), on_cycle_with(&used, &before_text));
    let cyclic = Components::of(&edges(&|items| whole_derivers(items, nullable)));

    let kinds = bnf.rules.ids().map(|rule| {
        let holds = [
            (Recursion::ImmediateLeft, heads[rule].contains(&rule)),
            (Recursion::IndirectLeft, through_heads.members[through_heads.position[rule]].len() > 1),
            (Recursion::HiddenLeft, hidden[rule]),
            (Recursion::Right, right.on_cycle[rule]),
            (Recursion::SelfEmbedding, after_text[rule] && before_text[rule]),
            (Recursion::Cyclic, cyclic.on_cycle[rule]),
        ];
        holds.into_iter().filter_map(|(kind, holds)| holds.then_some(kind)).collect()
    });
    kinds.collect()
}

/// The rules of `items` that can derive all that `items` derives, the others being empty.
fn whole_derivers(items: &[Item], nullable: &IdVec<RuleId, bool>) -> Vec<RuleId> {
    let solid: Vec<Item> = items.iter().copied().filter(|&item| !can_be_empty(item, nullable)).collect();
    match solid[..] {
        [] => rules_in(items).collect(),
        [Item::Rule(only)] => vec![only],
        _ => Vec::new(),
    }
}

/// Which rules lie on a cycle that takes one of the `special` edges.
fn on_cycle_with(components: &Components, special: &Edges) -> IdVec<RuleId, bool> {
    let has_edge = |&from: &RuleId| special[from].iter().any(|&to| components.together(from, to));
    let holds: Vec<bool> = components.members.iter().map(|members| members.iter().any(has_edge)).collect();
    components.position.map(|&position| holds[position])
}

/// `immediate left, self-embedding`
pub(crate) fn described(kinds: &[Recursion]) -> String {
    if kinds.is_empty() {
        "none".into()
    } else {
        Vec::from_iter(kinds.iter().map(|kind| kind.name())).join(", ")
    }
}
