//! Decides what the typed views of a tree offer: each rule's alternatives, and an accessor for each child.
//!
//! ```text
//! call = name "(" { arg } ")" .      ⇒      a view of `call`, with an accessor for one `name` and one for every `arg`
//! ```
//!
//! `spelling_out` lists the children that a production can have. Each accessor then gets the cheapest [`Search`]
//! that finds exactly its own.

mod spelling_out;
mod stand_ins;

use unleft_templates::tree::accessors::{Instruction, Symbol as Taken};

pub(crate) use self::spelling_out::{Key, choices};
use self::spelling_out::{Speller, SpeltOut};
use self::stand_ins::StandIns;
use super::alternatives;
use crate::Limits;
use crate::base::ids::{IdVec, ProductionId, RuleId, TokenId};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::grammar::{Grammar, Symbol};

/// The view of a written rule.
pub(crate) struct View<'g> {
    pub rule: RuleId,
    pub accessors: Vec<Accessor<'g>>,
    /// The alternatives, if there are several or one has a name.
    pub alternatives: Vec<Alternative<'g>>,
    /// The productions that an accessor matches children against.
    pub matched: Vec<(ProductionId, Vec<Instruction<RuleId>>)>,
}

pub(crate) struct Alternative<'g> {
    pub written: alternatives::Alternative,
    pub content: Content<'g>,
}

pub(crate) enum Content<'g> {
    Nothing,
    /// Just one child: a node of this rule, or else a leaf or whatever stands for a transparent rule.
    Only(Option<RuleId>),
    Children(Vec<Accessor<'g>>),
}

pub(crate) struct Accessor<'g> {
    pub key: Key<'g>,
    /// The rule of the accessor's children, if all have the same.
    pub rule: Option<RuleId>,
    pub is_many: bool,
    pub search: Search,
}

/// How an accessor finds its children. Each way is a function of `unleft_templates::tree::accessors`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    Every(Taken<RuleId>),
    At(usize),
    Matched(usize),
}

pub(crate) fn views<'g>(grammar: &'g Grammar, limits: &Limits) -> Vec<View<'g>> {
    let (mut by_rule, stand_ins) = (alternatives::by_rule(grammar), StandIns::of(grammar));
    // Only counts within repetitions within counts grow like this. The rules from there on get no accessors.
    let (is_fixed, mut budget) = (grammar.fixed_tokens(), limits.symbols().saturating_mul(4));
    let shown =
        grammar.rules.ids().filter(|&rule| !grammar.is_construct(rule) && grammar.shown_rule(rule) == rule);
    let views = shown.map(|rule| {
        let mut written = std::mem::take(&mut by_rule[rule]);
        if grammar.is_transparent(rule) && !grammar.can_be_root(rule) {
            written.retain(|each| simple_content(grammar, &each.productions).is_none());
        }
        view(grammar, rule, written, &is_fixed, Speller::new(grammar, &is_fixed, &stand_ins, &mut budget))
    });
    views.collect()
}

fn view<'g>(
    grammar: &'g Grammar,
    rule: RuleId,
    written: Vec<alternatives::Alternative>,
    is_fixed: &IdVec<TokenId, bool>,
    mut speller: Speller<'g, '_>,
) -> View<'g> {
    let productions =
        &*SortedSet::from_iter(written.iter().flat_map(|each| each.productions.iter().copied()));
    let spelt: Option<SortedMap<_, _>> =
        productions.iter().map(|&id| Some((id, speller.spell_out(&grammar.productions[id])?))).collect();
    let spelt = spelt.unwrap_or_default();
    let accessors_of = |ids: &[ProductionId]| {
        accessors(&Vec::from_iter(ids.iter().filter_map(|id| spelt.get(id))), &speller.keys)
    };
    let (mut accessors, mut alternatives) = (accessors_of(productions), Vec::new());
    if written.len() > 1 || written.iter().any(|each| each.name.is_some()) {
        // The enum says which keyword or sign there is.
        accessors.retain(|each| !matches!(each.key, Key::Symbol(Symbol::Token(token)) if is_fixed[token]));
        for written in written {
            let content = simple_content(grammar, &written.productions);
            let content = content.unwrap_or_else(|| Content::Children(accessors_of(&written.productions)));
            alternatives.push(Alternative { written, content });
        }
    }
    let is_matched = |each: &Accessor<'_>| matches!(each.search, Search::Matched(_));
    let has_matched = |each: &Alternative<'_>| matches!(&each.content, Content::Children(all) if all.iter().any(is_matched));
    let is_needed = accessors.iter().any(is_matched) || alternatives.iter().any(has_matched);
    let matched =
        spelt.into_iter().filter(|_| is_needed).map(|(id, spelt)| (id, spelt.instructions)).collect();
    View { rule, accessors, alternatives, matched }
}

fn simple_content(grammar: &Grammar, productions: &[ProductionId]) -> Option<Content<'static>> {
    let only = |&id: &ProductionId| match grammar.productions[id].symbols[..] {
        [] => Some(None),
        [at] => match at.symbol {
            Symbol::Rule(rule) if grammar.is_construct(rule) => None,
            Symbol::Rule(rule) if !grammar.is_transparent(rule) => Some(Some(Some(grammar.shown_rule(rule)))),
            _ => Some(Some(None)),
        },
        _ => None,
    };
    let first =
        only(&productions[0]).filter(|&first| productions.iter().all(|id| only(id) == Some(first)))?;
    Some(first.map_or(Content::Nothing, Content::Only))
}

/// What the productions of one view say of an accessor.
struct Uses {
    /// The accessor's symbol, or `None` if its uses differ.
    symbol: Option<Taken<RuleId>>,
    /// The accessor's place in each production that has it, if that is always the same.
    place: Option<usize>,
    productions: usize,
    is_many: bool,
}

fn accessors<'g>(productions: &[&SpeltOut], keys: &[Key<'g>]) -> Vec<Accessor<'g>> {
    let (mut all, mut owners) = (SortedMap::new(), rustc_hash::FxHashMap::default());
    for production in productions {
        // Up to the first fork, each instruction takes the child of its own place.
        let mut is_straight = true;
        for (place, &instruction) in production.instructions.iter().enumerate() {
            let Instruction::Take(symbol, accessor) = instruction else {
                is_straight = false;
                continue;
            };
            let place = is_straight.then_some(place);
            let uses = all.get_or_insert_with(accessor, || Uses {
                symbol: Some(symbol),
                place,
                productions: 0,
                is_many: false,
            });
            uses.symbol = uses.symbol.filter(|&known| known == symbol);
            uses.place = uses.place.filter(|_| uses.place == place);
            let owner = owners.entry(symbol).or_insert(Some(accessor));
            *owner = owner.filter(|&known| known == accessor);
        }
        for &(accessor, is_many) in production.counts.iter() {
            if let Some(uses) = all.get_mut(&accessor) {
                (uses.productions, uses.is_many) = (uses.productions + 1, uses.is_many || is_many);
            }
        }
    }
    let accessor = |(number, uses): (usize, Uses)| Accessor {
        key: keys[number],
        rule: if let Some(Taken::Rule(rule)) = uses.symbol { Some(rule) } else { None },
        is_many: uses.is_many,
        search: match (uses.symbol, uses.place) {
            (Some(symbol), _) if owners[&symbol].is_some() => Search::Every(symbol),
            (_, Some(place)) if !uses.is_many && uses.productions == productions.len() => Search::At(place),
            _ => Search::Matched(number),
        },
    };
    all.into_iter().map(accessor).collect()
}
