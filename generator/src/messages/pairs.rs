//! The brackets and keywords that open and close a block.
//!
//! ```text
//! "if" expr "then" block [ "else" block ] "end"       `if` pairs with `end`; `then` and `else` are its middles
//! "function" body,  body = "(" names ")" block "end"  `function` pairs with `end`
//! ```
//!
//! A wrong pair costs only a worse repair, since every repair is tried on the parser.

use std::collections::BTreeSet;

use super::rules::Rules;
use crate::analysis::derivable::uses;
use crate::base::TokenSet;
use crate::base::graph::Components;
use crate::base::ids::{IdVec, RuleId, TokenId};
use crate::grammar::{Production, Symbol};

/// How many rules deep a pair's other half is looked for.
const DEEPEST: usize = 2;
/// A production is spelt out only while it is shorter than this.
const LONGEST: usize = 40;
/// A rule that begins with one of so few keywords, as an `else` part does, is part of the block around it.
const MOST_MIDDLES: usize = 3;

#[derive(Clone, Debug, Default)]
pub(crate) struct Pairs {
    /// Each opener with its closer.
    pub closers: BTreeSet<(TokenId, TokenId)>,
    /// Each opener with a keyword that stands between it and its closer.
    pub middles: BTreeSet<(TokenId, TokenId)>,
}

struct Pair {
    opener: TokenId,
    between: Vec<Symbol>,
    closer: TokenId,
}

struct Finder<'a> {
    rules: &'a Rules<'a>,
    nesting: Components,
    /// The tokens that begin a construct of their own, as `while` does, though it also ends `do … while`.
    leaders: TokenSet,
}

impl Pairs {
    pub(super) fn of(rules: &Rules<'_>) -> Self {
        let (grammar, mut pairs) = (rules.grammar, Self::default());
        for [opener, closer] in [["(", ")"], ["[", "]"], ["{", "}"]] {
            pairs.closers.extend(rules.spelt(&[opener]).iter().zip(rules.spelt(&[closer]).iter()));
        }
        let leaders =
            grammar.productions.iter().filter_map(|production| match production.symbols.first()?.symbol {
                Symbol::Token(token) => {
                    production.symbols.iter().any(|at| matches!(at.symbol, Symbol::Rule(_))).then_some(token)
                }
                Symbol::Rule(_) => None,
            });
        let finder = Finder { rules, nesting: Components::of(&uses(&rules.bnf)), leaders: leaders.collect() };
        let found = finder.all();
        let openers = TokenSet::from_iter(found.iter().map(|pair| pair.opener));
        for Pair { opener, between, closer } in found {
            pairs.closers.insert((opener, closer));
            for symbol in between {
                let middles = match symbol {
                    Symbol::Token(token) => TokenSet::from_iter([token]),
                    // An opener within a rule opens a block of its own.
                    Symbol::Rule(rule) => finder.leading_middles(rule).without(&openers),
                };
                pairs.middles.extend(
                    middles.iter().filter(|&token| rules.is_keyword(token)).map(|token| (opener, token)),
                );
            }
        }
        pairs
    }
}

impl Finder<'_> {
    fn all(&self) -> Vec<Pair> {
        let grammar = self.rules.grammar;
        let symbols = |production: &Production| Vec::from_iter(production.symbols.iter().map(|at| at.symbol));
        let (mut found, mut has_pair) = (Vec::new(), grammar.rules.map(|_| false));
        let mut pending = Vec::from_iter(grammar.productions.iter().map(|each| (each.rule, symbols(each))));
        for depth in 0..=DEEPEST {
            pending.retain_mut(|(rule, symbols)| {
                if depth > 0 && !self.spell_out(symbols, &has_pair) {
                    return false;
                }
                let pair = self.pair_in(*rule, symbols);
                has_pair[*rule] |= pair.is_some();
                pair.map(|pair| found.push(pair)).is_none()
            });
        }
        found
    }

    /// Replaces each rule that has one production and no pair of its own by its symbols. False if there is none.
    fn spell_out(&self, symbols: &mut Vec<Symbol>, has_pair: &IdVec<RuleId, bool>) -> bool {
        let (grammar, mut spelt) = (self.rules.grammar, Vec::new());
        for &symbol in symbols.iter() {
            match symbol {
                Symbol::Rule(rule)
                    if grammar.rules[rule].productions.len() == 1
                        && !has_pair[rule]
                        && spelt.len() < LONGEST =>
                {
                    let only = &grammar.productions[grammar.rules[rule].productions[0]];
                    spelt.extend(only.symbols.iter().take(LONGEST).map(|at| at.symbol));
                }
                _ => spelt.push(symbol),
            }
        }
        std::mem::replace(symbols, spelt) != *symbols
    }

    fn pair_in(&self, rule: RuleId, symbols: &[Symbol]) -> Option<Pair> {
        let keyword = |at: usize| match symbols.get(at) {
            Some(&Symbol::Token(token)) => Some(token).filter(|&token| self.rules.is_keyword(token)),
            _ => None,
        };
        // Of `local function` the last word opens, and of `end if` the first closes.
        let start = (0..symbols.len()).find(|&at| keyword(at).is_some() && keyword(at + 1).is_none())?;
        let end =
            (start + 1..symbols.len()).rfind(|&at| keyword(at).is_some() && keyword(at - 1).is_none())?;
        // Of `case when` the first opens, since the last comes again.
        let last = keyword(start)?;
        let repeats = |symbol: &Symbol| matches!(*symbol, Symbol::Rule(rule) if self.leading_middles(rule).contains(last));
        let has_head = start > 0 && keyword(start - 1).is_some() && symbols[start..end].iter().any(repeats);
        let start = start - usize::from(has_head);
        let (opener, closer, between, after) =
            (keyword(start)?, keyword(end)?, &symbols[start + 1..end], &symbols[end + 1..]);

        let nests =
            |symbol: &Symbol| matches!(*symbol, Symbol::Rule(inner) if self.nesting.together(rule, inner));
        let holds_its_like =
            |symbols: &[Symbol]| symbols.iter().any(|&symbol| self.rules.can_begin(symbol, opener));
        let is_end = self.rules.spelling(closer)?.to_ascii_lowercase().starts_with("end");
        let closes = match after.iter().any(nests) {
            // `repeat block until expr`, but not `if expr then statement else statement`.
            true => holds_its_like(between) && !holds_its_like(after),
            false => is_end || between.iter().any(nests),
        };
        (closes && opener != closer && (is_end || !self.leaders.contains(closer))).then(|| Pair {
            opener,
            between: between.to_vec(),
            closer,
        })
    }

    fn leading_middles(&self, rule: RuleId) -> TokenSet {
        let first = &self.rules.first.tokens[rule];
        let is_part =
            first.iter().enumerate().all(|(nth, token)| nth < MOST_MIDDLES && self.rules.is_keyword(token));
        if is_part { first.clone() } else { TokenSet::new() }
    }
}
