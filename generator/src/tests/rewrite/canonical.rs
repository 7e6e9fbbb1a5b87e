//! A canonical LR(1) parser that settles conflicts as yacc does, by the definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use fastrand::Rng;

use crate::tests::rewrite::lalr::{Item, canonical_sets};
use crate::tests::rewrite::random::{Plain, Production, is_rule};
use crate::tests::rewrite::reference::Step;

const OPERATORS: [char; 4] = ['a', 'b', 'c', 'd'];

/// A grammar with precedence.
pub(crate) struct Ranked {
    pub plain: Plain,
    /// A directive and its tokens for each level, loosest first. `z` serves `%prec` alone.
    pub levels: Vec<(&'static str, Vec<char>)>,
    /// The `%prec` of each production.
    pub precs: Vec<Option<char>>,
    pub expects_conflicts: bool,
}

impl Ranked {
    /// A grammar mostly of operators, in one rule or several, and now and then of any shape.
    pub(crate) fn random(rng: &mut Rng) -> Self {
        const FORMS: [&str; 16] = [
            "EoE", "EoE", "EoE", "oE", "oE", "Eo", "EooE", "EoEoE", "oEo", "noE", "EE", "o", "oo", "Eon",
            "oEoE", "",
        ];
        let rules = &['A', 'B', 'C'][..[1, 1, 2, 3][rng.usize(..4)]];
        let chain = rules
            .iter()
            .enumerate()
            .map(|(at, &rule)| Production { rule, symbols: vec![*rules.get(at + 1).unwrap_or(&'n')] });
        let mut plain = Plain { productions: chain.collect() };
        for _ in 0..rng.usize(2..=4) {
            let form = FORMS[rng.usize(..FORMS.len())];
            let symbol = |part| match part {
                'o' => OPERATORS[rng.usize(..4)],
                'E' => rules[rng.usize(..2 * rules.len()).saturating_sub(rules.len())],
                atom => atom,
            };
            let symbols = form.chars().map(symbol).collect();
            plain.productions.push(Production { rule: rules[rng.usize(..rules.len())], symbols });
        }
        if rng.u8(..5) == 0 {
            plain = std::iter::repeat_with(|| Plain::random(rng)).find(Plain::is_reduced).unwrap();
        }
        plain.productions.sort_by_key(|production| production.rule);
        let mut tokens = [&OPERATORS[..], &['n', 'z']].concat();
        rng.shuffle(&mut tokens);
        tokens.truncate(rng.usize(4..=7));
        let precs = plain
            .productions
            .iter()
            .map(|_| (rng.u8(..5) == 0).then(|| tokens[rng.usize(..tokens.len())]))
            .collect();
        let mut levels = Vec::new();
        while !tokens.is_empty() {
            let directive = ["left", "left", "right", "nonassoc", "precedence"][rng.usize(..5)];
            levels.push((directive, tokens.split_off(tokens.len().saturating_sub(rng.usize(1..=2)))));
        }
        Self { plain, levels, precs, expects_conflicts: rng.u8(..4) == 0 }
    }

    fn level(&self, token: char) -> Option<usize> {
        self.levels.iter().position(|(_, tokens)| tokens.contains(&token))
    }

    /// What the levels say of reducing before `token`.
    fn settle(&self, production: usize, token: char) -> Option<Action> {
        let last = self.plain.productions[production].symbols.iter().rfind(|symbol| !is_rule(**symbol));
        let (own, next) = (self.level(self.precs[production].or(last.copied())?)?, self.level(token)?);
        match if own == next {
            self.levels[own].0
        } else if own > next {
            "left"
        } else {
            "right"
        } {
            "left" => Some(Action::Reduce(production)),
            "right" => Some(Action::Shift),
            "nonassoc" => Some(Action::Error),
            _ => None,
        }
    }

    pub(crate) fn textbook(&self) -> String {
        let rules = self.plain.productions.iter().zip(&self.precs).map(|(production, prec)| {
            let prec = prec.map(|name| format!(" %prec {name}")).unwrap_or_default();
            format!("{} → {}{prec}\n", production.rule, spaced(&production.symbols))
        });
        self.declarations() + &String::from_iter(rules)
    }

