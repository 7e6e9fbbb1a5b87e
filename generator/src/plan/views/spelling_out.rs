//! A production as the children that its node can have, with its options, groups and repetitions spelt out.

use rustc_hash::{FxHashMap, FxHashSet};
use unleft_templates::tree::accessors::{self, Instruction};

use super::stand_ins::StandIns;
use crate::base::ids::{Id, IdVec, RuleId, TokenId};
use crate::base::sorted::SortedMap;
use crate::grammar::{Grammar, Origin, Production, Symbol};

/// What an accessor is named after.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key<'g> {
    Label(&'g str),
    Symbol(Symbol),
}

/// For each accessor, by its number, whether it can have several children.
pub(crate) type Counts = SortedMap<usize, bool>;

pub(crate) struct SpeltOut {
    pub instructions: Vec<Instruction<RuleId>>,
    pub counts: Counts,
}

/// Spells out the productions of one rule, and numbers their accessors.
pub(crate) struct Speller<'g, 'w> {
    grammar: &'g Grammar,
    is_fixed: &'w IdVec<TokenId, bool>,
    stand_ins: &'w StandIns<'g>,
    /// How many more symbols may be handled.
    budget: &'w mut usize,
    pub keys: Vec<Key<'g>>,
    numbers: FxHashMap<Key<'g>, usize>,
    instructions: Vec<Instruction<RuleId>>,
}

impl<'g, 'w> Speller<'g, 'w> {
    pub(crate) fn new(
        grammar: &'g Grammar,
        is_fixed: &'w IdVec<TokenId, bool>,
        stand_ins: &'w StandIns<'g>,
        budget: &'w mut usize,
    ) -> Self {
        let (keys, numbers, instructions) = Default::default();
        Self { grammar, is_fixed, stand_ins, budget, keys, numbers, instructions }
    }

    /// `None` once the budget is spent.
    pub(crate) fn spell_out(&mut self, production: &'g Production) -> Option<SpeltOut> {
        let counts = self.sequence(production, None)?;
        Some(SpeltOut { instructions: std::mem::take(&mut self.instructions), counts })
    }

    /// Spells out the symbols of `production`. This recurses as deeply as constructs nest.
    fn sequence(&mut self, production: &'g Production, inherited: Option<&'g str>) -> Option<Counts> {
        let label = |position| production.child_name(position).or(inherited);
        let mut naming_more = FxHashSet::default();
        for (position, at) in production.symbols.iter().enumerate() {
            if let Some(label) = label(position).filter(|label| !naming_more.contains(label)) {
                naming_more.extend((!self.is_punctuation(at.symbol)?).then_some(label));
            }
        }
        let mut counts = Counts::new();
        for (position, at) in production.symbols.iter().enumerate() {
            // In `arguments:( x { "," x } )` the commas are not meant.
            let is_separator = label(position).is_some_and(|label| naming_more.contains(&label))
                && self.is_punctuation(at.symbol)?;
            for (accessor, is_many) in self.symbol(at.symbol, label(position).filter(|_| !is_separator))? {
                counts.insert(accessor, is_many || counts.contains_key(&accessor));
            }
        }
        Some(counts)
    }

    fn symbol(&mut self, symbol: Symbol, label: Option<&'g str>) -> Option<Counts> {
        *self.budget = self.budget.checked_sub(1)?;
        let shown = match symbol {
            Symbol::Rule(rule) if self.grammar.is_construct(rule) => return self.construct(rule, label),
            _ => self.grammar.shown_symbol(symbol),
        };
        let key = label.map_or(Key::Symbol(shown), Key::Label);
        let accessor = *self.numbers.entry(key).or_insert_with(|| {
            self.keys.push(key);
            self.keys.len() - 1
        });
        match shown {
            Symbol::Rule(rule) if self.grammar.is_transparent(rule) => self.take_stand_in(rule, accessor)?,
            _ => self.take(shown, accessor),
        }
        Some(Counts::from_iter([(accessor, false)]))
    }

    fn take(&mut self, shown: Symbol, accessor: usize) {
        let taken = match shown {
            Symbol::Rule(rule) => accessors::Symbol::Rule(rule),
            Symbol::Token(token) => accessors::Symbol::Token(token.index()),
        };
        self.instructions.push(Instruction::Take(taken, accessor));
    }

    fn take_stand_in(&mut self, transparent: RuleId, accessor: usize) -> Option<()> {
        let symbols = self.stand_ins.for_rule(transparent);
        *self.budget = self.budget.checked_sub(symbols.len())?;
        self.choice(symbols.len() + usize::from(self.stand_ins.can_vanish[transparent]), |speller, nth| {
            symbols.get(nth).into_iter().for_each(|&symbol| speller.take(symbol, accessor));
            Some(())
        })
    }

    /// Spells out a choice among `count` ways, each of which `spell` adds.
    fn choice(&mut self, count: usize, mut spell: impl FnMut(&mut Self, usize) -> Option<()>) -> Option<()> {
        let mut exits = Vec::new();
        for nth in 0..count {
            let fork = (nth + 1 < count).then(|| self.leave_room());
            spell(self, nth)?;
            if let Some(fork) = fork {
                exits.push(self.leave_room());
                self.instructions[fork] = Instruction::Fork(self.instructions.len());
            }
        }
        let end = self.instructions.len();
        exits.into_iter().for_each(|exit| self.instructions[exit] = Instruction::Jump(end));
        Some(())
    }

    fn construct(&mut self, rule: RuleId, label: Option<&'g str>) -> Option<Counts> {
        let repeats = self.grammar.rules[rule].origin == Origin::Repetition;
        let (start, mut counts) = (self.instructions.len(), Counts::new());
        let choices = choices(self.grammar, rule);
        self.choice(choices.len(), |speller, nth| {
            for (accessor, is_many) in speller.sequence(choices[nth], label)? {
                *counts.get_or_insert_with(accessor, || repeats) |= is_many;
            }
            Some(())
        })?;
        if repeats {
            let end = self.instructions.len();
            self.instructions.extend([Instruction::Fork(end + 2), Instruction::Jump(start)]);
        }
        Some(counts)
    }

    /// Reserves a place for an instruction whose target is not known yet.
    fn leave_room(&mut self) -> usize {
        self.instructions.push(Instruction::Jump(0));
        self.instructions.len() - 1
    }

    /// Whether it stands for tokens of fixed spelling alone.
    fn is_punctuation(&mut self, symbol: Symbol) -> Option<bool> {
        *self.budget = self.budget.checked_sub(1)?;
        match symbol {
            Symbol::Token(token) => Some(self.is_fixed[token]),
            Symbol::Rule(rule) if self.grammar.is_construct(rule) => {
                for at in choices(self.grammar, rule).into_iter().flat_map(|choice| &choice.symbols) {
                    if !self.is_punctuation(at.symbol)? {
                        return Some(false);
                    }
                }
                Some(true)
            }
            Symbol::Rule(_) => Some(false),
        }
    }
}

/// What a construct picks among, or repeats. The empty choice is last, as a greedy parser has it.
pub(crate) fn choices(grammar: &Grammar, construct: RuleId) -> Vec<&Production> {
    let all = || grammar.productions_of(construct).map(|(_, production)| production);
    let filled =
        all().filter(|each| each.symbols.first().is_some_and(|at| at.symbol != Symbol::Rule(construct)));
    filled.chain(all().filter(|each| each.symbols.is_empty())).collect()
}
