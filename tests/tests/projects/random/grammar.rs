//! Random grammars with actions, and sentences whose actions are known from their derivation.

use std::fmt::Write;

use fastrand::Rng;

pub const TOKENS: [char; 6] = ['a', 'b', 'c', 'd', 'e', 'f'];

/// Each has a stack of its own in the parser.
const TYPES: [&str; 4] = ["u16", "u32", "u64", "()"];

enum Symbol {
    Token(char),
    Rule(usize),
    Optional(Box<Symbol>),
    Repeated {
        item: Box<Symbol>,
        at_least: usize,
    },
    Pair(Box<[Symbol; 2]>),
    /// With `@L` before it and `@R` after. It is never empty.
    Located(Box<Symbol>),
}

struct Alternative {
    /// With whether the action takes each.
    symbols: Vec<(Symbol, bool)>,
    /// Then it has one selected rule of its own type, and no action.
    passes_value_on: bool,
}

struct Rule {
    value_type: &'static str,
    /// The first names only later rules, so that a derivation can always end.
    alternatives: Vec<Alternative>,
    recovers_before: Option<char>,
}

pub struct Grammar(Vec<Rule>);

impl Grammar {
    pub fn random(random: &mut Rng) -> Self {
        let types: Vec<_> = (0..random.usize(2..6)).filter_map(|_| random.choice(TYPES)).collect();
        let recovers = random.u8(..4) == 0;
        let rules = types.iter().enumerate().map(|(index, &value_type)| {
            let alternatives = (0..random.usize(1..5)).map(|position| {
                let callees = if position == 0 { index + 1 } else { 0 }..types.len();
                let symbols: Vec<_> = (0..random.choice([0, 1, 1, 2, 2, 2, 3, 3, 3, 4]).unwrap())
                    .map(|_| (Symbol::random(random, &callees, 2), random.u8(..4) > 0))
                    .collect();
                let selected: Vec<_> = symbols.iter().filter(|(_, is_selected)| *is_selected).collect();
                let passes_value_on =
                    matches!(selected[..], [(Symbol::Rule(rule), _)] if types[*rule] == value_type);
                Alternative { symbols, passes_value_on }
            });
            let alternatives = alternatives.collect();
            Rule {
                value_type,
                alternatives,
                recovers_before: random.choice(TOKENS).filter(|_| recovers && random.bool()),
            }
        });
        Self(rules.collect())
    }

    pub fn recovers(&self) -> bool {
        self.0.iter().any(|rule| rule.recovers_before.is_some())
    }

    /// Each action logs its name and arguments, and its value is its place in the log.
    pub fn text(&self) -> String {
        let mut text = String::from("grammar(log: &mut Vec<String>);\n");
        for (index, rule) in self.0.iter().enumerate() {
            writeln!(text, "{}R{index}: {} = {{", if index == 0 { "pub " } else { "" }, rule.value_type)
                .unwrap();
            let value = if rule.value_type == "()" { "" } else { "log.len() as _" };
            for (position, alternative) in rule.alternatives.iter().enumerate() {
                let mut arguments = String::new();
                for (slot, (symbol, is_selected)) in alternative.symbols.iter().enumerate() {
                    let symbol = symbol.text();
                    text += &match (is_selected, alternative.passes_value_on) {
                        (false, _) => format!(" {symbol}"),
                        (true, true) => format!(" <{symbol}>"),
                        (true, false) => {
                            arguments += &format!(" {{v{slot}:?}}");
                            format!(" <v{slot}:{symbol}>")
                        }
                    };
                }
                if !alternative.passes_value_on {
                    text +=
                        &format!(" => {{ log.push(format!(\"R{index}.{position}{arguments}\")); {value} }}");
                }
                text += ",\n";
            }
            if let Some(token) = rule.recovers_before {
                writeln!(text, " ! \"{token}\" => {{ log.push(\"recovered\".into()); {value} }},").unwrap();
            }
            text += "};\n";
        }
        text
    }

    /// A sentence, and the log that parsing it must give if the grammar is unambiguous.
    pub fn derive(&self, random: &mut Rng) -> (String, Vec<String>) {
        let free_choices = random.usize(..25);
        let mut derivation =
            Derivation { grammar: self, random, free_choices, text: String::new(), log: Vec::new() };
        derivation.value_of(&Symbol::Rule(0));
        (derivation.text, derivation.log)
    }
}

impl Symbol {
    fn random(random: &mut Rng, callees: &std::ops::Range<usize>, depth: u8) -> Self {
        let token = Self::Token(random.choice(TOKENS).unwrap());
        let kind = random.u8(if depth == 0 { 5..20 } else { 0..20 });
        let mut inner = || Self::random(random, callees, depth - 1);
        match kind {
            0 => Self::Optional(inner().into()),
            1 => Self::Repeated { item: inner().into(), at_least: random.usize(..2) },
            2 => Self::Pair([inner(), inner()].into()),
            3 => Self::Located(token.into()),
            4 => Self::Located(
                Self::Pair([token, Self::Pair([inner(), Self::Token('a')].into())].into()).into(),
            ),
            5..12 if !callees.is_empty() => Self::Rule(random.usize(callees.clone())),
            _ => token,
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Token(token) => format!("\"{token}\""),
            Self::Rule(rule) => format!("R{rule}"),
            Self::Optional(item) => format!("({})?", item.text()),
            Self::Repeated { item, at_least: 0 } => format!("({})*", item.text()),
            Self::Repeated { item, .. } => format!("({})+", item.text()),
            Self::Pair(pair) => format!("({} {})", pair[0].text(), pair[1].text()),
            Self::Located(item) => format!("(@L {} @R)", item.text()),
        }
    }
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    random: &'a mut Rng,
    free_choices: usize,
    /// Each token has a blank after it.
    text: String,
    log: Vec<String>,
}

impl Derivation<'_> {
    fn choose(&mut self, choices: usize) -> usize {
        self.free_choices = self.free_choices.saturating_sub(1);
        if self.free_choices == 0 { 0 } else { self.random.usize(..choices) }
    }

    /// The `Debug` text of the value.
    fn value_of(&mut self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Token(token) => {
                self.text.extend([*token, ' ']);
                format!("\"{token}\"")
            }
            Symbol::Rule(rule) => self.value_of_rule(*rule),
            Symbol::Optional(_) if self.choose(2) == 0 => "None".into(),
            Symbol::Optional(item) => format!("Some({})", self.value_of(item)),
            Symbol::Repeated { item, at_least } => {
                let items: Vec<_> = (0..at_least + self.choose(3)).map(|_| self.value_of(item)).collect();
                format!("[{}]", items.join(", "))
            }
            Symbol::Pair(pair) => format!("({}, {})", self.value_of(&pair[0]), self.value_of(&pair[1])),
            Symbol::Located(item) => {
                let (start, value) = (self.text.len(), self.value_of(item));
                format!("({start}, {value}, {})", self.text.len() - 1)
            }
        }
    }

    fn value_of_rule(&mut self, index: usize) -> String {
        let rule = &self.grammar.0[index];
        let position = self.choose(rule.alternatives.len());
        let alternative = &rule.alternatives[position];
        let mut arguments = String::new();
        for (symbol, is_selected) in &alternative.symbols {
            let value = self.value_of(symbol);
            if *is_selected {
                arguments += &format!(" {value}");
            }
        }
        if alternative.passes_value_on {
            return arguments[1..].into();
        }
        self.log.push(format!("R{index}.{position}{arguments}"));
        if rule.value_type == "()" { "()".into() } else { self.log.len().to_string() }
    }
}