    fn declarations(&self) -> String {
        let levels =
            self.levels.iter().map(|(directive, tokens)| format!("%{directive} {}\n", spaced(tokens)));
        levels.chain(self.expects_conflicts.then(|| "%expect 1\n".into())).collect()
    }
}

fn spaced(symbols: &[char]) -> String {
    Vec::from_iter(symbols.iter().map(char::to_string)).join(" ")
}

/// In yacc's notation.
impl fmt::Display for Ranked {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "%token a b c d n z\n{}%%", self.declarations())?;
        self.plain.productions.iter().zip(&self.precs).try_for_each(|(production, prec)| {
            let prec = prec.map(|name| format!(" %prec {name}")).unwrap_or_default();
            writeln!(formatter, "{}: {}{prec};", production.rule, spaced(&production.symbols))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Shift,
    Reduce(usize),
    Accept,
    Error,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Outcome {
    Derivation(Vec<Step>),
    /// `%nonassoc` makes it an error.
    Barred,
    /// The parser has no move.
    Lost,
}

pub(crate) struct Canonical<'a> {
    grammar: &'a Ranked,
    targets: BTreeMap<(usize, char), usize>,
    actions: BTreeMap<(usize, char), Action>,
}

impl<'a> Canonical<'a> {
    /// `None` if a state that the parser can reach has a conflict.
    pub(crate) fn of(grammar: &'a Ranked) -> Option<Self> {
        let (sets, targets) = canonical_sets(&grammar.plain);
        let mut parser = Self { grammar, targets, actions: BTreeMap::new() };
        let (mut pending, mut seen) = (vec![0], BTreeSet::from([0]));
        while let Some(state) = pending.pop() {
            for token in OPERATORS.into_iter().chain(['n', '$']) {
                if let Some(action) = parser.action(state, &sets[state], token)? {
                    parser.actions.insert((state, token), action);
                }
            }
            let is_open =
                |symbol| is_rule(symbol) || parser.actions.get(&(state, symbol)) == Some(&Action::Shift);
            let next = parser.targets.iter().filter(|&(&(from, symbol), _)| from == state && is_open(symbol));
            pending.extend(next.map(|(_, &target)| target).filter(|&target| seen.insert(target)));
        }
        Some(parser)
    }

    /// The action on `token`, in bison's way: each reduction in turn meets the shift, for as long as that is
    /// there.
    fn action(&self, state: usize, items: &BTreeSet<Item>, token: char) -> Option<Option<Action>> {
        let (mut shifts, mut is_error, mut left) =
            (self.targets.contains_key(&(state, token)), false, Vec::new());
        for item in items.iter().filter(|item| item.lookahead == token) {
            let Some(production) = item.production.checked_sub(1) else {
                left.extend((item.dot == 1).then_some(Action::Accept));
                continue;
            };
            if item.dot < self.grammar.plain.productions[production].symbols.len() {
                continue;
            }
            match self.grammar.settle(production, token).filter(|_| shifts) {
                Some(Action::Shift) => {}
                Some(Action::Error) => (shifts, is_error) = (false, true),
                settled => {
                    shifts &= settled.is_none();
                    left.push(Action::Reduce(production));
                }
            }
        }
        if left.len() + usize::from(shifts) > 1 && !self.grammar.expects_conflicts {
            return None;
        }
        Some(is_error.then_some(Action::Error).or(shifts.then_some(Action::Shift)).or(left.first().copied()))
    }

    /// Whether some state reduces for ever, as when `A → A` wins. Such a grammar has no parser.
    pub(crate) fn can_loop(&self) -> bool {
        self.targets.iter().any(|(&(from, _), &to)| {
            OPERATORS.into_iter().chain(['n', '$']).any(|token| {
                let mut states = vec![from, to];
                (0..200).all(|_| matches!(self.actions.get(&(states[states.len() - 1], token)), Some(&Action::Reduce(production)) if self.reduce(production, &mut states)))
            })
        })
    }

    /// Fails if the production began below `states`.
    fn reduce(&self, production: usize, states: &mut Vec<usize>) -> bool {
        let Production { rule, symbols } = &self.grammar.plain.productions[production];
        states.truncate(states.len().saturating_sub(symbols.len()));
        states.last().map(|&below| self.targets[&(below, *rule)]).map(|target| states.push(target)).is_some()
    }

    pub(crate) fn parse(&self, text: &str) -> Outcome {
        let (mut states, mut steps) = (vec![0], Vec::new());
        for token in text.chars().chain(['$']) {
            loop {
                let state = states[states.len() - 1];
                match self.actions.get(&(state, token)) {
                    None => return Outcome::Lost,
                    Some(Action::Error) => return Outcome::Barred,
                    Some(Action::Accept) => return Outcome::Derivation(steps),
                    Some(Action::Shift) => break states.push(self.targets[&(state, token)]),
                    Some(&Action::Reduce(production)) => {
                        steps.push(Step::Reduce(production));
                        self.reduce(production, &mut states);
                    }
                }
            }
            steps.push(Step::Token(token));
        }
        Outcome::Lost
    }
}
