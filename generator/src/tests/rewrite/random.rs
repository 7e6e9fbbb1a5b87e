//! Small random grammars. Rules are capital letters, from `A`, the start; tokens are small ones.

use std::fmt;

use fastrand::Rng;

pub(crate) const TOKENS: [char; 3] = ['a', 'b', 'c'];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Production {
    pub rule: char,
    pub symbols: Vec<char>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Plain {
    pub productions: Vec<Production>,
}

pub(crate) fn is_rule(symbol: char) -> bool {
    symbol.is_ascii_uppercase()
}

impl Plain {
    /// A grammar that may be empty, cyclic or ambiguous.
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let rules: Vec<char> = ('A'..).take(rng.usize(1..=5)).collect();
        let mut productions = Vec::new();
        for &rule in &rules {
            for _ in 0..rng.usize(1..=3) {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 3, 4][rng.usize(..10)];
                let symbol = |_| {
                    if rng.u8(..5) < 2 { rules[rng.usize(..rules.len())] } else { TOKENS[rng.usize(..3)] }
                };
                productions.push(Production { rule, symbols: (0..length).map(symbol).collect() });
            }
        }
        Self { productions }
    }

    /// Two families of rules with the same shape and one token changed, as `( Bool )` and
    /// `( Sum )` are. Factoring seldom ends on these.
    pub(crate) fn twins(rng: &mut Rng) -> Self {
        let base = std::iter::repeat_with(|| Self::random(rng)).find(|base| base.rules().len() <= 2).unwrap();
        let mut productions = Vec::new();
        for first in ['B', 'D'] {
            let symbols = [first].into_iter().chain(rng.bool().then(|| TOKENS[rng.usize(..3)])).collect();
            productions.push(Production { rule: 'A', symbols });
        }
        for shift in [1, 3] {
            let renamed =
                |symbol: char| if is_rule(symbol) { char::from(symbol as u8 + shift) } else { symbol };
            productions.extend(base.productions.iter().map(|production| Production {
                rule: renamed(production.rule),
                symbols: production.symbols.iter().copied().map(renamed).collect(),
            }));
        }
        let changed = productions.len() - 1 - rng.usize(..base.productions.len());
        let symbols = &mut productions[changed].symbols;
        symbols.insert(rng.usize(..=symbols.len()), TOKENS[rng.usize(..3)]);
        Self { productions }
    }

    pub(crate) fn rules(&self) -> Vec<char> {
        let mut rules: Vec<_> = self.productions.iter().map(|production| production.rule).collect();
        rules.dedup();
        rules
    }

    /// The rules that derive a sentence.
    pub(crate) fn productive(&self) -> Vec<char> {
        let mut productive = Vec::new();
        for _ in self.rules() {
            for Production { rule, symbols } in &self.productions {
                if !productive.contains(rule)
                    && symbols.iter().all(|symbol| !is_rule(*symbol) || productive.contains(symbol))
                {
                    productive.push(*rule);
                }
            }
        }
        productive
    }

    /// The rules that derive no token.
    pub(crate) fn only_empty(&self) -> Vec<char> {
        let (productive, mut rules) = (self.productive(), self.rules());
        for _ in self.rules() {
            for Production { rule, symbols } in &self.productions {
                let is_live = symbols.iter().all(|symbol| !is_rule(*symbol) || productive.contains(symbol));
                if is_live && symbols.iter().any(|symbol| !rules.contains(symbol)) {
                    rules.retain(|other| other != rule);
                }
            }
        }
        rules
    }

    /// Whether every rule derives a sentence and is reached from the start.
    pub(crate) fn is_reduced(&self) -> bool {
        let mut reached = vec!['A'];
        for _ in self.rules() {
            let used = self.productions.iter().filter(|production| reached.contains(&production.rule));
            reached = used.flat_map(|production| production.symbols.clone()).chain(['A']).collect();
        }
        self.rules().iter().all(|rule| reached.contains(rule) && self.productive().contains(rule))
    }
}

/// Textbook notation, with the productions in order.
impl fmt::Display for Plain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "%compact")?;
        self.productions
            .iter()
            .try_for_each(|each| writeln!(formatter, "{} → {}", each.rule, String::from_iter(&each.symbols)))
    }
}
