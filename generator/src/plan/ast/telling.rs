//! Finds the unlabelled symbols that say which of some choices was taken, so that the syntax tree does not lose that.
//!
//! ```text
//! [ "else" block ]            the block tells, so `else` has no field
//! [ "mut" ]   ( "+" | "-" )   only the token tells
//! { decl | stmt }             both go to one field, which keeps their order
//! ```
//!
//! A comma, a semicolon or a token of layout is taken to tell nothing.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Role;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::grammar::{Grammar, Production, Symbol};

/// A production, and the positions of its symbols that count.
pub(super) type Choice<'g> = (&'g Production, Range<usize>);

/// What a symbol is to a syntax tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Weight {
    Separator,
    /// Any other keyword or sign.
    Sign,
    /// A written rule, or a token of many spellings.
    Content,
    Construct,
}

pub(super) struct Teller<'g> {
    grammar: &'g Grammar,
    nullable: &'g IdVec<RuleId, bool>,
    tokens: IdVec<TokenId, Weight>,
}

impl<'g> Teller<'g> {
    pub(super) fn new(grammar: &'g Grammar, nullable: &'g IdVec<RuleId, bool>) -> Self {
        let mut tokens =
            grammar.fixed_tokens().map(|&is_fixed| if is_fixed { Weight::Sign } else { Weight::Content });
        let separators = [",", ";", "\n"].into_iter().filter_map(|text| grammar.token_spelt(text));
        let layout = grammar.indentation.into_iter().flat_map(|layout| layout.tokens());
        separators
            .chain(layout)
            .chain([TokenId::RECOVERY])
            .for_each(|token| tokens[token] = Weight::Separator);
        Self { grammar, nullable, tokens }
    }

    pub(super) fn weight(&self, symbol: Symbol) -> Weight {
        match symbol {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Rule(rule) if self.grammar.is_construct(rule) => Weight::Construct,
            Symbol::Rule(_) => Weight::Content,
        }
    }

    /// Whether a symbol is content, or a construct with some. This recurses as deeply as constructs nest.
    pub(super) fn has_content(&self, symbol: Symbol) -> bool {
        match (symbol, self.weight(symbol)) {
            (Symbol::Rule(rule), Weight::Construct) => {
                let choices = crate::plan::views::choices(self.grammar, rule);
                choices.iter().flat_map(|choice| &choice.symbols).any(|at| self.has_content(at.symbol))
            }
            (_, weight) => weight == Weight::Content,
        }
    }

