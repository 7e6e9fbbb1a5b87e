//! A language written out a second time, as plain rules, and read with Earley's algorithm.
//!
//! It shares no code with either generator, so it can judge both.

use std::collections::{BTreeSet, HashMap, HashSet};

use fastrand::Rng;

struct Production<'text> {
    rule: &'text str,
    symbols: Vec<&'text str>,
}

/// The first rule is the start, and every rule derives some sentence.
pub struct Model<'text> {
    productions: Vec<Production<'text>>,
    /// Of each rule's shallowest tree.
    heights: HashMap<&'text str, usize>,
    nullable: HashSet<&'text str>,
}

impl<'text> Model<'text> {
    /// Reads lines such as `List → ε ¦ List item`.
    pub fn new(rules: &'text str) -> Self {
        let mut productions = Vec::new();
        for (rule, alternatives) in rules.lines().filter_map(|line| line.split_once('→')) {
            for alternative in alternatives.split('¦') {
                let symbols = alternative.split_whitespace().filter(|symbol| *symbol != "ε").collect();
                productions.push(Production { rule: rule.trim(), symbols });
            }
        }
        let heights = productions.iter().map(|production| (production.rule, usize::MAX)).collect();
        let mut model = Self { productions, heights, nullable: HashSet::new() };
        for _ in 0..model.heights.len() {
            for production in &model.productions {
                let height = model.height(production).min(model.heights[production.rule]);
                model.heights.insert(production.rule, height);
                if production.symbols.iter().all(|symbol| model.nullable.contains(symbol)) {
                    model.nullable.insert(production.rule);
                }
            }
        }
        model
    }

    fn height(&self, production: &Production) -> usize {
        let below = production.symbols.iter().filter_map(|symbol| self.heights.get(symbol)).max();
        below.map_or(0, |height| height.saturating_add(1))
    }

    fn is_terminal(&self, symbol: &'text str) -> bool {
        !self.heights.contains_key(symbol)
    }

    pub fn terminals(&self) -> Vec<&'text str> {
        let symbols = self.productions.iter().flat_map(|production| production.symbols.iter().copied());
        symbols.filter(|symbol| self.is_terminal(symbol)).collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub fn random_sentence(&self, random: &mut Rng) -> Vec<&'text str> {
        let mut free_choices = random.usize(1..60);
        let mut pending = vec![self.productions[0].rule];
        let mut sentence = Vec::new();
        while let Some(symbol) = pending.pop() {
            let choices = self.productions.iter().filter(|production| production.rule == symbol);
            let chosen = if free_choices > 0 && random.bool() {
                random.choice(choices.collect::<Vec<_>>()).inspect(|_| free_choices -= 1)
            } else {
                choices.min_by_key(|production| (self.height(production), random.u8(..)))
            };
            match chosen {
                Some(production) => pending.extend(production.symbols.iter().rev()),
                None => sentence.push(symbol),
            }
        }
        sentence
    }

    pub fn judge(&self, tokens: &[&'text str]) -> Judgement<'text> {
        let start = self.productions[0].rule;
        let mut chart = vec![self.close(self.predictions(start, 0).collect(), &[])];
        for token in tokens {
            let scanned: Vec<_> = self.advanced(&chart[chart.len() - 1], token).collect();
            if scanned.is_empty() {
                break;
            }
            chart.push(self.close(scanned, &chart));
        }
        let (viable, last) = (chart.len() - 1, &chart[chart.len() - 1]);
        let is_whole = |item: &Item| {
            item.origin == 0 && self.next(item).is_none() && self.productions[item.production].rule == start
        };
        let next = last.iter().filter_map(|item| self.next(item));
        Judgement {
            accepted: viable == tokens.len() && last.iter().any(is_whole),
            viable,
            expected: next.filter(|symbol| self.is_terminal(symbol)).collect(),
        }
    }

    fn next(&self, item: &Item) -> Option<&'text str> {
        self.productions[item.production].symbols.get(item.dot).copied()
    }

    fn predictions(&self, rule: &'text str, origin: usize) -> impl Iterator<Item = Item> {
        let all = self.productions.iter().enumerate();
        all.filter(move |(_, production)| production.rule == rule).map(move |(production, _)| Item {
            production,
            dot: 0,
            origin,
        })
    }

    fn advanced(&self, items: &[Item], over: &'text str) -> impl Iterator<Item = Item> {
        items.iter().filter(move |item| self.next(item) == Some(over)).map(|item| item.advanced())
    }

    /// The set that follows `chart`, given the items that were scanned into it.
    fn close(&self, mut pending: Vec<Item>, chart: &[Vec<Item>]) -> Vec<Item> {
        let mut items = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if !items.insert(item) {
                continue;
            }
            if let Some(symbol) = self.next(&item) {
                pending.extend(self.predictions(symbol, chart.len()));
                pending.extend(self.nullable.contains(symbol).then(|| item.advanced()));
            } else if let Some(waiting) = chart.get(item.origin) {
                pending.extend(self.advanced(waiting, self.productions[item.production].rule));
            }
        }
        items.into_iter().collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

impl Item {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

#[derive(Debug, PartialEq)]
pub struct Judgement<'text> {
    pub accepted: bool,
    /// How many of the tokens begin some sentence.
    pub viable: usize,
    /// The tokens that can follow those.
    pub expected: BTreeSet<&'text str>,
}

#[test]
fn the_model_sees_through_empty_rules() {
    let model = Model::new("Script → say Name ; ¦ pick Name done\nName → word Title\nTitle → junior ¦ ε");
    let judgement = |accepted, viable, expected: &[&'static str]| {
        let expected = expected.iter().copied().collect();
        Judgement { accepted, viable, expected }
    };
    assert_eq!(model.judge(&["say", "word", "done"]), judgement(false, 2, &["junior", ";"]));
    assert_eq!(model.judge(&["pick", "word"]), judgement(false, 2, &["junior", "done"]));
    assert_eq!(model.judge(&["say", "word", ";"]), judgement(true, 3, &[]));
    assert_eq!(model.judge(&["say", "word", ";", ";"]), judgement(false, 3, &[]));
}
