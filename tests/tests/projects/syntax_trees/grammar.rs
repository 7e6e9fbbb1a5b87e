//! Random grammars with labels, named alternatives and transparent rules, and derivations of their sentences.

use std::ops::Range;

use fastrand::Rng;

const SIGNS: [&str; 9] = ["a", "b", "c", "d", "e", "(", ")", "+", ","];
/// Each token that has a pattern, with some of its texts.
const PATTERNS: [(&str, [&str; 2]); 2] = [("N", ["1", "23"]), ("W", ["X", "YZ"])];
/// The first is for signs alone, which count as separators beside other symbols with their label.
pub const LABELS: [&str; 3] = ["f0", "f1", "f2"];
const LONGEST_SENTENCE: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Ebnf,
    /// It has inline rules, but no choice or label within brackets.
    Lalrpop,
}

enum Item {
    Sign(usize),
    Pattern(usize),
    Rule(usize),
    /// Some choices, and the `?`, `*` or `+` after their brackets.
    Construct(Vec<Sequence>, &'static str),
}

type Sequence = Vec<(Option<&'static str>, Item)>;

struct Rule {
    alternatives: Vec<Sequence>,
    is_transparent: bool,
    is_inline: bool,
}

pub struct Grammar {
    /// What its names begin with, so that many grammars fit in one module.
    pub prefix: String,
    notation: Notation,
    rules: Vec<Rule>,
}

/// A token or a node of a derivation.
pub struct Child {
    pub label: Option<&'static str>,
    pub span: Range<usize>,
    pub content: Content,
}

pub enum Content {
    Token { text: &'static str, is_sign: bool },
    Node { rule: usize, alternative: usize, children: Vec<Child> },
}

impl Notation {
    /// A file with the rules of all `grammars`, each of which has its own start rule.
    pub fn file(self, grammars: &[&Grammar]) -> String {
        let head = match self {
            Self::Ebnf => "%ebnf wirth\n%ast\n%allow U257 U259\n%token N r\"[0-9]+\"\n%token W r\"[A-Z]+\"\n",
            Self::Lalrpop => "#[ast] grammar;\nmatch { r\"[0-9]+\" => N, r\"[A-Z]+\" => W, _ }\n",
        };
        grammars.iter().fold(head.into(), |text, grammar| text + &grammar.text())
    }
}

impl Grammar {
    pub fn random(prefix: String, notation: Notation, random: &mut Rng) -> Self {
        let count = random.usize(2..6);
        let rules = (0..count).map(|nth| Rule {
            alternatives: (0..random.usize(1..4)).map(|_| sequence(notation, count, 0, random)).collect(),
            is_transparent: random.u8(..3) == 0,
            is_inline: notation == Notation::Lalrpop && nth > 0 && random.bool(),
        });
        Self { rules: rules.collect(), prefix, notation }
    }

    pub fn rule_name(&self, rule: usize) -> String {
        format!("{}R{rule}", self.prefix)
    }

    pub fn is_transparent(&self, rule: usize) -> bool {
        self.rules[rule].is_transparent
    }

    /// Whether a rule is a choice of unlabelled signs, whose values have no span.
    pub fn is_words(&self, rule: usize) -> bool {
        fn has_only_signs(sequence: &Sequence) -> bool {
            sequence.iter().all(|item| match item {
                (_, Item::Construct(choices, "")) => matches!(&choices[..], [only] if has_only_signs(only)),
                _ => matches!(item, (None, Item::Sign(_))),
            })
        }
        let alternatives = &self.rules[rule].alternatives;
        alternatives.len() > 1 && alternatives.iter().all(has_only_signs)
    }

    /// Whether an alternative has one symbol that is a token, or a rule which is inline or not transparent.
    pub fn is_plain_chain(&self, rule: usize, alternative: usize) -> bool {
        let mut sequence = &self.rules[rule].alternatives[alternative];
        loop {
            match &sequence[..] {
                [(_, Item::Construct(choices, ""))] if choices.len() == 1 => sequence = &choices[0],
                [(_, Item::Rule(inner))] => return !self.is_transparent(*inner),
                other => return matches!(other, [(_, Item::Sign(_) | Item::Pattern(_))]),
            }
        }
    }

    pub fn is_inline(&self, rule: usize) -> bool {
        self.rules[rule].is_inline
    }

    fn text(&self) -> String {
        let each = self.rules.iter().enumerate().map(|(nth, rule)| {
            let (name, only_if) =
                (self.rule_name(nth), |holds: bool, text: String| if holds { text } else { String::new() });
            let alternatives = rule.alternatives.iter().enumerate().map(|(alternative, sequence)| {
                let (variant, symbols) = (format!("V{nth}x{alternative}"), self.spelt(sequence));
                match self.notation {
                    Notation::Ebnf => format!("{symbols} %as {variant}"),
                    Notation::Lalrpop => format!("#[as = \"{variant}\"] {symbols} => ()"),
                }
            });
            let alternatives = Vec::from_iter(alternatives);
            match self.notation {
                Notation::Ebnf => [
                    only_if(nth == 0, format!("%start {name}\n")),
                    only_if(rule.is_transparent, format!("%transparent {name}\n")),
                    format!("{name} = {} .\n", alternatives.join(" | ")),
                ],
                Notation::Lalrpop => [
                    only_if(rule.is_transparent, "#[transparent] ".into()),
                    only_if(rule.is_inline, "#[inline] ".into()) + &only_if(nth == 0, "pub ".into()),
                    format!("{name}: () = {{ {} }};\n", alternatives.join(", ")),
                ],
            }
        });
        each.flatten().collect()
    }

    fn spelt(&self, sequence: &Sequence) -> String {
        let each = sequence.iter().map(|(label, item)| {
            let symbol = match item {
                Item::Sign(sign) => format!("{:?}", SIGNS[*sign]),
                Item::Pattern(pattern) => PATTERNS[*pattern].0.into(),
                Item::Rule(rule) => self.rule_name(*rule),
                Item::Construct(choices, sign) => {
                    format!(
                        "( {} ){sign}",
                        Vec::from_iter(choices.iter().map(|choice| self.spelt(choice))).join(" | ")
                    )
                }
            };
            match (label, self.notation) {
                (None, _) => symbol,
                (Some(label), Notation::Ebnf) => format!("{label}:{symbol}"),
                (Some(label), Notation::Lalrpop) => format!("<{label}:{symbol}>"),
            }
        });
        Vec::from_iter(each).join(" ")
    }

    /// A sentence and its tree, unless that grows too long.
    pub fn derive(&self, random: &mut Rng) -> Option<(String, Child)> {
        let (mut deriver, mut root) =
            (Deriver { grammar: self, random, text: String::new(), steps: 0 }, Vec::new());
        deriver.item(None, &Item::Rule(0), &mut root)?;
        Some((deriver.text, root.pop()?))
    }
}

fn sequence(notation: Notation, rules: usize, depth: usize, random: &mut Rng) -> Sequence {
    let length = [usize::from(depth > 0), 1, 1, 2, 2, 3, 4][random.usize(..7 - 2 * depth)];
    let each = (0..length).map(|_| {
        let item = match random.u8(..if depth < 2 { 10 } else { 7 }) {
            0..3 => Item::Sign(random.usize(..SIGNS.len())),
            3 => Item::Pattern(random.usize(..PATTERNS.len())),
            4..7 => Item::Rule(random.usize(..rules)),
            _ => {
                let count = if notation == Notation::Ebnf { random.usize(1..3) } else { 1 };
                let choices = (0..count).map(|_| sequence(notation, rules, depth + 1, random)).collect();
                Item::Construct(choices, ["", "?", "?", "*", "+"][random.usize(..5)])
            }
        };
        let can_have_label =
            !matches!(item, Item::Construct(..)) && (depth == 0 || notation == Notation::Ebnf);
        let label = LABELS[if matches!(item, Item::Sign(_)) { 0 } else { random.usize(1..LABELS.len()) }];
        ((can_have_label && random.u8(..5) < 2).then_some(label), item)
    });
    each.collect()
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    random: &'a mut Rng,
    text: String,
    steps: usize,
}

impl Deriver<'_> {
    fn sequence(&mut self, sequence: &Sequence, children: &mut Vec<Child>) -> Option<()> {
        sequence.iter().try_for_each(|(label, item)| self.item(*label, item, children))
    }

    fn item(&mut self, label: Option<&'static str>, item: &Item, children: &mut Vec<Child>) -> Option<()> {
        self.steps += 1;
        (self.steps < 3 * LONGEST_SENTENCE).then_some(())?;
        let before = self.text.len();
        let content = match *item {
            Item::Sign(sign) => Content::Token { text: SIGNS[sign], is_sign: true },
            Item::Pattern(pattern) => {
                Content::Token { text: PATTERNS[pattern].1[self.random.usize(..2)], is_sign: false }
            }
            Item::Rule(rule) => {
                let (alternatives, mut children) = (&self.grammar.rules[rule].alternatives, Vec::new());
                let alternative = self.random.usize(..alternatives.len());
                self.sequence(&alternatives[alternative], &mut children)?;
                Content::Node { rule, alternative, children }
            }
            Item::Construct(ref choices, sign) => {
                let times = self.random.usize(
                    usize::from(["", "+"].contains(&sign))..if ["", "?"].contains(&sign) { 2 } else { 4 },
                );
                return (0..times).try_for_each(|_| {
                    let choice = self.random.usize(..choices.len());
                    self.sequence(&choices[choice], children)
                });
            }
        };
        if let Content::Token { text, .. } = content {
            self.text.extend([" ", text]);
        }
        children.push(Child { label, span: (before + 1).min(self.text.len())..self.text.len(), content });
        Some(())
    }
}