    /// For each choice, the positions of the symbols that tell, with their role. One that `repeats` may be all there is.
    pub(super) fn of(&self, choices: &[Choice<'g>], repeats: bool) -> Vec<(Role, Vec<usize>)> {
        let varying = self.varying(choices, repeats);
        self.by_principals(&varying).unwrap_or_else(|| self.by_signs(&varying))
    }

    /// One symbol of each choice, if those all differ.
    fn by_principals(&self, varying: &[Varying<'g>]) -> Option<Vec<(Role, Vec<usize>)>> {
        let filled = varying.iter().filter(|choice| !choice.positions.is_empty());
        let principals: Vec<_> =
            filled.map(|choice| Some((choice, self.principal(choice)?))).collect::<Option<_>>()?;
        let identities = principals.iter().map(|&(choice, at)| self.identity(choice.production, at));
        let are_signs = principals.iter().all(|&(choice, at)| self.weight(choice.symbol(at)) == Weight::Sign);
        let role = if are_signs { Role::Sign } else { Role::Item };
        let each = varying.iter().map(|choice| (role, Vec::from_iter(self.principal(choice))));
        (principals.len() > 1 && are_distinct(identities)).then(|| each.collect())
    }

    /// The signs of each choice that has no field of its own. The first will do if those all differ.
    fn by_signs(&self, varying: &[Varying<'g>]) -> Vec<(Role, Vec<usize>)> {
        let mut uses: FxHashMap<_, usize> = FxHashMap::default();
        for choice in varying {
            let distinct =
                FxHashSet::from_iter(choice.positions.iter().map(|&at| self.identity(choice.production, at)));
            distinct.into_iter().for_each(|identity| *uses.entry(identity).or_default() += 1);
        }
        let signs = Vec::from_iter(varying.iter().map(|choice| {
            let tells = |&at: &usize| {
                self.always_fills_field(choice.production, at)
                    && uses[&self.identity(choice.production, at)] == 1
            };
            let is_sign = |&at: &usize| self.weight(choice.symbol(at)) == Weight::Sign;
            let needs_sign = !choice.positions.iter().any(tells);
            Vec::from_iter(choice.positions.iter().copied().filter(|at| needs_sign && is_sign(at)))
        }));
        let firsts =
            varying.iter().zip(&signs).filter_map(|(choice, signs)| Some(choice.symbol(*signs.first()?)));
        let most = if are_distinct(firsts) { 1 } else { usize::MAX };
        signs.into_iter().map(|signs| (Role::Sign, signs.into_iter().take(most).collect())).collect()
    }

    /// What is left of each choice without separators, and without what all begin and end with.
    fn varying(&self, choices: &[Choice<'g>], repeats: bool) -> Vec<Varying<'g>> {
        let mut all = Vec::from_iter(choices.iter().map(|(production, range)| {
            let counts = |&at: &usize| self.weight(production.symbols[at].symbol) != Weight::Separator;
            Varying { production, positions: range.clone().filter(counts).collect() }
        }));
        if repeats && all.len() == 1 {
            return all;
        }
        // The second round cuts the other end, and restores the order.
        for _ in 0..2 {
            let nth = |choice: &Varying<'g>, nth| {
                Some(self.identity(choice.production, *choice.positions.get(nth)?))
            };
            let is_shared = |&at: &usize| all.iter().all(|choice| nth(choice, at) == nth(&all[0], at));
            let shared =
                (0..all.first().map_or(0, |first| first.positions.len())).take_while(is_shared).count();
            for choice in &mut all {
                choice.positions.drain(..shared);
                choice.positions.reverse();
            }
        }
        all
    }

    fn identity(&self, production: &'g Production, position: usize) -> Identity<'g> {
        match (
            production.child_name(position),
            self.grammar.shown_symbol(production.symbols[position].symbol),
        ) {
            (Some(label), _) => Identity::Label(label),
            (_, Symbol::Rule(rule)) if self.grammar.is_transparent(rule) => Identity::Transparent,
            (_, symbol) => Identity::Symbol(symbol),
        }
    }

    /// The position of the one unlabelled symbol that a choice comes down to.
    fn principal(&self, choice: &Varying<'g>) -> Option<usize> {
        let is_sign = |at: usize| self.weight(choice.symbol(at)) == Weight::Sign;
        let has_label = |at: usize| choice.production.child_name(at).is_some();
        let mut rest = choice
            .positions
            .iter()
            .copied()
            .filter(|&at| choice.positions.len() == 1 || !is_sign(at) || has_label(at));
        let only = rest.next().filter(|&only| rest.next().is_none() && !has_label(only))?;
        (self.weight(choice.symbol(only)) != Weight::Construct).then_some(only)
    }

    fn always_fills_field(&self, production: &Production, position: usize) -> bool {
        let symbol = production.symbols[position].symbol;
        let can_be_absent =
            matches!(symbol, Symbol::Rule(rule) if self.grammar.is_construct(rule) && self.nullable[rule]);
        !can_be_absent && (production.child_name(position).is_some() || self.has_content(symbol))
    }
}

/// What a syntax tree shows of where a value came from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity<'g> {
    Label(&'g str),
    Symbol(Symbol),
    /// Transparent rules may share their type.
    Transparent,
}

struct Varying<'g> {
    production: &'g Production,
    positions: Vec<usize>,
}

impl Varying<'_> {
    fn symbol(&self, position: usize) -> Symbol {
        self.production.symbols[position].symbol
    }
}

fn are_distinct<T: Eq + std::hash::Hash>(mut values: impl Iterator<Item = T>) -> bool {
    let mut seen = FxHashSet::default();
    values.all(|value| seen.insert(value))
}
